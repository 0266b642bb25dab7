// Exact evaluation of forms, on BigInt.
import type { DecArray } from "../exact/array.js";
import { abs, align, type Aligned, Dec, pow10 } from "../exact/dec.js";
import { Lanes, peak } from "../exact/lanes.js";
import { Limbs } from "../exact/limbs.js";
import { type Form, fullPattern, type Pattern } from "./form.js";
import { unionOf } from "./union.js";

/** A matrix of exact decimals, rows[j][k]·10^e. It holds a factor V of X = VVᵀ, or a point z as its one column. */
export interface Factor {
  readonly rows: readonly (readonly bigint[])[];
  readonly e: number;
}

export function factorOf(rows: readonly DecArray[]): Factor {
  const e = rows.reduce((least, row) => Math.min(least, row.span().least), 0);
  return { rows: rows.map((row) => row.aligned(e).ints), e };
}

export function column(z: readonly Dec[]): Factor {
  const { ints, e } = align(z);
  return { rows: ints.map((v) => [v]), e };
}

export function dot(a: readonly bigint[], b: readonly bigint[]): bigint {
  if (a.length === 1) return a[0] * b[0];
  let sum = 0n;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

/** Vᵀf. */
export function project({ rows }: Factor, f: readonly bigint[]): bigint[] {
  const out = rows[0].map(() => 0n);
  for (let j = 0; j < f.length; j++) {
    if (f[j] !== 0n) for (let k = 0; k < out.length; k++) out[k] += f[j] * rows[j][k];
  }
  return out;
}

/** From this many entries in a mean row on, a matrix is multiplied row by row, on limbs. */
const LONG_ROWS = 60;
/** Up to this many columns, so are factors. */
const FEW_COLUMNS = 2;

/** Each column of V, ready for so many products. */
function columnLimbs({ rows }: Factor, products: number): Limbs[] {
  return rows[0].map(
    (_, c) =>
      new Limbs(
        rows.map((row) => row[c]),
        products,
      ),
  );
}

/** The function f ↦ ‖Vᵀf‖²/10^(2·V.e), for any of these vectors. */
function squaredProjection(vectors: readonly DecArray[], V: Factor): (f: DecArray) => Dec {
  const { rows } = V;
  if (rows[0].length <= FEW_COLUMNS) {
    const [columns, all] = [columnLimbs(V, vectors.length * rows.length), Int32Array.from(rows.keys())];
    return (f) => Dec.sum(columns.map((z) => z.dot(f, all.subarray(0, f.length)).pow(2)));
  }
  const digits = vectors.reduce((top, f) => Math.max(top, f.span().most + 1 - f.span().least), 0);
  const lanes = new Lanes(pow10(digits) * rows.reduce((sum, row) => sum + peak(row), 0n));
  const blocks: bigint[][] = [];
  for (let c = 0; c < rows[0].length; c += lanes.count) blocks.push(rows.map((row) => lanes.pack(row, c)));
  return (f) => {
    const { ints, e } = f.aligned();
    const g = blocks.flatMap((block) => lanes.unpack(dot(ints, block)));
    return new Dec(dot(g, g), 2 * e);
  };
}

/** Tr(A·VVᵀ)/10^(2·V.e) for the listed entries of A, row by row. */
function traceByRows({ row, col, value }: Form, { rows }: Factor, columns: readonly Limbs[]): Dec {
  let sum = Dec.ZERO;
  for (let from = 0, to = 0; from < row.length; from = to) {
    const i = row[from];
    while (row[to] === i && col[to] < i) to++;
    const [below, at] = [value.slice(from, to), col.subarray(from, to)];
    columns.forEach((z, c) => (sum = sum.add(z.dot(below, at).mul(new Dec(2n * rows[i][c], 0)))));
    if (row[to] === i) sum = sum.add(value.get(to++).mul(new Dec(dot(rows[i], rows[i]), 0)));
  }
  return sum;
}

/** The function A ↦ Tr(A·VVᵀ)/10^(2·V.e), for the listed entries of any of these forms. */
function listedTrace(forms: readonly Form[], V: Factor): (form: Form) => Dec {
  const [{ rows }, n] = [V, V.rows.length];
  const entry = (i: number, j: number): bigint => (i === j ? dot(rows[i], rows[i]) : 2n * dot(rows[i], rows[j]));
  const terms = forms.reduce((count, form) => count + form.row.length, 0);
  if (terms <= n * n) {
    let columns: Limbs[] | undefined;
    return (form) => {
      const { row, col, value } = form;
      if (row.length > LONG_ROWS * n) return traceByRows(form, V, (columns ??= columnLimbs(V, terms)));
      const { ints, e } = value.aligned();
      let diagonal = 0n;
      let below = 0n;
      for (let k = 0; k < ints.length; k++) {
        const term = ints[k] * dot(rows[row[k]], rows[col[k]]);
        if (row[k] === col[k]) diagonal += term;
        else below += term;
      }
      return new Dec(diagonal + 2n * below, e);
    };
  }
  // The forms share entries, so X is worth keeping.
  const full = fullPattern(n);
  const X = new Limbs(
    Array.from(full.row, (i, k) => entry(i, full.col[k])),
    terms,
  );
  const places = ({ row, col }: Pattern): Int32Array => row.map((i, k) => (i * (i + 1)) / 2 + col[k]);
  const all = places(full);
  return (form) => X.dot(form.value, form.row.length === all.length ? all : places(form));
}

/** Tr(A·VVᵀ) for each A in `forms`. For a single column z this is zᵀAz. */
export function traces(forms: readonly Form[], V: Factor): Dec[] {
  const vectors = forms.flatMap(({ factors }) => factors);
  const [listed, squared] = [listedTrace(forms, V), vectors.length > 0 ? squaredProjection(vectors, V) : undefined];
  return forms.map((form) => {
    let sum = form.row.length > 0 ? listed(form) : Dec.ZERO;
    for (const f of form.factors) sum = sum.add(squared!(f).times(form.sign));
    return sum.shift(2 * V.e);
  });
}

/** A·v. */
export function applyForm({ row, col, value, factors, sign }: Form, v: readonly Dec[]): Dec[] {
  const out = v.map(() => Dec.ZERO);
  row.forEach((i, k) => {
    const a = value.get(k);
    out[i] = out[i].add(a.mul(v[col[k]]));
    if (i !== col[k]) out[col[k]] = out[col[k]].add(a.mul(v[i]));
  });
  for (const factor of factors) {
    const f = factor.toArray();
    const weight = Dec.dot(f, v).times(sign);
    f.forEach((fj, j) => (out[j] = out[j].add(fj.mul(weight))));
  }
  return out;
}

/** The lower triangle of VᵀAV, row by row. */
export function congruence({ row, col, value, factors, sign }: Form, V: Factor): Dec[] {
  const { ints, e } = value.aligned();
  const AV = new Map<number, bigint[]>();
  const add = (i: number, a: bigint, j: number): void => {
    const sum = AV.get(i) ?? V.rows[j].map(() => 0n);
    V.rows[j].forEach((v, k) => (sum[k] += a * v));
    AV.set(i, sum);
  };
  ints.forEach((a, k) => {
    add(row[k], a, col[k]);
    if (row[k] !== col[k]) add(col[k], a, row[k]);
  });
  const projected = factors.map((f) => f.aligned()).map((f) => ({ g: project(V, f.ints), e: 2 * f.e }));
  const pattern = fullPattern(V.rows[0].length);
  return Array.from(pattern.row, (p, k) => {
    const q = pattern.col[k];
    let sum = 0n;
    for (const [j, product] of AV) sum += V.rows[j][p] * product[q];
    const parts = projected.map(({ g, e }) => new Dec(BigInt(sign) * g[p] * g[q], e));
    return Dec.sum([new Dec(sum, e), ...parts]).shift(2 * V.e);
  });
}

/** An exact symmetric n × n matrix with the entries ints[k]·10^e, none of them zero. */
export interface Symmetric extends Pattern {
  readonly n: number;
  readonly ints: readonly bigint[];
  readonly e: number;
}

function withoutZeros({ row, col }: Pattern, { ints, e }: Aligned, n: number): Symmetric {
  if (!ints.includes(0n)) return { n, row, col, ints, e };
  const kept = (_: unknown, k: number): boolean => ints[k] !== 0n;
  return { n, row: row.filter(kept), col: col.filter(kept), ints: ints.filter(kept), e };
}

/** The matrix whose whole lower triangle is given, row by row. */
export function fromLowerTriangle(entries: Aligned, n: number): Symmetric {
  return withoutZeros(fullPattern(n), entries, n);
}

/** The lower triangle of Σ weights[l]·ffᵀ, with f = vectors[l], one block of columns at a time. It is not sorted. */
function sumOfOuters(
  vectors: readonly bigint[][],
  weights: readonly bigint[],
  n: number,
): Pattern & { ints: bigint[] } {
  const lanes = new Lanes(vectors.reduce((bound, f, l) => bound + abs(weights[l]) * peak(f) ** 2n, 0n));
  const supports = vectors.map((f) => [...f.keys()].filter((j) => f[j] !== 0n));
  const firsts = supports.map(() => 0);
  const [packed, touched] = [new Array<bigint | undefined>(n).fill(undefined), [] as number[]];
  const [row, col, ints] = [[] as number[], [] as number[], [] as bigint[]];
  for (let from = 0; from < n && vectors.length > 0; from += lanes.count) {
    supports.forEach((support, l) => {
      while (support[firsts[l]] < from) firsts[l]++;
      if (!(support[firsts[l]] < from + lanes.count)) return;
      const [f, block] = [vectors[l], weights[l] * lanes.pack(vectors[l], from)];
      for (let k = firsts[l]; k < support.length; k++) {
        const i = support[k];
        if (packed[i] === undefined) touched.push(i);
        packed[i] = (packed[i] ?? 0n) + f[i] * block;
      }
    });
    for (const i of touched.splice(0)) {
      const sum = packed[i]!;
      packed[i] = undefined;
      lanes.unpack(sum).forEach((entry, c) => {
        if (from + c > i || entry === 0n) return;
        row.push(i);
        col.push(from + c);
        ints.push(entry);
      });
    }
  }
  return { row: new Int32Array(row), col: new Int32Array(col), ints };
}

/** Σ weights[i]·forms[i], with the factors multiplied out. */
export function combine(forms: readonly Form[], weights: readonly Dec[], n: number): Symmetric {
  const used = forms.flatMap((form, i) => (weights[i].sign === 0 ? [] : [{ form, y: weights[i] }]));
  const lists = used.map(({ form, y }) => y.shift(form.value.span().least));
  const outers = used.flatMap(({ form, y }) =>
    form.factors.map((factor) => factor.aligned()).map((f) => ({ f: f.ints, y: y.times(form.sign).shift(2 * f.e) })),
  );
  const { ints: scales, e } = align([...lists, ...outers.map(({ y }) => y)]);
  const vectors = outers.map(({ f }) => f);
  const factored = sumOfOuters(vectors, scales.slice(used.length), n);
  const union = unionOf([...used.map(({ form }) => form), factored], n);
  const ints = new Array<bigint>(union.row.length).fill(0n);
  let k = 0;
  used.forEach(({ form }, i) => {
    for (const a of form.value.aligned().ints) ints[union.slots[k++]] += scales[i] * a;
  });
  for (const entry of factored.ints) ints[union.slots[k++]] += entry;
  return withoutZeros(union, { ints, e }, n);
}
