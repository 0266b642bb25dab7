// Polynomials of degree 1 and 2 in binary64, over w = (1, u). Index 0 is the constant.
import { type Matrix, matrix } from "../../../linalg/dense.js";

/** Σ value[k]·w[index[k]]. */
export interface Linear {
  readonly index: readonly number[];
  readonly value: readonly number[];
}

/** Σ value[k]·wᵢwⱼ, where index[k] = place(i, j). The relaxation reads wᵢwⱼ as Yᵢⱼ. */
export type Polynomial = Linear;

export const ONE: Linear = { index: [0], value: [1] };

/** The place of entry (i, j) in a lower triangle that is stored row by row. */
export function place(i: number, j: number): number {
  return i > j ? ((i * (i + 1)) >> 1) + j : ((j * (j + 1)) >> 1) + i;
}

export function rowOfPlace(p: number): number {
  return Math.floor((Math.sqrt(8 * p + 1) - 1) / 2);
}

export function scaled({ index, value }: Linear, factor: number): Linear {
  return { index, value: value.map((v) => v * factor) };
}

export function valueAt({ index, value }: Linear, w: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < index.length; k++) sum += value[k] * w[index[k]];
  return sum;
}

export function dense({ index, value }: Linear, length: number): Float64Array {
  const out = new Float64Array(length);
  for (let k = 0; k < index.length; k++) out[index[k]] += value[k];
  return out;
}

export function sparse(entries: ArrayLike<number>): Linear {
  const index = Array.from(entries, (_, k) => k).filter((k) => entries[k] !== 0);
  return { index, value: index.map((k) => entries[k]) };
}

/** Y·a. */
export function applied({ cols: N, data }: Matrix, { index, value }: Linear): Float64Array {
  const out = new Float64Array(N);
  for (let k = 0; k < index.length; k++) {
    for (let j = 0, p = index[k] * N; j < N; j++, p++) out[j] += value[k] * data[p];
  }
  return out;
}

/** T·V, where T has these forms as its rows. */
export function mapped(forms: readonly Linear[], V: Matrix): Matrix {
  const out = matrix(forms.length, V.cols);
  forms.forEach((form, i) => out.data.set(applied(V, form), i * V.cols));
  return out;
}

/** The symmetric matrix of a packed lower triangle, whose entries off the diagonal are multiplied by `share`. */
export function unpacked(packed: ArrayLike<number>, N: number, share: number): Matrix {
  const M = matrix(N, N);
  for (let i = 0, p = 0; i < N; i++) {
    for (let j = 0; j < i; j++) M.data[i * N + j] = M.data[j * N + i] = share * packed[p++];
    M.data[i * N + i] = packed[p++];
  }
  return M;
}

/** Builds one polynomial after another, in time that follows their entries. */
export class Sum {
  private readonly entries: Float64Array;
  private readonly seen: Uint8Array;
  private touched: number[] = [];

  constructor(length: number) {
    this.entries = new Float64Array(length);
    this.seen = new Uint8Array(length);
  }

  term(k: number, value: number): void {
    if (!this.seen[k]) this.touched.push(k);
    this.seen[k] = 1;
    this.entries[k] += value;
  }

  add({ index, value }: Linear, weight = 1): this {
    for (let k = 0; k < index.length; k++) this.term(index[k], weight * value[k]);
    return this;
  }

  product(a: Linear, b: Linear, weight = 1): this {
    for (let k = 0; k < a.index.length; k++) {
      const [i, factor] = [a.index[k], weight * a.value[k]];
      for (let l = 0; l < b.index.length; l++) this.term(place(i, b.index[l]), factor * b.value[l]);
    }
    return this;
  }

  /** The sum so far. It starts again from zero. */
  take(): Linear {
    const { entries, seen, touched } = this;
    const index: number[] = [];
    const value: number[] = [];
    for (const k of touched) {
      if (entries[k] !== 0) {
        index.push(k);
        value.push(entries[k]);
      }
      entries[k] = seen[k] = 0;
    }
    this.touched = [];
    return { index, value };
  }
}
