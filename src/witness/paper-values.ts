import { Dec } from "../exact/dec.js";
import type { VerifyResult } from "../verify/data.js";
import { shownValue } from "../verify/result.js";
import type { Verified } from "../verify/verified.js";

/** Adds the value of the best random point of §2, from its gain as a fraction. */
export function withPaperValues({ result, context }: Verified, randomized?: [Dec, Dec]): VerifyResult {
  const { paper, value } = result;
  if (!paper || !randomized || value === undefined) return result;
  // x has finitely many digits, so it can fall short of an irrational point (7) in the last of them.
  const reached = (shown: string): string =>
    Dec.derived(shown).cmp(Dec.derived(value)) === context.problem.s ? value : shown;
  const values = { randomized: reached(shownValue(context, ...randomized)), derandomized: reached(paper.derandomized) };
  return { ...result, paper: { ...paper, ...values } };
}
