// Gaps and working precisions beyond binary64.
import { expect, test } from "vitest";
import { solve } from "#src/index.js";
import {
  axes,
  cycle,
  diagonal,
  DISC,
  expectAscending,
  expectClose,
  expectEnclosed,
  expectVerified,
  FIVE_CYCLE_RELAXED,
  Long,
  onBall,
  publicProblem,
  randomProblem,
  RELAXED,
  solved,
} from "../answers.js";
import { dataFolder } from "../support.js";

function expectRelaxation(problem, optimum, gap) {
  const result = solved(problem, { gap });
  expectEnclosed(result, "relaxation", optimum);
  expectClose(result.bound, result.relaxation, gap);
  return result;
}

test("the 5-cycle's relaxation is enclosed to 100 digits", () => {
  expectVerified(expectRelaxation(cycle(5), FIVE_CYCLE_RELAXED, "1e-101"), cycle(5), 130);
});

test.skipIf(!dataFolder)("mcp100's relaxation is enclosed to 1e-30", () => {
  const name = "sdplib/mcp100.dat-s";
  const problem = publicProblem(name);
  expectVerified(expectRelaxation(problem, RELAXED[name], "1e-30"), problem, 50);
});

const weights = { objective: { A: diagonal(1, 2) }, constraints: axes(2) };

test.each([
  [
    "an irrational eigenvalue",
    onBall([
      [1, 1],
      [1, 0],
    ]),
    Long.sqrt(5).plus(1).div(2),
  ],
  ["a linear term", { ...DISC, objective: { A: diagonal(0, 0), b: [1, 1] } }, Long.sqrt(8)],
  ["a repeated eigenvalue", onBall(diagonal(2, 2, 1), 3), 2],
  ["a repeated constraint", { ...DISC, constraints: [...DISC.constraints, ...DISC.constraints] }, 3],
  ["a constraint that binds with no multiplier", { ...onBall(diagonal(2, 1)), box: 1 }, 2],
  [
    "a polytope budget",
    {
      ...weights,
      budget: {
        G: [
          [2, 1],
          [1, 3],
        ],
        h: [1, 1],
      },
    },
    0.8,
  ],
  ["a 2-norm budget", { ...weights, budget: { norm: 2, radius: 1 } }, Long.sqrt(5)],
  ["a 1.5-norm budget", { ...weights, budget: { norm: 1.5, radius: 1 } }, Long.cbrt(9)],
  ["complex forms", { field: "complex", objective: { A: { factors: [[[1, 1], 1]] } }, box: 1 }, Long.sqrt(8).plus(3)],
])("a problem with %s is proved to 1e-40", (_, problem, optimum) => {
  expect(expectRelaxation(problem, optimum, "1e-40").digits).toBeGreaterThan(40);
});

test.each([32, 64, 128])("%i working digits prove three quarters as many", (digits) => {
  for (const problem of [cycle(5), randomProblem({ n: 6, m: 8, rank: 3, linear: true })]) {
    const result = solved(problem, { digits });
    expect(result.digits).toBe(digits);
    expectAscending(result.gap, `1e-${0.75 * digits}`);
  }
});

test("too few digits for the gap still prove what they reach, and say so", () => {
  const result = solve(cycle(5), { digits: 20, gap: "1e-40" });
  expect(result).toMatchObject({ status: "proved", converged: false, digits: 20 });
  expect(result.warnings).toEqual([expect.stringMatching(/short of the 1e-40 asked for; more digits/)]);
  expectEnclosed(result, "relaxation", FIVE_CYCLE_RELAXED);
});
