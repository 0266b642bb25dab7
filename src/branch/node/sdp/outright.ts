// Hands a small relaxation to the interior-point method.
import { type Matrix, matrix } from "../../../linalg/dense.js";
import { barrier } from "./barrier.js";
import type { Halfspace } from "./halfspaces.js";
import type { NullSpace } from "./null-space.js";
import { dense, ONE, type Polynomial, scaled, unpacked } from "../facts/polynomial.js";

/** The products in one step. The whole solve then takes about as long as ten rounds of ADMM. */
const MOST_WORK = 2e7;

/** Returns Y, and sets the rows' multipliers. It does nothing if that would take too long. */
export function solveOutright(
  objective: Polynomial,
  scale: number,
  rows: readonly Halfspace[],
  space: NullSpace,
  proceed: () => boolean,
): Matrix | undefined {
  const [{ N }, m] = [space, rows.length + 1];
  if (m * ((m * m) / 6 + (m * N * N) / 2 + 2 * N ** 3) > MOST_WORK) return undefined;
  const matrixOf = (polynomial: Polynomial, unit: number): Matrix =>
    space.compress(unpacked(dense(scaled(polynomial, 1 / unit), (N * (N + 1)) / 2), N, 0.5));
  const C = matrixOf(objective, scale);
  const A = matrix(m, C.data.length);
  // The last row is Y₀₀ = 1.
  [...rows, { polynomial: ONE, norm: 1 }].forEach((row, k) =>
    A.data.set(matrixOf(row.polynomial, row.norm).data, k * A.cols),
  );
  const equation = [...rows.map((row) => row.equation), true];
  const { Y, s, lambda } = barrier({ A, b: new Float64Array(m).fill(1, m - 1), equation, C }, proceed);
  rows.forEach((row, k) => (row.multiplier = row.equation || lambda[k] > 1e-3 * s[k] ? scale * lambda[k] : 0));
  return space.expand(Y);
}
