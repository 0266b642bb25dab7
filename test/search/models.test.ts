import { expect, test } from "vitest";
import { Dec } from "#src/exact/dec.js";
import { matrix } from "#src/linalg/dense.js";
import { Random } from "#src/linalg/random.js";
import { worstViolation, writePoint } from "#src/problem/point.js";
import { parseProblem } from "#src/problem/problem.js";
import { approximateOf, PointFinder } from "#src/witness/model/find.js";
import { grid, range } from "./problems.js";

const OPTIONS = { seed: 1, effort: 10, proceed: () => true };

/** The finder's answer, with the point as it is written and the value as a number. */
function find(data, hint = undefined, options = {}) {
  const problem = parseProblem(data);
  const { found, near } = new PointFinder(problem).find(hint, { ...OPTIONS, ...options });
  if (found) expect(worstViolation(problem, found.point)).toBeUndefined();
  return { problem, near, found, x: found && writePoint(problem, found.point), value: found?.value.toNumber() };
}

const pointHint = (x) => ({ x: Float64Array.from(x), spread: matrix(x.length, 0) });
const ones = (n) => range(n).map(() => 1);
const equation = (row, side) => ({ ...row, lower: side, upper: side });
const sphere = (n, side) => equation({ A: { diagonal: ones(n) } }, side);
const form = (A, x) => A.reduce((sum, row, i) => sum + x[i] * row.reduce((s, a, j) => s + a * x[j], 0), 0);
const linear = (a, x) => a.reduce((sum, aj, j) => sum + aj * x[j], 0);
const integers = (random, n, most) => range(n).map(() => random.below(2 * most + 1) - most);

test("a linear equation that no decimal optimum meets gives small fractions", () => {
  const A = [
    [1, 0, 0],
    [0, 0, 1],
    [0, 1, -1],
  ];
  const rows = [equation({ linear: [1, 1, 1] }, 0)];
  const { x, found } = find({ objective: { A, linear: [1, 0, 0] }, lower: -1, upper: 1, rows });
  expect(x).toEqual(["1", "-2/3", "-1/3"]);
  expect(String(found.value)).toBe("2.3333333333333333333");
});

test("a sphere gives its simple point where that is the optimum", () => {
  const objective = { A: { diagonal: [2, 2] }, linear: [-0.6, -0.8] };
  expect(find({ sense: "min", objective, rows: [sphere(2, 1)] })).toMatchObject({ x: ["0.6", "0.8"], value: 1 });
});

test.each([
  [2, 1],
  [2, 2],
  [2, 0.5],
  [3, 3],
  [3, 14],
  [4, 7],
  [10, 1234.567],
])("a sphere in %i variables with r² = %d is met exactly, next to an irrational optimum", (n, square) => {
  const c = range(n).map((j) => 2 * j + 1.1);
  const { value } = find({ objective: { linear: c }, rows: [sphere(n, square)] });
  expect(value).toBeCloseTo(Math.sqrt(square * linear(c, c)), 9);
});

test("a sphere is met together with a plane, and with a cut that binds", () => {
  const c = [1, 2, 4, 8.5];
  const centred = c.map((cj) => cj - 15.5 / 4);
  const plane = find({ objective: { linear: c }, rows: [sphere(4, 1), equation({ linear: ones(4) }, 0)] });
  expect(plane.value).toBeCloseTo(Math.sqrt(linear(centred, centred)), 9);
  const cut = find({ objective: { linear: [1, 0] }, rows: [sphere(2, 1), { linear: [1, -1], upper: 0 }] });
  expect(cut.value).toBeCloseTo(Math.SQRT1_2, 9);
});

test("a bound that leaves a sphere no rational point is left by a little", () => {
  const { value } = find({ objective: { linear: [1, 0] }, lower: [-2, 0.5], rows: [sphere(2, 1)] });
  expect(value).toBeCloseTo(Math.sqrt(0.75), 7);
});

test("an equation that is linear in one variable is solved for it", () => {
  const rows = [equation({ A: { size: 2, entries: [[0, 1, 1]] } }, 2)];
  const { value } = find({ sense: "min", objective: { linear: [1, 1] }, lower: 0, upper: 5, rows });
  expect(value).toBeCloseTo(2 * Math.SQRT2, 12);
});

test("with no rational point there is a near one, with its exact violation", () => {
  const { problem, found, near } = find({ objective: { linear: [1] }, rows: [sphere(1, 2)] });
  expect(found).toBeUndefined();
  const { x, value, violation } = approximateOf(problem, near.x);
  expect(Number(value)).toBeCloseTo(Math.SQRT2, 12);
  expect(violation).toBe(String(Dec.parse(x[0]).pow(2).sub(Dec.from(2)).abs()));
});

