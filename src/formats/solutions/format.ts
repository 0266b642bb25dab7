// What the reader of one maker's files looks like, and the pieces that most of them need.
import { at, InputError } from "../../errors.js";
import type { Dec } from "../../exact/dec.js";
import { isObject, readNumber } from "../../problem/fields.js";
import { type Row, rowsOf } from "../text/cells.js";
import type { Codecs } from "../text/codecs.js";
import { parseNumber, parseWritten } from "../text/scanner.js";
import type { Answer } from "./answer.js";
import type { Given } from "./given.js";

export interface SolutionText {
  readonly text: string;
  /** The start of the text, in which a maker's marks stand. */
  readonly head: string;
  /** Of the file's name. */
  readonly stem: string;
  readonly extension: string;
  readonly codecs?: Codecs;
}

export interface TextFormat {
  /** What --solution-format calls it. The first name is the one that is shown. */
  readonly names: readonly string[];
  recognises(source: SolutionText, answer: Answer): boolean;
  read(source: SolutionText, answer: Answer): Given;
}

export type Fields = Record<string, unknown>;

/** A maker's JSON, or the same as plain data. */
export interface DataFormat {
  recognises(fields: Fields, answer: Answer): boolean;
  read(fields: Fields, answer: Answer): Given;
}

export function cutShort(lack: string): never {
  throw new InputError(`${lack}; the file is cut short`);
}

/** text[start…end), after as many empty lines as keep the numbers of its lines. */
export const section = (text: string, start: number, end?: number): string =>
  text.slice(0, start).replace(/[^\n]+/g, "") + text.slice(start, end);

/** The words on each line of a section. */
export const wordsIn = ({ text, codecs }: Pick<SolutionText, "text" | "codecs">, start = 0, end?: number): Row[] =>
  rowsOf(section(text, start, end), codecs, " ");

/** A label or a status in a maker's JSON, which may be a number. */
export function wordOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(wordOf).join();
  return isObject(value) ? "" : String(value);
}

export const isFraction = (word: string): boolean => /^[+-]?\d+\/\d+$/.test(word);

/** The value of a variable, as a line spells it. A fraction stays text until x has its common denominator. */
export const valueOn = (line: number, word: string): Dec | string =>
  isFraction(word) ? word : at(`line ${line}`, () => parseNumber(word));

/** A reported objective, with its trailing zeros if it is text. */
export function objectiveIn(value: unknown, place = "the objective value"): Dec | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== "string") return readNumber(value, place);
  if (!isFraction(value)) return at(place, () => parseWritten(value));
  const [p, q] = value.split("/").map((part) => readNumber(part, place));
  if (q.sign === 0) throw new InputError(`${place}: its denominator is 0`);
  return p.div(q, 30, "nearest");
}
