// Dense products and factorisations in binary64, on the checker's SIMD kernels.
import { factorise, kernels, type Matrix, matrix, upload } from "../verify/kernel/dense.js";

export { factorise, kernels, type Matrix, matrix, upload };

/** Which operands of a product are transposed, and whether the result is known to be symmetric. */
export interface ProductOptions<Data = Float64Array> {
  transposeA?: boolean;
  transposeB?: boolean;
  symmetric?: boolean;
  /** Storage of the result's size, which it may take over. Fresh memory can cost more than the product itself. */
  reuse?: Data;
}

export function identity(n: number): Matrix {
  const I = matrix(n, n);
  for (let j = 0; j < n; j++) I.data[j * n + j] = 1;
  return I;
}

export function rowOf({ cols, data }: Matrix, i: number): Float64Array {
  return data.subarray(i * cols, (i + 1) * cols);
}

export function transpose({ rows, cols, data }: Matrix): Matrix {
  const out = new Float64Array(data.length);
  for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) out[j * rows + i] = data[i * cols + j];
  return matrix(cols, rows, out);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let even = 0;
  let odd = 0;
  let k = 1;
  for (; k < a.length; k += 2) {
    even += a[k - 1] * b[k - 1];
    odd += a[k] * b[k];
  }
  return k === a.length ? even + odd + a[k - 1] * b[k - 1] : even + odd;
}

/** 1 if a square matrix is zero above its diagonal, −1 if it is zero below, and otherwise 0. */
export function triangle({ rows: n, cols, data }: Matrix): number {
  let above = n === cols && n > 8;
  let below = above;
  for (let i = 1; i < n && (above || below); i++) {
    for (let j = 0; above && j < i; j++) above = data[j * n + i] === 0;
    for (let j = 0; below && j < i; j++) below = data[i * n + j] === 0;
  }
  return above ? 1 : below ? -1 : 0;
}

/** A·B, with either of them transposed. A triangular B halves the work. */
export function multiply(A: Matrix, B: Matrix, options: ProductOptions = {}): Matrix {
  const { transposeA, transposeB, symmetric } = options;
  const [m, k] = transposeA ? [A.cols, A.rows] : [A.rows, A.cols];
  const n = transposeB ? B.rows : B.cols;
  if (n === 1) return matrix(m, 1, transposeA ? combineRows(A, B.data) : timesVector(A, B.data));
  const [a, b, c, scratch] = upload([A.data, A === B ? 0 : B.data, m * n], n);
  const left = transposeA ? [a, 8, 8 * A.cols] : [a, 8 * A.cols, 8];
  const right = [A === B ? a : b, ...(transposeB ? [8 * B.cols, 8] : [8, 8 * B.cols])];
  const zeros = transposeB ? triangle(B) : -triangle(B);
  kernels.run.product(m, n, k, 1, symmetric ? 1 : 0, zeros, ...left, ...right, c, 8 * n, scratch);
  const out = options.reuse ?? new Float64Array(m * n);
  out.set(kernels.doubles(c, m * n));
  if (symmetric) mirror(out, n);
  return matrix(m, n, out);
}

/** Copies the lower triangle of an n × n matrix to the upper one. */
export function mirror(data: Float64Array, n: number): void {
  // Bands of rows stay in the cache.
  for (let top = 0; top < n; top += 32) {
    const bottom = Math.min(top + 32, n);
    for (let j = 0; j < bottom; j++) {
      for (let i = Math.max(top, j + 1); i < bottom; i++) data[j * n + i] = data[i * n + j];
    }
  }
}

/** A·v, four rows at a time. The last rows may be done twice. */
export function timesVector({ rows, cols, data }: Matrix, v: Float64Array): Float64Array {
  const out = new Float64Array(rows);
  if (rows < 4) return out.map((_, i) => dot(data.subarray(i * cols, (i + 1) * cols), v));
  for (let next = 0; next < rows; next += 4) {
    const i = Math.min(next, rows - 4);
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let j = 0, p = i * cols; j < cols; j++, p++) {
      const vj = v[j];
      a += data[p] * vj;
      b += data[p + cols] * vj;
      c += data[p + 2 * cols] * vj;
      d += data[p + 3 * cols] * vj;
    }
    out[i] = a;
    out[i + 1] = b;
    out[i + 2] = c;
    out[i + 3] = d;
  }
  return out;
}

/** Aᵀ·v, two rows at a time. */
export function combineRows({ rows, cols, data }: Matrix, v: Float64Array): Float64Array {
  const out = new Float64Array(cols);
  for (let i = 0; i < rows; i += 2) {
    const a = v[i];
    const b = i + 1 < rows ? v[i + 1] : 0;
    const next = b === 0 ? 0 : cols;
    if (a === 0 && b === 0) continue;
    for (let j = 0, p = i * cols; j < cols; j++, p++) out[j] += a * data[p] + b * data[p + next];
  }
  return out;
}

/** Whether the lower triangle that `fill` writes into a zero n × n matrix has a Cholesky factor. */
export function hasFactor(n: number, fill: (data: Float64Array) => void): boolean {
  const [a, scratch] = upload([n * n], n);
  fill(kernels.doubles(a, n * n));
  return kernels.run.cholesky(a, n, scratch) === n;
}

/** X·L⁻ᵀ, for a lower triangular L. */
export function solveRows(X: Matrix, L: Matrix): Matrix {
  const [x, l, scratch] = upload([X.data, L.data], L.rows);
  kernels.run.solveRows(x, X.rows, l, L.rows, scratch);
  return matrix(X.rows, X.cols, kernels.doubles(x, X.data.length).slice());
}
