// Whether the objective that a maker reported is that of the numbers that it gave.
import { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import type { Reported } from "../formats/solutions/given.js";
import { objectiveAt, type Point } from "../problem/point.js";
import type { Problem } from "../problem/problem.js";

/** What a solver's arithmetic may lose: a share of the objective, and a far smaller one of its terms, which may cancel. */
const [OF_VALUE, OF_TERMS] = [new Dec(1n, -9), new Dec(1n, -13)];

/** The sum of the sizes of the terms of f at x, without the constant. */
export function termsAt(problem: Problem, { x, denominator }: Point): Dec {
  const sizes = (values: readonly Dec[]): Dec[] => values.map((value) => value.abs());
  const packed = (values: DecArray): DecArray => DecArray.from(sizes(values.toArray()));
  const A = { ...problem.A, value: packed(problem.A.value), factors: problem.A.factors.map(packed), sign: 1 as const };
  const [sum, scale] = objectiveAt({ ...problem, A, b: sizes(problem.b), c: Dec.ZERO }, { x: sizes(x), denominator });
  return sum.div(scale, 3, "ceil");
}

/**
 * How far the reported objective is from `own`, beyond what binary64, the tolerance and the printed digits explain.
 * It is 0 or less if they explain all. `terms` is asked for only where it matters.
 */
export function unexplained({ s, c }: Problem, reported: Reported, own: Dec, terms: () => Dec, tolerance: Dec): Dec {
  const { data, rounded, digits } = reported;
  const overstated = data.sub(own).times(s);
  // A short number such as 3 is a claim, not a rounding.
  const printing = data.magnitude - data.e >= 5 ? new Dec(5n, data.e - 1) : Dec.ZERO;
  const size = own.abs().max(own.sub(c).abs());
  const rest = (rounded ? overstated : overstated.abs()).sub(size.mul(tolerance.max(OF_VALUE))).sub(printing);
  // Each term has up to two factors of x, and each was rounded by up to half of its last digit.
  const share = digits === undefined ? OF_TERMS : OF_TERMS.max(new Dec(1n, 1 - digits));
  return rest.sign <= 0 ? rest : rest.sub(terms().mul(share));
}
