// What the problem alone says of its coordinates: the region and the lattice (§12), whole forms and symmetry (§14).
import { gcd, HALF, least, MINUS, most, ONE, Q, TWO, ZERO } from "./fractions.js";
import { about, constant, coordinate, linear, zero } from "./polynomial.js";
import { need } from "./verdict.js";

/** A range is {l, u, step, anchor}, and any may be missing. This adds bounds, and rounds them inward to its values. */
export function tightened(range, low, high) {
  const { step, anchor } = range;
  const inward = (q, side) => (q && step ? q.sub(anchor).div(step)[side]().mul(step).add(anchor) : q);
  const tighter = (pick, a, b) => (a && b ? pick(a, b) : (a ?? b));
  return {
    step,
    anchor,
    l: tighter(most, range.l, inward(low, "ceil")),
    u: tighter(least, range.u, inward(high, "floor")),
  };
}

export const isFixed = ({ l, u }) => l && u && l.eq(u);
export const isTwoValued = ({ l, u, step }) => l && u && step && u.sub(l).eq(step);

const DOMAINS = {
  continuous: {},
  integer: { step: ONE, anchor: ZERO },
  binary: { step: ONE, anchor: ZERO, l: ZERO, u: ONE },
  spin: { step: TWO, anchor: ONE, l: MINUS, u: ONE },
  unit: { l: MINUS, u: ONE },
};

/** The range of each coordinate, as the problem states it. Coordinate j is at j − 1. */
export function statedRanges({ size, center, lower, upper, domain, box }) {
  return center.map((middle, j) => {
    const range = tightened(DOMAINS[domain[j % size] ?? "continuous"], lower[j], upper[j]);
    return box.length > 0 ? tightened(range, middle.sub(box[j % size]), middle.add(box[j % size])) : range;
  });
}

/** The same, once a variable whose ends suffice has only those two values. */
export function regionOf(problem) {
  const { complex, s, f, constraints, listed, rows } = problem;
  const held = new Set(
    constraints
      .slice(0, listed)
      .concat(rows)
      .flatMap(({ p }) => p.coordinates),
  );
  return statedRanges(problem).map((range, k) => {
    const { l, u, step } = range;
    const ends =
      !complex && !step && l && u && !u.le(l) && !held.has(k + 1) && ZERO.le(s.mul(f.coefficient(k + 1, k + 1)));
    return ends ? { l, u, step: u.sub(l), anchor: l } : range;
  });
}

export function middleOf({ listed, center }, region, given) {
  return given ?? region.map(({ l, u }, j) => (listed === 0 && l && u ? l.add(u).mul(HALF) : center[j]));
}

/** That the linear polynomial h takes only values in dℤ. */
export function needMultiples(h, d, region) {
  need(d.n > 0n, "the step is not positive");
  let atAnchors = h.coefficient(0, 0);
  for (const [, j, q] of h.terms.filter(([, j]) => j > 0)) {
    const { step, anchor } = region[j - 1];
    need(step && q.mul(step).div(d).isWhole(), `coordinate ${j} does not move the form by whole steps`);
    atAnchors = atAnchors.add(q.mul(anchor));
  }
  need(atAnchors.div(d).isWhole(), "the form's values are not multiples of the step");
}

/** The path facts that a symmetry allows. */
export function symmetryFacts(problem, region, m, { kind, h }) {
  const { f, complex, size, center, listed, box, domain, rows } = problem;
  const isLevel = (p) => about(p, m).terms.every(([i, j]) => i > 0 || j === 0);
  need(kind === "sign" || complex, "only a complex problem has phases");
  need(h.at(m).n === 0n, "the symmetry's form is not 0 at the middle");
  need(isLevel(f), "the objective is not symmetric");
  region.forEach(({ l, u, step, anchor }, j) => {
    const twice = TWO.mul(m[j]);
    need(m[j].eq(center[j]) || (listed === 0 && !(complex && box.length > 0)), "the middle is not the centre");
    need(domain[j % size] !== "unit" || m[j].n === 0n, "a circle is not about the middle");
    need(l && u ? l.add(u).eq(twice) : !l && !u, `the bounds of coordinate ${j + 1} are not symmetric`);
    need(
      !step || twice.sub(TWO.mul(anchor)).div(step).isWhole(),
      `the values of coordinate ${j + 1} are not symmetric`,
    );
  });
  rows.forEach(({ p, lower, upper, linear }, i) => {
    const isSlab = kind === "sign" && linear && lower && upper && lower.add(upper).eq(TWO.mul(p.at(m)));
    need((!lower && !upper) || isSlab || isLevel(p), `row ${i + 1} is not symmetric`);
  });
  if (kind === "sign") return [{ p: h, linear: true }];
  const turned = linear(
    m.map((_, j) => (j < size ? h.coefficient(0, j + 1 + size).neg() : h.coefficient(0, j + 1 - size))),
  );
  return [
    { p: h, linear: true },
    { p: turned.put(0, 0, turned.at(m).neg()), linear: true, equation: true },
  ];
}

/** The origin and the step of a lattice that holds every value of s·f. Nothing if a coordinate of f is continuous. */
export function latticeOf({ s, f }, region) {
  const ranges = f.coordinates.map((j) => region[j - 1]);
  if (!ranges.every((range) => range.step || isFixed(range))) return undefined;
  const inSteps = f.substitute((j) => {
    const { l, step, anchor } = region[j - 1];
    return isFixed(region[j - 1]) ? constant(l) : constant(l ?? anchor).add(coordinate(j), step);
  });
  const p = zero();
  for (const [i, j, q] of inSteps.terms) p.put(i === j && j > 0 && isTwoValued(region[j - 1]) ? 0 : i, j, q.mul(s));
  const divisor = (a, [, j, b]) => (j === 0 ? a : new Q(gcd(a.n * b.d, b.n * a.d), a.d * b.d).div(ONE));
  return { origin: p.coefficient(0, 0), step: p.terms.reduce(divisor, ZERO) };
}
