// Solves one problem at several working precisions, and measures each run.
import { Dec } from "../../exact/dec.js";
import { writeJson } from "../../formats/text/json-writer.js";
import { LIMITS } from "../../limits.js";
import { readInteger, readList, readObject, refuse } from "../../problem/fields.js";
import type { Problem } from "../../problem/problem.js";
import type { Progress } from "../../run.js";
import { overall } from "../../verify/verdict.js";
import { verifyCertificate } from "../../verify/verified.js";
import { readSettings } from "../options.js";
import { solveProblem } from "../solve.js";
import type { PrecisionOptions, PrecisionResult, PrecisionRow } from "./data.js";
import { outside, wrongSide } from "./unproved.js";

const BINARY64_DIGITS = 16;

const ROUNDED_NOTE =
  "Below 16 digits the solver still runs in binary64. " +
  "Those rows are real runs of the certification on witnesses rounded to that many digits.";

export type Plan = PrecisionOptions & { digits: readonly number[] };

export function readPlan(options: PrecisionOptions): Plan {
  readObject(options, "options", ["digits", "seed", "effort", "timeLimit", "onProgress"]);
  const { digits = [8, 16, 32, 64], ...shared } = options;
  const list = readList(digits, "digits").map((entry) => readInteger(entry, "digits", 2, LIMITS.solveDigits));
  if (list.length === 0) refuse("digits", "the list is empty; give at least one precision, such as 16");
  readSettings(shared);
  return { ...shared, digits: list };
}

function timed<T>(work: () => T): [outcome: T, seconds: number] {
  const start = performance.now();
  return [work(), Number(((performance.now() - start) / 1000).toPrecision(3))];
}

/** One run, with the y that its bound was made from, and the precision in which the solver found that y. */
function solveAt(problem: Problem, plan: Plan, digits: number): ReturnType<typeof solveProblem> & Found {
  const onProgress = ({ stage, detail }: Progress): void =>
    plan.onProgress?.({ stage: `${digits} digits: ${stage}`, detail });
  const settings = readSettings({ ...plan, digits, onProgress });
  let raw: Found["raw"];
  const aim = { ...settings.aim, onMultipliers: (y: Dec[], working: number) => void (raw = { y, working }) };
  return { ...solveProblem(problem, { ...settings, aim }), raw, cut: settings.run.cut };
}

interface Found {
  /** It is absent where y = 0 proves the bound, and no solver runs. */
  readonly raw?: { y: Dec[]; working: number };
  readonly cut: boolean;
}

function arithmeticOf({ raw }: Found, digits: number): PrecisionRow["arithmetic"] {
  if (!raw) return "exact";
  return raw.working > BINARY64_DIGITS ? "fixed point" : digits < BINARY64_DIGITS ? "rounded binary64" : "binary64";
}

export function studyPrecision(problem: Problem, plan: Plan): PrecisionResult {
  // The reference goes first, so that no row pays for compiling the solver.
  const most = plan.digits.reduce((a, b) => Math.max(a, b));
  const finer = Math.min(Math.ceil(1.25 * most) + 8, LIMITS.solveDigits);
  const reference = solveAt(problem, plan, finer);
  const { context, result: best } = reference;
  const reached = best.relaxation === undefined ? Dec.ZERO : context.gainOf(Dec.parse(best.relaxation));
  const warnings = [...problem.warnings];
  if (reference.cut) warnings.push("the time limit cut the reference run short, so wrongSide may be understated");

  const rows = plan.digits.map((digits): PrecisionRow => {
    const [solved, seconds] = timed(() => solveAt(problem, plan, digits));
    const text = writeJson(solved.certificate);
    const [{ result }, verifySeconds] = timed(() => verifyCertificate(text));
    if (solved.cut) warnings.push(`the time limit cut the run at ${digits} digits short`);
    const y = (solved.raw?.y ?? solved.context.witnesses.y!).map((yi) => yi.round(digits, "nearest"));
    return {
      digits,
      gap: result.gap,
      seconds,
      verifySeconds,
      bytes: new TextEncoder().encode(text).length,
      outside: String(outside(context, solved.context.witnesses.x!, digits)),
      wrongSide: String(wrongSide(context.form, y, reached, digits)),
      arithmetic: arithmeticOf(solved, digits),
      status: result.status,
      value: result.value,
      bound: result.bound,
      relaxation: result.relaxation,
    };
  });
  const { name, sense, n, m, constraints, relaxation, gap } = best;
  return {
    status: overall([best, ...rows]),
    ...(name !== undefined && { name }),
    sense,
    n,
    m,
    constraints,
    rows,
    reference: { digits: finer, relaxation, gap },
    notes: plan.digits.some((digits) => digits < BINARY64_DIGITS) ? [ROUNDED_NOTE] : [],
    warnings,
  };
}
