// Small problems whose optimum is known in closed form. Those that come as files are in formats/optima.test.ts.
import { expect, test } from "vitest";
import { InputError, solve } from "#src/index.js";
import { axes, cycle, DISC, expectAscending, expectClose, Long, randomProblem } from "../answers.js";
import { dataOf } from "../formats/support.js";
import { fill } from "../verify/support.js";
import { bruteForce, expectStands, knapsack, searched } from "./support.js";

const PETERSEN = dataOf(
  `10 15\n${fill(5, (j) => `${j + 1} ${((j + 1) % 5) + 1} 1\n${j + 1} ${j + 6} 1\n${j + 6} ${((j + 2) % 5) + 6} 1\n`).join("")}`,
);
const complete = (n) =>
  dataOf(`${n} ${(n * n - n) / 2}\n${fill(n, (i) => fill(i, (j) => `${i + 1} ${j + 1} 1\n`).join("")).join("")}`);
const square = (size, j, k = j) => ({ size, entries: [[j, k, 1]] });

function expectClosedOn(result, optimum) {
  expect(result).toMatchObject({ status: "proved", closed: true, warnings: [] });
  const ends = [result.value, optimum, result.optimumBound];
  expectAscending(...(result.sense === "max" ? ends : ends.reverse()));
  expectAscending(result.optimumGap, 1e-4);
}

test.each([
  ["the Petersen graph", PETERSEN, "12"],
  ["the 5-cycle", cycle(5), "4"],
])("the lattice alone proves %s, with no tree", (_, problem, value) => {
  for (const result of [solve(problem), searched(problem)]) {
    expect(result).toMatchObject({ value, optimumBound: value, optimal: true, certificate: { format: "quadcert/1" } });
  }
  expect([solve(problem).closed, searched(problem).closed]).toEqual([undefined, true]);
});

test("a tree proves what the relaxation cannot, and the guarantee stays", () => {
  const problem = dataOf(
    "5 10\n" + fill(5, (i) => fill(i, (j) => `${i + 1} ${j + 1} ${100 + Number(i + j === 1)}\n`).join("")).join(""),
  );
  const [plain, result] = [solve(problem), searched(problem)];
  expect(plain).toMatchObject({ optimal: false, certificate: { format: "quadcert/1" } });
  expect(result).toMatchObject({ value: "601", optimal: true, closed: true, bound: plain.bound, paper: plain.paper });
  expect(result).toMatchObject({ tree: { open: 0 }, certificate: { format: "quadcert/2" } });
  expect(searched(problem, { within: 0.1 })).toMatchObject({ closed: true, certificate: plain.certificate });
});

test.each([
  ["an inner optimum", { objective: { A: [[-1]], linear: [1] }, lower: 0, upper: 1 }, 0.25],
  [
    "bounds that come from rows",
    {
      objective: { A: fill(5, (i) => fill(5, (j) => Number([1, 4].includes(Math.abs(i - j))))) },
      lower: 0,
      rows: [{ linear: fill(5, () => 1), lower: 1, upper: 1 }],
    },
    0.5,
  ],
  ["unit moduli", { sense: "min", field: "complex", objective: { A: { factors: [[1, 1, 3]] } }, domain: "unit" }, 1],
  [
    "a triangle in a budget",
    { ...complete(3), box: undefined, constraints: axes(3), budget: { norm: "inf", radius: 1 } },
    2,
  ],
])("%s is closed", (_, problem, optimum) => expectClosedOn(searched(problem), optimum));

test.each([
  [
    "at the centre",
    {
      objective: {
        A: [
          [-1, 0.5],
          [0.5, -1],
        ],
      },
      box: 1,
    },
  ],
  [
    "off the centre",
    {
      objective: {
        A: [
          [-1, 0.5],
          [0.5, -1],
        ],
      },
      lower: -1,
      upper: 2,
    },
  ],
  [
    "of a product of signs",
    {
      objective: {
        A: [
          [0, -1],
          [-1, 0],
        ],
      },
      lower: 0,
      rows: [{ linear: [1, 1], upper: 1 }],
    },
  ],
])("an optimum of 0 %s closes", (_, problem) => {
  const { closed, value, optimumBound } = searched(problem);
  expect(closed).toBe(true);
  expectAscending(-1e-5, value, 0, optimumBound, 1e-5);
});

