import { Dec } from "../exact/dec.js";
import { toPlain } from "../formats/text/json-writer.js";
import type { ProblemData } from "../problem/data.js";
import { normalForm } from "../problem/normal.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import { condition, type Conditioned } from "../relax/condition.js";
import type { Certificate, VerifyResult } from "../verify/data.js";
import { type Assembled, assembleWithRounding } from "../witness/assemble.js";
import { bestPoint } from "../witness/best-point.js";
import { type ProvedRelaxation, proveRelaxation } from "../witness/ladder.js";
import { withPaperValues } from "../witness/paper-values.js";
import { proveRounding } from "../witness/rounding.js";
import { readSettings, type Settings, type SolveOptions } from "./options.js";

/** What `solve` returns. */
export interface SolveResult extends VerifyResult {
  /** Whether the proved gap is within the one asked for. */
  converged: boolean;
  /** The working precision of the witnesses, in decimal digits. 16 is binary64. */
  digits: number;
  certificate: Certificate;
}

export type Solved = Assembled & { result: Omit<SolveResult, "certificate"> };

/** From the relaxation on: rounds, improves, and runs the checker. */
function finish(scaled: Conditioned, relaxed: ProvedRelaxation, settings: Settings): Solved {
  const { gap, aim, seed, effort, run } = settings;
  const { factor, bound, digits, kept, checked } = relaxed;
  run.report("rounding");
  const rounding = factor.gain.sign > 0 ? proveRounding(scaled, factor) : undefined;
  const search = { seed, effort, digits: aim.digits ?? Math.max(kept, 16), bound: bound.gain };
  const { point, randomized } = bestPoint(scaled, factor, rounding, search, run);
  run.report("checking");
  const exactly = (): ReturnType<typeof proveRounding> => proveRounding(scaled, factor, true);
  const assembled = assembleWithRounding(scaled, { point, factor, bound, rounding }, kept + 1, exactly);
  const rejected = assembled.result.checks.some(({ name, status }) => name === "bound" && status !== "proved");
  if (rejected && checked) return finish(scaled, checked(), settings);

  const result = withPaperValues(assembled, randomized);
  const converged = result.gap !== undefined && Dec.parse(result.gap).cmp(gap) <= 0;
  result.warnings.push(...scaled.warnings);
  if (run.cut) result.warnings.push("the time limit cut the run short; what it had reached is proved");
  if (!converged) {
    const remedy = run.cut
      ? ""
      : aim.digits
        ? "; more digits would narrow it"
        : "; the problem is too ill-conditioned for its size";
    result.warnings.push(`the proved gap is ${result.gap ?? "unknown"}, short of the ${gap} asked for${remedy}`);
  }
  return { ...assembled, result: { ...result, converged, digits } };
}

/** `solve`, for a problem that is already read. */
export function solveProblem(problem: Problem, settings: Settings): Solved {
  settings.run.report("preparing");
  const scaled = condition(problem, normalForm(problem), {
    fine: settings.aim.gap < 1e-9 || settings.aim.digits !== undefined,
  });
  return finish(scaled, proveRelaxation(scaled, settings.aim, settings.run, true), settings);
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
