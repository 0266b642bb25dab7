import { InputError, quote } from "../../errors.js";
import type { DecArray } from "../../exact/array.js";
import type { Dec } from "../../exact/dec.js";

/** One part of an answer made elsewhere, with the name of the file or solver that it came from. */
export interface Part<T> {
  readonly data: T;
  readonly source: string;
}

/** x = data/denominator, in the user's coordinates; for a complex problem, all real and then all imaginary parts. */
export interface GivenX extends Part<readonly Dec[]> {
  readonly denominator: Dec;
  /** Of the fixed variables that the problem no longer has, the one whose given value is furthest from its own. */
  readonly strayed?: { readonly name: string; readonly excess: Dec };
  /** Why the file may mean another point. A fault of x then refutes nothing. */
  readonly doubt?: string;
}

/** What a format is known to do to the objective that it reports. */
export interface Accuracy {
  /** It is rounded to the safe side, as quadcert does, so the true objective may be better by any amount. */
  readonly rounded?: boolean;
  /** It may miss by this much, absolutely. */
  readonly slack?: Dec;
  /** It is the objective of x before x was printed with this many significant digits. */
  readonly digits?: number;
  /** Why it need not be the objective at all. A difference is then only noted. */
  readonly caveat?: string;
}

/**
 * The objective that the maker reported, in the user's sense. Its last written place is 10^e: trailing zeros are kept.
 * It is that of x; where there is no x, that of X or V; and else that of y. `of` says which.
 */
export interface Reported extends Part<Dec>, Accuracy {
  readonly of: "x" | "relaxation" | "bound";
}

/** An answer made elsewhere, with every number as it was written, and put into the problem's own coordinates. */
export interface Given {
  x?: GivenX;
  /** One multiplier for each constraint of the normal form. */
  y?: Part<Dec[]>;
  /** The lower triangle of X in the normal form: row j has j + 1 entries. They may have been `cut` to 18 digits. */
  X?: Part<DecArray[]> & { readonly cut?: boolean };
  /** One row for each coordinate of the normal form. */
  V?: Part<DecArray[]>;
  /** The limits of the constraints that a budget governs. */
  t?: Part<Dec[]>;
  value?: Reported;
  /** Whether the file says that its solver proved x optimal. */
  claimsOptimal?: boolean;
  warnings: string[];
}

/** A solver's file that is in order, but holds no point. `status` is the solver's own word for what happened. */
export class NoSolution extends InputError {
  /** Whether the solver plainly says that the problem has no feasible point. */
  readonly infeasible: boolean;

  constructor(readonly status: string) {
    super(`it holds no solution: the solver's status is ${quote(status)}`);
    this.infeasible = /infeasible|empty/i.test(status) && !/unbounded|intermediate/i.test(status);
  }
}

/** One answer from the parts in several. No part may come twice. */
export function mergeGiven(list: readonly Given[]): Given {
  const merged: Given = { warnings: list.flatMap(({ warnings }) => warnings) };
  for (const key of ["x", "y", "X", "V", "t"] as const) {
    const [first, second] = list.flatMap((given): Part<unknown>[] => (given[key] ? [given[key]] : []));
    if (second) throw new InputError(`${first.source} and ${second.source} both give ${key}; leave one of them out`);
    if (first) Object.assign(merged, { [key]: first });
  }
  const value = list.find((given) => given.value?.of === ownerOfValue(merged))?.value;
  return value ? { ...merged, value } : merged;
}

export function ownerOfValue({ x, X, V }: Given): Reported["of"] {
  return x ? "x" : (X ?? V) ? "relaxation" : "bound";
}
