import { InputError } from "./errors.js";

/** What quadcert accepts. docs/limits.md gives the reasons. */
export const LIMITS = {
  /** Bytes in a file, also after unpacking. */
  fileBytes: 500_000_000,
  /** Depth of arrays and objects in JSON. */
  nesting: 32,
  /** Variables. */
  n: 200_000,
  /** Constraints, the box included. */
  m: 400_000,
  /** Rows of a matrix that must be held densely. */
  denseN: 6_000,
  /** Entries that a file lists one by one: edges, terms, and those of sparse or complex matrices. */
  entries: 3_000_000,
  /** Cells of a table in text. */
  cells: 20_000_000,
  /** Nodes of a tree. */
  nodes: 4_000_000,
  /** Significant digits, and decimal exponent, of a number in a problem. */
  digits: 1_000,
  exponent: 400,
  /** The same for any other number. A witness is a quotient or product of a problem's numbers, so it needs more. */
  witnessDigits: 5_000,
  witnessExponent: 5_000,
  /** Working digits of `solve`, and of `verify`. */
  solveDigits: 280,
  verifyDigits: 900,
} as const;

/** Refuses a count that is past its limit. */
export function checkLimit(what: string, count: number, limit: number): void {
  if (!(count <= limit)) throw new InputError(`${what} is ${count}, past the limit of ${limit}`);
}
