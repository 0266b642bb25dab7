// From the rounding to the point of the answer: the paper's two points, and the local search that starts from them.
import { Dec } from "../exact/dec.js";
import { type Matrix, timesVector } from "../linalg/dense.js";
import { quadratic } from "../linalg/form.js";
import { Random } from "../linalg/random.js";
import { column, traces } from "../problem/evaluate.js";
import { sizeOf } from "../problem/form.js";
import type { Conditioned } from "../relax/condition.js";
import { peakLoad, randomSigns } from "../round/signs.js";
import type { Run } from "../run.js";
import { improve } from "../search/improve.js";
import type { FloatPoint } from "../search/request.js";
import type { Parts } from "./assemble.js";
import type { ProvedFactor } from "./factor.js";
import { hastyPoint } from "./hasty.js";
import { gauge } from "./limits.js";
import { proveDirection, type ProvedPoint, proveFloatPoint, tryPoint } from "./point.js";
import { type ProvedRounding, toFloatFactor } from "./rounding.js";

export interface Effort {
  readonly seed: number;
  readonly effort: number;
  /** The digits of x. */
  readonly digits: number;
  /** The bound on the gain, near which the search may stop. */
  readonly bound: Dec;
  /** The solver's V, if there was no time to prove it. The point then brings a factor of its own. */
  readonly unproved?: Matrix;
}

interface BestPoint extends Pick<Parts, "point" | "factor"> {
  /** The gain of the best random point (7), as a fraction. */
  readonly randomized?: [Dec, Dec];
}

/** Past this many variables, a point that the relaxation shows to be optimal is taken as it is. */
const POLISHED_UP_TO = 400;

/** The point (7) of these signs, or the `rival` if that is about as good. */
function paperPoint(
  scaled: Conditioned,
  { V }: ProvedFactor,
  signs: Float64Array,
  digits: number,
  rival?: ProvedPoint,
): BestPoint {
  const { form } = scaled;
  const signed = (row: readonly bigint[]): bigint => row.reduce((sum, m, c) => (signs[c] > 0 ? sum + m : sum - m), 0n);
  const direction = V.rows.map((row) => new Dec(signed(row), V.e));
  const [gain, ...loads] = traces([form.A, ...form.constraints], column(direction));
  const overshoot = gauge(form, loads, digits + 3);
  const randomized: BestPoint["randomized"] = overshoot.sign > 0 ? [gain, overshoot] : undefined;
  if (rival && gain.sub(rival.gain.mul(overshoot)).cmp(gain.shift(3 - digits)) <= 0)
    return { point: rival, randomized };
  const own = proveDirection(scaled, direction, loads, digits + 2);
  return { point: rival && rival.gain.cmp(own.gain) >= 0 ? rival : own, randomized };
}

export function bestPoint(
  scaled: Conditioned,
  factor: ProvedFactor,
  rounding: ProvedRounding | undefined,
  { seed, effort, digits, bound, unproved }: Effort,
  run: Run,
): BestPoint {
  if (unproved) return hastyPoint(scaled, unproved, { seed, effort }, run);
  const { form, float, units, problem, objectiveUnit } = scaled;
  const centre = (): ProvedPoint =>
    tryPoint(
      scaled,
      problem.center.map(() => Dec.ZERO),
    ).point!;
  // Where the objective is constant, a corner of the box is as good, and for a graph it is a cut.
  const corner = sizeOf(form.A) === 0 && !problem.complex && problem.box && tryPoint(scaled, problem.box).point;
  if (!rounding) return { point: corner || centre() };
  const V = toFloatFactor(factor.scaled);
  const both = [randomSigns(rounding.vectors, V.cols, new Random(seed, 1)), rounding.signs];
  const { t, denominator } = factor.limits;
  const limits = Float64Array.from(t, (ti, i) => ti.div(denominator.mul(units[i]), 17, "floor").toNumber());
  const starts = both.map((signs): FloatPoint => {
    // The vectors are right to only 1e-6, so the start keeps clear of the boundary.
    const length = Math.sqrt(peakLoad(rounding.vectors, signs) * (1 + 1e-5 * V.cols ** 2) + 1e-6);
    return { z: timesVector(V, signs).map((zj) => zj / length), t: float.budget && limits };
  });
  const gains = [factor.gain, bound].map((gain) => gain.div(objectiveUnit, 17, "floor").toNumber());
  // X = zzᵀ makes z optimal. The search could only polish its last digits, and on a large problem that costs much.
  const settled = V.cols === 1 && V.rows > POLISHED_UP_TO && gains[0] > gains[1] * (1 - 1e-6);
  if (settled) return paperPoint(scaled, factor, rounding.signs, digits);
  const { z } = improve(float, {
    V,
    starts,
    goal: Math.max(gains[0] * (1 - 1e-9), gains[1] * (1 - 1e-6)),
    effort,
    random: new Random(seed, 2),
    proceed: (share) => run.proceed("improving", `${Math.floor(100 * share)}%`),
  });
  const point = z.every(Number.isFinite) ? proveFloatPoint(scaled, z, Math.min(digits, 16)) : centre();

  // The search runs in binary64. The paper's own points are exact, and win where that is too coarse.
  const reached = point.gain.div(objectiveUnit, 9, "floor").toNumber();
  const beaten = quadratic(float.A, starts[1].z) * (1.01 + 1e-4 * V.cols ** 2) < reached;
  const first = paperPoint(scaled, factor, both[0], digits, point);
  return beaten ? first : { ...first, point: paperPoint(scaled, factor, both[1], digits, first.point).point };
}
