// What a format of problem files must provide, and what it is given.
import type { Content, ReadOptions } from "../text/codecs.js";
import type { ProblemFile } from "./problem-file.js";

export type Sense = "max" | "min";
export type TwoValued = "binary" | "spin";

export interface ProblemOptions extends ReadOptions {
  /** Overrides the sense of the file's own objective. */
  sense?: Sense;
  /** Says what the file leaves open. */
  domain?: TwoValued;
  /** Reads a file that the problem file names. */
  load?: (relativePath: string) => Uint8Array;
}

/** A file that is unpacked and decoded. */
export interface Source extends ProblemOptions {
  /** Its bytes if it is one of NumPy's files, and otherwise its text as written. */
  readonly content: Content;
  /** Its text with the signs and spaces of ASCII. One of NumPy's files has none. */
  readonly text: string;
  /** The start of that, in which the format shows. */
  readonly head: string;
  readonly extension: string;
}

export type Reading = Omit<ProblemFile, "format">;

export interface Format {
  /** What --format calls it, and then its other names. Each is also an extension that hints at it. */
  readonly names: readonly string[];
  /** Whether the content shows beyond doubt that it is in this format. */
  marked?(source: Source): boolean;
  /** Whether it holds names, which a legacy code page can garble. */
  readonly hasNames?: boolean;
  /** It must heed `sense`. A `domain` that it does not take up is refused for it. */
  read(source: Source): Reading;
}

export const extremum = (sense: Sense): string => (sense === "max" ? "the maximum" : "the minimum");
