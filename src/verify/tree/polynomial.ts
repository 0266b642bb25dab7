// The polynomials of degree at most 2 that a problem and a path give.
import { Dec } from "../../exact/dec.js";
import { type Form, isZero } from "../../problem/form.js";
import type { Problem } from "../../problem/problem.js";
import { afford, cost } from "../work.js";
import { type Affine, affineOf } from "./affine.js";
import type { Sum } from "./sum.js";

/** linear − Σ square² + sign·zᵀAz, with z = x − center. As a fact it is ≥ 0, or = 0 if it is an equation. */
export interface Polynomial {
  readonly linear: Affine;
  readonly squares?: readonly Affine[];
  readonly matrix?: { readonly A: Form; readonly sign: number; readonly center?: readonly Dec[] };
  readonly equation?: boolean;
}

/** The part sign·xᵀAx of a polynomial, which is none if A is written as zero. */
export function matrixPart(A: Form, sign: number): Polynomial["matrix"] {
  return isZero(A) ? undefined : { A, sign };
}

export function isLinear({ squares = [], matrix }: Polynomial): boolean {
  return squares.length === 0 && !matrix;
}

/** sign·(f − level). */
export function objectiveOver({ A, b, c }: Problem, level: Dec, sign: number): Polynomial {
  const values = [c.sub(level).times(sign), ...b.map((bj) => bj.times(2 * sign))];
  return { linear: affineOf([...values.keys()], values), matrix: matrixPart(A, sign) };
}

export function addPolynomial(sum: Sum, weight: Dec, { linear, squares = [], matrix }: Polynomial): void {
  afford(cost(2 * squares.length, sum.digits, 1), 0, 0);
  sum.add(weight, sum.factor(linear));
  for (const h of squares) sum.add(weight, sum.factor(h), sum.factor(h), true);
  if (matrix) sum.addMatrix(weight.times(matrix.sign), matrix.A, matrix.center);
}
