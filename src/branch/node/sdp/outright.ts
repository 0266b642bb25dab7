// Hands a small relaxation to the interior-point method.
import { type Matrix, matrix } from "../../../linalg/dense.js";
import { barrier } from "./barrier.js";
import type { Halfspace } from "./halfspaces.js";
import type { NullSpace } from "./null-space.js";
import { dense, ONE, type Polynomial, scaled, unpacked } from "../facts/polynomial.js";

/** The products in one step. The whole solve then takes about as long as ten rounds of ADMM. */
const MOST_WORK = 2e7;
/** The rounding errors in a row of size 1. */
const VANISHING = 1e-14;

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
  // A row that the equations make 0 = 0 says nothing, and its multiplier would grow without end.
  const live = rows
    .map((row) => ({ row, data: matrixOf(row.polynomial, row.norm).data }))
    .filter(({ data }) => data.some((a) => Math.abs(a) > VANISHING));
  const A = matrix(live.length + 1, C.data.length);
  // The last row is Y₀₀ = 1.
  [...live, matrixOf(ONE, 1)].forEach(({ data }, k) => A.data.set(data, k * A.cols));
  const equation = [...live.map(({ row }) => row.equation), true];
  const { Y, s, lambda } = barrier({ A, b: new Float64Array(A.rows).fill(1, -1), equation, C }, proceed);
  for (const row of rows) row.multiplier = 0;
  live.forEach(({ row }, k) => (row.multiplier = row.equation || lambda[k] > 1e-3 * s[k] ? scale * lambda[k] : 0));
  return space.expand(Y);
}
