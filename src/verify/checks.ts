// The checker: every witness that is present is checked, and so is every claim, with or without its witness.
import type { Problem } from "../problem/problem.js";
import { checkBound } from "./bound.js";
import type { Context } from "./context.js";
import { checkCover } from "./cover.js";
import { checkIdentity } from "./identity.js";
import { checkOptimum, checkRootBound } from "./optimum.js";
import { checkFeasibility, checkRelaxation, checkValue } from "./primal.js";
import { checkEstimator, checkGuarantee } from "./rounding.js";
import { type Check, undecided, type Verdict } from "./verdict.js";
import { TOO_MUCH, TooMuchWork } from "./work.js";

function run(name: string, check: () => Verdict): Check {
  try {
    return { name, ...check() };
  } catch (error) {
    if (!(error instanceof TooMuchWork)) throw error;
    return { name, ...undecided(TOO_MUCH) };
  }
}

/** `expected` is a problem that the certificate must be about. */
export function runChecks(context: Context, expected?: Problem): Check[] {
  const { claims, point, y, V, rounding, sharpness, tree } = context.witnesses;
  const checks: Check[] = [];
  if (expected) checks.push(run("problem", () => checkIdentity(context, expected)));
  if (point || claims.value) checks.push(run("feasibility", () => checkFeasibility(context)));
  if (claims.value) checks.push(run("value", () => checkValue(context)));
  if (V || claims.relaxation) checks.push(run("relaxation", () => checkRelaxation(context)));
  if (y || claims.bound)
    checks.push(run("bound", () => (y ? checkBound(context, y) : checkRootBound(context, claims.bound!))));
  const bound = checks.find(({ name }) => name === "bound");
  if (claims.optimumBound || claims.infeasible || tree?.nodes)
    checks.push(run("optimum", () => checkOptimum(context, bound)));
  if (rounding) checks.push(run("estimator", () => checkEstimator(context, rounding)));
  if (rounding) checks.push(run("guarantee", () => checkGuarantee(context, rounding)));
  if (sharpness) checks.push(run("cover", () => checkCover(context, sharpness)));
  return checks;
}
