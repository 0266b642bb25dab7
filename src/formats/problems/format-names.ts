// The names that --format takes. One option serves the problem and its solutions, so each reader skips the other's.
import { InputError, quote } from "../../errors.js";
import type { Format } from "./format.js";
import { formatNamed, PROBLEM_FORMATS } from "./formats.js";

export type SolutionFormat = "csdp" | "sdpa-out" | "sol" | "table";

const SOLUTIONS: Record<SolutionFormat, string[]> = {
  csdp: ["dsdp"],
  "sdpa-out": ["out"],
  sol: ["gurobi", "scip"],
  table: ["csv", "tsv", "txt", "text", "mtx", "npy"],
};

function named(name: string | undefined): { problem?: Format; solution?: SolutionFormat } {
  if (name === undefined || name === "auto") return {};
  const word = name.toLowerCase().replace(/^\./, "");
  const solutions = Object.keys(SOLUTIONS) as SolutionFormat[];
  const solution = solutions.find((format) => format === word || SOLUTIONS[format].includes(word));
  const problem = formatNamed(word);
  if (problem ?? solution) return { problem, solution };
  throw new InputError(
    `unknown format ${quote(name)}; a problem is one of ${PROBLEM_FORMATS.join(", ")}; a solution one of ${solutions.join(", ")}`,
  );
}

export const problemFormat = (name: string | undefined): Format | undefined => named(name).problem;
export const solutionFormat = (name: string | undefined): SolutionFormat | undefined => named(name).solution;
