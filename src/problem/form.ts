import { DecArray, DecList } from "../exact/array.js";
import { Dec } from "../exact/dec.js";

/** Entries of a symmetric matrix: row ≥ col, sorted by row and then by column, none twice. */
export interface Pattern {
  readonly row: Int32Array;
  readonly col: Int32Array;
}

/**
 * An exact symmetric matrix: the listed entries (none of them zero) plus sign·Σ ffᵀ over the factors.
 * It has no size of its own. Whatever it does not mention is zero, also past the end of a factor.
 */
export interface Form extends Pattern {
  readonly value: DecArray;
  readonly factors: readonly DecArray[];
  readonly sign: 1 | -1;
}

export type Entry = readonly [row: number, col: number, value: Dec];

/** The matrix whose (j, k) and (k, j) entries are the sum of the values given for either. */
export function formOf(entries: readonly Entry[], factors: readonly DecArray[] = [], sign: 1 | -1 = 1): Form {
  const lower = entries.map((entry): Entry => (entry[0] >= entry[1] ? entry : [entry[1], entry[0], entry[2]]));
  lower.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const [row, col, list] = [[] as number[], [] as number[], new DecList(lower.length)];
  for (let k = 0; k < lower.length;) {
    const { 0: i, 1: j } = lower[k];
    let sum = Dec.ZERO;
    while (k < lower.length && lower[k][0] === i && lower[k][1] === j) sum = sum.add(lower[k++][2]);
    if (sum.sign === 0) continue;
    row.push(i);
    col.push(j);
    list.push(sum);
  }
  return { row: new Int32Array(row), col: new Int32Array(col), value: list.take(), factors, sign };
}

export const ZERO_FORM = formOf([]);

/** Whether the matrix is written with no entry and no factor. */
export function isZero({ row, factors }: Form): boolean {
  return row.length === 0 && factors.length === 0;
}

/** For each of n coordinates, 1 if an entry or a factor of one of the forms is not zero there. */
export function supportOf(forms: readonly (Pattern & Partial<Pick<Form, "factors">>)[], n: number): Uint8Array {
  const used = new Uint8Array(n);
  for (const { row, col, factors = [] } of forms) {
    for (let k = 0; k < row.length; k++) used[row[k]] = used[col[k]] = 1;
    for (const f of factors) for (let j = 0; j < f.length; j++) if (!f.isZero(j)) used[j] = 1;
  }
  return used;
}

export function diagonalOf({ row, col, value, factors, sign }: Form, n: number): Dec[] {
  const diagonal = new Array<Dec>(n).fill(Dec.ZERO);
  for (let k = 0; k < row.length; k++) if (row[k] === col[k]) diagonal[row[k]] = value.get(k);
  for (const f of factors) f.toArray().forEach((fj, j) => (diagonal[j] = diagonal[j].add(fj.mul(fj).times(sign))));
  return diagonal;
}

export function entriesOf({ row, col, value }: Form): Entry[] {
  return Array.from(row, (i, k) => [i, col[k], value.get(k)]);
}

/** The n × n matrix with one more row and column, which hold these numbers at these rising places. */
export function bordered(form: Form, n: number, border: readonly (readonly [place: number, value: Dec])[]): Form {
  const [count, kept] = [form.row.length, border.filter((entry) => entry[1].sign !== 0)];
  const [row, col] = [new Int32Array(count + kept.length).fill(n), new Int32Array(count + kept.length)];
  row.set(form.row);
  col.set(form.col);
  const list = new DecList(row.length);
  for (let k = 0; k < count; k++) list.copy(form.value, k);
  for (const entry of kept) {
    col[list.length] = entry[0];
    list.push(entry[1]);
  }
  return { ...form, row, col, value: list.take() };
}

export function negated(form: Form): Form {
  const value = DecArray.from(form.value.toArray().map((v) => v.neg()));
  return { ...form, value, sign: form.sign === 1 ? -1 : 1 };
}

let lastFull: Pattern = { row: new Int32Array(0), col: new Int32Array(0) };

/** The whole lower triangle of an n × n matrix. Dense matrices of one size share it. */
export function fullPattern(n: number): Pattern {
  const count = (n * (n + 1)) / 2;
  if (lastFull.row.length !== count) {
    lastFull = { row: new Int32Array(count), col: new Int32Array(count) };
    for (let i = 0, k = 0; i < n; i++) {
      for (let j = 0; j <= i; j++, k++) {
        lastFull.row[k] = i;
        lastFull.col[k] = j;
      }
    }
  }
  return lastFull;
}

/** The symmetric part of the matrix with these rows, and whether the matrix was symmetric already. */
export function denseForm(rows: readonly DecArray[]): { form: Form; symmetric: boolean } {
  const full = fullPattern(rows.length);
  const list = new DecList(full.row.length);
  const kept = new Uint8Array(full.row.length);
  let symmetric = true;
  for (let k = 0; k < kept.length; k++) {
    const i = full.row[k];
    const j = full.col[k];
    if (rows[i].same(j, rows[j], i)) {
      if (rows[i].isZero(j)) continue;
      list.copy(rows[i], j);
    } else {
      symmetric = false;
      const mean = rows[i].get(j).add(rows[j].get(i)).half();
      if (mean.sign === 0) continue;
      list.push(mean);
    }
    kept[k] = 1;
  }
  const keep = (all: Int32Array): Int32Array => (list.length === kept.length ? all : all.filter((_, k) => kept[k]));
  return { form: { row: keep(full.row), col: keep(full.col), value: list.take(), factors: [], sign: 1 }, symmetric };
}

/** The products that one pass over the matrix takes. */
export function sizeOf(form: Form): number {
  return form.factors.reduce((size, f) => size + f.length, form.row.length);
}

export function isDiagonal({ row, col, factors }: Form): boolean {
  return factors.length === 0 && row.every((i, k) => i === col[k]);
}
