// Where the Cholesky factor L of a sparse matrix has its entries: in sparse columns first, and then in one dense block.
import type { Pattern } from "../../problem/form.js";
import { DENSE_SHARE, minimumDegree, MOST_FILL } from "./ordering.js";

/** Lists of indices, kept as chains: list j is first[j], next[first[j]], and so on, up to a −1. */
export class Chains {
  readonly first: Int32Array;
  readonly next: Int32Array;

  constructor(lists: number, items: number) {
    this.first = new Int32Array(lists).fill(-1);
    this.next = new Int32Array(items);
  }

  add(list: number, item: number): void {
    this.next[item] = this.first[list];
    this.first[list] = item;
  }
}

/** The shape of a factorisation. Its indices count in the order of elimination. */
export interface Plan {
  readonly n: number;
  readonly pattern: Pattern;
  /** The place of each row in the order. */
  readonly place: Int32Array;
  /** For each column, the entries of the pattern that lie in it, on or below the diagonal. */
  readonly entries: Chains;
  /** The number of sparse columns. Those after them are the dense block. */
  readonly split: number;
  /** Sparse column j has the rows from rows[start[j]], which is j, up to rows[start[j + 1]], rising. */
  readonly start: Int32Array;
  readonly rows: Int32Array;
  /** The numbers of multiplications in the sparse columns, and in the dense block. */
  readonly work: number;
  readonly denseWork: number;
}

export function planFor(pattern: Pattern, n: number, order: Int32Array = minimumDegree(pattern, n)): Plan {
  const place = new Int32Array(n).fill(-1);
  order.forEach((j, k) => (place[j] = k));
  if (order.length !== n || place.includes(-1)) throw new Error("the order of elimination is not a permutation");
  const { row, col } = pattern;
  const entries = new Chains(n, row.length);
  for (let k = 0; k < row.length; k++) entries.add(Math.min(place[row[k]], place[col[k]]), k);
  // Column j of L holds the rows of the matrix's column j, and those of each earlier column whose first row is j.
  const [children, start, seen] = [new Chains(n, n), new Int32Array(n + 1), new Int32Array(n).fill(-1)];
  let rows = new Int32Array(2 * n);
  let [j, end, work] = [0, 0, 0];
  const include = (i: number): void => {
    if (seen[i] !== j) rows[end++] = i;
    seen[i] = j;
  };
  for (; j < n && end < MOST_FILL; j++) {
    if (rows.length < end + n) {
      const old = rows;
      (rows = new Int32Array(2 * old.length)).set(old);
    }
    include(j);
    for (let k = entries.first[j]; k >= 0; k = entries.next[k]) include(Math.max(place[row[k]], place[col[k]]));
    for (let c = children.first[j]; c >= 0; c = children.next[c]) {
      for (let p = start[c] + 1; p < start[c + 1]; p++) include(rows[p]);
    }
    const length = end - start[j];
    if (length > DENSE_SHARE * (n - j)) break;
    rows.subarray(start[j], end).sort();
    if (length > 1) children.add(rows[start[j] + 1], j);
    start[j + 1] = end;
    work += (length * length) / 2;
  }
  const denseWork = (n - j) ** 3 / 6;
  return { n, pattern, place, entries, split: j, start, rows: rows.subarray(0, start[j]), work, denseWork };
}

/**
 * The nᵢ of docs/soundness.md, by the matrix's own rows: row i gathers no more rounding error than a row of a dense
 * matrix of size nᵢ does.
 */
export function rowSizes({ n, place, split, start, rows }: Plan): Int32Array {
  const counts = new Float64Array(n);
  for (let p = 0; p < rows.length; p++) counts[rows[p]]++;
  const sums = new Float64Array(n);
  for (let i = split; i < n; i++) sums[i] = (n - split) * ((counts[i] += i - split + 1) + 6);
  for (let j = 0; j < split; j++) {
    for (let p = start[j]; p < start[j + 1]; p++) {
      const roundings = Math.min(counts[rows[p]], counts[j]) + 6;
      sums[j] += roundings;
      if (rows[p] !== j) sums[rows[p]] += roundings;
    }
  }
  return place.map((i) => Math.min(n, Math.ceil(Math.sqrt(sums[i]))));
}
