// The values that the objective can take where its variables are discrete (certificates/SPEC.md, "The lattice").
import { DecArray, type Span } from "../exact/array.js";
import { align, Dec, gcd } from "../exact/dec.js";
import { combine, type Symmetric } from "./evaluate.js";
import { type Form, supportOf } from "./form.js";
import type { Problem } from "./problem.js";
import { cached, fixedValue, isTwoValued, regionOf } from "./region.js";

/** s·f lies in origin + step·ℤ throughout the region. A step of 0 means that it is constant. */
export interface Lattice {
  readonly origin: Dec;
  readonly step: Dec;
}

/** In entries of A with short numbers. A bound is true without the lattice, so it is not worth more than seconds. */
const MOST_ENTRIES = 4e6;

function tooCostly({ row, value, factors }: Form, others: readonly Dec[]): boolean {
  const spread = ({ least, most }: Span): number => Math.max(most, 0) + 1 - Math.min(least, 0);
  const widest = factors.reduce((most, f) => Math.max(most, 2 * spread(f.span())), spread(value.span()));
  const digits = widest + 2 * spread(DecArray.from(others).span());
  const multipliedOut = (factors[0]?.length ?? 0) ** 2 * (8 + factors.length / 100);
  return (row.length + multipliedOut) * Math.ceil(digits / 200) ** 2 > MOST_ENTRIES;
}

function entriesOf(A: Form, n: number): Symmetric {
  return A.factors.length > 0 ? combine([A], [Dec.ONE], n) : { n, row: A.row, col: A.col, ...A.value.aligned() };
}

/** With xⱼ = baseⱼ + stepⱼ·kⱼ, f is a polynomial in whole numbers k. The step is the divisor of its coefficients. */
const search = cached((problem: Problem): Lattice | "none" | "too costly" => {
  const { n, s, b, c } = problem;
  const region = regionOf(problem);
  const used = supportOf([problem.A], n);
  const steps = b.map((bj, j) => (fixedValue(region, j) || (!used[j] && bj.sign === 0) ? Dec.ZERO : region.step[j]));
  if (!steps.every((step) => step !== undefined)) return "none";
  const base = steps.map((_, j) => region.lower[j] ?? region.anchor[j] ?? Dec.ZERO);
  if (tooCostly(problem.A, [...base, ...steps])) return "too costly";

  const [A, a, d] = [entriesOf(problem.A, n), align(base), align(steps)];
  const [product, diagonal] = [base.map(() => 0n), base.map(() => 0n)];
  let crossing = 0n;
  A.ints.forEach((entry, k) => {
    const [i, j] = [A.row[k], A.col[k]];
    product[i] += entry * a.ints[j];
    if (i === j) diagonal[i] = entry;
    else {
      product[j] += entry * a.ints[i];
      crossing = gcd(entry * d.ints[i] * d.ints[j], crossing);
    }
  });
  const coefficients = [new Dec(2n * crossing, A.e + 2 * d.e)];
  let origin = c;
  steps.forEach((step, j) => {
    const half = new Dec(product[j], A.e + a.e).add(b[j]);
    origin = origin.add(half.add(b[j]).mul(base[j]));
    const [linear, square] = [half.mul(step).times(2), new Dec(diagonal[j], A.e).mul(step).mul(step)];
    // A two-valued variable has k² = k.
    if (isTwoValued(region, j)) coefficients.push(linear.add(square));
    else coefficients.push(linear, square);
  });
  const { ints, e } = align(coefficients);
  const divisor = ints.reduce((common, next) => gcd(next, common));
  return { origin: origin.times(s), step: new Dec(divisor, e) };
});

export function latticeOf(problem: Problem): Lattice | undefined {
  const found = search(problem);
  return typeof found === "string" ? undefined : found;
}

/** Whether there is a lattice that `latticeOf` does not give. */
export function latticeIsTooCostly(problem: Problem): boolean {
  return search(problem) === "too costly";
}

/** The bound, in the user's sense, made as strong as the lattice allows. */
export function roundToLattice(problem: Problem, bound: Dec): Dec {
  const lattice = latticeOf(problem);
  if (!lattice) return bound;
  const [{ origin, step }, top] = [lattice, bound.times(problem.s)];
  return (step.sign === 0 ? top.min(origin) : top.roundTo(origin, step, "floor")).times(problem.s);
}
