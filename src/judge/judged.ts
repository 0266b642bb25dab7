import { type Dec, digitCount } from "../exact/dec.js";
import type { Setting } from "../witness/point.js";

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
export function userValue({ problem, form }: Setting, gain: Dec): string {
  return String(gain.add(form.c).times(problem.s));
}

/** The significant digits of the longest of these numbers, and at least those of a double. */
export function writtenDigits(values: readonly Dec[]): number {
  return values.reduce((most, { m }) => Math.max(most, digitCount(m)), 17);
}

/** The checker's work, about a second, that a verdict on a given X or y may take where binary64 cannot decide. */
export const PATIENCE = 3e8;
