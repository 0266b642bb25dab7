import type { Dec } from "../exact/dec.js";

/** Undecided is never a pass. */
export type Status = "proved" | "refuted" | "undecided";

export interface Verdict {
  status: Status;
  /** What was shown, in words. A refutation names its witness. */
  detail: string;
  /** Where S is refuted, a vector v with vᵀSv < 0. */
  direction?: string[];
}

export interface Check extends Verdict {
  name: string;
}

export const proved = (detail: string): Verdict => ({ status: "proved", detail });
export const refuted = (detail: string): Verdict => ({ status: "refuted", detail });
export const undecided = (detail: string): Verdict => ({ status: "undecided", detail });

/** Proved only if there are verdicts and all of them are proved. */
export function overall(verdicts: readonly { status: Status }[]): Status {
  if (verdicts.some(({ status }) => status === "refuted")) return "refuted";
  return verdicts.length > 0 && verdicts.every(({ status }) => status === "proved") ? "proved" : "undecided";
}

/** A number for a message, where its size is what matters. */
export function about(value: Dec): string {
  return value.round(3, "nearest").toString();
}
