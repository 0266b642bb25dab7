// Refuses a constraint that is not PSD. No proof rests on this: a matrix that passes is taken as written.
import { InputError } from "../errors.js";
import { hasFactor } from "../linalg/dense.js";
import { largest } from "../linalg/field.js";
import type { Form } from "../problem/form.js";
import { constraintLabel, type Problem } from "../problem/problem.js";
import { obstacle, planFor } from "../verify/kernel/cholesky.js";

/** Six significant digits, which also covers single precision. */
const RELATIVE = 5e-6;
/** What cancellation in binary64 leaves of the largest entry. */
const FLOOR = 1e-14;

/** A direction, shortened for a message. */
export function showDirection(v: Float64Array): string {
  const peak = v.reduce((most, vj) => (Math.abs(vj) > 1.0001 * Math.abs(most) ? vj : most), 0);
  const shown = Array.from(v, (vj) => (Math.abs(vj / peak) < 1e-9 ? 0 : Number((vj / peak).toPrecision(4))));
  if (shown.length <= 12) return `(${shown.join(", ")})`;
  const main = [...shown.keys()].filter((j) => shown[j] !== 0).sort((i, j) => Math.abs(shown[j]) - Math.abs(shown[i]));
  const parts = main.slice(0, 6).map((j) => `x[${j}] = ${shown[j]}`);
  return `(${parts.join(", ")}, ${main.length > 6 ? "…" : "the rest 0"})`;
}

/** A quick yes for a dense matrix: it has a Cholesky factor once its diagonal is raised by the rounding error. */
function plainlyDefinite({ row, col }: Form, a: Float64Array, n: number): boolean {
  return hasFactor(n, (data) => {
    for (let k = 0; k < a.length; k++) data[row[k] * n + col[k]] = row[k] === col[k] ? a[k] * (1 + RELATIVE) : a[k];
  });
}

/** A direction along which the listed entries are negative by more than their rounding explains. */
function negativeDirection(form: Form, n: number): Float64Array | undefined {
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

export function admit(problem: Problem): void {
  problem.constraints.forEach(({ A }, i) => {
    const v = negativeDirection(A, problem.n);
    if (!v) return;
    const parts = problem.complex ? ", in real and then imaginary parts" : "";
    throw new InputError(
      `${constraintLabel(problem, i)} is not positive semidefinite, so it is no ellipsoid: its form is negative ` +
        `along the direction ${showDirection(v)}${parts}, by more than rounding explains. ` +
        `Check its entries, or give it as "factors"`,
    );
  });
}
