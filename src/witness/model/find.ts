// Exactly feasible points of any problem: good ones from a relaxation's hint, and near ones from a solver's answer.
import { InputError } from "../../errors.js";
import { Dec } from "../../exact/dec.js";
import { matrix } from "../../linalg/dense.js";
import { Random } from "../../linalg/random.js";
import { coreOf } from "../../problem/core.js";
import { latticeOf } from "../../problem/lattice.js";
import type { Problem } from "../../problem/problem.js";
import { regionOf } from "../../problem/region.js";
import { type Candidate, MENDABLE, ModelSearch } from "../../search/model/attempts.js";
import { TOLERANCE } from "../../search/model/float-model.js";
import { findCenter } from "./center.js";
import { CoreSearch } from "./core-search.js";
import { beats, checkPoint, type Found, type Hint } from "./found.js";
import { liftPoint } from "./lift.js";
import { Mender } from "./mend.js";
import { extended, floatValue, type System, systemOf } from "./system.js";

export { approximateOf, type Found, type Hint } from "./found.js";

export interface FindOptions {
  readonly seed: number;
  /** 1 suits a node of the tree, and about 50 the root. */
  readonly effort: number;
  /** Only a point that is better than this value is returned. */
  readonly beat?: Dec;
  readonly proceed: () => boolean;
}

export interface Finding {
  readonly found?: Found;
  /** Without `found`: the best point that is feasible up to rounding, or else the one that misses the rows least. */
  readonly near?: { readonly x: Float64Array; readonly violation: number };
}

/** The most points of one search that are tried in exact arithmetic. */
const MOST_TRIES = 4;

/** In milliseconds. */
const GRACE = 400;

function withGrace(proceed: () => boolean): () => boolean {
  let until = Infinity;
  return () => proceed() || Date.now() < (until = Math.min(until, Date.now() + GRACE));
}

function coreSearchOf(problem: Problem): CoreSearch | undefined {
  const center = findCenter(problem);
  try {
    return center && new CoreSearch(coreOf(problem, center)!);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** What it prepares is kept, so one finder serves a whole tree. Each answer depends only on that call's arguments. */
export class PointFinder {
  private route?: CoreSearch | { system: System; search: ModelSearch };

  constructor(private readonly problem: Problem) {}

  find(hint: Hint | undefined, { seed, effort, beat, proceed }: FindOptions): Finding {
    const { problem } = this;
    const route = (this.route ??= coreSearchOf(problem) ?? this.generalRoute());
    const request = { effort, random: new Random(seed, 3), proceed };
    const least = beat && this.leastBetter(beat);
    const usable = hint?.x.every(Number.isFinite) && hint.spread.data.every(Number.isFinite) ? hint : undefined;
    if (route instanceof CoreSearch) {
      const x = route.find(usable, least, request);
      const point = x && liftPoint(problem, route.core, x);
      const found = point && checkPoint(problem, point);
      return found && beats(problem, found.value, beat) ? { found } : {};
    }
    const { system, search } = route;
    const bar = least ? floatValue(system, least) : -Infinity;
    const met = search.run({ ...request, hint: usable && widened(system, usable), bar });
    const found = bestOf(system, met, bar, proceed);
    if (found && beats(problem, found.value, beat)) return { found };
    const near = met.find(({ violation }) => violation <= TOLERANCE) ?? met.at(0);
    return near ? { near: { x: near.w.slice(0, problem.n), violation: near.excess } } : {};
  }

  /** A feasible point near x, if one is found. */
  repair(x: readonly Dec[]): Found | undefined {
    const { problem } = this;
    const own = checkPoint(problem, { x, denominator: Dec.ONE });
    if (own) return own;
    const system = systemOf(problem, regionOf(problem, { ends: false }));
    const w = extended(
      system,
      x.map((xj) => xj.toNumber()),
    );
    return w.every(Number.isFinite) ? new Mender(system, () => true).mend(w) : undefined;
  }

  private generalRoute(): { system: System; search: ModelSearch } {
    const system = systemOf(this.problem, regionOf(this.problem));
    return { system, search: new ModelSearch(system.float) };
  }

  /** A value that a point must pass in binary64 to be worth exact arithmetic, which a mere tie is not. */
  private leastBetter(beat: Dec): Dec {
    const step = latticeOf(this.problem)?.step.half() ?? beat.sub(this.problem.c).abs().shift(-11);
    return beat.add(step.times(this.problem.s));
  }
}

/** The hint, with the coordinates that a budget adds. */
function widened(system: System, { x, spread }: Hint): Pick<Hint, "x" | "spread"> {
  const all = matrix(system.float.n, spread.cols);
  all.data.set(spread.data.subarray(0, x.length * spread.cols));
  return { x: extended(system, x).subarray(0, -1), spread: all };
}

/** Mends the points in turn, for as long as one of them promises more than the best so far. */
function bestOf(system: System, met: readonly Candidate[], bar: number, proceed: () => boolean): Found | undefined {
  const tried: Candidate[] = [];
  /** Many climbs end at one maximum. If it cannot be mended, only a far more accurate copy is worth another try. */
  const repeats = ({ w, violation }: Candidate, other: Candidate): boolean =>
    violation >= 1e-3 * other.violation &&
    w.every((wj, j) => Math.abs(wj - other.w[j]) <= (system.float.step[j] > 0 ? 0 : 1e-3 * (1 + Math.abs(wj))));
  let best: Found | undefined;
  for (const candidate of met) {
    const { w, value, violation } = candidate;
    const reached = best ? floatValue(system, best.value) : -Infinity;
    if (tried.length === MOST_TRIES || (tried.length > 0 && (violation > MENDABLE || !proceed()))) break;
    if (violation > 1e3 * MENDABLE || value <= bar || (best && value <= reached + 1e-10 * Math.abs(reached))) continue;
    if (!best && tried.some((other) => repeats(candidate, other))) continue;
    // The first point is mended even when the time is just up, or the search would have been for nothing.
    const found = new Mender(system, tried.push(candidate) === 1 ? withGrace(proceed) : proceed).mend(w);
    if (found && beats(system.problem, found.value, best?.value)) best = found;
  }
  return best;
}
