import { checkLimit, LIMITS } from "../limits.js";
import type { FloatForm } from "../linalg/form.js";

/**
 * The set T in binary64, with each tᵢ in units of a point of T, so that t = (1, …, 1) belongs to it:
 * {t ≥ 0 : Gt ≤ h}, or {t ≥ 0 : the mean of the tᵢᵖ is at most 1}, with 1 < p < ∞.
 */
export type FloatBudget = { kind: "polytope"; G: Float64Array[]; h: Float64Array } | { kind: "norm"; p: number };

/**
 * The normal form in binary64 and in units where everything is near 1: maximise zᵀAz subject to zᵀAᵢz ≤ tᵢ for
 * i < budgeted, with t in the budget, and zᵀAᵢz ≤ 1 for the other i. ΣAᵢ is well conditioned.
 */
export interface FloatProblem {
  readonly n: number;
  readonly A: FloatForm;
  readonly constraints: readonly FloatForm[];
  readonly budgeted: number;
  readonly budget?: FloatBudget;
  /** Whether the last coordinate is the τ of §5. Then the last constraint is τ² ≤ 1, and no other involves τ. */
  readonly tau: boolean;
}

/** Whether m constraints are so few, beside n variables, that the relaxation is solved in a subspace. */
export function hasFewConstraints(n: number, m: number): boolean {
  return m <= 32 && n >= 100 + 20 * m;
}

/** Refuses a problem that needs n × n matrices, and is too large for them. */
export function checkDenseSize(n: number): void {
  checkLimit("with constraints other than a box or a few sparse ellipsoids, n", n, LIMITS.denseN);
}
