import type { Pattern } from "./form.js";

export interface Union extends Pattern {
  /** Where each entry of the patterns, taken one after another, stands in the union. */
  readonly slots: Int32Array;
}

/** The entries of an n × n matrix that any of the patterns lists. The patterns themselves need not be sorted. */
export function unionOf(patterns: readonly Pattern[], n: number): Union {
  // The entries are first dealt out by row, each with its column and its number.
  const ends = new Int32Array(n + 1);
  for (const { row } of patterns) for (let k = 0; k < row.length; k++) ends[row[k] + 1]++;
  for (let i = 0; i < n; i++) ends[i + 1] += ends[i];
  const [columns, numbers, slots] = [new Int32Array(ends[n]), new Int32Array(ends[n]), new Int32Array(ends[n])];
  let number = 0;
  for (const { row, col } of patterns) {
    for (let k = 0; k < row.length; k++) {
      columns[ends[row[k]]] = col[k];
      numbers[ends[row[k]]++] = number++;
    }
  }
  const most = Math.min(number, (n * (n + 1)) / 2);
  const [row, col, slotOf] = [new Int32Array(most), new Int32Array(most), new Int32Array(n).fill(-1)];
  let count = 0;
  for (let i = 0, from = 0; i < n; from = ends[i++]) {
    const first = count;
    let sorted = true;
    for (let p = from; p < ends[i]; p++) {
      if (slotOf[columns[p]] >= first) continue;
      sorted &&= count === first || col[count - 1] < columns[p];
      slotOf[columns[p]] = count;
      row[count] = i;
      col[count++] = columns[p];
    }
    if (!sorted) col.subarray(first, count).sort();
    for (let slot = first; slot < count; slot++) slotOf[col[slot]] = slot;
    for (let p = from; p < ends[i]; p++) slots[numbers[p]] = slotOf[columns[p]];
  }
  return { row: row.subarray(0, count), col: col.subarray(0, count), slots };
}
