// The result of `solve`, which each of its paths fills in.
import type { Run } from "../run.js";
import type { Certificate, VerifyResult } from "../verify/data.js";
import type { Assembled } from "../witness/assemble.js";

/** What `solve` returns. */
export interface SolveResult extends VerifyResult {
  /** Whether the proved gap is within the one asked for. */
  converged: boolean;
  /** The working precision of the witnesses, in decimal digits. 16 is binary64. */
  digits: number;
  /** With `optimal`: whether `within` was reached. */
  closed?: boolean;
  certificate: Certificate;
}

export type Solved = Assembled & {
  readonly result: Omit<SolveResult, "certificate">;
  /** The course of a search, for the page's plot. */
  readonly history?: readonly { nodes: number; value?: number; bound: number }[];
};

export function cutShort(run: Run): string {
  return `${run.interrupted() ? "an interruption" : "the time limit"} cut the run short; what it had reached is proved`;
}
