// Arrays of numbers as files hold them, and their conversion to the matrices of a problem file.
import { DecArray, DecList } from "../../exact/array.js";
import type { Json } from "../../exact/json.js";
import { checkLimit, LIMITS } from "../../limits.js";

/** An array of any shape, with the last index running fastest. */
export interface Grid {
  readonly shape: readonly number[];
  readonly re: DecArray;
  readonly im?: DecArray;
  /** What the file calls its rows and its columns. */
  readonly rowNames?: readonly string[];
  readonly columnNames?: readonly string[];
}

export function slice({ cells, long }: DecArray, start: number, end: number): DecArray {
  return new DecArray(cells.subarray(3 * start, 3 * end), long);
}

/** The entries of `source` at these indices. A negative index gives zero. */
export function gather({ cells, long }: DecArray, indices: ArrayLike<number>): DecArray {
  const out = new Int32Array(3 * indices.length);
  for (let k = 0; k < indices.length; k++) {
    const c = 3 * indices[k];
    if (c < 0) continue;
    out[3 * k] = cells[c];
    out[3 * k + 1] = cells[c + 1];
    out[3 * k + 2] = cells[c + 2];
  }
  return new DecArray(out, long);
}

export function joined(arrays: readonly DecArray[]): DecArray {
  const list = new DecList(arrays.reduce((count, { length }) => count + length, 0));
  for (const array of arrays) for (let k = 0; k < array.length; k++) list.copy(array, k);
  return list.take();
}

/** Whether the grid is one number, a list, a row or a column. */
export const isVector = ({ shape, re }: Grid): boolean => re.length === 1 || shape.includes(re.length);

export function describeShape(shape: readonly number[]): string {
  return shape.length > 1 ? shape.join(" × ") : `a list of ${shape[0] ?? 1}`;
}

/** Whether any entry has an imaginary part. */
export function isComplex({ im }: Grid): boolean {
  return im !== undefined && im.cells.some((cell, c) => c % 3 < 2 && cell !== 0);
}

/** Nested lists, with pairs [re, im] if the grid is complex. */
export function nested(grid: Grid): Json {
  const { shape, re } = grid;
  const im = isComplex(grid) ? grid.im : undefined;
  if (im) checkLimit("the number of complex entries", im.length, LIMITS.entries);
  const part = (axis: number, index: number): Json => {
    if (axis === shape.length) return im ? [re.get(index), im.get(index)] : re.get(index);
    const length = shape[axis];
    if (axis === shape.length - 1 && !im) return slice(re, index * length, (index + 1) * length);
    return Array.from({ length }, (_, k) => part(axis + 1, index * length + k));
  };
  return part(0, 0);
}

/** The entries of a symmetric matrix, each of which stands for (i, j) and (j, i). None is listed twice. */
export interface Triangle {
  readonly row: ArrayLike<number>;
  readonly col: ArrayLike<number>;
  readonly value: DecArray;
}

/** A matrix that is at least half full is held as its rows. */
export const staysSparse = (n: number, { row }: Triangle): boolean => 4 * row.length <= n * n + n || n > LIMITS.denseN;

export function symmetricData(n: number, triangle: Triangle): Json {
  const { row, col, value } = triangle;
  if (staysSparse(n, triangle)) {
    const term = (i: number, k: number): Json => [i, col[k], i === col[k] ? value.get(k) : value.get(k).times(2)];
    return { size: n, entries: Array.from(row, term) };
  }
  const indices = new Int32Array(n * n).fill(-1);
  for (let k = 0; k < row.length; k++) indices[row[k] * n + col[k]] = indices[col[k] * n + row[k]] = k;
  return nested({ shape: [n, n], re: gather(value, indices) });
}
