import { Dec } from "../exact/dec.js";
import type { Given, Part } from "../formats/solutions/given.js";
import { readSolutionData } from "../formats/solutions/solution-data.js";
import { judgeBound } from "../judge/bound.js";
import type { GivenPoint, PartReport } from "../judge/data.js";
import { type Judged, userValue, writtenDigits } from "../judge/judged.js";
import { judgeMatrix } from "../judge/matrix.js";
import { objectionsTo, type Standards } from "../judge/objections.js";
import { isOwnValue, judgePoint } from "../judge/point.js";
import type { ProblemData, SolutionData } from "../problem/data.js";
import { readObject } from "../problem/fields.js";
import { normalForm } from "../problem/normal.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import { condition, type Conditioned } from "../relax/condition.js";
import type { Progress } from "../run.js";
import type { Certificate, VerifyResult } from "../verify/data.js";
import { overall } from "../verify/verdict.js";
import { type Assembled, assembleWithRounding, defined } from "../witness/assemble.js";
import { bestPoint } from "../witness/best-point.js";
import { proveRelaxation } from "../witness/ladder.js";
import { withPaperValues } from "../witness/paper-values.js";
import { proveRounding } from "../witness/rounding.js";
import { readAtLeast, readSettings, type Settings } from "./options.js";
import { withCertificate } from "./solve.js";

export interface CertifyOptions {
  /** The violation of x that is still accepted. Default 0. */
  tolerance?: number | string;
  /** The widest gap that is accepted. Default: any. */
  maxGap?: number | string;
  /** Seeds the rounding, where x is not given. Default 1. */
  seed?: number;
  onProgress?: (progress: Progress) => void;
}

/** What `certify` returns. Its status is "proved" only if the certificate is, and there is no objection. */
export interface CertifyResult extends VerifyResult {
  given?: GivenPoint;
  parts: PartReport[];
  objections: string[];
  certificate: Certificate;
}

export type Certified = Assembled & { result: Omit<CertifyResult, "certificate"> };

export function readCertifySettings(options: CertifyOptions): Settings & Standards {
  readObject(options, "options", ["tolerance", "maxGap", "seed", "onProgress"]);
  const { tolerance = 0, maxGap, ...rest } = options;
  const most = maxGap === undefined ? undefined : readAtLeast(maxGap, "max gap");
  // What we compute must not be what makes the gap too wide.
  const gap = most && most.sign > 0 && most.magnitude < -7 ? String(most.max(new Dec(1n, -200))) : undefined;
  return { ...readSettings({ ...rest, gap }), tolerance: readAtLeast(tolerance, "tolerance"), maxGap: most };
}

function reportOn(
  scaled: Conditioned,
  part: PartReport["part"],
  from: Part<unknown>,
  judged: Judged<{ gain: Dec }>,
): PartReport {
  const { verdict, gain, proved, repair } = judged;
  const cost = (part === "y" ? proved.gain.sub(gain) : gain.sub(proved.gain)).round(3, "ceil");
  return defined({
    part,
    source: from.source,
    given: true,
    verdict,
    value: userValue(scaled, gain),
    repair,
    cost: String(cost),
  });
}

/** `certify`, for a problem and an answer that are already read. */
export function certifyGiven(problem: Problem, given: Given, settings: Settings & Standards): Certified {
  const { aim, seed, effort, run, tolerance } = settings;
  run.report("judging");
  const form = normalForm(problem);
  const scaled = condition(problem, form);
  const matrix = given.V ?? given.X;
  // Their X or V has its errors in their coordinates, and is repaired there.
  const frame = matrix && scaled.W ? condition(problem, form, { whiten: false }) : scaled;
  const x = given.x && judgePoint(scaled, given.x.data);
  const y = given.y && judgeBound(scaled, given.y.data);
  const X = matrix && judgeMatrix(frame, matrix.data, !given.V);

  const ours = X && y ? undefined : proveRelaxation(scaled, aim, run);
  const [factor, bound] = [X?.proved ?? ours!.factor, y?.proved ?? ours!.bound];
  const digits = Math.max(X?.digits ?? ours!.kept, given.y ? writtenDigits(given.y.data) - 2 : ours!.kept);
  const rounding = !x && factor.gain.sign > 0 ? proveRounding(frame, factor) : undefined;
  const search = { seed, effort, digits: Math.max(digits, 16), bound: bound.gain };
  const { point, randomized } = x ? { point: x.proved } : bestPoint(frame, factor, rounding, search, run);
  run.report("checking");
  const exactly = (): ReturnType<typeof proveRounding> => proveRounding(frame, factor, true);
  const assembled = assembleWithRounding(scaled, { point, factor, bound, rounding }, digits + 1, exactly);
  const result = withPaperValues(assembled, randomized);

  const computed = (part: PartReport["part"], source = "computed by quadcert"): PartReport => ({
    part,
    source,
    given: false,
  });
  const parts = [
    x ? reportOn(scaled, "x", given.x!, x) : computed("x", matrix && `rounded by quadcert from ${matrix.source}`),
    X ? reportOn(scaled, given.V ? "V" : "X", matrix, X) : computed("V"),
    y ? reportOn(scaled, "y", given.y!, y) : computed("y"),
  ];
  const warnings = [...given.warnings, ...result.warnings, ...scaled.warnings];
  if (given.V && given.X) warnings.push(`${given.X.source}: X is not used, because V is given too`);
  if (given.t) warnings.push(`${given.t.source}: t is not used; the limits are worked out from x and X themselves`);
  const { value } = given;
  const owner = value && { x: undefined, relaxation: X, bound: y }[value.of];
  if (owner && !isOwnValue(scaled, value, owner.gain, tolerance)) {
    const own = Dec.parse(userValue(scaled, owner.gain)).round(17, "nearest");
    warnings.push(`${value.source}: the reported objective is ${value.data}, but the numbers given have ${own}`);
  }
  const objections = objectionsTo(scaled, given, x, result.gap, settings);
  const status = overall([result, ...objections]);
  const verdicts = { given: x?.given, parts, objections: objections.map(({ text }) => text) };
  return { ...assembled, result: defined({ ...result, status, warnings, ...verdicts }) };
}

/**
 * Judges an answer made elsewhere exactly as it is given, repairs it, computes what is missing, and proves the result.
 * @throws InputError if the problem, the solution or an option is not valid.
 */
export function certify(problem: ProblemData, solution: SolutionData, options: CertifyOptions = {}): CertifyResult {
  const read = parseProblem(problem);
  return withCertificate(
    certifyGiven(read, readSolutionData(solution, read, "the solution"), readCertifySettings(options)),
  );
}
