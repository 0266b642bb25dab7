// What an answer would have been worth without its repair and its proof. Both measures are taken in exact arithmetic.
import { Dec } from "../../exact/dec.js";
import type { NormalForm } from "../../problem/normal.js";
import { gauge, limitsFor, support } from "../../witness/limits.js";
import { type Setting, tryPoint } from "../../witness/point.js";

/** Digits past the working precision, so that the measurement's own rounding does not show. */
const SPARE = 24;

/** Undoes the repair of z: it goes back out along its ray to the boundary, unless the objective is worse there. */
function pushedOut(setting: Setting, z: readonly Dec[], digits: number): readonly Dec[] {
  const { gain, loads } = tryPoint(setting, z);
  const overshoot = gauge(setting.form, setting.form.tau ? loads.with(-1, Dec.ZERO) : loads, digits);
  if (overshoot.sign <= 0) return z;
  const theta = Dec.ONE.div(overshoot, digits, "floor").sqrtFloor(digits);
  const out = z.map((zj) => zj.mul(theta));
  return tryPoint(setting, out).gain.cmp(gain) > 0 ? out : z;
}

/**
 * How far x lies outside when it is rounded to nearest at `digits` digits and not pulled in: the largest
 * (load − limit)/limit, or under a budget the share by which T would have to grow. It is 0 only for a feasible point.
 */
export function outside(setting: Setting, x: readonly Dec[], digits: number): Dec {
  const { problem, form } = setting;
  const centred = (point: readonly Dec[]): Dec[] => point.map((xj, j) => xj.sub(problem.center[j]));
  const aimed = pushedOut(setting, centred(x), digits + SPARE);
  const { loads } = tryPoint(
    setting,
    centred(aimed.map((zj, j) => zj.add(problem.center[j]).round(digits, "nearest"))),
  );
  if (limitsFor(form, loads)) return Dec.ZERO;
  const overshoot = gauge(form, loads, 2 * digits + SPARE);
  return overshoot.sub(Dec.ONE).round(2, "nearest");
}

/**
 * How far the bound that y claims falls short of `reached`, a gain that the relaxation is proved to reach. It is on the
 * scale of `gap`, and rounded down, so the claim is wrong by at least this much.
 */
export function wrongSide(form: NormalForm, y: readonly Dec[], reached: Dec, digits: number): Dec {
  const shortfall = reached.sub(support(form, y, digits + SPARE).value);
  return shortfall.sign > 0 ? shortfall.div(reached.add(form.c).abs().max(reached.abs()), 2, "floor") : Dec.ZERO;
}
