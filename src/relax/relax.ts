// Chooses the solver, and the rungs by which the working precision climbs.
import { checkLimit, LIMITS } from "../limits.js";
import { binary64 } from "../linalg/binary64.js";
import type { Field, Mat } from "../linalg/field.js";
import { isListed } from "../linalg/form.js";
import type { Run } from "../run.js";
import type { Conditioned } from "./condition.js";
import { halfWidths } from "./cube.js";
import { type DenseRelaxed, relaxDensely } from "./dense.js";
import type { Iterate } from "./interior.js";
import { relaxLowRank } from "./low-rank.js";
import { programIn, type Relaxed } from "./program.js";
import { hasFewConstraints } from "./scaled.js";
import { relaxInSubspace } from "./subspace.js";

/** A box with at least this many variables goes to the low-rank solver. */
const LOW_RANK_FROM = 40;
/** Binary64 is not asked for less. Newton's method takes over from here. */
const LEAST_GAP = 1e-10;

/** The relaxation in binary64, to about this relative gap. */
export function relax(scaled: Conditioned, gap: number, run: Run): DenseRelaxed<number> | undefined {
  const { n, float } = scaled;
  const width = n >= LOW_RANK_FROM && !float.budget && float.A.F.rows * n < LIMITS.denseN ** 2 && halfWidths(float);
  if (width) {
    // The sweeps may take as long as the interior-point method would, and longer where that is out of reach.
    const found = relaxLowRank(float, width, Math.max(gap, LEAST_GAP), Math.min(100 * n ** 3 + 2e8, 3e12), run);
    if (!found.exhausted || run.cut || n > LIMITS.denseN / 2) return found;
  }
  if (
    hasFewConstraints(n, float.constraints.length) &&
    (n <= LIMITS.denseN || isListed([float.A, ...float.constraints]))
  ) {
    const found = relaxInSubspace(programIn(binary64, scaled), Math.max(gap, LEAST_GAP), run);
    if (found && (!found.exhausted || run.cut || n > LIMITS.denseN / 2)) return found;
  }
  checkLimit("with constraints other than a box, n", n, LIMITS.denseN);
  if (float.budget) checkLimit("with a budget, m", float.constraints.length, LIMITS.denseN);
  return relaxDensely(binary64, programIn(binary64, scaled), Math.max(gap / 8, 1e-3 * LEAST_GAP), run);
}

function promote<T>(k: Field<T>, { X, S, s, y, t, z }: Iterate<number>): Iterate<T> {
  const lift = (A: Mat<number>): Mat<T> => ({ ...A, data: k.fromFloats(A.data) });
  return { X: lift(X), S: lift(S), s: k.fromFloats(s), y: k.fromFloats(y), t: k.fromFloats(t), z: k.fromFloats(z) };
}

/** The slow route: the interior-point method again, at a higher precision, from where binary64 was still sound. */
export function relaxAgain<T>(
  k: Field<T>,
  scaled: Conditioned,
  gap: number,
  run: Run,
  restart?: Iterate<number>,
): Relaxed<T> | undefined {
  return relaxDensely(k, programIn(k, scaled), gap / 100, run, restart && promote(k, restart));
}
