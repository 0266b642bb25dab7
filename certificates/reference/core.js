// The core of a model (§13): a problem of §1 with the same optimum. Without one, y, V and `rounding` are errors.
import { MINUS, ONE, TWO, ZERO } from "./fractions.js";
import { about, constant, coordinate, minus, scaled, squares, zero } from "./polynomial.js";
import { isFixed, isTwoValued, middleOf, statedRanges } from "./region.js";
import { expect } from "./verdict.js";

const has = (condition) => expect(condition, "the model has no core, so y, V and rounding have no meaning");

/** Each variable's coordinates, its width if it has one, and whether it is `extreme`: always at that distance from m. */
function variablesOf({ size, complex, center, box, domain }, ranges, m) {
  return ranges.slice(0, size).map((range, j) => {
    const { l, u, step } = range;
    const at = complex ? [j + 1, j + 1 + size] : [j + 1];
    if (complex) {
      const extreme = domain[j] === "unit";
      has(!box[j] || at.every((k) => m[k - 1].eq(center[k - 1])));
      has(!extreme || (at.every((k) => m[k - 1].n === 0n) && ONE.le(box[j] ?? ONE)));
      return { at, width: extreme ? ONE : box[j], extreme };
    }
    if (!l && !u && !step) return { at };
    has(l && u && l.add(u).eq(TWO.mul(m[j])) && (isFixed(range) || (step ? isTwoValued(range) : l.le(u))));
    return isFixed(range) ? { at, width: ONE } : { at, width: u.sub(m[j]), extreme: Boolean(step) };
  });
}

/** The constraint that a row becomes, in a list that is empty if the row always holds. `value` is a polynomial in z. */
function constraintOf({ lower, upper, factored }, value) {
  if (!lower && !upper) return [];
  const [A, g, v] = [zero(), zero(), value.coefficient(0, 0)];
  for (const [i, j, q] of value.terms) if (j > 0) (i === 0 ? g : A).put(i, j, q);
  const absent = A.terms.length === 0 && !factored;
  const [below, above] = [lower && v.sub(lower), upper?.sub(v)];
  if (g.terms.length > 0) {
    has(absent && below && above && below.eq(above) && above.n > 0n);
    return [{ p: squares([g]), r: above.mul(above) }];
  }
  const sides = [];
  if (below && !(ZERO.le(below) && (absent || factored))) sides.push({ p: scaled(A, MINUS), r: below });
  if (above && !(ZERO.le(above) && absent)) sides.push({ p: A, r: above });
  has(sides.length <= 1 && sides.every(({ r }) => r.n > 0n));
  return sides;
}

export function coreOf(problem, givenMiddle) {
  const { s, f, center, listed, budget } = problem;
  const ranges = statedRanges(problem);
  const m = middleOf(problem, ranges, givenMiddle);
  const variables = variablesOf(problem, ranges, m);
  const unfixed = (p) => p.substitute((j) => (isFixed(ranges[j - 1]) ? zero() : coordinate(j)));

  const written = problem.constraints.slice(0, listed);
  for (const { p } of written) has(p.coordinates.every((j) => m[j - 1].eq(center[j - 1])));
  const constraints = written
    .map(({ p, r }) => ({ p: unfixed(p), r }))
    .concat(problem.rows.flatMap((row) => constraintOf(row, unfixed(about(row.p, m)))));
  const held = new Set(constraints.flatMap(({ p }) => p.coordinates));

  const objective = unfixed(about(f, m));
  for (const { at, width, extreme } of variables.filter(({ width }) => width)) {
    has(!extreme || !at.some((j) => held.has(j)));
    const [p, r, diagonal] = [squares(at.map(coordinate)), width.mul(width), f.coefficient(at[0], at[0])];
    constraints.push({ p, r });
    if (extreme && s.mul(diagonal).n < 0n) objective.add(minus(p, constant(r)), diagonal.neg());
  }
  has(constraints.length > 0);
  const inX = about(
    objective,
    m.map((mj) => mj.neg()),
  );
  return { n: problem.n, s, f: inX, center: m, constraints, listed, budget };
}