test("an infeasible model gives the point that misses least", () => {
  const rows = [equation({ linear: [2, 2] }, 1)];
  const { problem, found, near } = find({
    objective: { linear: [1, 1] },
    domain: "integer",
    lower: -9,
    upper: 9,
    rows,
  });
  expect(found).toBeUndefined();
  expect(approximateOf(problem, near.x).violation).toBe("1");
});

test("a ball is stepped into while a bound and an equation hold", () => {
  const rows = [{ A: { diagonal: ones(4) }, upper: 1 }, equation({ linear: [1, -3, 0, 0] }, 0)];
  const { value, x } = find({ objective: { linear: [1, 1, 1, -1] }, lower: [null, null, null, 0], rows });
  expect(value).toBeCloseTo(Math.sqrt(16 / 10 + 1), 11);
  expect(x[3]).toBe("0");
});

test("inequalities that together force an equation are met in fractions", () => {
  const rows = [
    { linear: [3, 7], upper: 1 },
    { linear: [6, 14], lower: 2 },
    { A: { diagonal: [1, 1] }, upper: 1 },
  ];
  const { value } = find({ objective: { linear: [7, -3] }, rows });
  expect(value).toBeCloseTo(Math.sqrt(57), 8);
});

test("rows that only just touch give their one point", () => {
  const rows = [
    { A: { diagonal: [1, 1] }, upper: 2 },
    { linear: [1, 1], lower: 2 },
  ];
  expect(find({ objective: { linear: [1, 0] }, rows }).x).toEqual(["1", "1"]);
});

test.each(range(10))("whole numbers under linear and quadratic rows meet brute force (%i)", (seed) => {
  const [n, random] = [6, new Random(seed)];
  const [A, B] = [0, 1].map(() => range(n).map(() => integers(random, n, 5)));
  const [a, g, planted] = [integers(random, n, 3), integers(random, n, 9), range(n).map(() => random.below(3) - 1)];
  const rows = [
    equation({ linear: a }, linear(a, planted)),
    { A: B, linear: g, upper: form(B, planted) + linear(g, planted) },
  ];
  const feasible = grid(n, [-1, 0, 1]).filter(
    (x) => linear(a, x) === rows[0].upper && form(B, x) + linear(g, x) <= rows[1].upper,
  );
  const { value } = find({ objective: { A }, domain: "integer", lower: -1, upper: 1, rows }, undefined, { effort: 30 });
  expect(value).toBe(Math.max(...feasible.map((x) => form(A, x))));
});

test("an assignment with a quadratic cost meets the best permutation", () => {
  const [k, random] = [5, new Random(3)];
  const A = range(k * k).map(() => integers(random, k * k, 9));
  const lines = range(k).flatMap((i) => [(p) => p % k === i, (p) => Math.floor(p / k) === i]);
  const rows = lines.map((has) => equation({ linear: range(k * k).map((p) => Number(has(p))) }, 1));
  const permutations = grid(k, range(k)).filter((order) => new Set(order).size === k);
  const values = permutations.map((order) =>
    form(
      A,
      range(k * k).map((p) => Number(order[Math.floor(p / k)] === p % k)),
    ),
  );
  expect(find({ objective: { A }, domain: "binary", rows }).value).toBe(Math.max(...values));
});

test("a portfolio of at most two assets takes the two least risks", () => {
  const risks = [5, 3, 8, 2, 7, 4];
  const n = risks.length;
  const rows = [
    equation({ linear: [...ones(n), ...range(n).map(() => 0)] }, 1),
    { linear: [...range(n).map(() => 0), ...ones(n)], upper: 2 },
    ...range(n).map((j) => ({
      linear: {
        size: 2 * n,
        entries: [
          [j, 1],
          [n + j, -1],
        ],
      },
      upper: 0,
    })),
  ];
  const domain = range(2 * n).map((j) => (j < n ? "continuous" : "binary"));
  const objective = { A: { diagonal: [...risks, ...range(n).map(() => 0)] } };
  const { x, value } = find({ sense: "min", objective, lower: 0, domain, rows });
  expect([value, x[1], x[3]]).toEqual([1.2, "0.4", "0.6"]);
});

test("unit variables land on their circles, with a core and without", () => {
  const base = { field: "complex", domain: "unit" };
  expect(find({ ...base, sense: "min", objective: { A: { factors: [[1, 1, 3]] } } }).value).toBeCloseTo(1, 12);
  const objective = {
    linear: [
      [1, 2],
      [3, -1],
    ],
  };
  expect(find({ ...base, objective }).value).toBeCloseTo(Math.sqrt(5) + Math.sqrt(10), 12);
  const rows = [{ linear: [1, 0], upper: 0 }];
  expect(find({ ...base, objective, rows }).value).toBeCloseTo(2 + Math.sqrt(10), 10);
});

