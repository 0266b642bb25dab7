// Bounds on s·f, so that lower is stronger in either sense.
import { Dec } from "../exact/dec.js";
import type { Problem } from "../problem/problem.js";
import type { WitnessData } from "../verify/tree/data.js";

export const EMPTY = -Infinity;
export const UNBOUNDED = Infinity;

/** A bound on s·f, or EMPTY, or UNBOUNDED. */
export type Level = Dec | number;

export function compare(a: Level, b: Level): number {
  if (a instanceof Dec && b instanceof Dec) return a.cmp(b);
  return a === b ? 0 : a === UNBOUNDED || b === EMPTY ? 1 : -1;
}

export const stronger = (a: Level, b: Level): Level => (compare(b, a) < 0 ? b : a);
export const weaker = (a: Level, b: Level): Level => (compare(b, a) > 0 ? b : a);

/** The level of a bound in the user's sense. */
export function levelOf({ s }: Problem, bound: string | undefined): Level {
  return bound === undefined ? UNBOUNDED : Dec.parse(bound).times(s);
}

export function witnessLevel(problem: Problem, witness: WitnessData | undefined): Level {
  return witness && "empty" in witness ? EMPTY : levelOf(problem, witness?.bound);
}

/** The bound in the user's sense, if the level is a number. */
export function boundAt({ s }: Problem, level: Level): Dec | undefined {
  return level instanceof Dec ? level.times(s) : undefined;
}
