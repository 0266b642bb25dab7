// Reads the four ways to write a matrix. A complex matrix P + iQ becomes the real matrix [[P, −Q], [Q, P]], which has
// the same form in (Re x, Im x).
import { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { checkLimit, LIMITS } from "../limits.js";
import {
  isList,
  isObject,
  limited,
  readComplexVector,
  readInteger,
  readList,
  readObject,
  readVector,
  refuse,
} from "./fields.js";
import { denseForm, type Entry, type Form, formOf } from "./form.js";

/** What the matrices and vectors of one problem share. The first of them that has a size sets `size`. */
export class Shape {
  size: number | undefined;
  /** The places of the matrices that were replaced by their symmetric or Hermitian part. */
  readonly asymmetric: string[] = [];

  constructor(readonly complex: boolean) {}

  fit(size: number, place: string): number {
    if (size === 0) refuse(place, "it is empty; a problem needs at least one variable");
    checkLimit(`${place}: n`, size, LIMITS.n);
    if ((this.size ??= size) !== size) refuse(place, `its size is ${size}, but the problem has ${this.size} variables`);
    return size;
  }

  numbers(value: unknown, place: string, length?: number): DecArray {
    return limited((this.complex ? readComplexVector : readVector)(value, place, length), place);
  }

  /** One number per variable. */
  vector(value: unknown, place: string): DecArray {
    const numbers = this.numbers(value, place);
    this.fit(this.complex ? numbers.length / 2 : numbers.length, place);
    return numbers;
  }
}

/** The terms v·xᵢxⱼ, or Re(v·x̄ᵢxⱼ), where v is at index k of `values` and its imaginary part half their length later. */
function termsForm(rows: Int32Array, cols: Int32Array, values: DecArray, shape: Shape): Form {
  const n = shape.size ?? 0;
  const entries: Entry[] = [];
  const term = (i: number, j: number, v: Dec): unknown => entries.push([i, j, i === j ? v : v.half()]);
  rows.forEach((i, k) => {
    const j = cols[k];
    term(i, j, values.get(k));
    if (!shape.complex) return;
    term(n + i, n + j, values.get(k));
    term(n + i, j, values.get(rows.length + k));
    term(i, n + j, values.get(rows.length + k).neg());
  });
  return formOf(entries);
}

/** i·f, for f as (Re f, Im f). */
function timesI(f: DecArray): DecArray {
  const parts = f.toArray();
  return DecArray.from([...parts.slice(f.length / 2).map((im) => im.neg()), ...parts.slice(0, f.length / 2)]);
}

function readRows(value: unknown, place: string, shape: Shape): Form {
  const list = readList(value, place);
  const n = shape.fit(list.length, place);
  let rows = list.map((row, i) => shape.numbers(row, `${place}[${i}]`, n));
  if (shape.complex) {
    const top = rows.map((row) => DecArray.from(row.toArray().map((v, k) => (k < n ? v : v.neg()))));
    rows = [...top, ...top.map(timesI)];
  }
  const { form, symmetric } = denseForm(rows);
  if (!symmetric) shape.asymmetric.push(place);
  return form;
}

function readEntries(value: unknown, place: string, shape: Shape): Form {
  const { size, entries } = readObject(value, place, ["size", "entries"]);
  const n = shape.fit(readInteger(size, `${place}.size`, 1, LIMITS.n), place);
  const triples = readList(entries, `${place}.entries`);
  checkLimit(`${place}: the number of entries`, triples.length, LIMITS.entries + n);
  const [rows, cols] = [new Int32Array(triples.length), new Int32Array(triples.length)];
  // Wording the place costs more than reading the index, so that is left to the cases that may be errors.
  const index = (item: unknown, k: number, side: number): number => {
    const j = item instanceof Dec && item.e === 0 ? Number(item.m) : item;
    const plain = typeof j === "number" && j >>> 0 === j && j < n;
    return plain ? j : readInteger(item, `${place}.entries[${k}][${side}]`, 0, n - 1);
  };
  const values = triples.map((item, k) => {
    const triple = Array.isArray(item) && item.length === 3 ? item : readList(item, `${place}.entries[${k}]`, 3);
    rows[k] = index(triple[0], k, 0);
    cols[k] = index(triple[1], k, 1);
    return triple[2];
  });
  return termsForm(rows, cols, shape.numbers(values, `${place}.entries`), shape);
}

export function readMatrix(value: unknown, place: string, shape: Shape): Form {
  if (isList(value)) return readRows(value, place, shape);
  if (!isObject(value))
    refuse(place, 'expected a matrix: its rows, or an object with "diagonal", "factors" or "entries"');
  if ("file" in value) {
    refuse(place, '"file" is read only from a problem file given to the command; write the matrix itself here');
  }
  if ("entries" in value || "size" in value) return readEntries(value, place, shape);
  const { diagonal, factors } = readObject(value, place, ["diagonal", "factors", "size", "entries"]);
  if ((diagonal === undefined) === (factors === undefined)) refuse(place, 'give one of "diagonal" and "factors"');
  if (diagonal !== undefined) {
    const values = shape.vector(diagonal, `${place}.diagonal`);
    const indices = new Int32Array(shape.size ?? 0).map((_, j) => j);
    return termsForm(indices, indices, values, shape);
  }
  const vectors = readList(factors, `${place}.factors`).map((f, k) => shape.vector(f, `${place}.factors[${k}]`));
  // |fᴴx|² is the sum of the squares of two real linear forms: those of f and of i·f.
  return formOf([], shape.complex ? vectors.flatMap((f) => [f, timesI(f)]) : vectors);
}
