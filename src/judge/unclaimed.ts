// What stands in for a certificate where there is neither an exactly feasible point nor a bound.
import { normalForm } from "../problem/normal.js";
import type { Problem } from "../problem/problem.js";
import { Context } from "../verify/context.js";
import { resultOf } from "../verify/result.js";
import { type Assembled, rawCertificate } from "../witness/assemble.js";

/** It claims nothing, so its result has no check and no number, and `verify` refuses it. */
export function unclaimed(problem: Problem): Assembled {
  const context = new Context(problem, problem, normalForm(problem), { claims: {}, budget: {} }, {});
  return { certificate: rawCertificate(problem, { claims: {} }), context, result: resultOf(context, []) };
}
