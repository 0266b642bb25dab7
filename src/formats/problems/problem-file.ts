import type { Dec } from "../../exact/dec.js";
import type { JsonObject } from "../../exact/json.js";

export type ProblemFormat = "json" | "sdpa" | "graph" | "boxqp" | "lp" | "npz";

/** How a semidefinite program in SDPA's form lies over the normal form. */
export interface Layout {
  /** The block sizes. A negative one is a diagonal block. */
  readonly sizes: readonly number[];
  /** For each row of the blocks laid end to end, its coordinate of z, or −1 for a slack. */
  readonly coordinates: Int32Array;
  /** The number of the program's constraints. */
  readonly m: number;
  /** Multiplier i of the normal form is scale·y[from] + shift, for the program's y. By default it is y[i]. */
  readonly multipliers?: readonly { from: number; scale: Dec; shift: Dec }[];
  /** Whether the program leaves out the constant of the objective. */
  readonly lacksConstant?: boolean;
}

export interface ProblemFile {
  /** The problem in the form of a JSON problem file, with every `file` replaced by its content. */
  readonly data: JsonObject;
  readonly format: ProblemFormat;
  readonly warnings: string[];
  /** Whether the file fixes every xⱼ², as a graph does. Its points are then the corners of the box. */
  readonly fixedDiagonal?: boolean;
  /** The file's own semidefinite program, where it states or implies one. */
  readonly layout?: Layout;
}

/** The shortest line of an entry in SDPA's format is "1 1 1 1 1". */
export const LEAST_LINE = 10;

/** Where each block starts, and last of all the total size. */
export function offsetsOf(sizes: readonly number[]): number[] {
  let total = 0;
  return [0, ...sizes.map((size) => (total += Math.abs(size)))];
}
