// The checks on the paper's rounding: `estimator` (§7) and `guarantee` (§8).
import { coshOfRoot, exactly, exp, needAtMost, plus, times } from "./enclosures.js";
import { decimal, dot, HALF, most, ONE, sum, TWO, whole, ZERO } from "./fractions.js";
import { linear, minus, scaled, squares, trace } from "./polynomial.js";
import { limitsOf } from "./relaxation.js";
import { need } from "./verdict.js";

const [EPSILON, STRAY] = [decimal("1e-9"), decimal("1e-6")];

/** What both checks require. */
function common({ form, V, rounding: { alpha, vectors, signs }, budget }) {
  need(V, "V is missing");
  const [m, mu] = [form.constraints.length, vectors.reduce((longest, { length }) => Math.max(longest, length), 0)];
  need(1 <= mu && mu <= signs.length && signs.length <= m, "1 ≤ μ ≤ r ≤ m fails");
  need(alpha.n > 0n, "α is not positive");
  for (const sign of signs) need(sign.mul(sign).eq(ONE), "a sign is neither 1 nor −1");
  const limits = limitsOf(form, budget?.V);
  for (const limit of limits) need(ZERO.le(limit), "a limit t is negative");
  return { m, mu, limits };
}

export function estimator(certificate) {
  const { limits } = common(certificate);
  const { form, V, rounding } = certificate;
  const { alpha, vectors, signs } = rounding;
  const rows = V.map(linear);
  form.constraints.forEach(({ p }, i) => {
    const B = p.substitute((j) => rows[j - 1]);
    if (limits[i].n === 0n) need(B.terms.length === 0, `constraint ${i + 1} has the limit 0, and VᵀAᵢV is not 0`);
    const stray = minus(squares(vectors[i].map(linear)), limits[i].n === 0n ? B : scaled(B, ONE.div(limits[i])));
    for (const [j, k, q] of stray.terms) {
      const entry = j === k ? q : q.mul(HALF);
      need(most(entry, entry.neg()).le(STRAY), `the vectors of constraint ${i + 1} do not belong to V`);
    }
  });

  const all = vectors.flat().filter((g) => dot(g, g).n > 0n);
  need(all.length > 0, "every vector is zero");
  // With a = √α·g/‖g‖, the square of each argument of cosh is a fraction.
  const cosh = (g, part) => coshOfRoot(alpha.mul(part).mul(part).div(dot(g, g)));
  const free = all.map((g) => g.map((entry) => cosh(g, entry)));
  const [low, high] = exp(alpha);
  // Each F_k is kept as e^α·F_k/2, so that no digits are lost where it is small.
  const asF = (q) => [low, high].map((e) => e.mul(q).mul(HALF)).sort((a, b) => (a.le(b) ? -1 : 1));
  const F = rounding.estimator.map((_, k) =>
    plus(all.map((g, v) => free[v].slice(k).reduce(times, cosh(g, sum(g.slice(0, k).map((e, l) => e.mul(signs[l]))))))),
  );
  const [below, above] = [ONE.sub(EPSILON), ONE.add(EPSILON)].map(exactly);
  needAtMost(F[0], asF(ONE), "F₀ exceeds 1");
  rounding.estimator.forEach((listed, k) => {
    if (k > 0) needAtMost(F[k], times(above, F[k - 1]), `F rises at step ${k}`);
    needAtMost(times(below, F[k]), asF(listed), `estimator[${k}] is below F_k`);
    needAtMost(asF(listed), times(above, F[k]), `estimator[${k}] is above F_k`);
  });
}

export function guarantee(certificate) {
  const { m, mu, limits } = common(certificate);
  const { problem, form, V, x, rounding } = certificate;
  need(x, "x is missing");
  const root = TWO.mul(whole(m)).mul(whole(mu));
  need(rounding.alpha.le(root), "α exceeds 2 ln(2mμ)");
  needAtMost(exp(rounding.alpha), exactly(root.mul(root)), "α exceeds 2 ln(2mμ)");
  const reaches = (gain) => trace(form.A, V).le(rounding.alpha.mul(gain));
  need(reaches(form.gain(problem.f.at(x))), "x gains less than Tr(ÃX)/α");

  const z = V.map((row) => dot(row, rounding.signs));
  const loads = form.constraints.map(({ p }) => p.at(z));
  const ratio = (load, i) => (limits[i].n === 0n ? ZERO : load.div(limits[i]));
  const rho = loads.map(ratio).reduce(most);
  need(rho.n > 0n && loads.every((load, i) => limits[i].n !== 0n || load.le(ZERO)), "the signs give no point");
  need(reaches(form.A.at(z).div(rho)), "the signs' point gains less than Tr(ÃX)/α");
}
