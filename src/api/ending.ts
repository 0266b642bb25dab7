// Whether a search reached what was asked of it, and if not, why.
import { isClosed, withinOf } from "../branch/closing.js";
import type { Approximate } from "../branch/incumbent.js";
import type { Ending } from "../branch/search.js";
import { Dec } from "../exact/dec.js";
import type { Problem } from "../problem/problem.js";
import type { VerifyResult } from "../verify/data.js";
import { about } from "../verify/verdict.js";
import type { Settings } from "./options.js";
import { cutShort } from "./solved.js";

export type Stop = Ending | { readonly tooLarge: string };

export function closedBy(problem: Problem, result: VerifyResult, { within }: Settings): boolean {
  const { optimumBound, value, infeasible = false } = result;
  if (optimumBound === undefined || value === undefined) return infeasible;
  return isClosed(problem, Dec.derived(optimumBound), Dec.derived(value), within);
}

export interface Outcome {
  readonly result: VerifyResult;
  readonly near?: Approximate;
  readonly stop: Stop;
}

/** Why a search is not closed, unless the result says that already. */
function causeOf({ result, near, stop }: Outcome, { shard, nodeLimit, against, run }: Settings): string | undefined {
  if (typeof stop === "object") return `the problem is too large, or too badly scaled, to branch on: ${stop.tooLarge}`;
  switch (stop) {
    case "time":
      return run.interrupted() ? "the search was interrupted" : "the time limit ended the search";
    case "nodes":
      return `the search stopped at the node limit of ${nodeLimit}`;
    case "size":
      return "the search stopped because a larger certificate could not be read again";
    case "aside":
      if (shard) return `shard ${shard.index + 1}/${shard.count} is finished; merge it with the others`;
      return "the search is over, since no open leaf can be split further";
    default:
      if (against || !near || result.value === undefined) return undefined;
      return `the bound meets a point of value ${near.value} that is not quite feasible`;
  }
}

export function warningsOf(problem: Problem, outcome: Outcome, settings: Settings): string[] {
  const { result, near, stop } = outcome;
  const { value, optimumBound, optimumGap, infeasible } = result;
  const { optimal, within, keepStart, run } = settings;
  const warnings: string[] = [];
  if (infeasible) return warnings;
  if (value === undefined && !keepStart) {
    const nearest = near ? `; the approximate one misses by ${about(Dec.derived(near.violation))}` : "";
    warnings.push(`no exactly feasible point was found${nearest}`);
  }
  if (optimal) {
    const cause = closedBy(problem, result, settings) ? undefined : causeOf(outcome, settings);
    const short = optimumGap
      ? `; optimumGap is ${optimumGap}, short of the ${withinOf(problem, within)} asked for`
      : "";
    return cause ? [...warnings, cause + short] : warnings;
  }
  if (stop === "time") warnings.push(cutShort(run));
  if (optimumBound === undefined)
    warnings.push(`no bound was proved${typeof stop === "object" ? `: ${stop.tooLarge}` : ""}`);
  return warnings;
}
