// Turns a direction z of the normal form into the exact witness x.
import { Dec } from "../exact/dec.js";
import { binary64 } from "../linalg/binary64.js";
import { matrix } from "../linalg/dense.js";
import { column, traces } from "../problem/evaluate.js";
import type { NormalForm } from "../problem/normal.js";
import type { Problem } from "../problem/problem.js";
import type { Conditioned } from "../relax/condition.js";
import type { Limits } from "../verify/certificate.js";
import { placesFor, rounded, shrunk, toNormalFactor } from "./coordinates.js";
import { gauge, limitsFor } from "./limits.js";

export interface ProvedPoint {
  /** In the user's coordinates. */
  readonly x: readonly Dec[];
  /** s·f(x) − c̃, exactly. */
  readonly gain: Dec;
  readonly limits: Limits;
}

export interface Setting {
  readonly problem: Problem;
  readonly form: NormalForm;
}

/** The point x₀ + z if it is feasible, and its loads in any case. z has no τ. */
export function tryPoint(
  { problem, form }: Setting,
  z: readonly Dec[],
): { point?: ProvedPoint; gain: Dec; loads: Dec[] } {
  const [gain, ...loads] = traces([form.A, ...form.constraints], column(form.tau ? [...z, Dec.ONE] : z));
  const limits = limitsFor(form, loads);
  return { point: limits && { x: z.map((zj, j) => zj.add(problem.center[j])), gain, limits }, gain, loads };
}

/** The first feasible one of `at(θ)`, as θ shrinks from `first`. */
export function pulledIn(setting: Setting, at: (theta: Dec) => Dec[], digits: number, first = Dec.ONE): ProvedPoint {
  for (let theta = first, spare = new Dec(1n, -digits); ; spare = spare.times(4)) {
    const { point, loads } = tryPoint(setting, at(theta));
    if (point) return point;
    theta = shrunk(theta, gauge(setting.form, loads, digits + 3), spare, digits + 3);
  }
}

/** The way back of §5: drop τ, and take z or −z, whichever makes b̃ᵀz ≥ 0. */
function withoutTau({ problem, form }: Setting, z: readonly Dec[]): Dec[] {
  const { row, col, value } = form.A;
  let linear = Dec.ZERO;
  for (let k = row.length - 1; row[k] === problem.n; k--) linear = linear.add(value.get(k).mul(z[col[k]]));
  return z.slice(0, problem.n).map((zj) => (linear.sign < 0 ? zj.neg() : zj));
}

/** The coordinates that are within `closeness` of a bound of the box go onto it, and so for short decimals if asked. */
function snapped({ problem, exponents }: Conditioned, z: readonly Dec[], closeness: number, short: boolean): Dec[] {
  const box = problem.complex ? undefined : problem.box;
  const near = (a: Dec, b: Dec, scale: Dec, power: number): boolean => a.sub(b).abs().cmp(scale.shift(power)) <= 0;
  return z.map((zj, j) => {
    if (box && near(zj.abs(), box[j], box[j], -closeness)) return box[j].times(zj.sign);
    const plain = zj.roundAt(exponents[j] - 4, "nearest");
    return short && near(zj, plain, Dec.ONE, exponents[j] - 7) ? plain : zj;
  });
}

/**
 * From a point in ẑ that is feasible up to rounding. A nearby point of short decimals is preferred, if it is as good.
 * `hasty` seeks none, and keeps clear of a curved boundary, so that one exact evaluation is enough.
 */
export function proveFloatPoint(scaled: Conditioned, point: Float64Array, digits: number, hasty = false): ProvedPoint {
  const z = matrix(point.length, 1, point);
  const places = placesFor(binary64, z, digits);
  const plain = (theta: Dec): Dec[] => {
    const { rows, e } = toNormalFactor(scaled, rounded(binary64, z, theta, places));
    return withoutTau(
      scaled,
      rows.map((row) => new Dec(row[0], e)),
    );
  };
  if (hasty && !scaled.problem.box) return pulledIn(scaled, plain, digits, Dec.ONE.sub(new Dec(1n, 4 - digits)));
  const whole = plain(Dec.ONE);
  const raw = snapped(scaled, whole, Math.min(9, digits - 1), false);
  const tidy = hasty ? raw : snapped(scaled, whole, Math.min(9, digits - 1), true);
  const sparse = (theta: Dec): Dec[] => plain(theta).map((zj, j) => (tidy[j].sign === 0 ? Dec.ZERO : zj));
  const first = pulledIn(scaled, (theta) => (theta === Dec.ONE ? tidy : sparse(theta)), digits);
  if (tidy.every((zj, j) => zj.cmp(raw[j]) === 0)) return first;
  const second = pulledIn(scaled, (theta) => (theta === Dec.ONE ? raw : plain(theta)), digits);
  return second.gain.sub(first.gain).cmp(second.gain.abs().shift(-13)) > 0 ? second : first;
}

/** The point (7) along an exact direction, with its loads: z/√gauge, to `digits` digits. */
export function proveDirection(
  setting: Setting,
  z: readonly Dec[],
  loads: readonly Dec[],
  digits: number,
): ProvedPoint {
  const overshoot = gauge(setting.form, loads, digits + 3);
  const scale = overshoot.sign > 0 ? Dec.ONE.div(overshoot, digits + 3, "floor").sqrtFloor(digits) : Dec.ONE;
  const plain = withoutTau(setting, z);
  return pulledIn(setting, (theta) => plain.map((zj) => zj.mul(scale.mul(theta)).round(digits, "trunc")), digits);
}
