// Rows can hold variables near one end of their range, as Σx = 1 holds n of them near 0. The solver then converges far
// sooner in coordinates that start at that end, and whose unit is the size that the variable really has. There a product
// xᵢxⱼ ≥ 0 is one entry of Y, and such products are orthogonal to each other.
import { dot, type Matrix, multiply, transpose } from "../../../linalg/dense.js";
import type { Facts } from "../facts/facts.js";
import { type Linear, mapped, ONE, type Polynomial, rowOfPlace, type Sum, valueAt } from "../facts/polynomial.js";

/** The |u| from which a variable counts as near an end. */
const NEAR_END = 0.7;
/** The variables whose products in pairs are taken from the start. */
const MOST_PAIRED = 250;

/** A point of the box that nearly keeps the linear facts, and is near the centre: by Kaczmarz's projections. */
function typicalPoint({ frame, inequalities, equations }: Facts): Float64Array {
  const w = new Float64Array(frame.N).fill(1, 0, 1);
  for (let pass = 0; pass < 30; pass++) {
    for (const { form, equation } of [...equations, ...inequalities]) {
      const slope = form.value.map((v, l) => (form.index[l] === 0 ? 0 : v));
      const step = -valueAt(form, w) / dot(slope, slope);
      if (!Number.isFinite(step) || (step < 0 && !equation)) continue;
      form.index.forEach((k, l) => (w[k] = Math.min(Math.max(w[k] + step * slope[l], -1), 1)));
    }
  }
  return w;
}

/** The solver's coordinates v, beside the frame's u. */
export class Skew {
  /** Each of (1, u) as a form in (1, v), and the other way round. There are none if v is u. */
  private readonly images?: Linear[];
  private readonly sources?: Linear[];
  private readonly sum: Sum;
  /** The products of the bounds at which the coordinates start. Most of them matter, so all are there from the first. */
  readonly products: string[] = [];

  constructor(facts: Facts) {
    const { N, sum, coordinates } = facts.frame;
    this.sum = sum;
    const typical = coordinates ? typicalPoint(facts) : new Float64Array(N);
    const ends = Array.from(typical, (u, k) => (k > 0 && Math.abs(u) > NEAR_END ? Math.sign(u) : 0));
    if (!ends.some(Boolean)) return;
    const members = ends.flatMap((end, k) => (end ? -end * (coordinates![k] + 1) : [])).slice(0, MOST_PAIRED);
    this.products = members.flatMap((b, i) => members.slice(0, i).map((a) => `clique 0 ${a} ${b}`));
    // A variable that is the share p of the way along has a mean square of at most p.
    const units = typical.map((u) => 3 * Math.sqrt(Math.max((1 - Math.abs(u)) / 2, 0.5 / N)));
    const each = (form: (k: number) => number[]): Linear[] =>
      ends.map((end, k) => (k === 0 ? ONE : end ? { index: [0, k], value: form(k) } : { index: [k], value: [1] }));
    this.images = each((k) => [ends[k], units[k]]);
    this.sources = each((k) => [-ends[k] / units[k], 1 / units[k]]);
  }

  linear(form: Linear): Linear {
    const { images, sum } = this;
    return images ? form.index.reduce((total, k, l) => total.add(images[k], form.value[l]), sum).take() : form;
  }

  polynomial(polynomial: Polynomial): Polynomial {
    const { images, sum } = this;
    if (!images) return polynomial;
    polynomial.index.forEach((p, k) => {
      const i = rowOfPlace(p);
      sum.product(images[i], images[p - (i * (i + 1)) / 2], polynomial.value[k]);
    });
    return sum.take();
  }

  /** Moments of (1, v), from a factor of those of (1, u). */
  moments(V: Matrix): Matrix {
    const own = this.sources ? mapped(this.sources, V) : V;
    return multiply(own, own, { transposeB: true, symmetric: true });
  }

  /** A factor of the moments of (1, u), from one of those of (1, v). */
  factorInFrame(V: Matrix): Matrix {
    return this.images ? mapped(this.images, V) : V;
  }

  inFrame(Y: Matrix): Matrix {
    return this.images ? mapped(this.images, transpose(mapped(this.images, Y))) : Y;
  }
}
