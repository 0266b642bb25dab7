// The examples that show a format. Each optimum is worked out here from the numbers in its file.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { solve } from "#src/index.js";
import { Matrix, solve as solveLinear } from "ml-matrix";
import { expect, test } from "vitest";
import { root } from "../support.js";
import { bestOnGrid } from "./enumerate.js";
import { dataOf, open } from "./support.js";

const load = (name) => readFileSync(join(root, "examples", name));

test.each([
  ["crew.qubo", -18],
  ["projects.lp", 28],
])("%s has the optimum %d", (name, optimum) => {
  expect(bestOnGrid(open(load(name)).problem)).toBe(optimum);
  expect(solve(dataOf(load(name)), { optimal: true })).toMatchObject({ optimal: true, value: String(optimum) });
});

test("the portfolio's variance is that of the stationary point on its two rows", () => {
  const problem = dataOf(load("portfolio.json"), { load });
  const [S, rows] = [new Matrix(problem.objective.A), new Matrix(problem.rows.map(({ linear }) => linear))];
  const spread = solveLinear(S, rows.transpose());
  const multipliers = solveLinear(rows.mmul(spread), Matrix.columnVector([1, 0.06]));
  // With no weight at 0, and a return that costs variance, this is the minimum.
  expect(Math.min(spread.mmul(multipliers).min(), multipliers.get(1, 0))).toBeGreaterThan(0);
  const variance = multipliers.dot([1, 0.06]);
  const { value, optimumBound } = solve(problem, { optimal: true });
  expect([value / variance, optimumBound / variance]).toEqual([expect.closeTo(1, 3), expect.closeTo(1, 3)]);
});

test("a matrix whose labels are the variables in another order is refused", () => {
  const problem = { ...JSON.parse(load("portfolio.json")), variables: ["gold", "shares", "property", "bonds"] };
  expect(() => open(problem, { load })).toThrow(/covariance.csv": row 1 is "bonds", but variable 1 is "gold"/);
});
