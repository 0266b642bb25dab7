// Y holds the first and second moments of a random point. These read them, and carry them from frame to frame.
import { Dec } from "../../../exact/dec.js";
import { dot, type Matrix, matrix, rowOf } from "../../../linalg/dense.js";
import type { Hint } from "../../../witness/model/find.js";
import type { Facts } from "./facts.js";
import type { Frame } from "./frame.js";
import { mapped, type Polynomial, rowOfPlace, valueAt } from "./polynomial.js";

export function valueUnder({ index, value }: Polynomial, { cols: N, data }: Matrix): number {
  let sum = 0;
  for (let k = 0; k < index.length; k++) {
    const i = rowOfPlace(index[k]);
    sum += value[k] * data[i * N + index[k] - (i * (i + 1)) / 2];
  }
  return sum;
}

/** The mean of xⱼ. */
export function meanOf({ frame, geometry }: Facts, Y: Matrix, j: number): Dec {
  return geometry.middle[j].add(Dec.from(valueAt(frame.images[j + 1], Y.data) / (Y.data[0] || 1)));
}

/** From Y = VVᵀ, a factor of the moments of (1, z) whose first row is (1, 0, …, 0). Its first column is then the mean. */
export function momentsOf(frame: Frame, V: Matrix): Matrix {
  const first = rowOf(V, 0);
  const square = dot(first, first);
  const split = matrix(V.rows, V.cols + 1);
  split.data[0] = 1;
  for (let i = 1; i < V.rows && square > 1e-12; i++) {
    const mean = dot(rowOf(V, i), first) / square;
    const spread = rowOf(V, i).map((v, c) => (v - mean * first[c]) / Math.sqrt(square));
    split.data.set([mean, ...spread], i * split.cols);
  }
  return mapped(frame.images, split);
}

export function hintOf({ geometry: { middle }, bounds }: Facts, { cols, data }: Matrix): Hint {
  const spread = matrix(middle.length, cols - 1);
  middle.forEach((_, j) => spread.data.set(data.subarray((j + 1) * cols + 1, (j + 2) * cols), j * spread.cols));
  return {
    x: Float64Array.from(middle, (mj, j) => mj.toNumber() + data[(j + 1) * cols]),
    spread,
    lower: Float64Array.from(bounds.lower, (l) => l?.toNumber() ?? -Infinity),
    upper: Float64Array.from(bounds.upper, (u) => u?.toNumber() ?? Infinity),
  };
}
