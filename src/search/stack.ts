// Many quadratic forms at one point z. Along a line each is a parabola, so a step costs one pass over their data.
import { type Matrix, multiply, rowOf } from "../linalg/dense.js";
import type { FloatForm } from "../linalg/form.js";
import { rowKernels } from "./kernels.js";

const kernels = rowKernels();

/** A stack lives in the kernels' memory, and is lost when the next one is made. */
export class Stack {
  /** The length of every vector: n, made even. */
  readonly width: number;
  /** The point and the direction. */
  readonly z: Float64Array;
  readonly d: Float64Array;
  /** For each form: zᵀAᵢz, zᵀAᵢd and dᵀAᵢd. */
  readonly zz: Float64Array;
  readonly zd: Float64Array;
  readonly dd: Float64Array;
  /** The operations in one pass. */
  readonly size: number;
  /** The factors of form i are the rows from first[i] up to first[i + 1]. Then come the dense forms, in full. */
  readonly first: Int32Array;
  readonly rows: Float64Array;
  /** The forms that are held in full, and those with entries that stay listed. */
  readonly dense: number[] = [];
  private readonly sparse: number[] = [];
  /** For each form, its place in `dense`, or −1. */
  private readonly slot: Int32Array;
  /** The rows times z, and times d. */
  private readonly Rz: Float64Array;
  private readonly Rd: Float64Array;
  private readonly signs: Int8Array;
  private readonly pulled: Float64Array;
  private readonly scratch: Float64Array;
  private readonly run = kernels.run;
  private readonly at: Record<"z" | "d" | "pulled" | "rows" | "Rz" | "Rd" | "scratch" | "sum", number>;

  constructor(
    readonly forms: readonly FloatForm[],
    n: number,
    /** A coordinate that stays where it is placed. At 1 it gives the forms linear terms. */
    readonly frozen?: number,
  ) {
    const m = forms.length;
    const width = (this.width = n + (n % 2));
    const first = (this.first = new Int32Array(m + 1));
    this.slot = new Int32Array(m).fill(-1);
    let listed = 0;
    forms.forEach(({ value, F }, i) => {
      if (8 * value.length > n * n || 2 * F.rows > n) this.slot[i] = this.dense.push(i) - 1;
      else if (value.length > 0) {
        this.sparse.push(i);
        listed += 2 + value.length;
      }
      first[i + 1] = first[i] + (this.slot[i] < 0 ? F.rows : 0);
    });
    const count = first[m] + this.dense.length * width;
    const lengths = [width, width, width, count * width, count + 1, count + 1, first[m] + m];
    const sumLength = this.dense.length > 0 ? width ** 2 : 0;
    const addresses = kernels.reserve(...[...lengths, sumLength].map((length) => 8 * length));
    const [z, d, pulled, rows, Rz, Rd, scratch, sum] = addresses;
    this.at = { z, d, pulled, rows, Rz, Rd, scratch, sum };
    [this.z, this.d, this.pulled, this.rows, this.Rz, this.Rd, this.scratch] = lengths.map((length, k) =>
      kernels.doubles(addresses[k], length).fill(0),
    );
    [this.zz, this.zd, this.dd] = [m, m, m].map((length) => new Float64Array(length));
    this.signs = Int8Array.from(forms, (form) => form.sign);
    this.size = count * width + 20 * (first[m] + listed);
    forms.forEach((form, i) => {
      for (let l = first[i]; l < first[i + 1]; l++) this.rows.set(rowOf(form.F, l - first[i]), l * width);
      if (this.slot[i] >= 0) spread(form, this.rows.subarray((first[m] + this.slot[i] * width) * width), width);
    });
  }

  /** Sets z afresh, which also clears the rounding errors that steps have gathered. */
  place(point: Float64Array): void {
    this.d.set(point);
    for (const array of [this.z, this.Rz, this.zz]) array.fill(0);
    this.aim();
    this.step(1);
  }

