import { Dec } from "../exact/dec.js";
import { applyForm } from "./evaluate.js";
import { bordered, type Form, formOf, negated } from "./form.js";
import type { Budget, Problem } from "./problem.js";

/** Maximise zᵀAz + c subject to zᵀAᵢz ≤ rᵢ, i = 1…m. Every proof speaks of this form. */
export interface NormalForm {
  /** The length of z, τ included. */
  readonly n: number;
  readonly A: Form;
  /** c̃ = s·f(x₀). */
  readonly c: Dec;
  /** The Aᵢ: the listed constraints, then the box, then τ² ≤ 1. */
  readonly constraints: readonly Form[];
  /** The rᵢ. A budget governs the first few, which are undefined here. */
  readonly limits: readonly (Dec | undefined)[];
  readonly budget?: Budget;
  /** Whether z ends in the coordinate τ of §5. */
  readonly tau: boolean;
}

const UNIT = formOf([[0, 0, Dec.ONE]]);

/** The sum of the squares of these coordinates. */
export function squares(coordinates: number[]): Form {
  if (coordinates.length !== 1) return formOf(coordinates.map((j) => [j, j, Dec.ONE]));
  // A box has one of these for each variable, so they share what they can.
  const index = Int32Array.of(coordinates[0]);
  return { row: index, col: index, value: UNIT.value, factors: UNIT.factors, sign: 1 };
}

export function normalForm(problem: Problem): NormalForm {
  const { n, size, s, b, center, box = [] } = problem;
  const Ax0 = center.some((v) => v.sign !== 0) ? applyForm(problem.A, center) : center;
  const c = Dec.dot(center, Ax0).add(Dec.dot(b, center).times(2)).add(problem.c).times(s);
  const border = b.map((bj, j) => bj.add(Ax0[j]).times(s));
  const tau = border.some((entry) => entry.sign !== 0);
  const sA = s === 1 ? problem.A : negated(problem.A);
  return {
    n: tau ? n + 1 : n,
    A: tau ? bordered(sA, n, [...border.entries()]) : sA,
    c,
    constraints: [
      ...problem.constraints.map(({ A }) => A),
      ...box.map((_, j) => squares(problem.complex ? [j, size + j] : [j])),
      ...(tau ? [squares([n])] : []),
    ],
    limits: [...problem.constraints.map(({ rhs }) => rhs), ...box.map((w) => w.mul(w)), ...(tau ? [Dec.ONE] : [])],
    budget: problem.budget,
    tau,
  };
}

/** The number of constraints that the budget governs. */
export function budgeted({ limits }: NormalForm): number {
  return limits.filter((r) => r === undefined).length;
}

/** z = x − x₀, with τ = 1. Then s·f(x) = zᵀAz + c̃. */
export function toNormal(problem: Problem, form: NormalForm, x: readonly Dec[]): Dec[] {
  return [...x.map((xj, j) => xj.sub(problem.center[j])), ...(form.tau ? [Dec.ONE] : [])];
}
