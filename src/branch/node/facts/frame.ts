// A node's own coordinates u, in which every point has about the same size, and a fixed variable has none.
import type { Dec } from "../../../exact/dec.js";
import { factorise, identity, type Matrix, matrix, multiply, rowOf, solveRows } from "../../../linalg/dense.js";
import { denseSum } from "../../../linalg/form.js";
import { inFloats, type Quadratic } from "./geometry.js";
import { dense, type Linear, ONE, type Polynomial, sparse, Sum } from "./polynomial.js";

export interface Bounds {
  readonly lower: readonly (Dec | undefined)[];
  readonly upper: readonly (Dec | undefined)[];
}

export class Frame {
  /** The order of Y: one more than the number of the u. */
  readonly N: number;
  readonly sum: Sum;
  private readonly known = new Map<Quadratic, Polynomial>();

  /** images[j] is entry j of (1, z) as a form in (1, u), and sources[k] is entry k of (1, u) as a form in (1, z). */
  constructor(
    readonly images: readonly Linear[],
    readonly sources: readonly Linear[],
    /** If each u is one coordinate with its bounds at ±1, those coordinates, after a −1 for the constant. */
    readonly coordinates?: readonly number[],
  ) {
    this.N = sources.length;
    this.sum = new Sum((this.N * (this.N + 1)) / 2);
  }

  /** A form in z, as one in u. */
  linear({ index, value }: Linear): Linear {
    index.forEach((j, k) => this.sum.add(this.images[j], value[k]));
    return this.sum.take();
  }

  /** A form in u, as one in z. */
  inZ({ index, value }: Linear): Linear {
    const sum = new Sum(this.images.length);
    index.forEach((k, l) => sum.add(this.sources[k], value[l]));
    return sum.take();
  }

  quadratic(q: Quadratic): Polynomial {
    if (!this.known.has(q)) this.known.set(q, this.expand(q));
    return this.known.get(q)!;
  }

  private expand({ sign, A, affine }: Quadratic): Polynomial {
    const { sum, images } = this;
    const linear = this.linear(inFloats(affine));
    if (A && (!this.coordinates || (A.F.rows > 20 && this.N > 100)))
      this.addCongruent(denseSum([A], [sign], images.length - 1));
    else if (A) {
      const factors = Array.from({ length: A.F.rows }, (_, l) => this.linear(sparse([0, ...rowOf(A.F, l)])));
      for (const f of factors) sum.product(f, f, sign * A.sign);
      A.row.forEach((i, k) => {
        sum.product(images[i + 1], images[A.col[k] + 1], (i === A.col[k] ? sign : 2 * sign) * A.value[k]);
      });
    }
    return sum.product(ONE, linear).take();
  }

  /** Adds zᵀAz by two dense products. */
  private addCongruent(A: Matrix): void {
    const { N, sum, images } = this;
    const T = matrix(A.rows, N);
    for (let j = 0; j < A.rows; j++) T.data.set(dense(images[j + 1], N), j * N);
    const { data } = multiply(T, multiply(A, T), { transposeA: true, symmetric: true });
    for (let i = 0, p = 0; i < N; i++) for (let j = 0; j <= i; j++) sum.term(p++, (i === j ? 1 : 2) * data[i * N + j]);
  }
}

/** The frame in which the box of these bounds is [−1, 1] each way. A coordinate that lacks a bound is only shifted. */
export function boxFrame({ lower, upper }: Bounds, middle: readonly Dec[]): Frame {
  const [images, sources, coordinates] = [[ONE], [ONE], [-1]];
  middle.forEach((mj, j) => {
    const [l, u] = [lower[j], upper[j]];
    const [mid, half] = l && u ? [l.add(u).half().sub(mj).toNumber(), u.sub(l).half().toNumber()] : [0, 1];
    if (half === 0) return void images.push({ index: [0], value: [mid] });
    const k = coordinates.push(j) - 1;
    images.push(mid === 0 ? { index: [k], value: [half] } : { index: [0, k], value: [mid, half] });
    sources.push({ index: [0, j + 1], value: [-mid / half, 1 / half] });
  });
  return new Frame(images, sources, coordinates);
}

/** The frame in which zᵀHz = ‖u‖². There is none if H is too near singular. */
export function whiteFrame(H: Matrix): Frame | undefined {
  const n = H.rows;
  const { L, pivots } = factorise(H);
  if (pivots < n || L.data.some((l, p) => p % (n + 1) === 0 && l * l < 1e-11 * H.data[p])) return undefined;
  const W = solveRows(identity(n), L);
  const rows = (entry: (i: number, j: number) => number): Linear[] =>
    Array.from({ length: n }, (_, i) => sparse([0, ...Array.from({ length: n }, (_, j) => entry(i, j))]));
  return new Frame([ONE, ...rows((j, k) => W.data[j * n + k])], [ONE, ...rows((k, j) => L.data[j * n + k])]);
}
