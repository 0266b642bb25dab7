import { Dec } from "../exact/dec.js";
import type { Given } from "../formats/solutions/given.js";
import { readSolutionData } from "../formats/solutions/solution-data.js";
import type { GivenPoint, PartReport } from "../judge/data.js";
import { doubted, objectionsToGap, objectionsToPoint, type Standards } from "../judge/objections.js";
import { givenPoint, judgePoint, reportOnPoint } from "../judge/point.js";
import type { ModelData, SolutionData } from "../problem/data.js";
import { readObject } from "../problem/fields.js";
import { normalForm } from "../problem/normal.js";
import { writePoint } from "../problem/point.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import type { Certificate, VerifyResult } from "../verify/data.js";
import { overall } from "../verify/verdict.js";
import { defined } from "../witness/assemble.js";
import { type Evidence, evidenceFor, evidenceWithoutPoint } from "./evidence.js";
import { type Hooks, OPTIMUM_OPTIONS, type OptimumOptions, readAtLeast, readSettings } from "./options.js";
import type { Settings, SolveOptions } from "./options.js";
import { type SolveResult, withCertificate } from "./solve.js";

export interface CertifyOptions extends OptimumOptions, Pick<SolveOptions, "resume" | "onProgress"> {
  /** The violation of x that is still accepted. Default 0. */
  tolerance?: number | string;
  /** The widest gap that is accepted. Default: any. */
  maxGap?: number | string;
  /** Seeds the rounding where x is not given, and the search of `optimal`. Default 1. */
  seed?: number;
}

/** What `certify` returns. Its status is "proved" only if every check is, and there is no objection. */
export interface CertifyResult extends VerifyResult, Pick<SolveResult, "closed" | "approximate"> {
  given?: GivenPoint;
  parts: PartReport[];
  objections: string[];
  /** It claims nothing if there is neither an exactly feasible point nor a bound. `checks` is then empty. */
  certificate: Certificate;
}

export type Certified = Pick<Evidence, "certificate" | "context" | "history"> & {
  result: Omit<CertifyResult, "certificate">;
};

export function readCertifySettings(options: CertifyOptions, hooks?: Hooks): Settings & Standards {
  readObject(options, "options", ["tolerance", "maxGap", "seed", "resume", "onProgress", ...OPTIMUM_OPTIONS]);
  const { tolerance = 0, maxGap, ...rest } = options;
  const most = maxGap === undefined ? undefined : readAtLeast(maxGap, "max gap");
  // What we compute must not be what makes the gap too wide.
  const gap = most && most.sign > 0 && most.magnitude < -7 ? String(most.max(new Dec(1n, -200))) : undefined;
  return { ...readSettings({ ...rest, gap }, hooks), tolerance: readAtLeast(tolerance, "tolerance"), maxGap: most };
}

/** `certify`, for a problem and an answer that are already read. */
export function certifyGiven(problem: Problem, given: Given, settings: Settings & Standards): Certified {
  const { tolerance, optimal, maxGap, run } = settings;
  run.report("judging");
  const setting = { problem, form: normalForm(problem) };
  const x = given.x && judgePoint(setting, given.x, optimal ? tolerance : undefined);
  const evidence = x ? evidenceFor(setting, given, x, settings) : evidenceWithoutPoint(problem, given, settings);
  const { result, held } = evidence;

  const remarks = [
    ...(x ? objectionsToPoint(problem, given, x, tolerance) : []),
    ...(evidence.objections ?? []),
    ...objectionsToGap(result, maxGap),
  ].map((remark) => doubted(remark, given.x?.doubt));
  const texts = (objecting: boolean): string[] =>
    remarks.filter(({ status }) => (status !== "proved") === objecting).map(({ text }) => text);
  const unused = given.t ? [`${given.t.source}: t is not used; the limits are worked out from x and X themselves`] : [];
  const own = x && givenPoint(x);
  const unmended = own && result.value === undefined && !own.feasible && !result.infeasible;
  const verdicts = {
    // The verdict on x is exact by itself, even where there is nothing for a certificate to claim.
    status: overall([{ status: "proved" }, ...result.checks, ...remarks]),
    warnings: [...new Set([...given.warnings, ...result.warnings, ...unused, ...texts(false)])],
    approximate: unmended ? { x: writePoint(problem, x.point), value: own.value, violation: own.violation } : undefined,
    given: own,
    parts: [...(x ? [reportOnPoint(problem, given.x!.source, x, tolerance, held)] : []), ...evidence.parts],
    objections: texts(true),
  };
  return { ...evidence, result: defined({ ...result, ...verdicts }) };
}

/**
 * Judges an answer made elsewhere exactly as it is given, repairs it, computes what is missing, and proves the result.
 * With `optimal` it goes on until the given point is proved optimal, or a better one is found.
 * @throws InputError if the problem, the solution or an option is not valid.
 */
export function certify(problem: ModelData, solution: SolutionData, options: CertifyOptions = {}): CertifyResult {
  const read = parseProblem(problem);
  return withCertificate(
    certifyGiven(read, readSolutionData(solution, read, "the solution"), readCertifySettings(options)),
  );
}
