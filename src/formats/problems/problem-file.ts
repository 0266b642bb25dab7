import type { Dec } from "../../exact/dec.js";
import type { JsonObject } from "../../exact/json.js";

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

/** A helper or a fixed variable of the file, which the problem no longer has. A solution may still name it. */
export interface Eliminated {
  readonly name: string;
  /** Its place among the file's variables, from 0. */
  readonly index: number;
  /** Its value, if it is fixed. */
  readonly value?: Dec;
}

export interface ProblemFile {
  /** The problem in the form of a JSON problem file, with every `file` replaced by its content. */
  readonly data: JsonObject;
  /** The name of its format in formats.ts. */
  readonly format: string;
  /** What the file was taken for, such as "the maximum cut of a graph". */
  readonly reading: string;
  readonly warnings: string[];
  readonly eliminated?: readonly Eliminated[];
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
