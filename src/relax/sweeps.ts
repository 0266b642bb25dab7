// The rows of V in the memory of the kernel in assembly/sweep.ts.
import { type Matrix, matrix } from "../linalg/dense.js";
import { Kernels } from "../verify/kernel/wasm.js";
import type { Cube } from "./cube.js";
import { code } from "./generated/sweep.js";
import { SECONDS } from "./rates.js";

const kernels = new Kernels<{ gradient(...args: number[]): void; sweep(...args: number[]): void }>(code);

/** Rows within a window of this size are reordered. */
const WINDOW = 64;
const orders = new WeakMap<Cube, Int32Array>();

/** An order in which a row seldom depends on the one just before it, so that the processor can overlap the two. */
function orderOf({ start, neighbour, diagonal }: Cube): Int32Array {
  const colour = new Int32Array(diagonal.length);
  for (let j = 0; j < colour.length; j++) {
    let taken = 0;
    for (let e = start[j]; e < start[j + 1]; e++) {
      if (neighbour[e] < j && neighbour[e] >= j - 4) taken |= 1 << colour[neighbour[e]];
    }
    while (taken & (1 << colour[j])) colour[j]++;
  }
  return colour
    .map((_, j) => j)
    .sort((i, j) => Math.floor(i / WINDOW) - Math.floor(j / WINDOW) || colour[i] - colour[j]);
}

/** The kernel takes columns in fours. */
export const fours = (count: number): number => 4 * Math.ceil(count / 4);

/** The over-relaxation grows with the sweeps that a problem has needed: slow ones, such as tori, want it near 1. */
export const overRelaxation = (sweep: number): number => 1 - 12 / (sweep + 60);

/** The multiplications in one sweep over r columns, and the seconds. */
export const sweepWork = ({ weight, diagonal }: Cube, r: number): number => r * (weight.length + 5 * diagonal.length);
export const sweepSeconds = (cube: Cube, r: number): number => 2.5 * SECONDS.kernel * sweepWork(cube, r + 4);

/** Sweeps over the rows of V, whose columns are a multiple of 4. Returns the new V, and G = (A − diag A)·V. */
export function sweepRows(cube: Cube, V: Matrix, count: number, beta: (sweep: number) => number): [Matrix, Matrix] {
  const { rows: n, cols: r } = V;
  const entries = cube.weight.length;
  const [start, offsets, weights, v, g, diagonal, order] = kernels.reserve(
    ...[4 * (n + 1), 4 * entries, 8 * entries, 8 * n * r, 8 * n * r, 8 * n, 4 * n],
  );
  if (!orders.has(cube)) orders.set(cube, orderOf(cube));
  kernels.integers(order, n).set(orders.get(cube)!);
  kernels.integers(start, n + 1).set(cube.start);
  kernels.integers(offsets, entries).set(cube.neighbour.map((j) => 8 * r * j));
  kernels.doubles(weights, entries).set(cube.weight);
  kernels.doubles(v, n * r).set(V.data);
  kernels.doubles(diagonal, n).set(cube.diagonal);
  for (let k = 0; k < count; k++) kernels.run.sweep(n, r, start, offsets, weights, v, g, diagonal, order, beta(k));
  kernels.run.gradient(n, r, start, offsets, weights, v, g);
  return [matrix(n, r, kernels.doubles(v, n * r).slice()), matrix(n, r, kernels.doubles(g, n * r).slice())];
}
