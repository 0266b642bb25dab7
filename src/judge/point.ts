// Judges a point made elsewhere, exactly as it was given, and repairs it.
import { Dec } from "../exact/dec.js";
import type { Given } from "../formats/solutions/given.js";
import { budgeted } from "../problem/normal.js";
import { constraintLabel } from "../problem/problem.js";
import type { Conditioned } from "../relax/condition.js";
import { about } from "../verify/context.js";
import { gauge, limitsFor } from "../witness/limits.js";
import { type ProvedPoint, pulledIn, tryPoint } from "../witness/point.js";
import type { GivenPoint } from "./data.js";
import { type Judged, userValue, writtenDigits } from "./judged.js";

/** The largest (load − limit)/limit among the first `count` constraints, and whose it is. It may be negative. */
export function worstLoad({ form, units }: Conditioned, loads: readonly Dec[], count: number): [Dec, number] {
  const shared = budgeted(form);
  const excess = loads.slice(0, count).map((load, i) => load.sub(units[i]).div(units[i], 20, "ceil"));
  if (shared > 0) {
    // A budget is exceeded as a whole. The most loaded of its constraints stands for it.
    const own = loads.map((load, i) => (i < shared ? load : Dec.ZERO));
    const top = excess.slice(0, shared).reduce((best, e, i) => (e.cmp(excess[best]) > 0 ? i : best), 0);
    const over = gauge(form, own, Math.min(2 * writtenDigits(own), 500)).sub(Dec.ONE);
    excess.fill(Dec.from(-2), 0, shared)[top] = limitsFor(form, own) ? over.min(Dec.ZERO) : over;
  }
  const worst = excess.reduce((best, e, i) => (e.cmp(excess[best]) > 0 ? i : best), 0);
  return [excess[worst], worst];
}

export function overshootWords(scaled: Conditioned, [excess, i]: [Dec, number]): string {
  const what = i < budgeted(scaled.form) ? "the budget" : constraintLabel(scaled.problem, i);
  return `exceeds ${what} by ${excess.round(3, "nearest")} of its limit`;
}

/** Whether a reported objective is `gain`, as far as binary64, the tolerance and the printed digits can tell. */
export function isOwnValue(
  scaled: Conditioned,
  reported: NonNullable<Given["value"]>,
  gain: Dec,
  tolerance: Dec,
): boolean {
  const { form, problem, objectiveUnit } = scaled;
  const overstated = reported.data.times(problem.s).sub(gain.add(form.c));
  // A short number such as 3 is a claim, not a rounding.
  const printing = reported.data.magnitude - reported.data.e >= 5 ? new Dec(5n, reported.data.e - 1) : Dec.ZERO;
  const size = gain.add(form.c).abs().max(gain.abs());
  const allowed = Dec.sum([
    size.mul(tolerance.max(new Dec(1n, -9))),
    objectiveUnit.max(form.c.abs()).shift(-13),
    printing,
  ]);
  return (reported.rounded ? overstated : overstated.abs()).cmp(allowed) <= 0;
}

/** Each coordinate goes back into the box, and then the whole point moves towards the centre as far as it must. */
function repair(scaled: Conditioned, z: readonly Dec[]): ProvedPoint {
  const { box, complex } = scaled.problem;
  const digits = Math.min(writtenDigits(z) + 2, 500);
  const boxed = z.map((zj, j) => (box && !complex ? zj.min(box[j]).max(box[j].neg()) : zj));
  const at = (theta: Dec): Dec[] =>
    theta === Dec.ONE ? boxed : boxed.map((zj) => zj.mul(theta).round(digits, "trunc"));
  return pulledIn(scaled, at, digits);
}

export function judgePoint(
  scaled: Conditioned,
  x: readonly Dec[],
): Judged<ProvedPoint> & { given: GivenPoint; violation: Dec } {
  const { problem, form } = scaled;
  const z = x.map((xj, j) => xj.sub(problem.center[j]));
  const { point, gain, loads } = tryPoint(scaled, z);
  const worst = worstLoad(scaled, loads, loads.length - (form.tau ? 1 : 0));
  const violation = worst[0].max(Dec.ZERO);
  const value = userValue(scaled, gain);
  const given = {
    feasible: point !== undefined,
    violation: String(violation.round(6, "ceil")),
    constraint: worst[1],
    value,
  };
  if (point) return { given, violation, gain, proved: point, verdict: "feasible, exactly" };
  const proved = repair(scaled, z);
  const moved = proved.x.reduce((most, xj, j) => most.max(xj.sub(x[j]).abs()), Dec.ZERO);
  const verdict = `not feasible: it ${overshootWords(scaled, worst)}`;
  return {
    given,
    violation,
    gain,
    proved,
    verdict,
    repair: `moved inward by at most ${about(moved)} in any coordinate`,
  };
}
