// The names that --format takes. One option serves the problem and its solutions, so each reader skips the other's.
import { InputError, quote } from "../../errors.js";
import type { ProblemFormat } from "./problem-file.js";

export type SolutionFormat = "csdp" | "sdpa-out" | "sol" | "table";

const PROBLEMS: Record<ProblemFormat, string[]> = {
  json: [],
  sdpa: ["dat-s", "dats", "sdpa-sparse"],
  graph: ["gset", "rudy", "biqmac", "maxcut", "mc"],
  boxqp: ["in", "box-qp"],
  lp: ["cplex"],
  npz: [],
};

const SOLUTIONS: Record<SolutionFormat, string[]> = {
  csdp: ["dsdp"],
  "sdpa-out": ["out"],
  sol: ["gurobi", "scip"],
  table: ["csv", "tsv", "txt", "text", "mtx", "npy"],
};

function lookUp<T extends string>(table: Record<T, string[]>, name: string): T | undefined {
  const word = name.toLowerCase().replace(/^\./, "");
  return (Object.keys(table) as T[]).find((format) => format === word || table[format].includes(word));
}

function named<T extends string>(table: Record<T, string[]>, name: string | undefined): T | undefined {
  if (name === undefined || name === "auto") return undefined;
  if (lookUp(PROBLEMS, name) ?? lookUp(SOLUTIONS, name)) return lookUp(table, name);
  const [problems, solutions] = [PROBLEMS, SOLUTIONS].map((formats) => Object.keys(formats).join(", "));
  throw new InputError(
    `unknown format ${quote(name)}; a problem is one of ${problems}; a solution one of ${solutions}`,
  );
}

export const problemFormat = (name: string | undefined): ProblemFormat | undefined => named(PROBLEMS, name);
export const solutionFormat = (name: string | undefined): SolutionFormat | undefined => named(SOLUTIONS, name);
export const formatOfExtension = (extension: string): ProblemFormat | undefined => lookUp(PROBLEMS, extension);
