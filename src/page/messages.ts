// What the page and its worker say to each other.
import type { ProblemOptions } from "../formats/problems/format.js";
import type { Status } from "../verify/verdict.js";

export interface Request {
  readonly certificate: File;
  /** The problem that it must be about, if one is chosen, and the matrix files that this names. */
  readonly problem: readonly File[];
  /** How to read the problem, as the command's flags of these names say. */
  readonly options: Pick<ProblemOptions, "format" | "sense" | "domain">;
}

export type Reply =
  | { kind: "progress"; text: string; share?: number }
  | { kind: "report"; status: Status; html: string }
  | { kind: "error"; text: string };
