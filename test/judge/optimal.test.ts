// `certify`, asked whether a point is optimal.
import fc from "fast-check";
import { expect, test } from "vitest";
import { certify } from "#src/index.js";
import { cycle, diagonal, DISC, expectVerified } from "../answers.js";
import { dataOf } from "../formats/support.js";

const optimal = (problem, x, options = {}) => certify(problem, { x }, { optimal: true, jobs: 1, ...options });
const edges = (list) =>
  dataOf(`${Math.max(...list.flat())} ${list.length}\n${list.map((e) => e.join(" ")).join("\n")}\n`);
const TRIANGLES = edges(
  [0, 3, 6, 9, 12]
    .flatMap((k) => [
      [k + 1, k + 2],
      [k + 2, k + 3],
      [k + 1, k + 3],
    ])
    .concat([[3, 4]]),
);
/** A best cut has the edge between the first two, and two edges of each triangle, to which the relaxation gives 2.25. */
const BEST_CUT = [0, 1, 2, 3, 4].flatMap(() => [1, 1, -1]);

test("a poor cut is refuted, and the certificate holds a better one", () => {
  const result = optimal(cycle(4), [1, 1, -1, -1]);
  expect(result).toMatchObject({ status: "refuted", value: "4", given: { feasible: true, value: "2" } });
  expect([result.objections, result.parts[0].repair]).toEqual([
    [expect.stringMatching(/better point, of value 4/)],
    undefined,
  ]);
  expectVerified(result, cycle(4));
});

test("an optimum that needs the tree is proved, is undecided at a limit, and is resumed", () => {
  const stopped = optimal(TRIANGLES, BEST_CUT, { nodeLimit: 0 });
  expect(stopped).toMatchObject({ status: "undecided", closed: false, optimumBound: "12" });
  const result = optimal(TRIANGLES, BEST_CUT, { resume: stopped.certificate });
  expect(result).toMatchObject({ status: "proved", closed: true, optimal: true, value: "11", x: BEST_CUT.map(String) });
  expectVerified(result, TRIANGLES);
  expect(() => optimal(cycle(4), [1, -1, 1, -1], { resume: stopped.certificate })).toThrow(/problem/);
});

test.each([
  // x = (0.6, 0.8) has 2.96, which is 1.33% short of 3.
  [0.0134, "proved", "2.96"],
  [0.0133, "refuted", "3"],
])("within %d of the optimum, a point near that threshold is %s", (within, status, value) => {
  const result = certify(DISC, { x: [0.6, 0.8] }, { within, jobs: 1 });
  expect([result.status, Number(result.value)]).toEqual([status, expect.closeTo(Number(value), 6)]);
});

test("a cut with noise stands for the cut, but only under a tolerance", () => {
  const x = [0.9999999, -1, 1, -1];
  expect(optimal(cycle(4), x).status).toBe("refuted");
  expect(optimal(cycle(4), x, { tolerance: 1e-6 })).toMatchObject({ status: "proved", value: "4", optimal: true });
});

test("a point that owes its value to its violation is not optimal", () => {
  const problem = { objective: { linear: [5, 4] }, domain: "binary", rows: [{ linear: [1, 1e-7], upper: 1 }] };
  const result = optimal(problem, [1, 1], { tolerance: 1e-6 });
  expect(result).toMatchObject({ status: "refuted", objections: [expect.stringMatching(/9 only by its violation/)] });
  expect(optimal(problem, [0.9999999, 1e-8], { tolerance: 1e-6 }).status).toBe("proved");
});

test("a repair that happens to be optimal does not make x so", () => {
  const problem = {
    objective: { linear: [1] },
    lower: 0,
    upper: 2,
    rows: [{ linear: [1e-7], lower: 1e-7, upper: 1e-7 }],
  };
  expect(optimal(problem, [0.5], { tolerance: 1e-6 })).toMatchObject({ status: "refuted", value: "1" });
});

test("without an exactly feasible point, no optimum is shown to exist", () => {
  const square = (side) => ({
    objective: { linear: [1] },
    lower: -2,
    upper: 2,
    rows: [{ A: [[1]], lower: side, upper: side }],
  });
  expect(optimal(square(2), [1.4142136], { tolerance: 1e-6 }).status).toBe("undecided");
  expect(optimal(square(-0.01), [0], { tolerance: 0.1 })).toMatchObject({ status: "refuted", infeasible: true });
});

test("an optimum of 0 closes", () => {
  expect(
    optimal(
      {
        objective: {
          A: [
            [-1, 0.5],
            [0.5, -1],
          ],
        },
        box: 1,
      },
      [1e-9, 0],
    ).status,
  ).toBe("proved");
});

test("there must be an x, and one that is not accepted starts no search", () => {
  expect(() => certify(DISC, { y: [4] }, { optimal: true })).toThrow(/has no x/);
  const result = optimal({ objective: { A: diagonal(1) }, box: 1 }, [2]);
  expect(result).toMatchObject({ status: "refuted", closed: false, warnings: [expect.stringMatching(/not searched/)] });
});

test("on small models with a row, the verdict is that of brute force", () => {
  const n = 5;
  const list = (item) => fc.array(item, { minLength: n, maxLength: n });
  const points = Array.from({ length: 2 ** n }, (_, k) => Array.from({ length: n }, (_, j) => (k >> j) & 1));
  const dot = (a, b) => a.reduce((sum, aj, j) => sum + aj * b[j], 0);
  const cases = [
    list(list(fc.integer({ min: -9, max: 9 }))),
    list(fc.integer({ min: 0, max: 3 })),
    fc.nat(2),
    fc.constantFrom(1, -1),
    fc.constantFrom(0, 0.25),
  ];
  fc.assert(
    fc.property(...cases, (A, linear, rank, s, within) => {
      const f = (x) =>
        s *
        dot(
          x,
          A.map((row) => dot(row, x)),
        );
      const feasible = points.filter((x) => dot(linear, x) <= 4).sort((a, b) => f(b) - f(a));
      const [top, x] = [f(feasible[0]), feasible[rank]];
      const near = top - f(x) <= within * Math.max(Math.abs(top), Math.abs(f(x)));
      const problem = {
        sense: s > 0 ? "max" : "min",
        objective: { A },
        domain: "binary",
        rows: [{ linear, upper: 4 }],
      };
      const result = optimal(problem, x, { within });
      expect(result.status).toBe(near ? "proved" : "refuted");
      if (near) expect(result.x).toEqual(x.map(String));
    }),
    { seed: 1, numRuns: 15 },
  );
});
