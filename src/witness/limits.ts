// Exact answers to three questions about the limits, with or without a budget: by how much loads overshoot them, which
// t in T holds given loads, and how large yᵀt can be.
import { Dec } from "../exact/dec.js";
import { fromDecimal, toDecimal } from "../exact/enclosure.js";
import { budgeted, type NormalForm } from "../problem/normal.js";
import type { Budget } from "../problem/problem.js";
import { Simplex } from "../relax/simplex.js";
import { membershipFault } from "../verify/budget.js";
import type { Limits } from "../verify/certificate.js";

type Polytope = Extract<Budget, { kind: "polytope" }>;

const positiveParts = (form: NormalForm, values: readonly Dec[]): Dec[] =>
  values.slice(0, budgeted(form)).map((value) => value.max(Dec.ZERO));

/** The (p/q)-norm of v ≥ 0, where q = 0 means ∞. It is a little above the truth, in about the last of `digits`. */
function norm(v: readonly Dec[], p: Dec, q: Dec, digits: number): Dec {
  const top = v.reduce((most, vi) => most.max(vi));
  if (q.sign === 0 || v.filter((vi) => vi.sign > 0).length < 2) return top;
  if (p.cmp(q) === 0) return Dec.sum(v);
  const working = digits + 8;
  const power = toDecimal(p.div(q, working, "nearest"), working);
  const terms = v.map((vi) => toDecimal(vi.div(top, working, "ceil"), working).pow(power));
  const root = terms.reduce((sum, term) => sum.plus(term)).pow(power.pow(-1));
  return top.mul(fromDecimal(root).add(new Dec(1n, -digits - 3))).round(digits + 3, "ceil");
}

/** The largest θ, and a t in T with t ≥ θ·loads, both over one denominator. θ is held to `most`. */
function stretch({ G, h }: Polytope, loads: readonly Dec[], most?: Dec): Limits & { theta: Dec } {
  // t = θ·loads + t′, with t′ ≥ 0. The first variable is θ.
  const first = [Dec.ONE, ...loads.map(() => Dec.ZERO)];
  const rows = G.map((row) => [Dec.dot(row, loads), ...row]);
  const simplex = new Simplex(most ? [...rows, first] : rows, most ? [...h, most] : h, first.length);
  const {
    t: [theta, ...rest],
    denominator,
  } = simplex.maximise(first)!;
  return { theta, t: rest.map((extra, i) => extra.add(theta.mul(loads[i]))), denominator };
}

/** The least g, rounded up to about `digits` digits, such that loads/g keep all the limits. */
export function gauge(form: NormalForm, loads: readonly Dec[], digits: number): Dec {
  const { budget, limits } = form;
  let [load, limit] = [Dec.ZERO, Dec.ONE];
  const consider = (other: Dec, own?: Dec): unknown =>
    own && other.mul(limit).cmp(load.mul(own)) > 0 && ([load, limit] = [other, own]);
  limits.forEach((r, i) => consider(loads[i], r));
  const shared = positiveParts(form, loads).map((value) => value.round(digits + 3, "ceil"));
  if (budget?.kind === "norm")
    consider(norm(shared, budget.p ?? Dec.ONE, budget.p ? Dec.ONE : Dec.ZERO, digits), budget.radius);
  else if (budget && shared.some((value) => value.sign > 0)) {
    const { theta, denominator } = stretch(budget, shared);
    consider(denominator, theta);
  }
  return load.div(limit, digits, "ceil");
}

/** Limits t in T, as short as may be, that hold the loads. Undefined if there are none, or a fixed limit is broken. */
export function limitsFor(form: NormalForm, loads: readonly Dec[]): Limits | undefined {
  const { budget, limits } = form;
  if (limits.some((r, i) => r && loads[i].cmp(r) > 0)) return undefined;
  const shared = positiveParts(form, loads);
  let refused: Dec[] | undefined;
  for (const digits of [6, 12, 18, 40, Infinity]) {
    const plain = { t: shared.map((load) => load.round(digits, "ceil")), denominator: Dec.ONE };
    // Short loads round to themselves, and a tie under a fractional norm is costly to ask about.
    if (refused?.every((ti, i) => ti.cmp(plain.t[i]) === 0)) continue;
    refused = plain.t;
    if (!budget || !membershipFault(budget, plain)) return plain;
  }
  if (budget?.kind !== "polytope") return undefined;
  // T need not hold the points below its own, and may be so flat that it holds no decimal one.
  const { theta, t, denominator } = stretch(budget, shared, Dec.ONE);
  if (theta.cmp(denominator) < 0) return undefined;
  const short = { t: t.map((ti) => ti.div(denominator, 60, "ceil")), denominator: Dec.ONE };
  return membershipFault(budget, short) ? { t, denominator } : short;
}

/** An upper bound on Σyᵢtᵢ over all the limits, tight to about `digits` digits. A polytope's has the witness w. */
export function support(form: NormalForm, y: readonly Dec[], digits: number): { value: Dec; w?: Dec[] } {
  const { budget, limits } = form;
  const fixed = Dec.sum(limits.map((r, i) => r?.mul(y[i]) ?? Dec.ZERO));
  if (!budget) return { value: fixed };
  const shared = positiveParts(form, y);
  if (budget.kind === "norm") {
    const [p, q] = budget.p ? [budget.p, budget.p.sub(Dec.ONE)] : [Dec.ONE, Dec.ONE];
    return { value: fixed.add(budget.radius.mul(norm(shared, p, q, digits))) };
  }
  const simplex = new Simplex(budget.G, budget.h, shared.length);
  const best = simplex.maximise(shared)!;
  // The exact multipliers are fractions. Rounding them up can break Gᵀw ≥ y where G has negative entries, and a
  // multiple of the multipliers for what is lacking mends that.
  let w = best.w.map((wk) => wk.div(best.denominator, digits + 6, "ceil"));
  const lacks = shared.map((yi, i) => yi.sub(Dec.sum(budget.G.map((row, r) => row[i].mul(w[r])))));
  if (lacks.some((lack) => lack.sign > 0)) {
    const cover = simplex.maximise(lacks.map((lack) => lack.max(Dec.ZERO).round(2, "ceil")))!;
    const share = Dec.ONE.div(cover.denominator, 2, "ceil");
    w = w.map((wk, r) => wk.add(cover.w[r].mul(share)));
  }
  return { value: fixed.add(Dec.dot(budget.h, w)), w };
}
