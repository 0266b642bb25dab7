// Chooses the solver, and the rungs by which the working precision climbs.
import { checkLimit, LIMITS } from "../limits.js";
import { binary64 } from "../linalg/binary64.js";
import type { Matrix } from "../linalg/dense.js";
import { type Field, largest, type Mat } from "../linalg/field.js";
import { type FloatForm, isListed, listedSum, quadratic } from "../linalg/form.js";
import type { Run } from "../run.js";
import type { Conditioned } from "./condition.js";
import { halfWidths } from "./cube.js";
import { type DenseRelaxed, relaxDensely } from "./dense.js";
import type { Iterate } from "./interior.js";
import { relaxLowRank } from "./low-rank.js";
import { type Program, programIn, type Relaxed } from "./program.js";
import type { ProofCost } from "./proof-cost.js";
import { interiorStep, SECONDS } from "./rates.js";
import { checkDenseSize, hasFewConstraints } from "./scaled.js";
import { relaxInSubspace } from "./subspace.js";

/** A box with at least this many variables goes to the low-rank solver. */
const LOW_RANK_FROM = 40;
/** Binary64 is not asked for less. Newton's method takes over from here. */
const LEAST_GAP = 1e-10;
/** With time for fewer steps than this, the interior-point method gets nowhere. */
const LEAST_STEPS = 6;
/** For each entry of a matrix that was factored, the seconds that the subspace takes to get anywhere. */
const SUBSPACE_SECONDS = 3e-7;

/** The relaxation in which the constraints' mean under y° stands for them all. Its bound is weak, but soon found. */
function relaxByMean(program: Program<number>, cost: ProofCost, run: Run): Relaxed<number> | undefined {
  const { n, A, constraints, interior } = program;
  const total = interior.reduce((sum, weight) => sum + weight);
  const weights = interior.map((weight) => weight / total);
  const mean = listedSum(constraints as FloatForm[], weights, n);
  const single = { n, A, constraints: [mean], interior: Float64Array.of(1) };
  // The checker's sum of the constraints has rounding errors of its own.
  const found = relaxInSubspace(single, 0.02, cost, run, 3 * cost.roundoff);
  if (!found) return undefined;
  const V = found.V as Matrix;
  const columns = binary64.columns(V) as Float64Array[];
  const loads = constraints.map((Ai) => columns.reduce((load, v) => load + quadratic(Ai as FloatForm, v), 0));
  const data = binary64.scaled(V.data, 1 / Math.sqrt(largest(loads)));
  return { ...found, V: { ...V, data }, y: weights.map((weight) => weight * found.y[0]) };
}

/** The relaxation in binary64, to about this relative gap. */
export function relax(scaled: Conditioned, gap: number, cost: ProofCost, run: Run): DenseRelaxed<number> | undefined {
  const { n, float } = scaled;
  const [program, m, goal] = [programIn(binary64, scaled), float.constraints.length, Math.max(gap, LEAST_GAP)];
  const width = n >= LOW_RANK_FROM && !float.budget && float.A.F.rows * n < LIMITS.denseN ** 2 && halfWidths(float);
  const forms = [float.A, ...float.constraints];
  const multipliedOut = (forms.filter(({ F }) => F.rows > 0).length * n * n) / 2;
  const few =
    hasFewConstraints(n, m) &&
    (isListed(forms) || (n <= LIMITS.denseN && run.affords(SUBSPACE_SECONDS * multipliedOut)));
  // The sweeps may take as long as the interior-point method would, and longer where that is out of reach.
  const found = width
    ? relaxLowRank(float, width, { gap: goal, allowance: Math.min(100 * n ** 3 + 2e8, 3e12), cost }, run)
    : few && relaxInSubspace(program, goal, cost, run);
  if (found && (!found.exhausted || run.cut || n > LIMITS.denseN / 2)) return found;
  checkDenseSize(n);
  if (float.budget) checkLimit("with a budget, m", m, LIMITS.denseN);
  const step = SECONDS.kernel * interiorStep(n, float.constraints);
  cost.reserve(Math.min(n, Math.sqrt(2 * m)), 2);
  if (step > 0.05 && !run.affords(LEAST_STEPS * step)) return found || relaxByMean(program, cost, run);
  const tolerance = Math.max(gap / 8, 1e-3 * LEAST_GAP);
  return relaxDensely(binary64, program, { tolerance, columns: () => cost.columns.most }, run);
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
  return relaxDensely(k, programIn(k, scaled), { tolerance: gap / 100, from: restart && promote(k, restart) }, run);
}
