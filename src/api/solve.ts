import { toPlain } from "../formats/text/json-writer.js";
import type { ModelData, ProblemData } from "../problem/data.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import type { Certificate } from "../verify/data.js";
import type { Assembled } from "../witness/assemble.js";
import { readSettings, type Settings, type SolveOptions } from "./options.js";
import { readResumed } from "./stored.js";
import { solveRoot } from "./root.js";
import { isWithin, type Solved, type SolveResult } from "./solved.js";
import { solveByTree } from "./optimum.js";

export type { Solved, SolveResult };

/** `solve`, for a problem that is already read. */
export function solveProblem(problem: Problem, settings: Settings): Solved {
  const { optimal, start, keepStart, resume } = settings;
  const earlier = resume === undefined ? undefined : readResumed(problem, settings);
  const root = earlier && isWithin(earlier.result.gap, settings.gap) ? undefined : solveRoot(problem, settings);
  return root && !optimal && !start && !keepStart ? root : solveByTree(problem, settings, root, earlier);
}

/** A result with its certificate, as plain data. */
export function withCertificate<R>({
  result,
  certificate,
}: Assembled & { result: R }): R & { certificate: Certificate } {
  return { ...result, certificate: { ...certificate, problem: toPlain(certificate.problem) as ProblemData } };
}

/**
 * Relaxes the problem, rounds, improves the point, and proves the answer with the checker that `verify` runs. With
 * `optimal` it then branches, until the point is proved optimal.
 * @throws InputError if the problem or an option is not valid.
 */
export function solve(problem: ModelData, options: SolveOptions = {}): SolveResult {
  return withCertificate(solveProblem(parseProblem(problem), readSettings(options)));
}
