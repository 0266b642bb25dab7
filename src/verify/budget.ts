// The set T of §5: membership, and the maximum of yᵀt over it.
import { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { power } from "../exact/enclosure.js";
import { LIMITS } from "../limits.js";
import type { Budget } from "../problem/problem.js";
import type { Limits } from "./certificate.js";
import { about, refuted, undecided, type Verdict } from "./verdict.js";
import { afford, cost, spanOf, width } from "./work.js";

/** Whether the (p/q)-norm of v ≥ 0 is at most `radius`, where q = 0 means ∞. Undefined if that cannot be decided. */
export function normWithin(v: readonly Dec[], p: Dec, q: Dec, radius: Dec): boolean | undefined {
  const terms = v.filter((vi) => vi.sign !== 0);
  if (radius.sign < 0 || terms.some((vi) => vi.cmp(radius) > 0)) return false;
  if (q.sign === 0 || terms.length < 2) return true;
  const digitsGiven = width([...terms, radius].map(spanOf));
  const k = p.div(q, 2, "floor").roundAt(0, "floor");
  if (k.mul(q).cmp(p) === 0) {
    const whole = k.toNumber();
    if (whole * digitsGiven <= 20_000) {
      afford(cost(terms.length, whole * digitsGiven, whole * digitsGiven), 0, 0);
      return Dec.sum(terms.map((vi) => vi.pow(whole))).cmp(radius.pow(whole)) <= 0;
    }
  }
  for (let digits = 20; digits <= LIMITS.verifyDigits; digits *= 2) {
    afford(cost(400 * digits * terms.length, 3 * digits, 3 * digits), 0, 0);
    const powers = terms.map((vi) =>
      power({ low: vi.div(radius, digits, "floor"), high: vi.div(radius, digits, "ceil") }, p, q, digits),
    );
    if (Dec.sum(powers.map(({ high }) => high)).cmp(Dec.ONE) <= 0) return true;
    if (Dec.sum(powers.map(({ low }) => low)).cmp(Dec.ONE) > 0) return false;
  }
  return undefined;
}

/** For G·v or Gᵀ·v. */
function affordProduct(G: readonly Dec[][], v: readonly Dec[]): void {
  const digits = width(v.map(spanOf)) + width(G.map((row) => DecArray.from(row).span()));
  afford(cost(G.length * (G[0]?.length ?? 0), digits, digits), 0, 0);
}

function normFault(within: boolean | undefined, failure: string): Verdict | undefined {
  if (within === undefined) return undecided(`it is too close to tell whether ${failure}`);
  return within ? undefined : refuted(failure);
}

/** Why t/denominator is not in T, or nothing if it is. */
export function membershipFault(budget: Budget, { t, denominator }: Limits): Verdict | undefined {
  const negative = t.findIndex((ti) => ti.sign < 0);
  if (negative >= 0) return refuted(`the limit t[${negative}] is negative`);
  if (budget.kind === "norm") {
    const [p, q] = budget.p ? [budget.p, Dec.ONE] : [Dec.ONE, Dec.ZERO];
    return normFault(normWithin(t, p, q, budget.radius.mul(denominator)), "the norm of t exceeds the budget's radius");
  }
  affordProduct(budget.G, t);
  const excess = budget.G.map((row, k) => Dec.dot(row, t).sub(budget.h[k].mul(denominator)));
  const k = excess.findIndex((amount) => amount.sign > 0);
  if (k < 0) return undefined;
  return refuted(`t exceeds the budget's row G[${k}] by ${about(excess[k].div(denominator, 3, "nearest"))}`);
}

/** Why yᵀt ≤ room is not shown for all t in T, or nothing if it is. y ≥ 0. */
export function supportFault(budget: Budget, y: readonly Dec[], room: Dec, w?: readonly Dec[]): Verdict | undefined {
  if (budget.kind === "norm") {
    // Hölder: the maximum is the radius times the dual norm of y.
    const [p, q] = budget.p ? [budget.p, budget.p.sub(Dec.ONE)] : [Dec.ONE, Dec.ONE];
    const scaled = y.map((yi) => yi.mul(budget.radius));
    return normFault(normWithin(scaled, p, q, room), "the radius times the dual norm of y exceeds the claimed bound");
  }
  // yᵀt ≤ wᵀGt ≤ wᵀh.
  if (!w) return refuted("the witness budget.w is missing");
  const negative = w.findIndex((wk) => wk.sign < 0);
  if (negative >= 0) return refuted(`w[${negative}] is negative`);
  affordProduct(budget.G, w);
  const short = y.findIndex((yi, i) => Dec.sum(budget.G.map((row, k) => row[i].mul(w[k]))).cmp(yi) < 0);
  if (short >= 0) return refuted(`Gᵀw is below y[${short}]`);
  const excess = Dec.dot(budget.h, w).sub(room);
  return excess.sign > 0 ? refuted(`hᵀw misses the claimed bound by ${about(excess)}`) : undefined;
}
