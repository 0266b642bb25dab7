// Newton's method on the augmented Lagrangian, with a shift where the Hessian is not positive definite.
import { dot, factorise, type Matrix } from "../linalg/dense.js";
import { hessian, OuterSum } from "./hessian.js";
import type { Lagrangian } from "./lagrangian.js";
import type { Metric } from "./metric.js";
import type { Progress } from "./progress.js";
import type { Minimiser } from "./quasi-newton.js";

/** Past this size the Hessian is never formed. */
export const NEWTON_SIZE = 400;

/** x = (LLᵀ)⁻¹x. */
function substitute({ rows: n, data }: Matrix, x: Float64Array): void {
  for (let i = 0; i < n; i++) {
    let sum = x[i];
    for (let j = 0; j < i; j++) sum -= data[i * n + j] * x[j];
    x[i] = sum / data[i * n + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    const entry = (x[i] /= data[i * n + i]);
    for (let j = 0; j < i; j++) x[j] -= data[i * n + j] * entry;
  }
}

/** The shift is a multiple of the metric. */
export function newton(lagrangian: Lagrangian, metric: Metric, progress: Progress): Minimiser {
  const { d, width, zz } = lagrangian.stack;
  const terms = new OuterSum(width);
  const natural = 1 / zz.length; // about the mean multiplier
  let shift = 1e-3 * natural;

  /** The Cholesky factor of H plus a shift that is not much more than it takes. */
  const shiftedFactor = (H: Matrix): Matrix | undefined => {
    shift = Math.max(shift / 4, 1e-12 * natural);
    for (let added = 0; shift < 1e100; shift = Math.max(5 * shift, Math.min(1e3 * shift, 1e-2 * natural))) {
      metric.addTo(H, shift - added);
      added = shift;
      const { L, pivots } = factorise(H);
      lagrangian.work += width ** 2 * (0.15 * width + 30) + 1e4;
      if (pivots === width) return L;
    }
    shift = natural;
    return undefined;
  };

  return (tolerance, patience) => {
    for (let step = 0; step < 15 * patience && progress.allowedAt(lagrangian.work); step++) {
      const gradient = lagrangian.weigh().slice();
      const L = shiftedFactor(hessian(lagrangian, terms));
      if (!L) return;
      for (let j = 0; j < width; j++) d[j] = -gradient[j];
      substitute(L, d);
      const slope = dot(gradient, d);
      if (!(slope < 0) || -slope * lagrangian.descend(slope) < tolerance) return;
    }
  };
}
