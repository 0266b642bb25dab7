// Whether a matrix is PSD up to the rounding of its printed entries. No proof rests on this.
import type { Form } from "../problem/form.js";
import { obstacle, planFor } from "../verify/kernel/cholesky.js";
import { hasFactor } from "./dense.js";
import { largest } from "./field.js";

/** Six significant digits, which also covers single precision. */
const RELATIVE = 5e-6;
/** What cancellation in binary64 leaves of the largest entry. */
const FLOOR = 1e-14;

/** A quick yes for a dense matrix: it has a Cholesky factor once its diagonal is raised by the rounding error. */
function plainlyDefinite({ row, col }: Form, a: Float64Array, n: number): boolean {
  return hasFactor(n, (data) => {
    for (let k = 0; k < a.length; k++) data[row[k] * n + col[k]] = row[k] === col[k] ? a[k] * (1 + RELATIVE) : a[k];
  });
}

/** A direction along which the listed entries are negative by more than their rounding explains. */
export function negativeDirection(form: Form, n: number): Float64Array | undefined {
  const { row, col, value } = form;
  const { least, most } = value.span();
  const a = value.floats(-most);
  if (a.every((entry, k) => row[k] === col[k] && entry > 0)) return undefined;
  if (4 * a.length > n * n && plainlyDefinite(form, a, n)) return undefined;
  const support = [...new Set(row).values(), ...new Set(col).values()]
    .sort((i, j) => i - j)
    .filter((j, k, all) => j !== all[k - 1]);
  const place = new Map(support.map((j, k) => [j, k]));
  const [i, j] = [row, col].map((side) => (support.length === n ? side : side.map((index) => place.get(index)!)));
  // Six places after the point, as "%f" prints, cost each entry up to 5e-7.
  const absolute = least === -6 && most >= -3 ? 5e-7 * 10 ** -most : 0;
  const slack = FLOOR * largest(a) + absolute * support.length;
  const diagonal = new Float64Array(support.length).fill(slack);
  for (let k = 0; k < a.length; k++) if (i[k] === j[k]) diagonal[i[k]] += a[k];
  const scale = diagonal.map((d) => 1 / Math.sqrt(Math.max(d, slack)));
  diagonal.forEach((d, k) => (diagonal[k] = d * scale[k] ** 2 * (1 + RELATIVE)));
  const size = a.length + support.length;
  const [rows, cols, values] = [new Int32Array(size), new Int32Array(size), new Float64Array(size)];
  let count = 0;
  for (let k = 0; k < a.length; k++) {
    if (i[k] === j[k]) continue;
    const entry = (values[count] = a[k] * scale[i[k]] * scale[j[k]]);
    rows[count] = i[k];
    cols[count++] = j[k];
    diagonal[i[k]] += RELATIVE * Math.min(1, Math.abs(entry));
    diagonal[j[k]] += RELATIVE * Math.min(1, Math.abs(entry));
  }
  diagonal.forEach((d, k) => ([rows[count], cols[count], values[count++]] = [k, k, d]));
  const found = obstacle(
    planFor({ row: rows.subarray(0, count), col: cols.subarray(0, count) }, support.length),
    values,
  );
  if (!found) return undefined;
  const v = new Float64Array(n);
  support.forEach((index, k) => (v[index] = found[k] * scale[k]));
  return v;
}
