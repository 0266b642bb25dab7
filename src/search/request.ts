// What a search is given, and what it returns.
import type { Matrix } from "../linalg/dense.js";
import type { Random } from "../linalg/random.js";

/** A point that is feasible up to rounding, with its limits t if there is a budget. */
export interface FloatPoint {
  readonly z: Float64Array;
  readonly t?: Float64Array;
}

export interface Search {
  /** The relaxation's factor, n × r, rotated as in §2. */
  readonly V: Matrix;
  /** Feasible points to start from. */
  readonly starts: readonly FloatPoint[];
  /** A value so close to the bound that the search may stop on reaching it. */
  readonly goal: number;
  /** A multiplier on the number of steps. */
  readonly effort: number;
  readonly random: Random;
  /** Called now and then with the share of the steps that is done. The search ends early if it returns false. */
  readonly proceed: (share: number) => boolean;
}
