// Weighted sums of the forms in a stack and of outer products, as full matrices.
import { type Matrix, matrix, multiply, rowOf } from "../linalg/dense.js";
import type { Lagrangian } from "./lagrangian.js";
import type { Stack } from "./stack.js";

/** Gathers terms weight·vvᵀ, so that one matrix product adds them all up. */
export class OuterSum {
  count = 0;
  private plain = new Float64Array(0);
  private weighted = new Float64Array(0);

  constructor(private readonly width: number) {}

  add(weight: number, source: Float64Array, offset = 0): void {
    const at = this.count++ * this.width;
    if (at === this.plain.length) {
      [this.plain, this.weighted] = [this.plain, this.weighted].map((old) => {
        const grown = new Float64Array(2 * at + this.width);
        grown.set(old);
        return grown;
      });
    }
    const { plain, weighted, width } = this;
    for (let j = 0; j < width; j++) weighted[at + j] = weight * (plain[at + j] = source[offset + j]);
  }

  total(): Matrix {
    const { count, width } = this;
    const part = (data: Float64Array): Matrix => matrix(count, width, data.subarray(0, count * width));
    if (count === 0) return matrix(width, width);
    return multiply(part(this.weighted), part(this.plain), { transposeA: true, symmetric: true });
  }
}

/** The lower triangle of Σ yᵢAᵢ and the terms gathered so far. */
export function weightedSum(stack: Stack, y: Float64Array, terms = new OuterSum(stack.width)): Matrix {
  const { width, forms, first, rows } = stack;
  for (let i = 0; i < y.length; i++) {
    if (y[i] !== 0) for (let l = first[i]; l < first[i + 1]; l++) terms.add(forms[i].sign * y[i], rows, l * width);
  }
  const sum = terms.total();
  stack.addUnfactored(y, sum);
  // A frozen coordinate is the last one in use, so its row holds all of its entries.
  if (stack.frozen !== undefined) rowOf(sum, stack.frozen).fill(0);
  return sum;
}

/** The lower triangle of half the Hessian: Σ yᵢAᵢ, and twice each second derivative by the values times Aᵢz·(Aⱼz)ᵀ. */
export function hessian(lagrangian: Lagrangian, terms: OuterSum): Matrix {
  const { stack, conditions, y, rho, shared } = lagrangian;
  const { width, zz } = stack;
  terms.count = 0;
  for (let i = 0; i < y.length - 1; i++) {
    const stiffness = i < shared ? (conditions.bend * y[i]) / Math.max(zz[i], 1e-100) : rho;
    if (y[i] !== 0 && stiffness > 0) terms.add(2 * stiffness, stack.image(i));
  }
  for (let k = 0; k < conditions.count; k++) {
    const excess = conditions.excess(k, zz);
    const force = lagrangian.force(k, excess);
    if (force === 0) continue;
    const gradient = new Float64Array(y.length);
    conditions.addGradient(k, 1, gradient);
    terms.add(2 * (rho - (conditions.bend && (force * conditions.bend) / (1 + excess))), stack.pull(gradient));
    lagrangian.work += 20 * y.length + 2000;
  }
  const H = weightedSum(stack, y, terms);
  const active = stack.dense.reduce((count, i) => count + (y[i] === 0 ? 0 : 1), 0);
  lagrangian.work += width * (terms.count * (0.4 * width + 20) + width * (1.5 * active + 20)) + 2e4;
  return H;
}