test("slabs close to the gap that is asked for", () => {
  const result = searched(randomProblem({ n: 5, m: 15, rank: 1 }), { within: 1e-3 });
  expect(result.closed).toBe(true);
  expectAscending(result.optimumGap, 1e-3, result.distance / result.bound);
});

test("a QUBO takes the paper's path, and gets its guarantee", () => {
  const problem = { ...knapsack(8, 1), rows: [] };
  const result = expectStands(solve(problem), problem);
  expect(result).toMatchObject({ converged: true, certificate: { format: "quadcert/2" } });
  expect(result.x.filter((xj) => xj !== "0" && xj !== "1")).toEqual([]);
  expectAscending(result.paper.guarantee, result.value, bruteForce(problem), result.optimumBound, result.bound);
});

test("any other model gets the bound of its root, and no guarantee", () => {
  const problem = knapsack(8, 4);
  const result = expectStands(solve(problem), problem);
  expect([result.tree.nodes, result.paper, result.relaxation, result.closed]).toEqual([
    1,
    undefined,
    undefined,
    undefined,
  ]);
  expectAscending(bruteForce(problem), result.optimumBound, result.bound);
});

test("a row that is centred but not convex leaves the paper's path", () => {
  const problem = { objective: { A: square(2, 0) }, box: 2, rows: [{ A: { diagonal: [1, -0.25] }, upper: 1 }] };
  const result = searched(problem);
  expectClosedOn(result, 2);
  expect(result.paper).toBeUndefined();
});

test.each([false, true])("without a rational point there is no value (optimal: %s)", (optimal) => {
  const result = searched({ objective: { linear: [1] }, rows: [{ A: [[1]], lower: 2, upper: 2 }] }, { optimal });
  expect([result.value, result.x]).toEqual([undefined, undefined]);
  expect(result.warnings).toEqual([expect.stringMatching(/no exactly feasible point/)]);
  expectAscending(Long.sqrt(2), result.optimumBound, Long.sqrt(2).plus(1e-4));
  expectClose(result.approximate.value, Long.sqrt(2));
  expectAscending(new Long(result.approximate.x[0]).pow(2).minus(2).abs(), result.approximate.violation, 1e-8);
});

test("a rational point does not keep the search from an optimum that is none", () => {
  const rows = [{ A: square(2, 0), linear: [0, -2], lower: 0, upper: 0 }];
  const problem = { objective: { linear: [1, 0] }, domain: ["continuous", "binary"], rows };
  const resume = { format: "quadcert/2", problem, claims: { value: "0" }, x: ["0", "0"] };
  const result = searched(problem, { resume });
  expect(result).toMatchObject({ value: "0", closed: false, warnings: [expect.stringMatching(/not quite feasible/)] });
  expectAscending(Long.sqrt(2), result.optimumBound, Long.sqrt(2).plus(1e-4));
});

test("an infeasible model gets a certificate of that", () => {
  const rows = [{ linear: [2, 2], lower: 1, upper: 1 }];
  const result = searched({ objective: { linear: [1, 0] }, domain: "integer", lower: -9, upper: 9, rows });
  expect(result).toMatchObject({ infeasible: true, closed: true, warnings: [] });
  expect([result.value, result.approximate, result.certificate.claims.infeasible]).toEqual([
    undefined,
    undefined,
    true,
  ]);
});

test("a variable that nothing bounds is named", () => {
  const problem = {
    variables: ["x", "y"],
    objective: { linear: [1, -1] },
    lower: [null, 0],
    rows: [{ linear: [1, -1], lower: 0 }],
  };
  expect(() => solve(problem)).toThrow(InputError);
  expect(() => solve(problem)).toThrow(/"x"/);
});

test.each([
  [{ optimal: "yes" }, /optimal/],
  [{ within: -1 }, /within/],
  [{ nodeLimit: 1.5 }, /node limit/],
  [{ jobs: 0 }, /jobs/],
  [{ shard: "1/2" }, /needs resume/],
  [{ shard: "0/2", resume: "{}" }, /i from 1 to N/],
  [{ shard: "3/2", resume: "{}" }, /i from 1 to N/],
  [{ resume: "{}" }, /to resume: format/],
])("the option %j is refused by name", (options, message) => expect(() => solve(DISC, options)).toThrow(message));
