// What a run falls back on when the time is short. The clock is a stand-in, so that nothing here is timed.
import { expect, test } from "vitest";
import { readSettings } from "#src/api/options.js";
import { solveInClass } from "#src/api/paper-class.js";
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
const sides = fill(size, (j) => [j, j - (j % 3) + ((j + 1) % 3), -1]);
const triangles = { objective: { A: { size, entries: sides } }, box: 1 };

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