test.each([
  [{ norm: 1, radius: 2 }, 2],
  [{ norm: 2, radius: Math.SQRT2 }, 2],
  [{ norm: "inf", radius: 1 }, 2],
  [{ G: [[1, 1]], h: [2] }, 2],
])("a budget holds beside a row: %j", (budget, best) => {
  const constraints = [{ A: { diagonal: [1, 0] } }, { A: { diagonal: [0, 1] } }];
  const { found, value } = find({
    objective: { linear: [1, 1] },
    constraints,
    budget,
    rows: [{ linear: [1, 2], lower: 0 }],
  });
  expect(value).toBeCloseTo(best, 9);
  expect(found.budget.t).toHaveLength(2);
});

test("a model in the paper's class is searched about its own centre", () => {
  const rows = [{ A: { diagonal: [1, 1, 0] }, linear: [-2, -4, 0], upper: -1 }];
  const data = { objective: { linear: [3, 4, -1] }, domain: ["continuous", "continuous", "binary"], rows };
  expect(find(data)).toMatchObject({ x: ["2.2", "3.6", "0"], value: 21 });
});

test.each([
  ["a box", {}],
  ["a model", { rows: [{ linear: ones(30), upper: 29 }] }],
])("a hint with no spread comes back, on %s whose optimum is hidden from local steps", (_, extra) => {
  // Only the last few steps toward the planted corner gain.
  const planted = range(30).map((j) => (j % 3 ? 1 : -1));
  const data = {
    objective: { A: { factors: [planted] }, linear: planted.map((s) => s / 100) },
    domain: "spin",
    ...extra,
  };
  const { x, found } = find(data, pointHint(planted.map((s) => s * 0.9999999)), { effort: 0 });
  expect(x).toEqual(planted.map(String));
  expect(find(data, pointHint(planted), { beat: found.value }).found).toBeUndefined();
});

test("a hint is followed through the change of variables of ill-conditioned ellipsoids", () => {
  const constraints = [{ A: { factors: [[1, 1]] } }, { A: { factors: [[1, 1.000001]] } }];
  const objective = {
    A: {
      factors: [
        [1, 1],
        [1, 1.000001],
      ],
    },
    linear: [0, 1e-8],
  };
  const { value } = find({ objective, constraints }, pointHint([-1 - 2e6, 2e6]), { effort: 0 });
  expect(value).toBeCloseTo(2.02, 8);
});

test("the same arguments give the same point, whatever came before", () => {
  const random = new Random(5);
  const A = range(20).map(() => integers(random, 20, 9));
  const finder = new PointFinder(
    parseProblem({ objective: { A }, lower: 0, rows: [equation({ linear: ones(20) }, 1)] }),
  );
  const [first, , again] = [1, 2, 1].map((seed) => finder.find(undefined, { ...OPTIONS, effort: 1, seed }));
  expect(again).toEqual(first);
});

test("a solver's answer with thousands of variables and sparse rows is repaired at little loss", () => {
  // A store that is filled in batches: level[t] = level[t − 1] + 3·made[t] − 1, and made[t] ≤ 0.7·on[t].
  const [T, random] = [1000, new Random(2)];
  const made = range(T).map((t) => (t % 2 ? 0 : 2 / 3 + random.uniform() / 30));
  let stock = 0;
  const level = made.map((amount) => (stock += 3 * amount - 1));
  const sparse = (entries) => ({ linear: { size: 3 * T, entries } });
  const rows = range(T).flatMap((t) => [
    equation(sparse([[t, 3], [T + t, -1], ...(t > 0 ? [[T + t - 1, 1]] : [])]), 1),
    {
      ...sparse([
        [t, 1],
        [2 * T + t, -0.7],
      ]),
      upper: 0,
    },
  ]);
  const domain = range(3 * T).map((j) => (j < 2 * T ? "continuous" : "binary"));
  const problem = parseProblem({ sense: "min", objective: { linear: ones(3 * T) }, lower: 0, domain, rows });
  const exact = [...made, ...level, ...made.map((amount) => (amount > 0 ? 0.9999999 : 1e-8))];
  const { point, value } = new PointFinder(problem).repair(exact.map((xj) => Dec.from(xj + 1e-9 * random.normal())));
  expect(worstViolation(problem, point)).toBeUndefined();
  expect(value.toNumber()).toBeCloseTo(linear(ones(2 * T), exact) + T / 2, 3);
});

test("repair keeps a feasible point as it is, and gives up on one that is beyond it", () => {
  const rows = [{ linear: [1, 1], upper: 1 }];
  const x = ["0.1234567890123456789012345", "0"].map(Dec.parse);
  const data = { objective: { linear: [1, 1] }, rows };
  expect(new PointFinder(parseProblem(data)).repair(x).point.x).toEqual(x);
  expect(new PointFinder(parseProblem({ ...data, domain: "binary" })).repair([Dec.ONE, Dec.ONE])).toBeUndefined();
});