  /** Works out every form along the line through z in the direction d. */
  aim(): void {
    const { at, width, first, signs, dense, scratch, Rz, Rd, z, d, zd, dd } = this;
    const factors = first[zd.length];
    this.run.times(at.rows, Rd.length - 1, width, at.d, at.Rd);
    for (let i = 0, l = 0; i < zd.length; i++) {
      let cross = 0;
      let square = 0;
      for (const end = first[i + 1]; l < end; l++) {
        cross += Rz[l] * Rd[l];
        square += Rd[l] * Rd[l];
      }
      zd[i] = signs[i] * cross;
      dd[i] = signs[i] * square;
    }
    this.run.times(at.Rd + 8 * factors, dense.length, width, at.z, at.scratch);
    for (let k = 0; k < dense.length; k++) zd[dense[k]] += scratch[k];
    this.run.times(at.Rd + 8 * factors, dense.length, width, at.d, at.scratch);
    for (let k = 0; k < dense.length; k++) dd[dense[k]] += scratch[k];
    for (const i of this.sparse) {
      const { row, col, value } = this.forms[i];
      for (let k = 0; k < value.length; k++) {
        const a = row[k] === col[k] ? value[k] / 2 : value[k];
        zd[i] += a * (z[row[k]] * d[col[k]] + z[col[k]] * d[row[k]]);
        dd[i] += 2 * a * d[row[k]] * d[col[k]];
      }
    }
  }

  /** Moves z by length·d, after `aim`. */
  step(length: number): void {
    const { at, zz, zd, dd } = this;
    this.run.addScaled(at.z, at.d, this.width, length);
    this.run.addScaled(at.Rz, at.Rd, this.Rd.length - 1, length);
    for (let i = 0; i < zz.length; i++) zz[i] += length * (2 * zd[i] + length * dd[i]);
  }

  /** Σ yᵢAᵢz. The next call overwrites it. */
  pull(y: Float64Array): Float64Array {
    const { at, width, first, signs, dense, scratch, Rz, pulled } = this;
    const factors = first[y.length];
    pulled.fill(0);
    for (let i = 0, l = 0; i < y.length; i++) for (; l < first[i + 1]; l++) scratch[l] = signs[i] * y[i] * Rz[l];
    this.run.combine(at.rows, factors, width, at.scratch, at.pulled);
    for (let k = 0; k < dense.length; k++) scratch[k] = y[dense[k]];
    this.run.combine(at.Rz + 8 * factors, dense.length, width, at.scratch, at.pulled);
    for (const i of this.sparse) if (y[i] !== 0) addListed(this.forms[i], y[i], this.z, pulled);
    if (this.frozen !== undefined) pulled[this.frozen] = 0;
    return pulled;
  }

  /** Aᵢz. The next call, or `pull`, overwrites it. */
  image(i: number): Float64Array {
    const { at, width, first, scratch, pulled } = this;
    pulled.fill(0);
    for (let l = first[i]; l < first[i + 1]; l++) scratch[l - first[i]] = this.signs[i] * this.Rz[l];
    this.run.combine(at.rows + 8 * first[i] * width, first[i + 1] - first[i], width, at.scratch, at.pulled);
    const k = this.slot[i];
    if (k >= 0) this.run.addScaled(at.pulled, at.Rz + 8 * (first[this.zz.length] + k * width), width, 1);
    else addListed(this.forms[i], 1, this.z, pulled);
    if (this.frozen !== undefined) pulled[this.frozen] = 0;
    return pulled;
  }

  /** Adds Σ yᵢAᵢ to the lower triangle of a square of the stack's width, but for the factors that `first` lists. */
  addUnfactored(y: Float64Array, { data }: Matrix): void {
    const { at, width, dense, scratch } = this;
    for (const i of this.sparse) {
      const { row, col, value } = this.forms[i];
      for (let k = 0; k < value.length; k++) data[row[k] * width + col[k]] += y[i] * value[k];
    }
    if (dense.length === 0) return;
    const sum = kernels.doubles(at.sum, width ** 2).fill(0);
    dense.forEach((i, k) => (scratch[k] = y[i]));
    this.run.combine(at.rows + 8 * this.first[y.length] * width, dense.length, width ** 2, at.scratch, at.sum);
    for (let i = 0; i < width; i++) for (let p = i * width; p <= i * width + i; p++) data[p] += sum[p];
  }
}

/** Writes the form into both triangles of a square. */
function spread({ row, col, value, F, sign }: FloatForm, square: Float64Array, width: number): void {
  if (F.rows > 0) {
    const product = multiply(F, F, { transposeA: true, symmetric: true });
    for (let i = 0; i < F.cols; i++) square.set(rowOf(product, i), i * width);
    if (sign < 0) for (let p = 0; p < width * width; p++) square[p] *= -1;
  }
  for (let k = 0; k < value.length; k++) square[col[k] * width + row[k]] = square[row[k] * width + col[k]] += value[k];
}

/** out += weight·(the listed entries)·z. */
function addListed({ row, col, value }: FloatForm, weight: number, z: Float64Array, out: Float64Array): void {
  for (let k = 0; k < value.length; k++) {
    out[row[k]] += weight * value[k] * z[col[k]];
    if (row[k] !== col[k]) out[col[k]] += weight * value[k] * z[row[k]];
  }
}
