// A general model in binary64. Every polynomial is a form in w = (x, 1), so the entries of its last row are linear terms.
import { dot, rowOf } from "../../linalg/dense.js";
import { largest } from "../../linalg/field.js";
import { denseSum, type FloatForm } from "../../linalg/form.js";
import { fullPattern } from "../../problem/form.js";

/** lower ≤ wᵀAw ≤ upper, where a missing side is infinite. */
export interface FloatRow {
  readonly A: FloatForm;
  readonly lower: number;
  readonly upper: number;
}

/** Bounds on each coordinate of w. Those of a discrete one are values that it may take. */
export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Maximise wᵀAw. */
export interface FloatModel extends Bounds {
  /** The length of x. */
  readonly n: number;
  readonly A: FloatForm;
  readonly rows: readonly FloatRow[];
  /** A discrete coordinate takes the values anchor + k·step. A continuous one has the step 0. */
  readonly step: Float64Array;
  readonly anchor: Float64Array;
}

/** The share of a row's terms by which a point may miss it and still pass for feasible. */
export const TOLERANCE = 1e-9;

/** wᵀAw, and the sum of the sizes of its terms, which its rounding error is a share of. */
export function measure({ row, col, value, F, sign }: FloatForm, w: Float64Array): { value: number; size: number } {
  let [sum, size] = [0, 0];
  for (let k = 0; k < value.length; k++) {
    const term = (row[k] === col[k] ? 1 : 2) * value[k] * w[row[k]] * w[col[k]];
    sum += term;
    size += Math.abs(term);
  }
  for (let l = 0; l < F.rows; l++) {
    const square = dot(rowOf(F, l), w) ** 2;
    sum += sign * square;
    size += square;
  }
  return { value: sum, size };
}

/** The entries of the gradient of wᵀAw that are not zero, at the coordinates that `wanted` marks. */
export function gradientOf(A: FloatForm, w: Float64Array, wanted: (j: number) => boolean): Map<number, number> {
  const { row, col, value, F, sign } = A;
  const gradient = new Map<number, number>();
  const add = (j: number, half: number): void => {
    if (half !== 0 && wanted(j)) gradient.set(j, (gradient.get(j) ?? 0) + 2 * half);
  };
  for (let k = 0; k < value.length; k++) {
    add(row[k], value[k] * w[col[k]]);
    if (row[k] !== col[k]) add(col[k], value[k] * w[row[k]]);
  }
  for (let l = 0; l < F.rows; l++) {
    const weight = sign * dot(rowOf(F, l), w);
    rowOf(F, l).forEach((f, j) => add(j, weight * f));
  }
  return gradient;
}

/** The most by which w misses a row: in units of the row's largest coefficient, and as a share of its terms at w. */
export function violationOf({ n, rows }: FloatModel, w: Float64Array): { excess: number; violation: number } {
  // A row whose terms all vanish at w is judged by the size of the whole point.
  const least = Math.min(1, largest(w.subarray(0, n)) || 1);
  let [excess, violation] = [0, 0];
  for (const { A, lower, upper } of rows) {
    const { value, size } = measure(A, w);
    const own = Math.max(lower - value, value - upper);
    excess = Math.max(excess, own);
    violation = Math.max(violation, own / Math.max(size, least));
  }
  return { excess, violation };
}

/** The value nearest to `target` that coordinate j may take within these bounds. */
export function nearestValue({ step, anchor }: FloatModel, bounds: Bounds, j: number, target: number): number {
  const value = step[j] > 0 ? anchor[j] + step[j] * Math.round((target - anchor[j]) / step[j]) : target;
  return Math.max(bounds.lower[j], Math.min(bounds.upper[j], value));
}

/** The same form, with its factors multiplied out. */
export function listedForm(A: FloatForm): FloatForm {
  if (A.F.rows === 0) return A;
  const n = A.F.cols;
  const [{ data }, { row, col }] = [denseSum([A], [1], n), fullPattern(n)];
  const value = Float64Array.from(row, (i, k) => data[i * n + col[k]]);
  const kept = (_: number, k: number): boolean => value[k] !== 0;
  const F = { rows: 0, cols: n, data: new Float64Array(0) };
  return { row: row.filter(kept), col: col.filter(kept), value: value.filter(kept), F, sign: 1 };
}
