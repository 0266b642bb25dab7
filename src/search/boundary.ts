// From a point that is nearly feasible to one that is feasible up to rounding.
import { quadratic } from "../linalg/form.js";
import type { FloatProblem } from "../relax/scaled.js";
import { conditionsOf } from "./budget.js";
import type { FloatPoint } from "./request.js";

/** A point with its value zᵀAz. */
export interface Valued {
  readonly point: FloatPoint;
  readonly value: number;
}

/** The point, with τ moved to the better of its two bounds. The objective is linear in τ, so that never loses. */
export function valued({ n, A, constraints, tau }: FloatProblem, point: FloatPoint): Valued {
  if (!tau) return { point, value: quadratic(A, point.z) };
  const z = point.z.slice();
  z[n - 1] = 1;
  z[n - 1] /= Math.sqrt(quadratic(constraints[constraints.length - 1], z));
  const [up, down] = [z, z.with(n - 1, -z[n - 1])].map((z) => ({ point: { ...point, z }, value: quadratic(A, z) }));
  return down.value > up.value ? down : up;
}

/** Scales z to the boundary and chooses its t. `x` is z, and then the budget's spare variables. */
export function onBoundary({ n, constraints, budget, budgeted }: FloatProblem, x: Float64Array): FloatPoint {
  const q = constraints.map((form) => quadratic(form, x));
  const load = (t: ArrayLike<number>): number =>
    q.reduce((most, value, i) => (value > 0 ? Math.max(most, value / (i < budgeted ? t[i] : 1)) : most), 0);
  const scaled = (t: ArrayLike<number>): Float64Array => {
    const root = Math.sqrt(load(t));
    return x.slice(0, n).map((entry) => (root > 0 ? entry / root : 0));
  };
  if (!budget) return { z: scaled([]) };
  const { spare, limits } = conditionsOf(budget, budgeted);
  const found = limits(Float64Array.from([...q.slice(0, budgeted), ...spare.map((_, k) => x[n + k] ** 2)]));
  // Scaling cannot bring zᵀAᵢz down to a limit of zero, so t leans a little toward (1, …, 1), which is in T.
  const leaning = Array.from({ length: 15 }, (_, k) => found.map((entry) => entry + (1 - entry) / 10 ** (14 - k)));
  const t = leaning.reduce((best, next) => (load(next) < load(best) ? next : best));
  return { z: scaled(t), t };
}
