// The separators. A new kind of fact joins the relaxation by one more entry here.
import { Dec } from "../../../exact/dec.js";
import type { Matrix } from "../../../linalg/dense.js";
import type { Random } from "../../../linalg/random.js";
import { regionOf } from "../../../problem/region.js";
import { budgetFact, normalAt } from "../facts/budget.js";
import { Cliques } from "./cliques.js";
import type { Cut } from "./cut.js";
import type { Facts } from "../facts/facts.js";
import { meanOf, valueUnder } from "../facts/moments.js";
import { violatedProducts } from "./products.js";

/** (x − k)(x − k − 1) ≥ 0, for a whole variable whose mean lies between k and k + 1. */
function violatedWholes(facts: Facts, Y: Matrix, least: number): Cut[] {
  const { step, anchor } = regionOf(facts.geometry.problem);
  const { lower, upper } = facts.bounds;
  return (facts.frame.coordinates?.slice(1) ?? []).flatMap((j): Cut[] => {
    if (!step[j] || upper[j]!.sub(lower[j]!).cmp(step[j]) === 0) return [];
    const below = meanOf(facts, Y, j).roundTo(anchor[j]!, step[j], "floor");
    const text = `whole ${step[j]} ${below.neg()},${j + 1}:1`;
    const { polynomial } = facts.fact(text);
    const depth = -valueUnder(polynomial, Y) / Math.hypot(...polynomial.value);
    return depth > least ? [{ depth, text: () => text }] : [];
  });
}

/** The budget is a convex set of loads, and its tangent is what keeps them in it. So any excess counts. */
function violatedBudget({ geometry, frame }: Facts, Y: Matrix): Cut[] {
  const loads = geometry.loads.map((load) => valueUnder(frame.quadratic(load), Y));
  const normal = normalAt(geometry.problem, loads);
  if (!normal) return [];
  const { text, sigma, y } = budgetFact(geometry.problem, normal);
  const used = y.reduce((sum, yi, i) => sum + yi * loads[i], 0);
  return Dec.from(used * (1 - 1e-9)).cmp(sigma) > 0 ? [{ depth: Infinity, text: () => text }] : [];
}

export interface Wanted {
  readonly most: number;
  /** The depth that is worth a cut. */
  readonly least: number;
  /** The most members of a clique. */
  readonly largest: number;
}

/** The function from Y to the facts that it violates, the deepest first. */
export function separatorFor(facts: Facts, random: Random): (Y: Matrix, wanted: Wanted) => Cut[] {
  const cliques = new Cliques(facts);
  return (Y, { most, least, largest }) =>
    [
      ...violatedBudget(facts, Y),
      ...violatedWholes(facts, Y, least),
      ...violatedProducts(facts, Y, least),
      ...cliques.separate(Y, most, least, largest, random),
    ].sort((a, b) => b.depth - a.depth);
}
