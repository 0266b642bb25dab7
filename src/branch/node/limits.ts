// Which problems the node solver can take. Its matrices are dense, and in binary64.
import { sizeOf } from "../../problem/form.js";
import type { Problem } from "../../problem/problem.js";
import { isEquation } from "../../witness/model/curved.js";
import { ellipsoidInterior } from "./facts/interior.js";

/** One step then takes about half a second, which is as long as a time limit can wait. */
const MOST_VARIABLES = 1000;
/** Entries in all the rows and constraints, once they are multiplied out. */
const MOST_ENTRIES = 2e7;
/** Products of two numbers of this size, and their squares, stay within binary64. */
const MOST_EXPONENT = 30;

/** Whether the problem has no bounds on its variables, so that its frame comes from its ellipsoids. */
export function onlyEllipsoids({ model, box }: Problem): boolean {
  return !model && !box;
}

/** Why the problem is out of the node solver's reach, or nothing if it is not. */
export function whyTooLarge(problem: Problem): string | undefined {
  const { n, A, constraints, model } = problem;
  if (n > MOST_VARIABLES) return `it has ${n} real variables, and the tree search takes at most ${MOST_VARIABLES}`;
  const forms = [A, ...[...constraints, ...(model?.rows ?? [])].map((each) => each.A)];
  const full = (n * (n + 1)) / 2;
  const entries = forms.reduce(
    (count, form) => count + (onlyEllipsoids(problem) || form.factors.length > 0 ? full : sizeOf(form)),
    0,
  );
  if (entries > MOST_ENTRIES) {
    return `its matrices have ${entries} entries, and the tree search takes at most ${MOST_ENTRIES}`;
  }
  if (
    forms.some(({ value, factors }) =>
      [value, ...factors].some((list) => Math.abs(list.span().most) > 2 * MOST_EXPONENT),
    )
  ) {
    return `the tree search takes matrices whose size is between 1e-${2 * MOST_EXPONENT} and 1e${2 * MOST_EXPONENT}`;
  }
  const singular = onlyEllipsoids(problem) && !ellipsoidInterior(problem);
  return singular ? "its constraints are too ill-conditioned for the tree search, which works in binary64" : undefined;
}

/** About how long the checker takes on one witness. Each linear equation is multiplied by a dense form. */
export function witnessSeconds({ n, model }: Problem): number {
  const equations = (model?.rows ?? []).filter(isEquation);
  return 1e-7 * n * equations.reduce((terms, { linear }) => terms + linear.index.length, 10 * n);
}
