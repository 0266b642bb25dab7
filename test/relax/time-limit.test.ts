// What a run falls back on when the time is short. The clock is a stand-in, so that nothing here is timed.
import { expect, test } from "vitest";
import { readSettings } from "#src/api/options.js";
import { solveInClass } from "#src/api/paper-class.js";
import { measurePace } from "#src/pace.js";
import { parseProblem } from "#src/problem/problem.js";
import { Run } from "#src/run.js";
import { ellipsoids, trustRegion } from "../../dist/bench/instances.js";
import { fill } from "../verify/support.js";

/** A run whose limit has passed, and which always has so many seconds to finish. */
class Late extends Run {
  constructor(private readonly toFinish) {
    super(0);
  }
  get secondsToFinish() {
    return this.toFinish;
  }
}

function solveLate(problem, toFinish, options = {}) {
  const settings = { ...readSettings(options), run: new Late(toFinish) };
  const { result, certificate } = solveInClass(parseProblem(problem), settings);
  expect(result).toMatchObject({ status: "proved", converged: false });
  expect(result.warnings.join()).toMatch(/time limit/);
  expect(Number(result.value)).toBeGreaterThan(0);
  return {
    ...result,
    columns: certificate.V[0].length,
    route: result.checks.find(({ name }) => name === "bound").detail,
  };
}

// The sum of −xᵢxⱼ over the sides of a triangle is at most 1. The relaxation gives 1.5, and the sums of the rows give 3.
const size = 1002;
const sidesOf = (n) => fill(n, (j) => [j, j - (j % 3) + ((j + 1) % 3), -1]);
const triangles = { objective: { A: { size, entries: sidesOf(size) } }, box: 1 };

test("with no time to factor S, the bound rests on its diagonal and V has one column", () => {
  expect(solveLate(triangles, 0)).toMatchObject({
    bound: "1002",
    columns: 1,
    route: expect.stringContaining("dominant"),
  });
});

test("with time for the proof, a run that is stopped factors S", () => {
  const { route, bound } = solveLate(triangles, 5);
  expect(route).toContain("binary64");
  expect(Number(bound)).toBeLessThan(700);
});

test("a trust-region problem with no time to factor S still gets a point", () => {
  expect(solveLate(trustRegion(1100, 1), 0).route).toContain("dominant");
});

test("with no time for the interior-point method, the constraints' mean gives the bound", () => {
  const { certificate } = solveInClass(parseProblem(ellipsoids({ n: 220, m: 60, rank: 4 }, 1)), {
    ...readSettings({}),
    run: new Late(0),
  });
  const y = certificate.y.map(Number);
  expect(Math.max(...y) / Math.min(...y)).toBeCloseTo(1, 6);
  expect(certificate.rounding).toBeDefined();
});

test.each([
  { n: 12, m: 8, rank: 3 },
  { n: 4, m: 300, rank: 1 },
])("an interior-point method that is stopped at once gives a narrow V, on %j", (shape) => {
  expect(solveLate(ellipsoids(shape, 1), 0).columns).toBe(1);
});

test("an S that binary64 cannot prove is still proved when the time is up", () => {
  const thin = { A: { factors: [[1e12, 1e12]] } };
  const problem = { objective: { A: { diagonal: [1, 2] } }, constraints: [thin, { A: { factors: [[1, -1]] } }] };
  expect(solveLate(problem, 0).route).not.toContain("binary64");
});

test("digits that there is no time to prove give way to binary64", () => {
  expect(solveLate(ellipsoids({ n: 12, m: 8, rank: 3 }, 1), 0, { digits: 100 }).digits).toBe(16);
});

test("a run keeps back what is reserved, and has no time once it is interrupted", () => {
  let interrupted = false;
  const run = new Run(1000, undefined, () => interrupted);
  run.reserved = 600;
  expect([run.affords(300), run.cut]).toEqual([true, false]);
  expect([run.affords(500), run.cut]).toEqual([false, true]);
  interrupted = true;
  expect([run.secondsLeft, run.proceed("relaxing")]).toEqual([0, false]);
});

test("a slower machine has fewer of the estimates' seconds, and none is measured without a limit", () => {
  const slow = () => 4;
  const [limited, free] = [
    new Run(1000, undefined, undefined, slow),
    new Run(Infinity, undefined, undefined, expect.fail),
  ];
  expect([limited.affords(240), limited.affords(260), free.affords(1e9)]).toEqual([true, false, true]);
  expect(measurePace()).toBeGreaterThanOrEqual(1);
});

test.each([
  // Each of the 5,000 triangles gives at most 1, and any point that no flip improves reaches that.
  ["a box", { objective: { A: { size: 15_000, entries: sidesOf(15_000) } }, box: 1 }, 5000],
  // The largest of x₁ + … + xₙ on the unit ball is √n.
  [
    "a ball",
    {
      objective: { A: { size: 40_000, entries: [] }, b: fill(40_000, () => 0.5) },
      constraints: [{ A: { diagonal: fill(40_000, () => 1) } }],
    },
    200,
  ],
])("with no time for the paper's rounding, one point of %s stands for X", (_, problem, optimum) => {
  const { value, relaxation, bound, paper, columns } = solveLate(problem, 0);
  expect([paper, columns, Number(bound) >= optimum]).toEqual([undefined, 1, true]);
  for (const reached of [value, relaxation]) expect(Number(reached) / optimum).toBeCloseTo(1, 2);
});

const slabs = (n, count, scale) =>
  fill(count, (i) => ({ A: { factors: [fill(n, (j) => (j === i ? scale : 0) + 1)] } }));

test("a change of variables that would take far past the limit is refused", () => {
  const problem = { objective: { A: { diagonal: fill(400, () => 1) } }, constraints: slabs(400, 400, 1e-7) };
  expect(() => solveLate(problem, 0)).toThrow(/time limit leaves no time/);
});

test("fewer slabs than variables are refused without a change of variables", () => {
  const problem = { objective: { A: { diagonal: fill(400, () => 1) } }, constraints: slabs(400, 399, 1) };
  // The slabs xᵢ + Σx, for all but the last i, are flat along (−1, …, −1, 400).
  expect(() => solveLate(problem, 0)).toThrow(/nothing bounds x along .*x\[399\] = 1, x\[\d+\] = -0.0025/);
});
