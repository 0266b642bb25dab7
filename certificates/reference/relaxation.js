// The checks on the normal form: `relaxation` (§4) and `bound` (§5), and budgets (§6).
import { needNorm } from "./enclosures.js";
import { dot, ONE, sum, ZERO } from "./fractions.js";
import { isPsd, minus, trace, zero } from "./polynomial.js";
import { need } from "./verdict.js";

const noneNegative = (list) => list.every((q) => ZERO.le(q));

/** The limit rᵢ of each constraint. `given` is `budget.x` or `budget.V`. */
export function limitsOf({ constraints, budget }, given) {
  need(!budget || given, "the limits t are missing");
  return constraints.map(({ r }, i) => r ?? given.t[i].div(given.denominator ?? ONE));
}

/** That no constraint's load exceeds its limit, and that the limits are in T. */
export function needLoads(problem, given, loadOf) {
  const { constraints, budget, listed } = problem;
  const r = limitsOf(problem, given);
  constraints.forEach(({ p }, i) => need(loadOf(p).le(r[i]), `constraint ${i + 1} is exceeded`));
  if (!budget) return;
  const t = r.slice(0, listed);
  need(noneNegative(t), "a limit t is negative");
  if (budget.G) budget.G.forEach((row, k) => need(dot(row, t).le(budget.h[k]), "t exceeds a row of the budget"));
  else needNorm(t, budget.norm, budget.radius, "the norm of t exceeds the radius");
}

/** That y ≥ 0, and yᵀt ≤ sigma for every t in T. */
export function needBudgetBound({ G, h, norm, radius }, y, w, sigma) {
  need(noneNegative(y), "a multiplier y is negative");
  if (!G) {
    const q = norm === "inf" ? ONE : norm.eq(ONE) ? "inf" : norm.div(norm.sub(ONE));
    return needNorm(y, q, sigma.div(radius), "the dual norm of y is too large");
  }
  need(w && noneNegative(w), "w is missing or negative");
  y.forEach((yi, i) => need(yi.le(sum(G.map((row, k) => row[i].mul(w[k])))), "Gᵀw is below y"));
  need(dot(h, w).le(sigma), "hᵀw is too large");
}

export function relaxation({ form, V, claims, budget }) {
  need(V, "V is missing");
  needLoads(form, budget?.V, (p) => trace(p, V));
  need(!claims.relaxation || form.gain(claims.relaxation).le(trace(form.A, V)), "X misses the claimed relaxation");
}

export function bound({ form, y, claims, budget }) {
  need(y, "y is missing");
  need(noneNegative(y), "a multiplier y is negative");
  if (claims.bound) {
    const left = form.gain(claims.bound).sub(sum(form.constraints.map(({ r = ZERO }, i) => y[i].mul(r))));
    if (form.budget) needBudgetBound(form.budget, y.slice(0, form.listed), budget?.w, left);
    else need(ZERO.le(left), "Σyᵢrᵢ misses the claimed bound");
  }
  const weighted = form.constraints.reduce((total, { p }, i) => total.add(p, y[i]), zero());
  need(isPsd(minus(weighted, form.A)), "S is not PSD");
}
