// The checks on the paper's rounding: the estimator of §4, and the guarantee (2).
import type { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { type Enclosure, ln } from "../exact/enclosure.js";
import { LIMITS } from "../limits.js";
import { constraintLabel } from "../problem/problem.js";
import type { Limits, Rounding } from "./certificate.js";
import type { Context } from "./context.js";
import { BINARY64, decimalArithmetic, encloseEstimator } from "./estimate.js";
import { allLimits } from "./primal.js";
import { strayVectors } from "./vectors.js";
import { about, proved, refuted, undecided, type Verdict } from "./verdict.js";
import { afford, cost } from "./work.js";

/** The ε of the format: how far, relatively, a listed F_k may be off, and F may rise at a tie. */
const EPSILON = new Dec(1n, -9);

export function muOf({ vectors }: Rounding): number {
  return vectors.reduce((mu, list) => Math.max(mu, list.length), 0);
}

type Parts = Rounding & { V: readonly DecArray[]; limits: Limits; m: number; mu: number };

/** What both checks need, or why it is not there. */
function partsOf(context: Context, rounding: Rounding): Parts | Verdict {
  const { V } = context.witnesses;
  const limits = allLimits(context, "V");
  if (!V || !limits) return refuted(`the witness ${V ? "budget.V" : "V"} is missing`);
  const negative = limits.t.findIndex((ti) => ti.sign < 0);
  if (negative >= 0) return refuted(`the limit t[${negative}] is negative`);
  const [m, mu, r] = [rounding.vectors.length, muOf(rounding), rounding.signs.length];
  if (mu < 1 || mu > r || r > m) return refuted(`1 ≤ μ ≤ r ≤ m must hold, but μ = ${mu}, r = ${r} and m = ${m}`);
  if (rounding.alpha.sign <= 0) return refuted("α is not positive");
  const k = rounding.signs.findIndex((sign) => sign.abs().cmp(Dec.ONE) !== 0);
  return k >= 0 ? refuted(`signs[${k}] is neither 1 nor −1`) : { ...rounding, V, limits, m, mu };
}

/** The verdict on a ≤ b, unless it is proved. */
function orderFault(a: Enclosure, b: Enclosure, failure: string): Verdict | undefined {
  if (a.high.cmp(b.low) <= 0) return undefined;
  return a.low.cmp(b.high) > 0 ? refuted(failure) : undecided(`it is too close to tell whether ${failure}`);
}

function traceVerdict(F: readonly Enclosure[], listed: readonly Dec[]): Verdict {
  const point = (value: Dec): Enclosure => ({ low: value, high: value });
  const times = ({ low, high }: Enclosure, by: Dec): Enclosure => ({ low: low.mul(by), high: high.mul(by) });
  const [above, below] = [Dec.ONE.add(EPSILON), Dec.ONE.sub(EPSILON)];
  const faults = F.flatMap((Fk, k) => [
    k === 0
      ? orderFault(Fk, point(Dec.ONE), "F₀ exceeds 1")
      : orderFault(Fk, times(F[k - 1], above), `F rises at step ${k}`),
    orderFault(point(listed[k]), times(Fk, above), `estimator[${k}] is above F_k`),
    orderFault(times(Fk, below), point(listed[k]), `estimator[${k}] is below F_k`),
  ]);
  const fault = faults.find((verdict) => verdict?.status === "refuted") ?? faults.find(Boolean);
  if (fault) return fault;
  const rises = F.slice(1).map(({ high }, k) => high.sub(F[k].low).div(F[k].low, 1, "ceil"));
  const epsilon = rises.reduce((most, rise) => most.max(rise), Dec.ZERO);
  return proved(
    `the estimator of the listed vectors starts at ${F[0].high.round(3, "ceil")} ≤ 1 and never rises, to within ε = ${epsilon}`,
  );
}

export function checkEstimator(context: Context, rounding: Rounding): Verdict {
  const parts = partsOf(context, rounding);
  if ("status" in parts) return parts;
  const { alpha, V, limits } = parts;
  const i = strayVectors(context, V, rounding.vectors, limits);
  if (i >= 0) return refuted(`the vectors of ${constraintLabel(context.core, i)} do not belong to V`);
  const vectors = rounding.vectors.flat().filter((g) => g.floats(-g.span().most).some((gk) => gk !== 0));
  if (vectors.length === 0) return refuted("every vector is zero");
  const signs = rounding.signs.map(({ sign }) => sign > 0);
  const count = vectors.length * signs.length;
  // F₀ ≥ 2e^(−α), so a small α fails without any enclosure.
  if (alpha.cmp(Dec.ONE.half()) < 0) return refuted("F₀ exceeds 1");
  afford(alpha.toNumber() * signs.length <= 400_000 ? 100 * count : Infinity, 0, 0);
  const digits = Math.max(context.digits ?? 0, 20);
  const decimal = context.avoidsBinary(cost(8 * digits * count, 3 * digits + 100, 3 * digits + 100));
  const field = decimal ? decimalArithmetic(digits) : BINARY64;
  return traceVerdict(encloseEstimator<unknown>(field, alpha, vectors, signs), rounding.estimator);
}

/**
 * The gain of the point (7), Vξ/√(maxᵢ ξᵀVᵀAᵢVξ/rᵢ), as a fraction with a positive denominator.
 * It is undefined if that maximum is not a positive finite number.
 */
export function derandomizedGain(
  context: Context,
  { V, signs, limits }: Pick<Parts, "V" | "signs" | "limits">,
): [Dec, Dec] | undefined {
  const { gain, loads } = context.atSigns(V, signs);
  let [load, limit] = [Dec.ZERO, Dec.ONE];
  loads.forEach((other, i) => {
    if (other.sign > 0 && other.mul(limit).cmp(load.mul(limits.t[i])) > 0) [load, limit] = [other, limits.t[i]];
  });
  return load.sign > 0 && limit.sign > 0 ? [gain.mul(limit), load.mul(limits.denominator)] : undefined;
}

export function checkGuarantee(context: Context, rounding: Rounding): Verdict {
  const parts = partsOf(context, rounding);
  if ("status" in parts) return parts;
  const { alpha, V, m, mu } = parts;
  const { point } = context.witnesses;
  if (!point) return refuted("the witness x is missing");
  const half = alpha.half();
  const logarithm = ln(Dec.from(2 * m * mu), Math.min(20 + Math.max(0, -half.e), LIMITS.verifyDigits));
  const fault = orderFault({ low: half, high: half }, logarithm, `α exceeds 2 ln(2mμ), with m = ${m} and μ = ${mu}`);
  if (fault) return fault;
  const relaxed = context.atFactor(V).gain;
  const [reached, scale] = context.gainAt(point);
  if (alpha.mul(reached).cmp(relaxed.mul(scale)) < 0) return refuted("x gains less than Tr(AX)/α");
  const gain = derandomizedGain(context, parts);
  if (!gain) return refuted("the signs give no point");
  if (alpha.mul(gain[0]).cmp(relaxed.mul(gain[1])) < 0) return refuted("the signs' point gains less than Tr(AX)/α");
  return proved(
    `x and the signs' point both gain at least 1/α of what this certificate's X gains, with α ≈ ${about(alpha)}`,
  );
}
