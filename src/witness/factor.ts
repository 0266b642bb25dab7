// Turns a factor into the exact witness V: purified, rotated, rounded to short decimals, and shrunk until it is feasible.
import { Dec } from "../exact/dec.js";
import type { Field, Mat } from "../linalg/field.js";
import { applyIn } from "../linalg/field-form.js";
import { type Factor, traces } from "../problem/evaluate.js";
import type { Conditioned } from "../relax/condition.js";
import type { Program } from "../relax/program.js";
import { purify, rotate } from "../round/purify.js";
import type { Limits } from "../verify/certificate.js";
import { placesFor, rounded, shrunk, toNormalFactor } from "./coordinates.js";
import { gauge, limitsFor } from "./limits.js";

export interface ProvedFactor {
  /** In the normal form, and in ẑ. */
  readonly V: Factor;
  readonly scaled: Factor;
  /** Tr(AX), exactly. */
  readonly gain: Dec;
  /** The budget's limits that X keeps. */
  readonly limits: Limits;
}

/** X = 0, which is always feasible. */
export function zeroFactor({ form, n, units }: Conditioned): ProvedFactor {
  const V = { rows: new Array<bigint[]>(n).fill([0n]), e: 0 };
  return {
    V,
    scaled: V,
    gain: Dec.ZERO,
    limits: limitsFor(
      form,
      units.map(() => Dec.ZERO),
    )!,
  };
}

/** `margin` is the share of Tr(AX) that is given up at once, to spare a second try. */
export function proveFactor<T>(
  k: Field<T>,
  scaled: Conditioned,
  program: Program<T>,
  factor: Mat<T>,
  { digits, margin, proceed }: { digits: number; margin: number; proceed?: () => boolean },
): ProvedFactor {
  const { form, units, interior } = scaled;
  if (factor.cols === 0 || !k.toFloats(factor.data).every(Number.isFinite)) return zeroFactor(scaled);
  const size = k.toNumber(k.inner(factor.data, applyIn(k, program.A, factor).data));
  const V = rotate(k, program, purify(k, program, factor, Math.max(margin, k.epsilon) * Math.abs(size), proceed));
  // A constraint that H gives little weight is steep, and needs more places.
  const places = placesFor(k, V, digits) + Math.ceil(-Math.log10(interior.reduce((a, b) => Math.min(a, b))));
  // No limit of a budget is left at zero, so that (7) is defined.
  const floors = units.map((unit, i) => (form.limits[i] ? Dec.ZERO : unit.round(1, "floor").shift(-digits)));
  let theta = Dec.ONE.sub(Dec.from(margin).round(1, "floor"));
  for (let spare = new Dec(1n, -Math.min(digits, k.digits)), tries = 0; ; spare = spare.times(4), tries++) {
    const short = rounded(k, V, theta, places);
    const normal = toNormalFactor(scaled, short);
    const [gain, ...loads] = traces([form.A, ...form.constraints], normal);
    const needed = loads.map((load, i) => load.max(floors[i]));
    const limits = limitsFor(form, needed);
    if (gain.sign <= 0 || tries > 2000) return zeroFactor(scaled);
    if (limits) return { V: normal, scaled: short, gain, limits };
    theta = shrunk(theta, gauge(form, needed, digits + 3), spare, digits + 3);
  }
}
