// Whether a search reached what was asked of it, and if not, why.
import { isClosed, withinOf } from "../branch/closing.js";
import type { Approximate } from "../branch/incumbent.js";
import type { Ending } from "../branch/search.js";
import { Dec } from "../exact/dec.js";
import type { Problem } from "../problem/problem.js";
import type { VerifyResult } from "../verify/data.js";
import type { Settings } from "./options.js";
import { cutShort } from "./solved.js";

export type Stop = Ending | { readonly tooLarge: string };

export function closedBy(problem: Problem, result: VerifyResult, { within }: Settings): boolean {
  const { optimumBound, value, infeasible = false } = result;
  if (optimumBound === undefined || value === undefined) return infeasible;
  return isClosed(problem, Dec.parse(optimumBound), Dec.parse(value), within);
}

function causeOf(stop: Stop | undefined, { shard, nodeLimit, run }: Settings): string | undefined {
  if (typeof stop === "object") return `the problem is too large to branch on: ${stop.tooLarge}`;
  if (stop === "time") return run.interrupted() ? "the search was interrupted" : "the time limit ended the search";
  if (stop === "nodes") return `the search stopped at the node limit of ${nodeLimit}`;
  if (stop === "size") return "the search stopped because a larger certificate could not be read again";
  if (stop !== "done") return undefined;
  return shard
    ? `shard ${shard.index + 1}/${shard.count} is finished; merge it with the others`
    : "the search is over, since no open leaf can be split further";
}

export function warningsOf(
  problem: Problem,
  { result, near, stop }: { result: VerifyResult; near?: Approximate; stop?: Stop },
  settings: Settings,
): string[] {
  const { value, optimumBound, optimumGap, infeasible } = result;
  const { optimal, within, keepStart, run } = settings;
  const warnings: string[] = [];
  if (value === undefined && !infeasible && !keepStart) {
    const nearest = near ? `; the approximate one is not feasible, by ${near.violation}` : "";
    warnings.push(`no exactly feasible point was found${nearest}`);
  }
  if (optimal && !closedBy(problem, result, settings)) {
    // Where a near point set the goal, a finished search has done all that it can.
    const cause =
      stop === "done" && near && value === undefined && !settings.shard ? undefined : causeOf(stop, settings);
    const short = optimumGap && `; optimumGap is ${optimumGap}, short of the ${withinOf(problem, within)} asked for`;
    if (cause) warnings.push(`${cause}${short ?? ""}`);
    else if (stop !== "beaten" && near && value !== undefined) {
      warnings.push(`the bound meets a point that is not quite feasible, of value ${near.value}${short ?? ""}`);
    }
  } else if (!optimal && optimumBound === undefined && !infeasible) {
    const cause = typeof stop === "object" ? `: ${stop.tooLarge}` : "";
    warnings.push(`no bound was proved${cause}`);
  }
  if (!optimal && stop === "time") warnings.push(cutShort(run));
  return warnings;
}
