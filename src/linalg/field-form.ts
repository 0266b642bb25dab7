// Quadratic forms in the numbers of any field.
import type { Pattern } from "../problem/form.js";
import type { Field, Mat, Vector } from "./field.js";

/** A Form in the numbers of a field: the listed entries plus sign·FᵀF. */
export interface FieldForm<T> extends Pattern {
  readonly value: Vector<T>;
  readonly F: Mat<T>;
  readonly sign: 1 | -1;
}

/** The full n × n matrix. */
export function expand<T>(k: Field<T>, { row, col, value, F, sign }: FieldForm<T>, n: number): Mat<T> {
  const low = F.rows > 0 ? k.multiply(F, F, { transposeA: true, symmetric: true }).data : k.zeros(n * n);
  const data = sign < 0 ? k.scaled(low, k.of(-1)) : low;
  for (let p = 0; p < value.length; p++) {
    data[col[p] * n + row[p]] = data[row[p] * n + col[p]] = k.add(data[row[p] * n + col[p]], value[p]);
  }
  return k.matrix(n, n, data);
}

/** A positive semidefinite matrix, and a factor of it: whole = root·rootᵀ. */
export interface Factored<T> {
  readonly whole: Mat<T>;
  readonly root: Mat<T>;
}

/** A·V. */
export function applyIn<T>(k: Field<T>, { row, col, value, F, sign }: FieldForm<T>, V: Mat<T>): Mat<T> {
  const { rows: n, cols: r, data } = V;
  const low = F.rows > 0 ? k.multiply(F, k.multiply(F, V), { transposeA: true }).data : k.zeros(n * r);
  const out = sign < 0 ? k.scaled(low, k.of(-1)) : low;
  for (let p = 0; p < value.length; p++) {
    const i = row[p] * r;
    const j = col[p] * r;
    for (let c = 0; c < r; c++) out[i + c] = k.add(out[i + c], k.mul(value[p], data[j + c]));
    if (i !== j) for (let c = 0; c < r; c++) out[j + c] = k.add(out[j + c], k.mul(value[p], data[i + c]));
  }
  return k.matrix(n, r, out);
}

/** VᵀAV: the B or Bᵢ of (6). */
export function compress<T>(k: Field<T>, form: FieldForm<T>, V: Mat<T>): Mat<T> {
  return k.multiply(V, applyIn(k, form, V), { transposeA: true, symmetric: true });
}
