// The facts that a budget gives: σ − ΣyᵢzᵀAᵢz ≥ 0, for any y ≥ 0 and a σ that bounds yᵀt over T.
import { Dec } from "../../../exact/dec.js";
import { normalForm } from "../../../problem/normal.js";
import type { Problem } from "../../../problem/problem.js";
import { cached } from "../../../problem/region.js";
import { Simplex } from "../../../relax/simplex.js";
import { support } from "../../../witness/limits.js";
import { toDigits } from "./geometry.js";

const formOf = cached(normalForm);

export interface BudgetFact {
  readonly text: string;
  readonly sigma: Dec;
  readonly y: readonly number[];
}

export function budgetFact(problem: Problem, weights: readonly number[], digits = 6): BudgetFact {
  const form = formOf(problem);
  const y = weights.map((weight) => toDigits(Math.max(weight, 0), digits));
  const { budget } = problem;
  if (budget?.kind === "norm") {
    // The dual norm in floats, with room for their errors. The checker will enclose it.
    const [floats, p] = [y.map((yi) => yi.toNumber()), budget.p?.toNumber() ?? Infinity];
    const [top, q] = [Math.max(...floats), 1 / (1 - 1 / p)];
    const norm =
      q === Infinity || top === 0 ? top : top * floats.reduce((sum, yi) => sum + (yi / top) ** q, 0) ** (1 / q);
    const sigma = budget.radius.mul(Dec.from(norm * (1 + 1e-12))).round(12, "ceil");
    return { text: ["budget", sigma, ...y].join(" "), sigma, y: floats };
  }
  const padded = form.limits.map((_, i) => y[i] ?? Dec.ZERO);
  const { value, w = [] } = support(form, padded, 12);
  const sigma = value.round(12, "ceil");
  return { text: ["budget", sigma, ...y, ...w].join(" "), sigma, y: y.map((yi) => yi.toNumber()) };
}

/** The normal of T where the ray through these loads leaves it. */
export function normalAt({ budget }: Problem, loads: readonly number[]): number[] | undefined {
  const top = Math.max(...loads);
  if (!budget || !(top > 0)) return undefined;
  const shares = loads.map((load) => Math.max(load / top, 0));
  if (budget.kind === "norm") {
    const p = budget.p?.toNumber();
    return shares.map((share) => (p ? share ** (p - 1) : Number(share === 1)));
  }
  // The largest θ with θ·shares + t′ in T, for some t′ ≥ 0. Its multipliers w give y = Gᵀw.
  const exact = shares.map((share) => toDigits(share, 7));
  const rows = budget.G.map((row) => [Dec.dot(row, exact), ...row]);
  const best = new Simplex(rows, budget.h, 1 + loads.length).maximise([Dec.ONE, ...exact.map(() => Dec.ZERO)]);
  const y = best && loads.map((_, i) => Dec.sum(budget.G.map((row, r) => row[i].mul(best.w[r]))));
  return y?.map((yi) => yi.div(best!.denominator, 17, "nearest").toNumber());
}

/** For each constraint under a budget, the fact σ − zᵀAᵢz ≥ 0 of the most that it can get. */
export const loadLimits = cached((problem): BudgetFact[] => {
  const governed = problem.budget ? problem.constraints : [];
  const alone = (i: number): number[] => governed.map((_, l) => Number(l === i));
  return governed.map((_, i) => budgetFact(problem, alone(i)));
});
