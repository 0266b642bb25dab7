// What the rows of V say about the dual: multipliers, a bound, and how far S is from PSD.
import { binary64 } from "../linalg/binary64.js";
import { type Matrix, matrix, multiply } from "../linalg/dense.js";
import { eigen, leastEigenvalue } from "../linalg/eigen.js";
import type { Cube } from "./cube.js";

export interface Estimate {
  /** Tr(AX), the multipliers, and their sum. */
  readonly value: number;
  readonly y: Float64Array;
  readonly bound: number;
  /** The least eigenvalue of S over the span of V, which is close to S's own. */
  readonly least: number;
  /** The eigenvectors of VᵀV, and its eigenvalues as shares of the largest. */
  readonly axes: Float64Array[];
  readonly weights: number[];
}

/** V·Q, for the matrix Q with these columns. */
export function turned(V: Matrix, Q: readonly Float64Array[]): Matrix {
  return multiply(V, binary64.fromRows(Q, V.cols) as Matrix, { transposeB: true });
}

/** G is (A − diag A)·V. */
export function estimate({ diagonal }: Cube, V: Matrix, G: Matrix): Estimate {
  const { rows: n, cols: r } = V;
  const [y, SV] = [new Float64Array(n), matrix(n, r)];
  let [value, bound] = [0, 0];
  for (let j = 0; j < n; j++) {
    let square = 0;
    for (let p = j * r; p < (j + 1) * r; p++) {
      square += G.data[p] * G.data[p];
      value += (G.data[p] + diagonal[j] * V.data[p]) * V.data[p];
    }
    bound += y[j] = Math.max(0, Math.sqrt(square) + diagonal[j]);
    for (let p = j * r; p < (j + 1) * r; p++) SV.data[p] = (y[j] - diagonal[j]) * V.data[p] - G.data[p];
  }
  const { values, vectors } = eigen(binary64, multiply(V, V, { transposeA: true, symmetric: true }));
  const [axes, weights] = [vectors as Float64Array[], values.map((weight) => weight / values[0])];
  const basis = axes.filter((_, c) => weights[c] > 1e-12).map((q, c) => q.map((qk) => qk / Math.sqrt(values[c])));
  const compressed = multiply(turned(V, basis), turned(SV, basis), { transposeA: true, symmetric: true });
  return { value, y, bound, least: basis.length > 0 ? Math.min(0, leastEigenvalue(compressed, r)) : 0, axes, weights };
}
