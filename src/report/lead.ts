// The strongest thing that a result proves, or what keeps it from being proved. A summary and a page both open with it.
import { type Answer, distanceOf, limitOf, shorten, type Side } from "./numbers.js";

/** A few words on the answer as a whole. */
export function headline(result: Answer): string | undefined {
  const { status, infeasible, objections = [], parts = [] } = result;
  if (objections.length > 0) return "The answer is not accepted";
  if (status !== "proved") return status === "refuted" ? "A claim does not hold" : "A claim is left undecided";
  if (infeasible) return "The problem is infeasible";
  const far = distanceOf(result);
  if (!far || result.ratio) return parts.length > 0 ? "The answer is accepted" : undefined;
  const x = parts.some(({ part, repair }) => part === "x" && repair) ? "The repaired x" : "x";
  if (far.distance.sign === 0) return `${x} is optimal`;
  // Next to an optimum of 0, a share says nothing.
  return `${x} is within ${far.percent.toNumber() < 100 ? `${far.percent}%` : far.distance.round(2, "ceil")} of optimal`;
}

/** What a proved result says of the optimum, as words in which `mark` has been applied to each number. */
export function finding<T>(result: Answer, mark: (number: string) => T): (string | T)[] {
  const { value, relaxation, ratio, sense } = result;
  if (result.infeasible) return ["No point keeps every constraint."];
  // The gap may have a hundred digits. The sentence needs only those that tell the value from the bound.
  const short = (number: string | undefined, side: Side): string | undefined =>
    number && shorten({ ...result, gap: undefined }, number, side);
  if (ratio) return ["The relaxation is at least ", mark(short(ratio, "reached")!), " times the true optimum."];
  const [optimum, good, bad] = sense === "max" ? ["maximum", "least", "most"] : ["minimum", "most", "least"];
  const [reached, limit] = [short(value, "reached"), short(limitOf(result), "bound")];
  if (reached && limit) {
    if (reached === limit) return [`The ${optimum} is `, mark(reached), "."];
    const [low, high] = sense === "max" ? [reached, limit] : [limit, reached];
    return [`The ${optimum} lies between `, mark(low), " and ", mark(high), "."];
  }
  if (reached) return [`The ${optimum} is at ${good} `, mark(reached), "."];
  const unreached = result.approximate ? " No exactly feasible point was found." : "";
  if (limit) return [`The ${optimum} is at ${bad} `, mark(limit), `.${unreached}`];
  if (relaxation) return [`The relaxation's ${optimum} is at ${good} `, mark(short(relaxation, "reached")!), "."];
  return ["Nothing is claimed of the optimum."];
}
