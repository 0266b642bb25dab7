// The polyhedron of the facts, on the kernel of assembly/halfspaces.ts. A matrix is a vector z here: its packed lower
// triangle, with the entries off the diagonal times √2, so that lengths are those of Frobenius.
import { Kernels } from "../../../verify/kernel/wasm.js";
import { code } from "./generated/halfspaces.js";
import type { Polynomial } from "../facts/polynomial.js";

const kernels = new Kernels<{
  sweep(row: number, count: number, stride: number, offsets: number, values: number, z: number, size: number): void;
}>(code);

/** A polynomial that is at least 0, or is 0, in the solver's coordinates. */
export interface Halfspace {
  readonly polynomial: Polynomial;
  readonly equation: boolean;
  /** The length of its normal. Y₀₀ = 1 is no part of that. */
  readonly norm: number;
  /** That of the polynomial divided by `norm`. */
  multiplier: number;
}

/** For each packed place, what a polynomial's coefficient is multiplied by to become that of z. */
export function metricOf(N: number): Float64Array {
  const metric = new Float64Array((N * (N + 1)) / 2).fill(Math.SQRT1_2);
  for (let i = 0; i < N; i++) metric[(i * (i + 3)) / 2] = 1;
  return metric;
}

export function normOf({ index, value }: Polynomial, metric: Float64Array): number {
  let square = 0;
  for (let k = 0; k < index.length; k++) if (index[k] > 0) square += (value[k] * metric[index[k]]) ** 2;
  return Math.sqrt(square);
}

/** It holds the kernel's memory, so only the newest may be used. */
export class Halfspaces {
  /** The point that `sweep` moves. Each step adds ν·normal to it, and changes ν by as much. */
  readonly z: Float64Array;
  /** The entries in all the normals. */
  readonly entries: number;
  private readonly records: Float64Array;
  private readonly at: number[];
  private readonly size: number;

  /** ν starts as each multiplier divided by `penalty`. */
  constructor(
    private readonly rows: readonly Halfspace[],
    metric: Float64Array,
    private readonly penalty: number,
  ) {
    const size = (this.size = (metric.length + 4) & ~3);
    const lengthOf = ({ polynomial: { index } }: Halfspace): number => (3 * index.length > size ? size : index.length);
    this.entries = rows.reduce((count, row) => count + lengthOf(row), 0);
    this.at = kernels.reserve(32 * rows.length, 4 * this.entries, 8 * this.entries, 8 * size);
    const records = (this.records = kernels.doubles(this.at[0], 4 * rows.length));
    const spans = kernels.integers(this.at[0], 8 * rows.length);
    const offsets = kernels.integers(this.at[1], this.entries);
    const values = kernels.doubles(this.at[2], this.entries).fill(0);
    this.z = kernels.doubles(this.at[3], size).fill(0).subarray(0, metric.length);
    for (let r = 0, first = 0; r < rows.length; r++) {
      const { polynomial, norm, equation, multiplier } = rows[r];
      const { index, value } = polynomial;
      const full = lengthOf(rows[r]) === size;
      let count = 0;
      records[4 * r] = 0;
      for (let k = 0; k < index.length; k++) {
        if (index[k] === 0) records[4 * r] = value[k] / norm;
        else {
          const p = first + (full ? index[k] : count++);
          offsets[p] = 8 * index[k];
          values[p] = (value[k] * metric[index[k]]) / norm;
        }
      }
      records[4 * r + 1] = multiplier / penalty;
      records[4 * r + 2] = equation ? -Infinity : 0;
      spans[8 * r + 6] = first;
      first += spans[8 * r + 7] = full ? size : count;
    }
  }

  sweep(backwards: boolean): void {
    const [records, offsets, values, z] = this.at;
    const { length } = this.rows;
    const first = backwards ? records + 32 * (length - 1) : records;
    kernels.run.sweep(first, length, backwards ? -32 : 32, offsets, values, z, this.size);
  }

  /** Writes the multipliers back to the rows. Returns the square of the distance that ν has moved. */
  settle(): number {
    let moved = 0;
    this.rows.forEach((row, r) => {
      moved += (this.records[4 * r + 1] - row.multiplier / this.penalty) ** 2;
      row.multiplier = this.penalty * this.records[4 * r + 1];
    });
    return moved;
  }
}
