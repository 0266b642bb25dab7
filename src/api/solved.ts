// The result of `solve`, which each of its paths fills in.
import type { Sample } from "../branch/history.js";
import { Dec } from "../exact/dec.js";
import type { Run } from "../run.js";
import type { Certificate, Coordinate, VerifyResult } from "../verify/data.js";
import type { Assembled } from "../witness/assemble.js";

/** What `solve` returns. */
export interface SolveResult extends VerifyResult {
  /** Whether the proved gap is within the one asked for. */
  converged: boolean;
  /** The working precision of the witnesses, in decimal digits. 16 is binary64. */
  digits: number;
  /** With `optimal`: whether `within` was reached. */
  closed?: boolean;
  /** Where no exactly feasible point was found: the nearest one, with its exact violation. Nothing is proved of it. */
  approximate?: { x: Coordinate[]; value: string; violation: string };
  certificate: Certificate;
}

export type Solved = Assembled & {
  readonly result: Omit<SolveResult, "certificate">;
  /** The course of a search, for the page's plot. */
  readonly history?: readonly Sample[];
};

export function cutShort(run: Run): string {
  return `${run.interrupted() ? "an interruption" : "the time limit"} cut the run short; what it had reached is proved`;
}

export function isWithin(gap: string | undefined, asked: Dec): boolean {
  return gap !== undefined && Dec.derived(gap).cmp(asked) <= 0;
}
