// Turns the checker's verdicts into a result. A number appears only if the checks that it rests on are proved.
import { Dec, type Rounding } from "../exact/dec.js";
import { ln } from "../exact/enclosure.js";
import { roundToLattice } from "../problem/lattice.js";
import { writePoint } from "../problem/point.js";
import type { Problem } from "../problem/problem.js";
import type { Context } from "./context.js";
import type { Coordinate, VerifyResult } from "./data.js";
import { allLimits } from "./primal.js";
import { derandomizedGain, muOf } from "./rounding.js";
import { sizeOfTree } from "./tree/leaves.js";
import { type Check, overall } from "./verdict.js";

export function coordinates(problem: Problem, x: readonly Dec[]): Coordinate[] {
  return writePoint(problem, { x, denominator: Dec.ONE });
}

/** |bound − relaxation| / max(|bound|, |bound − f(x₀)|), rounded up, from the gains over c̃ = s·f(x₀). */
export function relativeGap(bound: Dec, relaxation: Dec, c: Dec): Dec {
  const [difference, size] = [bound.sub(relaxation).abs(), bound.add(c).abs().max(bound.abs())];
  // Where the bound and f(x₀) are both 0, x₀ itself closes the gap.
  return difference.sign === 0 || size.sign === 0 ? Dec.ZERO : difference.div(size, 2, "ceil");
}

/** |bound − value| / max(|bound|, |value|), rounded up, and 0 where the two are equal. */
export function optimumGap(bound: Dec, value: Dec): Dec {
  const difference = bound.sub(value).abs();
  return difference.sign === 0 ? Dec.ZERO : difference.div(bound.abs().max(value.abs()), 3, "ceil");
}

/** The side to which a value can be rounded and still be reached. */
export function worseSide({ s }: Pick<Problem, "s">): Rounding {
  return s > 0 ? "floor" : "ceil";
}

/** The user's value for the gain p/q, rounded to the safe side. */
export function shownValue(context: Context, p: Dec, q: Dec): string {
  const gain = p.div(q, 12, "floor");
  return String(context.userValue(gain).roundAt(gain.e, worseSide(context.problem)));
}

function paperOf(context: Context): VerifyResult["paper"] {
  const { rounding, V } = context.witnesses;
  const { alpha, signs } = rounding!;
  return {
    mu: muOf(rounding!),
    alpha: String(alpha),
    guarantee: shownValue(context, context.atFactor(V!).gain, alpha),
    derandomized: shownValue(
      context,
      ...derandomizedGain(context, { V: V!, signs, limits: allLimits(context, "V")! })!,
    ),
  };
}

/** Opt(SDP)/Opt(P) ≥ relaxation/optimumBound, because a cover also shows that Opt(P) is positive. */
function sharpnessOf(optimumBound: Dec, relaxation: Dec | undefined, m: number): Partial<VerifyResult> {
  const ratio = relaxation && relaxation.sign > 0 ? relaxation.div(optimumBound, 10, "floor") : undefined;
  const kappa = m > 1 ? ratio?.div(ln(Dec.from(m), 20).high, 6, "floor") : undefined;
  return { ratio: ratio?.toString(), kappa: kappa?.toString() };
}

/** What is known of the optimum: the strongest of the proved bounds, on the lattice, and how near the value is. */
function optimumOf(problem: Problem, bounds: readonly Dec[], value: Dec | undefined): Partial<VerifyResult> {
  if (bounds.length === 0) return {};
  const bound = roundToLattice(
    problem,
    bounds.reduce((a, b) => (problem.s > 0 ? a.min(b) : a.max(b))),
  );
  return {
    optimumBound: String(bound),
    optimumGap: value && String(optimumGap(bound, value)),
    optimal: value?.cmp(bound) === 0,
  };
}

export function resultOf(context: Context, checks: Check[]): VerifyResult {
  const { problem, form, witnesses } = context;
  const { claims, point, y, budget, sharpness, tree } = witnesses;
  const holds = (...names: string[]): boolean =>
    checks.every(({ name, status }) => name !== "problem" || status === "proved") &&
    names.every((name) => checks.some((check) => check.name === name && check.status === "proved"));
  const value = holds("feasibility", "value") ? claims.value : undefined;
  const bound = holds("bound") ? claims.bound : undefined;
  const relaxation = holds("relaxation") ? claims.relaxation : undefined;
  const limits = holds("feasibility") ? budget.x : undefined;
  const bounds = [bound, holds("optimum") && claims.optimumBound, holds("cover") && sharpness!.optimumBound];
  const result: VerifyResult = {
    status: overall(checks),
    name: problem.name,
    sense: problem.s > 0 ? "max" : "min",
    n: problem.size,
    m: form.constraints.length,
    constraints: problem.constraints.length + (problem.box?.length ?? 0) + (problem.model?.rows.length ?? 0),
    variables: problem.variables?.slice(),
    value: value?.toString(),
    bound: bound?.toString(),
    relaxation: relaxation?.toString(),
    gap: y && bound && relaxation && String(relativeGap(context.gainOf(bound), context.gainOf(relaxation), form.c)),
    distance: bound && value && String(bound.sub(value).abs().round(6, "ceil")),
    ...optimumOf(
      problem,
      bounds.filter((each) => each instanceof Dec),
      value,
    ),
    infeasible: holds("optimum") ? claims.infeasible : undefined,
    tree: tree?.nodes && sizeOfTree(tree.nodes),
    x: holds("feasibility") ? writePoint(problem, point!) : undefined,
    t: limits?.t.map((ti) =>
      String(limits.denominator.cmp(Dec.ONE) === 0 ? ti : ti.div(limits.denominator, 20, "ceil")),
    ),
    paper: holds("relaxation", "guarantee") ? paperOf(context) : undefined,
    ...(holds("cover") && sharpnessOf(sharpness!.optimumBound, relaxation, form.constraints.length)),
    checks,
    warnings: [...problem.warnings],
  };
  return Object.fromEntries(Object.entries(result).filter(([, field]) => field !== undefined)) as VerifyResult;
}
