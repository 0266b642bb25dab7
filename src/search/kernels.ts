import { Kernels } from "../verify/kernel/wasm.js";
import { code } from "./generated/rows.js";

/** The functions of assembly/rows.ts. Matrices and vectors are given by their addresses. */
interface Rows {
  times(m: number, rows: number, cols: number, v: number, out: number): void;
  combine(m: number, rows: number, cols: number, w: number, out: number): void;
  addScaled(out: number, v: number, count: number, scale: number): void;
}

/** The kernels, with a memory of their own. */
export const rowKernels = (): Kernels<Rows> => new Kernels<Rows>(code);
