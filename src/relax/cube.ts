// A problem over a box, rescaled to the cube [−1, 1]ⁿ, and a point in it that moves one coordinate at a time.
import { type Matrix, matrix, rowOf, transpose } from "../linalg/dense.js";
import { denseSum, type FloatForm } from "../linalg/form.js";
import type { FloatProblem } from "./scaled.js";

/** The half-widths of the box that the constraints describe, if they describe one. */
export function halfWidths({ n, constraints }: FloatProblem): Float64Array | undefined {
  const tightest = new Float64Array(n);
  for (const { row, col, value, F, sign } of constraints) {
    let [variable, a] = [-1, 0];
    const add = (j: number, term: number): boolean => {
      if (variable < 0) variable = j;
      a += term;
      return variable === j;
    };
    for (let k = 0; k < value.length; k++) {
      if (value[k] !== 0 && !(row[k] === col[k] && add(row[k], value[k]))) return undefined;
    }
    for (let p = 0; p < F.data.length; p++) if (F.data[p] !== 0 && !add(p % n, sign * F.data[p] ** 2)) return undefined;
    if (variable >= 0) tightest[variable] = Math.max(tightest[variable], a);
  }
  return tightest.includes(0) ? undefined : tightest.map((a) => 1 / Math.sqrt(a));
}

/** Calls `visit` on each listed entry of the lower triangle. Many factors are multiplied out, and then listed too. */
function entriesOf(
  A: FloatForm,
  n: number,
  full: Matrix | undefined,
  visit: (i: number, j: number, a: number) => void,
): void {
  if (full) for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) visit(i, j, full.data[i * n + j]);
  else for (let k = 0; k < A.value.length; k++) visit(A.row[k], A.col[k], A.value[k]);
}

/** The objective on the cube, and the current point x with all that a move needs to know. */
export class Cube {
  readonly x: Float64Array;
  readonly diagonal: Float64Array;
  /** Row j of the off-diagonal entries is `weight` at the columns `neighbour`, from start[j] up to start[j + 1]. */
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  readonly weight: Float64Array;
  /** The factors that stay factored, with a row for each variable. */
  readonly F: Matrix;
  /** xᵀAx. */
  value = 0;
  /** The operations spent so far. */
  work = 0;
  /** The listed off-diagonal entries times x. */
  readonly listed: Float64Array;
  private readonly Fx: Float64Array;
  private readonly sign: number;

  constructor(
    A: FloatForm,
    readonly width: Float64Array,
  ) {
    const n = width.length;
    const full = n <= 10 * A.F.rows ? denseSum([A], [1], n) : undefined;
    const start = (this.start = new Int32Array(n + 1));
    const diagonal = (this.diagonal = new Float64Array(n));
    entriesOf(A, n, full, (i, j, a) => {
      if (i === j) diagonal[j] += a * width[j] ** 2;
      else if (a !== 0) {
        start[i + 1]++;
        start[j + 1]++;
      }
    });
    for (let j = 0; j < n; j++) start[j + 1] += start[j];
    const neighbour = (this.neighbour = new Int32Array(start[n]));
    const weight = (this.weight = new Float64Array(start[n]));
    const next = start.slice();
    entriesOf(A, n, full, (i, j, a) => {
      if (i === j || a === 0) return;
      weight[next[i]] = weight[next[j]] = a * width[i] * width[j];
      neighbour[next[i]++] = j;
      neighbour[next[j]++] = i;
    });
    this.sign = A.sign;
    this.F = full ? matrix(n, 0) : transpose({ ...A.F, cols: n });
    for (let j = 0; j < n && this.F.cols > 0; j++) {
      const f = rowOf(this.F, j);
      for (let l = 0; l < f.length; l++) diagonal[j] += A.sign * (f[l] *= width[j]) ** 2;
    }
    this.x = new Float64Array(n);
    this.listed = new Float64Array(n);
    this.Fx = new Float64Array(this.F.cols);
  }

  /** Σ A_jk·x_k over k ≠ j. Along coordinate j the objective is A_jj·x_j² + 2·field·x_j and a constant. */
  field(j: number): number {
    const { cols, data } = this.F;
    let sum = 0;
    for (let l = 0, p = j * cols; l < cols; l++, p++) sum += data[p] * (this.Fx[l] - data[p] * this.x[j]);
    return this.listed[j] + this.sign * sum;
  }

  /** Sets x_j. */
  move(j: number, to: number): void {
    const { x, neighbour, weight, listed, F } = this;
    const step = to - x[j];
    this.value += step * (2 * this.field(j) + this.diagonal[j] * (to + x[j]));
    x[j] = to;
    const end = this.start[j + 1];
    for (let p = this.start[j]; p < end; p++) listed[neighbour[p]] += step * weight[p];
    for (let l = 0; l < F.cols; l++) this.Fx[l] += step * F.data[j * F.cols + l];
    this.work += 16 + end - this.start[j] + 2 * F.cols;
  }

  /** Sets x afresh, which also clears the rounding errors that moves have gathered. */
  place(point: Float64Array): void {
    for (const array of [this.x, this.listed, this.Fx]) array.fill(0);
    this.value = 0;
    for (let j = 0; j < point.length; j++) if (point[j] !== 0) this.move(j, point[j]);
  }

  /** The best x_j in a given field. Only where A_jj < 0 can it be other than ±1. */
  response(j: number, field: number): number {
    const concavity = -this.diagonal[j];
    if (Math.abs(field) < concavity) return field / concavity;
    return (field || this.x[j]) < 0 ? -1 : 1;
  }
}
