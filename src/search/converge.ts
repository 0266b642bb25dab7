// The outer loop of the method of multipliers.
import type { Lagrangian } from "./lagrangian.js";
import type { Progress } from "./progress.js";
import type { Minimiser } from "./quasi-newton.js";

/**
 * Rounds of the method, stiffer after each that gains little, until the conditions hold to this accuracy. It gives up,
 * and returns false, once the nearby maximum looks no higher than `bar`.
 */
export function converge(
  lagrangian: Lagrangian,
  minimise: Minimiser,
  accuracy: number,
  bar: number,
  progress: Progress,
): boolean {
  const until = lagrangian.work + 2e9 + 200 * lagrangian.stack.size;
  let last = Math.min(1e-2, 1e9 * accuracy);
  for (let round = 0; round < 40 && lagrangian.work < until && progress.allowed(); round++) {
    minimise(Math.max(1e-26, 1e-4 * last ** 2), 3);
    const { residual, promise } = lagrangian.update();
    if (!(promise > bar)) return false;
    // The minimiser's tolerance follows `last`, which must therefore come down too.
    if (Math.max(residual, 1e-3 * last) <= accuracy) break;
    if (residual > last / 30) lagrangian.rho = Math.min(lagrangian.rho * 6, 1e7);
    last = residual;
  }
  return true;
}
