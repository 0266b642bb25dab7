// Small problems that need a tree, and their optima by brute force.
import { expect } from "vitest";
import { solve, verify } from "#src/index.js";
import { Random } from "#src/linalg/random.js";
import { fill } from "../verify/support.js";

/** A knapsack with a dense indefinite profit and two equations, whose relaxation is weak. */
export function knapsack(n, seed) {
  const random = new Random(seed);
  const whole = (size) => Math.round(size * random.normal());
  const weights = fill(n, () => 20 + Math.abs(whole(30)));
  const half = weights.reduce((sum, weight, j) => sum + weight * (j % 2), 0);
  return {
    objective: { A: fill(n, () => fill(n, () => whole(10))).map((row, i, A) => row.map((a, j) => a + A[j][i])) },
    domain: "binary",
    rows: [{ linear: weights, lower: half, upper: half }],
  };
}

export function bruteForce({ objective: { A }, rows }) {
  let best = -Infinity;
  for (let bits = 0; bits < 2 ** A.length; bits++) {
    const ones = [...A.keys()].filter((j) => (bits >> j) & 1);
    const sum = (list) => ones.reduce((total, j) => total + list[j], 0);
    if (rows.every(({ linear, lower, upper }) => lower <= sum(linear) && sum(linear) <= upper)) {
      best = Math.max(best, sum(A.map((row, i) => ((bits >> i) & 1 ? sum(row) : 0))));
    }
  }
  return best;
}

const CLAIMS = ["status", "value", "bound", "optimumBound", "optimal", "infeasible", "tree"];

/** The certificate, read from its text, proves by itself all that the result says. */
export function expectStands(result, problem) {
  const checked = verify(JSON.stringify(result.certificate), { problem });
  expect(checked.status).toBe("proved");
  expect(CLAIMS.map((key) => checked[key])).toEqual(CLAIMS.map((key) => result[key]));
  return result;
}

export const searched = (problem, options = {}) =>
  expectStands(solve(problem, { optimal: true, jobs: 1, ...options }), problem);
