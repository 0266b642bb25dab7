// Judges multipliers made elsewhere, exactly as they were given, and repairs them.
import { Dec } from "../exact/dec.js";
import type { Conditioned } from "../relax/condition.js";
import { about } from "../verify/verdict.js";
import { checkSlack } from "../verify/slack.js";
import { boundOf, movedInward, proveBound, type ProvedBound } from "../witness/bound.js";
import { support } from "../witness/limits.js";
import { type Judged, PATIENCE, writtenDigits } from "./judged.js";

/** More digits than any solver prints of a double. */
const LONG = 26;
/** The relative costs that are large enough to win back, and small enough to come from a solver's tolerance. */
const WORTH = { from: 1e-7, to: 1e-4 };

/** y moved inward by the least share η that makes S provably PSD, to within a quarter of η. */
function leastInward(scaled: Conditioned, y: readonly Dec[], digits: number): ProvedBound {
  const { form, units, objectiveUnit } = scaled;
  const own = y.map((yi, i) => yi.mul(units[i]).div(objectiveUnit, digits, "ceil"));
  // Doubles are repaired as far as binary64 can prove. Longer numbers are worth the slower routes.
  const long = digits > LONG;
  let [low, high] = [long ? -digits : Math.log10(1e-16 * form.n ** 2), 1];
  let best: Dec[] | undefined;
  // A good solver's y needs little, so the search climbs from below, in strides that double, before it bisects.
  for (let stride = 0.76; high - low > 0.1; stride *= 2) {
    const middle = Math.min(low + stride, (low + high) / 2);
    const moved = movedInward(scaled, own, Dec.from(10 ** middle).round(3, "ceil"), digits);
    if (checkSlack(form, moved, { mostWork: long ? undefined : 0 }).status === "proved") [best, high] = [moved, middle];
    else low = middle;
  }
  return best ? boundOf(form, best, digits) : proveBound(scaled, own, { digits, margin: 10 })!;
}

/**
 * A solver leaves the multipliers of idle constraints just below zero. Raising many of them gives S room to spare, and
 * lowering all of y in proportion then wins back most of their cost. `given` is the bound before they were raised.
 */
function wonBack({ form }: Conditioned, raised: ProvedBound, given: Dec, digits: number): ProvedBound {
  const cost = raised.gain.sign > 0 ? raised.gain.sub(given).div(raised.gain, 3, "floor").toNumber() : 0;
  for (const share of cost > WORTH.from && cost < WORTH.to ? [0.9, 0.75, 0.5] : []) {
    const factor = Dec.ONE.sub(Dec.from(share * cost).round(3, "floor"));
    const y = raised.y.map((yi) => yi.mul(factor).round(digits, "ceil"));
    if (checkSlack(form, y, { mostWork: 0 }).status === "proved") return boundOf(form, y, digits);
  }
  return raised;
}

export function judgeBound(scaled: Conditioned, y: readonly Dec[]): Judged<ProvedBound> {
  const { form } = scaled;
  const digits = Math.min(writtenDigits(y) + 2, 280);
  const clamped = y.map((yi) => yi.max(Dec.ZERO));
  const gain = support(form, y, digits).value;
  const slack = checkSlack(form, clamped, { mostWork: digits > LONG ? undefined : PATIENCE });
  const negative = y.findIndex((yi) => yi.sign < 0);
  const proved =
    slack.status === "proved"
      ? wonBack(scaled, boundOf(form, clamped, digits), gain, digits)
      : leastInward(scaled, clamped, digits);
  if (negative < 0 && slack.status === "proved") return { gain, proved, verdict: "a valid bound: y ≥ 0 and S is PSD" };
  const faults = [
    ...(negative >= 0 ? [`y[${negative}] = ${about(y[negative])} is negative`] : []),
    ...(slack.status === "proved"
      ? []
      : [
          slack.status === "refuted"
            ? "S = ΣyᵢAᵢ − A is not PSD"
            : "S = ΣyᵢAᵢ − A is too large or too close to singular to test",
        ]),
  ];
  const changes = proved.y.map((yi, i) => yi.sub(y[i]));
  const most = changes.reduce((top, change) => top.max(change.abs()), Dec.ZERO);
  const how = changes.some((change) => change.sign < 0) ? "changed" : "raised";
  const verdict = `${slack.status === "undecided" && negative < 0 ? "not shown to be" : "not"} feasible, so its bound is not proved: ${faults.join("; ")}`;
  return { gain, proved, verdict, repair: `${how} by at most ${about(most)} in any entry` };
}
