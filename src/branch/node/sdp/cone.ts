// The cone of PSD matrices Y with YE = 0, on the kernels of assembly/cone.ts.
import { type Matrix, matrix } from "../../../linalg/dense.js";
import { Kernels } from "../../../verify/kernel/wasm.js";
import { code } from "./generated/cone.js";

const kernels = new Kernels<{
  restrict(a: number, n: number, down: number, q: number, count: number, work: number): void;
  tridiagonalise(a: number, n: number, down: number, h: number, d: number, e: number, work: number): void;
  positivePart(a: number, n: number, down: number, h: number, v: number, pivots: number, work: number): number;
}>(code);

const padded = (count: number): number => (count + 7) & ~7;

/** It holds the kernels' memory, so only the newest may be used. */
export class Cone {
  /** The matrix that `project` works on: its lower triangle, in rows of `stride` entries. */
  readonly entries: Float64Array;
  readonly stride: number;
  private readonly at: Record<"a" | "h" | "v" | "pivots" | "q" | "work", number>;
  private rank = 0;

  /** `normals` are an orthonormal basis of the columns of E. */
  constructor(
    private readonly N: number,
    private readonly normals: readonly Float64Array[] = [],
  ) {
    this.stride = padded(N);
    const size = (N + 2) * this.stride;
    const [a, h, v, pivots, q, work] = kernels.reserve(...new Array<number>(5).fill(8 * size), 48 * this.stride);
    this.at = { a, h, v, pivots, q, work };
    kernels.doubles(a, (work - a) / 8 + 6 * this.stride).fill(0);
    normals.forEach((normal, k) => kernels.doubles(q, size).set(normal, k * this.stride));
    this.entries = kernels.doubles(a, size);
  }

  /** Replaces the matrix by the nearest one in the cone. */
  project(): void {
    const { N, at, stride } = this;
    kernels.run.restrict(at.a, N, 8 * stride, at.q, this.normals.length, at.work);
    this.rank = kernels.run.positivePart(at.a, N, 8 * stride, at.h, at.v, at.pivots, at.work);
  }

  /** V, where VVᵀ is the last projection. Its columns are orthogonal, and the longest comes first. */
  factor(): Matrix {
    const { N, rank } = this;
    const [V, held] = [matrix(N, rank), kernels.doubles(this.at.v, N * padded(rank))];
    for (let i = 0; i < N; i++) V.data.set(held.subarray(i * padded(rank), i * padded(rank) + rank), i * rank);
    return V;
  }

  /** Makes S the matrix to work on. It may have fewer than N rows. */
  load({ rows, data }: Matrix): this {
    for (let i = 0; i < rows; i++) this.entries.set(data.subarray(i * rows, i * rows + i + 1), i * this.stride);
    return this;
  }

  /** A tridiagonal QᵀSQ, where Q is orthogonal and keeps the last coordinate. e[i] joins i − 1 and i. */
  tridiagonal(S: Matrix): { d: Float64Array; e: Float64Array } {
    const { at, stride } = this.load(S);
    const [d, e] = [at.work + 16 * stride, at.work + 24 * stride];
    kernels.run.tridiagonalise(at.a, S.rows, 8 * stride, at.h, d, e, at.work);
    return { d: kernels.doubles(d, S.rows).slice(), e: kernels.doubles(e, S.rows).slice() };
  }
}
