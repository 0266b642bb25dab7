import { type Dec, digitCount } from "../exact/dec.js";
import type { Setting } from "../witness/point.js";
import type { PartReport } from "./data.js";

/** What is true of one part of an answer made elsewhere, and the witness that was made from it. */
export interface Judged<Witness> {
  readonly verdict: string;
  /** The part's gain over f(x₀), as it was given. */
  readonly gain: Dec;
  readonly proved: Witness;
  /** What was changed, if the part was not valid as given. */
  readonly repair?: string;
}

/** The user's objective for a gain, exactly. */
export function userValue({ problem, form }: Setting, gain: Dec): Dec {
  return gain.add(form.c).times(problem.s);
}

/** The report on a part that was not given. */
export function computed(part: PartReport["part"], source = "computed by quadcert"): PartReport {
  return { part, source, given: false };
}

/** The significant digits of the longest of these numbers, and at least those of a double. */
export function writtenDigits(values: readonly Dec[]): number {
  return values.reduce((most, { m }) => Math.max(most, digitCount(m)), 17);
}

/** The checker's work, about a second, that a verdict on a given X or y may take where binary64 cannot decide. */
export const PATIENCE = 3e8;
