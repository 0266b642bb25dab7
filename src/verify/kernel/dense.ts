// The dense Cholesky factorisation in binary64, on the SIMD kernels of assembly/dense.ts. The solvers borrow them.
import { code } from "./generated/dense.js";
import { Kernels } from "./wasm.js";

/** A row-major matrix. A vector is a matrix with one column. */
export interface Matrix<Data = Float64Array> {
  readonly rows: number;
  readonly cols: number;
  readonly data: Data;
}

export const kernels = new Kernels<{
  scratchBytes(n: number): number;
  product(...args: number[]): void;
  cholesky(a: number, n: number, scratch: number): number;
  solveRows(x: number, m: number, l: number, n: number, scratch: number): void;
}>(code);

export function matrix(rows: number, cols: number, data: Float64Array = new Float64Array(rows * cols)): Matrix {
  return { rows, cols, data };
}

/** Copies the arrays into the kernels' memory. The last address returned is that of the scratch space. */
export function upload(arrays: (Float64Array | number)[], width: number): number[] {
  const counts = arrays.map((array) => (typeof array === "number" ? array : array.length));
  const addresses = kernels.reserve(...counts.map((count) => 8 * count), kernels.run.scratchBytes(width));
  arrays.forEach((array, k) => {
    const block = kernels.doubles(addresses[k], counts[k]);
    if (typeof array === "number") block.fill(0);
    else block.set(array);
  });
  return addresses;
}

/**
 * Factors the lower triangle of A as LLᵀ. `pivots` is n if that succeeds, and otherwise the index of the first pivot
 * that is not a positive finite number; the rows of L up to that one are complete but for that pivot.
 */
export function factorise(A: Matrix): { L: Matrix; pivots: number } {
  const n = A.rows;
  const [a, scratch] = upload([A.data], n);
  const pivots = kernels.run.cholesky(a, n, scratch);
  const data = kernels.doubles(a, n * n).slice();
  for (let i = 0; i < n; i++) data.fill(0, i * n + i + 1, (i + 1) * n);
  return { L: matrix(n, n, data), pivots };
}
