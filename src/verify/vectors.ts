// Checks that the vectors g of constraint i belong to V: each entry of Σggᵀ − VᵀAᵢV/rᵢ is at most 1e-6 in size.
import type { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { congruence, dot, factorOf } from "../problem/evaluate.js";
import { type Form, fullPattern, sizeOf } from "../problem/form.js";
import type { Limits } from "./certificate.js";
import type { Context } from "./context.js";
import { afford, cost, width } from "./work.js";

/** While no input exceeds 10^RANGE, nothing below overflows, and all underflows together stay under 1e-40. */
export const RANGE = 50;

function largest(v: Float64Array): number {
  let most = 0;
  for (let k = 0; k < v.length; k++) most = Math.max(most, Math.abs(v[k]));
  return most;
}

/** Adds a times the r numbers at v[from] to those at sum[to]. */
function addMultiple(sum: Float64Array, to: number, a: number, v: Float64Array, from: number, r: number): void {
  for (let k = 0; k < r; k++) sum[to + k] += a * v[from + k];
}

/** Adds scale·uvᵀ to a lower triangle, where u and v are the r numbers at left[at] and right[at]. */
function addOuter(
  sum: Float64Array,
  scale: number,
  left: Float64Array,
  right: Float64Array,
  at: number,
  r: number,
): void {
  for (let p = 0, k = 0; p < r; k += ++p) addMultiple(sum, k, scale * left[at + p], right, at, p + 1);
}

/** V in binary64, row by row, with the largest entry of each row. */
class Rounded {
  private readonly r: number;
  private readonly V: Float64Array;
  private readonly peaks: Float64Array;
  /** Room for AV, which is zero between calls, for the marks on its rows, and for the lower triangle of the difference. */
  private readonly AV: Float64Array;
  private readonly marked: Uint8Array;
  private readonly difference: Float64Array;

  constructor(rows: readonly DecArray[]) {
    const [n, r] = [rows.length, (this.r = rows[0].length)];
    [this.V, this.AV, this.peaks] = [new Float64Array(n * r), new Float64Array(n * r), new Float64Array(n)];
    [this.marked, this.difference] = [new Uint8Array(n), new Float64Array((r * (r + 1)) / 2)];
    rows.forEach((row, j) => {
      const floats = row.floats();
      this.V.set(floats, j * r);
      this.peaks[j] = largest(floats);
    });
  }

  /** Adds weight·VᵀAV for the listed entries, and returns a bound on the sum of the sizes of an entry's products. */
  private addListed({ row, col, value }: Form, weight: number): number {
    const { r, V, AV, peaks, marked } = this;
    const [entries, support] = [value.floats(), [] as number[]];
    const mark = (j: number): void => {
      if (!marked[j]) support.push(j);
      marked[j] = 1;
    };
    let size = 0;
    for (let k = 0; k < entries.length; k++) {
      const a = entries[k];
      const i = row[k];
      const j = col[k];
      addMultiple(AV, i * r, a, V, j * r, r);
      if (i !== j) addMultiple(AV, j * r, a, V, i * r, r);
      size += 2 * weight * Math.abs(a) * peaks[i] * peaks[j];
      mark(i);
      mark(j);
    }
    for (const j of support) {
      addOuter(this.difference, weight, V, AV, j * r, r);
      AV.fill(0, j * r, (j + 1) * r);
      marked[j] = 0;
    }
    return size;
  }

  /** An upper bound on the entries, from binary64 and its error bound. `weight` is 1/rᵢ. */
  distance(A: Form, weight: number, vectors: readonly DecArray[]): number {
    const { r, V, peaks, difference } = this;
    difference.fill(0);
    // Each entry is a sum of products, and `size` bounds the sum of their absolute values.
    let size = this.addListed(A, weight);
    for (const factor of A.factors) {
      const [f, projected] = [factor.floats(), new Float64Array(r)];
      let reach = 0;
      for (let j = 0; j < f.length; j++) {
        addMultiple(projected, 0, f[j], V, j * r, r);
        reach += Math.abs(f[j]) * peaks[j];
      }
      addOuter(difference, weight * A.sign, projected, projected, 0, r);
      size += weight * reach * reach;
    }
    for (const vector of vectors) {
      const g = vector.floats();
      addOuter(difference, -1, g, g, 0, r);
      size += largest(g) * largest(g);
    }
    // No product meets more roundings than this. Number.EPSILON is 2u, and the spare factor covers `size` itself.
    const roundings = 3 * peaks.length + A.factors.length + vectors.length + 30;
    return largest(difference) + roundings * Number.EPSILON * size;
  }
}

function exactlyClose(B: Dec[], limit: Dec, denominator: Dec, vectors: readonly DecArray[], r: number): boolean {
  const { rows, e } = factorOf(vectors);
  const columns = Array.from({ length: r }, (_, p) => rows.map((g) => g[p]));
  const { row, col } = fullPattern(r);
  return B.every((entry, k) => {
    const gram = new Dec(dot(columns[row[k]], columns[col[k]]), 2 * e);
    return gram.mul(limit).sub(entry.mul(denominator)).abs().cmp(limit.shift(-6)) <= 0;
  });
}

/** The index of the first constraint whose vectors do not belong to V, or −1. */
export function strayVectors(
  context: Context,
  V: readonly DecArray[],
  vectors: readonly (readonly DecArray[])[],
  { t, denominator }: Limits,
): number {
  const { constraints } = context.form;
  const { factor } = context.atFactor(V);
  const r = V[0].length;
  const products = (A: Form, i: number): number =>
    2 * sizeOf(A) * r + (r * r * (1 + Math.min(V.length, 2 * A.row.length) + A.factors.length + vectors[i].length)) / 2;
  let work = constraints.reduce((sum, A, i) => sum + products(A, i) / 2, 0);
  afford(work, r * r, 0);
  const digits = 2 * (width([...V, ...vectors.flat()].map((row) => row.span())) + context.bulk.digits);
  const exactWork = constraints.map((A, i) => cost(products(A, i) + 10 * r * r, digits, digits));
  const binary = !context.avoidsBinary(exactWork.reduce((sum, part) => sum + part));
  const inRange = (arrays: readonly DecArray[]): boolean => arrays.every((array) => array.span().most < RANGE);
  const rounded = binary && inRange(V) ? new Rounded(V) : undefined;
  // The constraints of a box have one limit, whose weight is worked out once.
  let last: { limit: Dec; weight?: number } | undefined;
  const weightOf = (limit: Dec): number | undefined => {
    if (last?.limit.cmp(limit) !== 0) {
      const weight = limit.sign > 0 ? denominator.div(limit, 20, "trunc") : undefined;
      last = { limit, weight: weight && Math.abs(weight.magnitude) < RANGE ? weight.toNumber() : undefined };
    }
    return last.weight;
  };
  return constraints.findIndex((A, i) => {
    const weight = weightOf(t[i]);
    if (rounded && weight && inRange([A.value, ...A.factors, ...vectors[i]])) {
      if (rounded.distance(A, weight, vectors[i]) < 0.999e-6) return false;
    }
    afford((work += exactWork[i]), r * r, digits);
    // A limit of zero, which only a budget can give, asks for VᵀAᵢV = 0.
    return !exactlyClose(congruence(A, factor), t[i], denominator, vectors[i], r);
  });
}
