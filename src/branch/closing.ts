// The one meaning of --within: when a bound is near enough to a value (docs/optimum.md, "When it stops").
import { Dec } from "../exact/dec.js";
import { diagonalOf } from "../problem/form.js";
import { latticeOf, roundToLattice } from "../problem/lattice.js";
import type { Problem } from "../problem/problem.js";
import { cached, regionOf } from "../problem/region.js";
import { optimumGap } from "../verify/result.js";

const OFF_LATTICE = new Dec(1n, -4);
/** A bound of 10⁶ mostly stands for none, and must not make a real distance look negligible. */
const MOST_REACH = 10;

export function withinOf(problem: Problem, within?: Dec): Dec {
  return within ?? (latticeOf(problem) ? Dec.ZERO : OFF_LATTICE);
}

/** How far each coordinate can move from the middle, on its own axis. */
function reachesOf(problem: Problem): number[] {
  const { lower, upper } = regionOf(problem, { ends: false });
  const reaches = lower.map((l, j) => (l && upper[j] ? upper[j].sub(l).toNumber() / 2 : Infinity));
  const convex = (problem.model?.rows ?? []).map(({ A, upper }) => ({ A, rhs: upper?.max(Dec.ZERO) ?? Dec.ZERO }));
  for (const { A, rhs = Dec.ONE } of [...problem.constraints, ...convex]) {
    if (rhs.sign === 0 || A.row.length + A.factors.length === 0) continue;
    diagonalOf(A, problem.n).forEach((a, j) => {
      if (a.sign > 0) reaches[j] = Math.min(reaches[j], Math.sqrt(rhs.toNumber() / a.toNumber()));
    });
  }
  // A variable that only linear rows hold is measured by their sides.
  const loose = reaches.map((reach) => reach > MOST_REACH);
  for (const { linear, lower, upper } of problem.model?.rows ?? []) {
    const side = Math.max(...[lower, upper].map((end) => Math.abs(end?.toNumber() ?? 0)));
    linear.index.forEach((j, k) => {
      if (loose[j] && side > 0) reaches[j] = Math.min(reaches[j], side / Math.abs(linear.value[k].toNumber()));
    });
  }
  return reaches.map((reach) => (Number.isFinite(reach) ? Math.min(reach, MOST_REACH) : 1));
}

/** The largest term of the objective, with each coordinate at its reach. */
const scaleOf = cached((problem): Dec => {
  const { A, b, n } = problem;
  const reaches = reachesOf(problem).map((reach) => Dec.from(reach).round(2, "nearest"));
  const term = (coefficient: Dec, i: number, j?: number): Dec =>
    coefficient.abs().mul(j === undefined ? reaches[i] : reaches[i].mul(reaches[j]));
  // The linear term of a square only says where its middle is.
  const own = diagonalOf(A, n).map((a, j) => (a.sign === 0 ? term(b[j].times(2), j) : term(a, j, j)));
  const largest = own.reduce((most, next) => most.max(next));
  return A.row.reduce((most, i, k) => most.max(term(A.value.get(k), i, A.col[k])), largest).round(2, "floor");
});

/** No relative gap closes on an optimum of 0. So numbers up to this size count as 0. */
function negligible(problem: Problem, within: Dec): Dec {
  if (within.sign === 0) return within;
  // A large term is often a penalty, beside which the optimum is small and still matters.
  const scale = scaleOf(problem);
  const unit = scale.min(Dec.ONE).max(scale.shift(-2));
  return unit.mul(within.min(OFF_LATTICE.shift(2))).shift(-2);
}

/** Whether a point of this value needs no stronger bound. Both are in the user's sense. */
export function isClosed(problem: Problem, bound: Dec, value: Dec, asked?: Dec): boolean {
  const [rounded, within] = [roundToLattice(problem, bound), withinOf(problem, asked)];
  if (problem.s * rounded.cmp(value) <= 0 || optimumGap(rounded, value).cmp(within) <= 0) return true;
  return rounded.abs().max(value.abs()).cmp(negligible(problem, within)) <= 0;
}

/** Nearly the weakest bound that closes this value. Every stronger one closes it too. */
export function targetOf(problem: Problem, value: Dec, asked?: Dec): Dec {
  const { s } = problem;
  const [within, gain, lattice] = [withinOf(problem, asked), value.times(s), latticeOf(problem)];
  // The gap is rounded up, and is divided by the larger of the two, which need not be the value.
  let top = gain.add(gain.abs().mul(within.min(Dec.ONE).round(3, "floor")).round(4, "floor"));
  const zero = negligible(problem, within);
  if (gain.abs().cmp(zero) <= 0) top = top.max(zero);
  if (!lattice || lattice.step.sign === 0) return top.times(s);
  const next = top.roundTo(lattice.origin, lattice.step, "floor").add(lattice.step);
  return top.max(next.sub(lattice.step.shift(-3))).times(s);
}
