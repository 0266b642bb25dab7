// Matrices for the formats that know no factors.
import { Dec } from "../../exact/dec.js";
import { combine } from "../../problem/evaluate.js";
import { entriesOf, type Entry, type Form } from "../../problem/form.js";

/** The entries of a form, with its factors multiplied out. */
export function expanded(form: Form, n: number): Entry[] {
  if (form.factors.length === 0) return entriesOf(form);
  const { row, col, ints, e } = combine([form], [Dec.ONE], n);
  return ints.map((m, k) => [row[k], col[k], new Dec(m, e)]);
}

/** At least as many entries as `expanded` gives. */
export function entryCount({ row, factors }: Form, n: number): number {
  const support = factors.map((f) => f.toArray().filter((v) => v.sign !== 0).length);
  const count = support.reduce((sum, k) => sum + (k * (k + 1)) / 2, row.length);
  return Math.min(count, (n * (n + 1)) / 2);
}
