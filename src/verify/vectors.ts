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

function addMultiple(sum: Float64Array, a: number, v: Float64Array): void {
  for (let k = 0; k < v.length; k++) sum[k] += a * v[k];
}

/** V in binary64, with the largest entry of each row, room for the rows of AV, and for an r × r matrix. */
interface Rounded {
  readonly rows: readonly Float64Array[];
  readonly peaks: readonly number[];
  readonly product: (Float64Array | undefined)[];
  readonly difference: Float64Array;
}

/** An upper bound on the entries, from binary64 and its error bound. `weight` is 1/rᵢ. */
function roundedDistance(A: Form, weight: number, vectors: readonly DecArray[], V: Rounded): number {
  const { rows, peaks, difference } = V;
  const r = rows[0].length;
  // Each entry is a sum of products, and `size` bounds the sum of their absolute values.
  let size = 0;
  difference.fill(0);
  const addOuter = (scale: number, left: Float64Array, right: Float64Array): void => {
    for (let p = 0, k = 0; p < r; p++) {
      const multiplier = scale * left[p];
      for (let q = 0; q <= p; q++) difference[k++] += multiplier * right[q];
    }
  };
  const [AV, support] = [V.product, [] as number[]];
  const rowOf = (j: number): Float64Array => AV[j] ?? (support.push(j), (AV[j] = new Float64Array(r)));
  const entries = A.value.floats();
  for (let k = 0; k < entries.length; k++) {
    const a = entries[k];
    const i = A.row[k];
    const j = A.col[k];
    addMultiple(rowOf(i), a, rows[j]);
    if (i !== j) addMultiple(rowOf(j), a, rows[i]);
    size += 2 * weight * Math.abs(a) * peaks[i] * peaks[j];
  }
  for (const j of support) {
    addOuter(weight, rows[j], AV[j]!);
    AV[j] = undefined;
  }
  for (const factor of A.factors) {
    const [f, projected] = [factor.floats(), new Float64Array(r)];
    f.forEach((fj, j) => addMultiple(projected, fj, rows[j]));
    addOuter(weight * A.sign, projected, projected);
    const reach = f.reduce((sum, fj, j) => sum + Math.abs(fj) * peaks[j], 0);
    size += weight * reach * reach;
  }
  for (const g of vectors.map((vector) => vector.floats())) {
    addOuter(-1, g, g);
    size += largest(g) * largest(g);
  }
  // No product meets more roundings than this. Number.EPSILON is 2u, and the spare factor covers `size` itself.
  const roundings = 3 * rows.length + A.factors.length + vectors.length + 30;
  return largest(difference) + roundings * Number.EPSILON * size;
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
  const rows = binary && inRange(V) ? V.map((row) => row.floats()) : undefined;
  const rounded = rows && {
    rows,
    peaks: rows.map(largest),
    product: rows.map(() => undefined),
    difference: new Float64Array((r * (r + 1)) / 2),
  };
  return constraints.findIndex((A, i) => {
    const weight = t[i].sign > 0 ? denominator.div(t[i], 20, "trunc") : undefined;
    if (rounded && weight && Math.abs(weight.magnitude) < RANGE && inRange([A.value, ...A.factors, ...vectors[i]])) {
      if (roundedDistance(A, weight.toNumber(), vectors[i], rounded) < 0.999e-6) return false;
    }
    afford((work += exactWork[i]), r * r, digits);
    // A limit of zero, which only a budget can give, asks for VᵀAᵢV = 0.
    return !exactlyClose(congruence(A, factor), t[i], denominator, vectors[i], r);
  });
}
