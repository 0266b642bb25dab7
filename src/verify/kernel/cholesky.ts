// The checker's Cholesky factorisation in binary64: sparse columns first, then the rest as one dense block.
// Every entry of L is (aᵢⱼ − Σ lᵢₖlⱼₖ)/lⱼⱼ, or the root of aⱼⱼ − Σ lⱼₖ², with the sum taken in some order.
// That is all that the error bound in docs/soundness.md asks of it.
import type { Pattern } from "../../problem/form.js";
import { factorise, matrix } from "./dense.js";
import { DENSE_SHARE, minimumDegree, MOST_FILL } from "./ordering.js";

/** The shape of a factorisation. Its indices count in the order of elimination. */
export interface Plan {
  readonly n: number;
  readonly pattern: Pattern;
  /** The place of each row in the order. */
  readonly place: Int32Array;
  /** For each column, the entries of the pattern that lie in it, on or below the diagonal. */
  readonly entries: readonly number[][];
  /** For each sparse column of L, its rows from the diagonal down. The columns after these are the dense block. */
  readonly columns: readonly Int32Array[];
  /** The number of multiplications in the sparse columns. */
  readonly work: number;
}

export function planFor(pattern: Pattern, n: number, order: Int32Array = minimumDegree(pattern, n)): Plan {
  const place = new Int32Array(n).fill(-1);
  order.forEach((j, k) => (place[j] = k));
  if (order.length !== n || place.includes(-1)) throw new Error("the order of elimination is not a permutation");
  const { row, col } = pattern;
  const entries = Array.from({ length: n }, (): number[] => []);
  for (let k = 0; k < row.length; k++) entries[Math.min(place[row[k]], place[col[k]])].push(k);
  // Column j of L holds the rows of the matrix's column j, and those of each earlier column whose first row is j.
  const children = Array.from({ length: n }, (): Int32Array[] => []);
  const columns: Int32Array[] = [];
  const seen = new Int32Array(n).fill(-1);
  let work = 0;
  for (let j = 0, fill = 0; j < n && fill < MOST_FILL; j++) {
    const rows: number[] = [];
    for (const list of [[j], entries[j].map((k) => Math.max(place[row[k]], place[col[k]])), ...children[j]]) {
      for (let p = 0; p < list.length; p++) {
        if (seen[list[p]] !== j) rows.push(list[p]);
        seen[list[p]] = j;
      }
    }
    if (rows.length > DENSE_SHARE * (n - j)) break;
    columns.push(new Int32Array(rows).sort());
    if (rows.length > 1) children[columns[j][1]].push(columns[j].subarray(1));
    fill += rows.length;
    work += (rows.length * rows.length) / 2;
  }
  return { n, pattern, place, entries, columns, work };
}

/**
 * Factors the matrix whose entries are `values`, in the order of the plan's pattern. Returns nothing if every pivot is
 * a positive finite number. Otherwise returns a direction v along which vᵀAv is probably not positive.
 */
export function obstacle(
  { n, pattern, place, entries, columns }: Plan,
  values: Float64Array,
): Float64Array | undefined {
  const split = columns.length;
  const tail = matrix(n - split, n - split);
  const L: Float64Array[] = [];
  // waiting[j] lists the finished columns whose next unused row is j; used[c] is where that row stands in column c.
  const waiting = Array.from({ length: n }, (): number[] => []);
  const used = new Int32Array(split);
  const advance = (c: number): unknown => ++used[c] < columns[c].length && waiting[columns[c][used[c]]].push(c);
  const sums = new Float64Array(n);
  const v = new Float64Array(n);
  let failed = n;

  for (let j = 0; j < n && failed === n; j++) {
    for (const k of entries[j]) sums[Math.max(place[pattern.row[k]], place[pattern.col[k]])] = values[k];
    for (const c of waiting[j]) {
      subtract(sums, columns[c], L[c], used[c]);
      advance(c);
    }
    waiting[j] = [];
    if (j >= split) {
      for (let i = j; i < n; i++) tail.data[(i - split) * tail.cols + j - split] = sums[i];
      sums.fill(0, j);
    } else if (sums[j] > 0 && sums[j] < Infinity) {
      const rows = columns[j];
      const finished = (L[j] = new Float64Array(rows.length));
      finished[0] = Math.sqrt(sums[j]);
      for (let p = 1; p < rows.length; p++) {
        finished[p] = sums[rows[p]] / finished[0];
        sums[rows[p]] = 0;
      }
      advance(j);
    } else v[(failed = j)] = 1;
  }
  if (failed === n) {
    const dense = factorise(tail);
    if (dense.pivots === tail.rows) return undefined;
    v[split + dense.pivots] = 1;
    for (let i = dense.pivots; i >= 0; i--) {
      if (i < dense.pivots) v[split + i] /= dense.L.data[i * tail.cols + i];
      for (let j = 0; j < i; j++) v[split + j] -= dense.L.data[i * tail.cols + j] * v[split + i];
    }
  }
  // Back substitution: v is 1 at the failed pivot, and Lᵀv is 0 before it.
  for (let j = L.length - 1; j >= 0; j--) {
    for (let p = 1; p < L[j].length; p++) v[j] -= (L[j][p] * v[columns[j][p]]) / L[j][0];
  }
  return Float64Array.from(place, (k) => v[k]);
}

/** Takes column[from] times the rest of the column away from `sums`. */
function subtract(sums: Float64Array, rows: Int32Array, column: Float64Array, from: number): void {
  const multiplier = column[from];
  for (let p = from; p < rows.length; p++) sums[rows[p]] -= multiplier * column[p];
}
