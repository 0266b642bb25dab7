// The options and the result of `precision`.
import type { VerifyResult } from "../../verify/data.js";
import type { SolveOptions } from "../options.js";

/** `timeLimit` holds for each run on its own. */
export interface PrecisionOptions extends Pick<SolveOptions, "seed" | "effort" | "timeLimit" | "onProgress"> {
  /** The working precisions, in decimal digits. Default 8, 16, 32 and 64. */
  digits?: readonly number[];
}

/** One run of `solve` at a fixed precision, and of `verify` on its certificate. docs/precision.md has the details. */
export interface PrecisionRow extends Pick<VerifyResult, "status" | "gap" | "value" | "bound" | "relaxation"> {
  digits: number;
  /** The time to solve, with the proof, and the time to verify the certificate from its text. */
  seconds: number;
  verifySeconds: number;
  /** The size of the certificate. */
  bytes: number;
  /** Unproved: how far x lies outside, relative to the limits, if it is rounded to nearest and not repaired. */
  outside: string;
  /** Unproved: the least by which the bound of the unrepaired y is on the wrong side, on the scale of `gap`. */
  wrongSide: string;
  /** What the solver found y in. It is "exact" where y = 0 proves the bound. */
  arithmetic: "rounded binary64" | "binary64" | "fixed point" | "exact";
}

/** What `precision` returns. */
export interface PrecisionResult extends Pick<
  VerifyResult,
  "status" | "name" | "sense" | "n" | "m" | "constraints" | "warnings"
> {
  rows: PrecisionRow[];
  /** The run at a higher precision against whose proved `relaxation` each `wrongSide` is measured. */
  reference: { digits: number } & Pick<VerifyResult, "relaxation" | "gap">;
  /** What a reader must know to read the rows. */
  notes: string[];
}
