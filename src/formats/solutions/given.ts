import { InputError } from "../../errors.js";
import type { DecArray } from "../../exact/array.js";
import type { Dec } from "../../exact/dec.js";

/** One part of an answer made elsewhere, with the name of the file or solver that it came from. */
export interface Part<T> {
  readonly data: T;
  readonly source: string;
}

/** An answer made elsewhere, with every number as it was written, and put into the problem's own coordinates. */
export interface Given {
  /** In the user's coordinates; for a complex problem, all real parts and then all imaginary parts. */
  x?: Part<Dec[]>;
  /** One multiplier for each constraint of the normal form. */
  y?: Part<Dec[]>;
  /** The lower triangle of X in the normal form: row j has j + 1 entries. */
  X?: Part<DecArray[]>;
  /** One row for each coordinate of the normal form. */
  V?: Part<DecArray[]>;
  /** The limits of the constraints that a budget governs. */
  t?: Part<Dec[]>;
  /**
   * The objective that the maker reported, in the user's sense. Its last written place is 10^e: trailing zeros are
   * kept. It is that of x; where there is no x, that of X or V; and else that of y. `of` says which. It is `rounded` if it comes
   * from quadcert, which rounds to the safe side, so that the true objective may be better by any amount.
   */
  value?: Part<Dec> & { readonly of: "x" | "relaxation" | "bound"; readonly rounded?: boolean };
  warnings: string[];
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

export function ownerOfValue({ x, X, V }: Given): "x" | "relaxation" | "bound" {
  return x ? "x" : (X ?? V) ? "relaxation" : "bound";
}
