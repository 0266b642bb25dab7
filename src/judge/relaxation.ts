// The path of the paper's class: judges a given y, X or V, computes what is missing, and proves the whole.
import type { Dec } from "../exact/dec.js";
import type { Given, Part } from "../formats/solutions/given.js";
import { condition, type Conditioned } from "../relax/condition.js";
import type { Run } from "../run.js";
import { type Assembled, assembleWithRounding, defined, type Lift } from "../witness/assemble.js";
import { bestPoint } from "../witness/best-point.js";
import { type Aim, proveRelaxation } from "../witness/ladder.js";
import { withPaperValues } from "../witness/paper-values.js";
import type { ProvedPoint, Setting } from "../witness/point.js";
import { proveRounding } from "../witness/rounding.js";
import { judgeBound } from "./bound.js";
import type { PartReport } from "./data.js";
import { computed, type Judged, userValue, writtenDigits } from "./judged.js";
import { judgeMatrix } from "./matrix.js";
import { unexplained } from "./reported.js";

interface Means {
  readonly aim: Aim;
  readonly seed: number;
  readonly effort: number;
  readonly run: Run;
  readonly tolerance: Dec;
}

function reportOn(
  scaled: Conditioned,
  part: PartReport["part"],
  { source }: Part<unknown>,
  { verdict, gain, proved, repair }: Judged<{ gain: Dec }>,
): PartReport {
  const cost = String((part === "y" ? proved.gain.sub(gain) : gain.sub(proved.gain)).round(3, "ceil"));
  return defined({ part, source, given: true, verdict, value: String(userValue(scaled, gain)), repair, cost });
}

/** An objective that was reported with X or y proves nothing, so a wrong one is only noted. */
function warningsOn(scaled: Conditioned, given: Given, gain: Dec | undefined, tolerance: Dec): string[] {
  const warnings = [...scaled.warnings];
  if (given.V && given.X) warnings.push(`${given.X.source}: X is not used, because V is given too`);
  const { value } = given;
  const own = gain && userValue(scaled, gain);
  const terms = (): Dec => scaled.objectiveUnit.max(scaled.form.c.abs()).max(gain!.abs());
  if (value && own && unexplained(scaled.problem, value, own, terms, tolerance).sign > 0) {
    const found = own.round(17, "nearest");
    warnings.push(`${value.source}: the reported objective is ${value.data}, but the numbers given have ${found}`);
  }
  return warnings;
}

/**
 * `x` is the given point, once it is feasible. Without it one is rounded from X. `lift` is for the core of a model.
 * `parts` says where x, X and y came from, but for a given x.
 */
export function judgeRelaxation(
  { problem, form }: Setting,
  given: Given,
  { aim, seed, effort, run, tolerance }: Means,
  { x, lift }: { x?: ProvedPoint; lift?: Lift },
): Assembled & { parts: PartReport[] } {
  const scaled = condition(problem, form, { run });
  const matrix = given.V ?? given.X;
  // Their X or V has its errors in their coordinates, and is repaired there.
  const frame = matrix && scaled.W ? condition(problem, form, { whiten: false, run }) : scaled;
  const y = given.y && judgeBound(scaled, given.y.data);
  const X = matrix && judgeMatrix(frame, matrix.data, !given.V, !given.V && given.X?.cut);

  const ours = X && y ? undefined : proveRelaxation(scaled, aim, run);
  const [factor, bound] = [X?.proved ?? ours!.factor, y?.proved ?? ours!.bound];
  const digits = Math.max(X?.digits ?? ours!.kept, given.y ? writtenDigits(given.y.data) - 2 : ours!.kept);
  const rounding = !x && factor.gain.sign > 0 ? proveRounding(frame, factor) : undefined;
  const unproved = X ? undefined : ours!.unproved;
  const search = { seed, effort, digits: Math.max(digits, 16), bound: bound.gain, unproved };
  const { point, randomized } = x ? { point: x } : bestPoint(frame, factor, rounding, search, run);
  run.report("checking");
  const exactly = (): ReturnType<typeof proveRounding> => proveRounding(frame, factor, true);
  const assembled = assembleWithRounding(scaled, { point, factor, bound, rounding, lift }, digits + 1, exactly);
  const result = withPaperValues(assembled, randomized);

  const owner = given.value && { x: undefined, relaxation: X, bound: y }[given.value.of];
  result.warnings.push(...warningsOn(scaled, given, owner?.gain, tolerance));
  const parts = [
    ...(x ? [] : [computed("x", matrix && `rounded by quadcert from ${matrix.source}`)]),
    X ? reportOn(scaled, given.V ? "V" : "X", matrix, X) : computed("V"),
    y ? reportOn(scaled, "y", given.y!, y) : computed("y"),
  ];
  return { ...assembled, result, parts };
}
