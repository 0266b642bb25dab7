import { refuted, undecided, type Verdict } from "../verdict.js";
import { MOST_WORK, TOO_MUCH, TooMuchWork, within } from "../work.js";

/** Carries a verdict out of the depths of a witness. */
export class Fault extends Error {
  constructor(readonly verdict: Verdict) {
    super(verdict.detail);
  }
}

export function refute(detail: string): never {
  throw new Fault(refuted(detail));
}

/** The same verdict, which now says where it was reached. */
export function placed(place: string, { status, detail }: Verdict): Verdict {
  return { status, detail: `${place}: ${detail}` };
}

/** Runs one step of the checker within the limit on work, and returns its fault if it has one. */
export function faultOf(step: () => void): Verdict | undefined {
  try {
    within(MOST_WORK, step);
    return undefined;
  } catch (error) {
    if (error instanceof Fault) return error.verdict;
    if (error instanceof TooMuchWork) return undecided(TOO_MUCH);
    throw error;
  }
}
