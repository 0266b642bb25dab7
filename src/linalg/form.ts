// Quadratic forms in binary64.
import type { Dec } from "../exact/dec.js";
import { type Form, fullPattern, type Pattern } from "../problem/form.js";
import { type Union, unionOf } from "../problem/union.js";
import { dot, type Matrix, matrix, mirror, multiply, rowOf, timesVector } from "./dense.js";

/** A Form in doubles: the listed entries plus sign·FᵀF. F has a row for each factor, and n columns. */
export interface FloatForm extends Pattern {
  readonly value: Float64Array;
  readonly F: Matrix;
  readonly sign: 1 | -1;
}

const NO_NUMBERS = new Float64Array(0);

/** form / unit, in doubles. The exact numbers may lie outside the range of doubles as long as the quotient does not. */
export function toFloatForm(form: Form, n: number, unit: Dec): FloatForm {
  const half = Math.floor(unit.magnitude / 2);
  const rest = unit.shift(-2 * half).toNumber();
  const value = form.value.floats(-2 * half);
  if (rest !== 1) for (let k = 0; k < value.length; k++) value[k] /= rest;
  const F = matrix(form.factors.length, n, form.factors.length === 0 ? NO_NUMBERS : undefined);
  form.factors.forEach((f, l) => F.data.set(f.floats(-half), l * n));
  const root = Math.sqrt(rest);
  for (let k = 0; k < F.data.length; k++) F.data[k] /= root;
  return { row: form.row, col: form.col, value, F, sign: form.sign };
}

function listedQuadratic({ row, col, value }: FloatForm, z: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < value.length; k++) sum += (row[k] === col[k] ? 1 : 2) * value[k] * z[row[k]] * z[col[k]];
  return sum;
}

/** zᵀAz. */
export function quadratic(A: FloatForm, z: Float64Array): number {
  const projected = timesVector(A.F, z);
  return listedQuadratic(A, z) + A.sign * dot(projected, projected);
}

/** Σ weights[i]·forms[i], as a full n × n matrix. */
export function denseSum(forms: readonly FloatForm[], weights: ArrayLike<number>, n: number): Matrix {
  const used = [...forms.keys()].filter((i) => weights[i] !== 0);
  const count = used.reduce((sum, i) => sum + forms[i].F.rows, 0);
  const [plain, weighted] = [matrix(count, n), matrix(count, n)];
  let p = 0;
  for (const i of used) {
    const { F, sign } = forms[i];
    plain.data.set(F.data, p);
    for (const end = p + F.data.length; p < end; p++) weighted.data[p] = plain.data[p] * weights[i] * sign;
  }
  const out = count > 0 ? multiply(weighted, plain, { transposeA: true, symmetric: true }) : matrix(n, n);
  for (const i of used) {
    const { row, col, value } = forms[i];
    for (let k = 0; k < value.length; k++) out.data[row[k] * n + col[k]] += weights[i] * value[k];
  }
  mirror(out.data, n);
  return out;
}

/** A·V. */
export function applyTo(A: FloatForm, V: Matrix): Matrix {
  const { row, col, value, F, sign } = A;
  const { rows: n, cols: r, data } = V;
  if (8 * value.length > n * n && r > 6) return multiply(denseSum([A], [1], n), V);
  const out = F.rows > 0 ? multiply(F, multiply(F, V), { transposeA: true }) : matrix(n, r);
  if (sign < 0) for (let p = 0; p < out.data.length; p++) out.data[p] *= -1;
  for (let k = 0; k < value.length; k++) {
    const i = row[k] * r;
    const j = col[k] * r;
    for (let c = 0; c < r; c++) out.data[i + c] += value[k] * data[j + c];
    if (i !== j) for (let c = 0; c < r; c++) out.data[j + c] += value[k] * data[i + c];
  }
  return out;
}

export function listedForm({ row, col }: Pattern, value: Float64Array, n: number): FloatForm {
  return { row, col, value, F: matrix(0, n, NO_NUMBERS), sign: 1 };
}

/** Σ weights[i]·forms[i], as listed entries. It is sparse unless a form has factors. */
export function listedSum(forms: readonly FloatForm[], weights: ArrayLike<number>, n: number): FloatForm {
  if (forms.some(({ F }) => F.rows > 0)) {
    const [full, { data }] = [fullPattern(n), denseSum(forms, weights, n)];
    const lower = new Float64Array(full.row.length);
    for (let i = 0; i < n; i++) lower.set(data.subarray(i * n, i * n + i + 1), (i * (i + 1)) / 2);
    return listedForm(full, lower, n);
  }
  const union = unionOf(forms, n);
  return listedForm(union, sumOver(union, forms, weights), n);
}

/** The entries of Σ weights[i]·forms[i], over the union of their patterns. */
export function sumOver({ row, slots }: Union, forms: readonly FloatForm[], weights: ArrayLike<number>): Float64Array {
  const values = new Float64Array(row.length);
  for (let i = 0, k = 0; i < forms.length; i++) {
    const { value } = forms[i];
    for (let p = 0; p < value.length; p++) values[slots[k++]] += weights[i] * value[p];
  }
  return values;
}

export function withoutFactors(A: FloatForm, n: number): FloatForm {
  return A.F.rows === 0 ? A : listedSum([A], [1], n);
}

/** Writes into `out` the listed entries of A times v. */
export function listedTimes({ row, col, value }: FloatForm, v: Float64Array, out: Float64Array): Float64Array {
  out.fill(0);
  for (let k = 0; k < value.length; k++) {
    const i = row[k];
    const j = col[k];
    out[i] += value[k] * v[j];
    if (i !== j) out[j] += value[k] * v[i];
  }
  return out;
}

/** Whether none of the forms has factors. */
export const isListed = (forms: readonly FloatForm[]): boolean => forms.every(({ F }) => F.rows === 0);

/** The form with its factors multiplied out, if they are so sparse that this lists no more than 10n entries. */
export function withoutSparseFactors(A: FloatForm, n: number): FloatForm {
  const outers: FloatForm[] = [];
  for (let l = 0, entries = 0; l < A.F.rows; l++) {
    const f = rowOf(A.F, l);
    const support = [...f.keys()].filter((j) => f[j] !== 0);
    if ((entries += support.length ** 2 / 2) > 10 * n) return A;
    const full = fullPattern(support.length);
    const [row, col] = [full.row, full.col].map((side) => side.map((k) => support[k]));
    outers.push(
      listedForm(
        { row, col },
        Float64Array.from(row, (i, k) => A.sign * f[i] * f[col[k]]),
        n,
      ),
    );
  }
  const parts = [listedForm(A, A.value, n), ...outers];
  return outers.length === 0
    ? A
    : listedSum(
        parts,
        parts.map(() => 1),
        n,
      );
}
