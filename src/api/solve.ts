import { toPlain } from "../formats/text/json-writer.js";
import type { ProblemData } from "../problem/data.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import type { Certificate } from "../verify/data.js";
import type { Assembled } from "../witness/assemble.js";
import { readSettings, type Settings, type SolveOptions } from "./options.js";
import { solveInClass } from "./paper-class.js";
import type { Solved, SolveResult } from "./solved.js";

export type { Solved, SolveResult };

/** `solve`, for a problem that is already read. */
export function solveProblem(problem: Problem, settings: Settings): Solved {
  return solveInClass(problem, settings);
}

/** A result with its certificate, as plain data. */
export function withCertificate<R>({
  result,
  certificate,
}: Assembled & { result: R }): R & { certificate: Certificate } {
  return { ...result, certificate: { ...certificate, problem: toPlain(certificate.problem) as ProblemData } };
}

/**
 * Relaxes the problem, rounds, improves the point, and proves the answer with the checker that `verify` runs.
 * @throws InputError if the problem or an option is not valid.
 */
export function solve(problem: ProblemData, options: SolveOptions = {}): SolveResult {
  return withCertificate(solveProblem(parseProblem(problem), readSettings(options)));
}
