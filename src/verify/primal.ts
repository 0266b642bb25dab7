// The checks on x and on V: feasibility, value and relaxation. All arithmetic is exact.
import { Dec } from "../exact/dec.js";
import { type Fraction, loadsAt, type Point, worstViolation } from "../problem/point.js";
import { constraintLabel } from "../problem/problem.js";
import { membershipFault } from "./budget.js";
import type { Limits } from "./certificate.js";
import type { Context } from "./context.js";
import { about, proved, refuted, type Verdict } from "./verdict.js";

/** The limit of every constraint of the normal form, over one denominator. Undefined if a budget has no witness. */
export function allLimits({ form, witnesses }: Context, of: "x" | "V"): Limits | undefined {
  const own = form.budget ? witnesses.budget[of] : { t: [], denominator: Dec.ONE };
  return own && { t: form.limits.map((r, i) => r?.mul(own.denominator) ?? own.t[i]), denominator: own.denominator };
}

/** The limits that a budget sets need a witness, and it must lie in T. `scale` is a factor that the loads carry. */
function loadFault(context: Context, of: "x" | "V", loads: readonly Dec[], scale = Dec.ONE): Verdict | undefined {
  const { form, core, witnesses } = context;
  const limits = allLimits(context, of);
  if (!limits) return refuted(`the witness budget.${of} is missing`);
  const excess = loads.map((load, i) => load.mul(limits.denominator).sub(limits.t[i].mul(scale)));
  const i = excess.findIndex((amount) => amount.sign > 0);
  if (i < 0) return form.budget && membershipFault(form.budget, witnesses.budget[of]!);
  return refuted(
    `${of} exceeds ${constraintLabel(core, i)} by ${aboutFraction([excess[i], limits.denominator.mul(scale)])}`,
  );
}

function aboutFraction([p, q]: Fraction): string {
  return about(p.div(q, 3, "nearest"));
}

function claimFault(context: Context, name: "value" | "relaxation", [p, q]: Fraction): Verdict | undefined {
  const claim = context.witnesses.claims[name];
  const shortfall = claim ? context.gainOf(claim).mul(q).sub(p) : Dec.ZERO;
  return shortfall.sign > 0
    ? refuted(`the objective misses the claimed ${name} by ${aboutFraction([shortfall, q])}`)
    : undefined;
}

/** For a model, or a point in fractions. */
function violationFault(context: Context, point: Point): Verdict | undefined {
  const { problem } = context;
  context.affordPoint(point);
  const worst = worstViolation(problem, point);
  if (worst) return refuted(`x violates ${worst.label} by ${aboutFraction(worst.excess)}`);
  return problem.budget && loadFault(context, "x", loadsAt(problem, point), point.denominator.pow(2));
}

export function checkFeasibility(context: Context): Verdict {
  const { point, x } = context.witnesses;
  const { model } = context.problem;
  if (!point) return refuted("the witness x is missing");
  const fault = x && !model ? loadFault(context, "x", context.atPoint(x).loads) : violationFault(context, point);
  return fault ?? proved(`x keeps every ${model ? "bound, domain, row and " : ""}constraint, exactly`);
}

export function checkValue(context: Context): Verdict {
  const { point } = context.witnesses;
  if (!point) return refuted("the witness x is missing");
  return claimFault(context, "value", context.gainAt(point)) ?? proved("x reaches the value, exactly");
}

export function checkRelaxation(context: Context): Verdict {
  const { V, claims } = context.witnesses;
  if (!V) return refuted("the witness V is missing");
  const { gain, loads } = context.atFactor(V);
  const reach = claims.relaxation ? " and reaches the relaxation's value" : "";
  const success = `X = VVᵀ, of rank at most ${V[0].length}, is feasible${reach}, exactly`;
  return loadFault(context, "V", loads) ?? claimFault(context, "relaxation", [gain, Dec.ONE]) ?? proved(success);
}
