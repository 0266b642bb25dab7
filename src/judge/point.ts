// Judges a point made elsewhere, exactly as it was given, and repairs it.
import { Dec } from "../exact/dec.js";
import type { GivenX } from "../formats/solutions/given.js";
import { LIMITS } from "../limits.js";
import { type Fraction, objectiveAt, type Point, writeFraction } from "../problem/point.js";
import type { Problem } from "../problem/problem.js";
import { worseSide } from "../verify/result.js";
import { defined } from "../witness/assemble.js";
import { checkPoint, type Found } from "../witness/model/found.js";
import type { Setting } from "../witness/point.js";
import type { GivenPoint, PartReport } from "./data.js";
import type { Excess } from "./loads.js";
import { distance, repaired, snapped } from "./repair.js";
import { violationOf } from "./violation.js";

export interface JudgedPoint {
  readonly point: Point;
  readonly value: Fraction;
  readonly excess: Excess;
  /** What stands for x when it is compared with the optimum: x without the noise in its bounds and discrete values. */
  readonly meant: Point;
  /** The feasible point that a certificate holds for x, if one is found. */
  readonly exact?: Point;
}

/** How much better the first value is than the second, rounded up to a few digits. */
export function lead({ s }: Problem, [a, p]: Fraction, [b, q]: Fraction): Dec {
  return a.mul(q).sub(b.mul(p)).times(s).div(p.mul(q), 3, "ceil");
}

/** `reach` is how far x may be from a corner, such as a cut, and still stand for it. */
export function judgePoint(setting: Setting, given: GivenX, reach?: Dec): JudgedPoint {
  const { problem } = setting;
  const point = { x: given.data, denominator: given.denominator };
  const [value, excess] = [objectiveAt(problem, point), violationOf(setting, point, given.strayed)];
  const own = { point, value, excess };
  if (excess.status === "proved" && !reach?.sign) return { ...own, meant: point, exact: point };
  const meant = snapped(problem, point, reach);
  const spoiled = excess.status === "proved" && lead(problem, value, objectiveAt(problem, meant)).sign >= 0;
  if (spoiled) return { ...own, meant: point, exact: point };
  const same = !given.strayed && distance(point, meant).sign === 0;
  return { ...own, meant, exact: repaired(setting, meant, (same ? excess : violationOf(setting, meant)).status) };
}

/** The feasible point, with a value that a certificate can hold: f(x) may have twice the digits of x. */
export function witnessOf(problem: Problem, { exact }: JudgedPoint): Found | undefined {
  const found = exact && checkPoint(problem, exact);
  const side = worseSide(problem);
  return (
    found && { ...found, value: found.value.roundAt(-LIMITS.witnessExponent, side).round(LIMITS.witnessDigits, side) }
  );
}

export function isTolerated({ excess }: JudgedPoint, tolerance: Dec): boolean {
  return excess.status === "proved" || excess.amount.cmp(tolerance) <= 0;
}

export function verdictOn({ status, words }: Excess): string {
  if (status === "proved") return "feasible, exactly";
  return `${status === "refuted" ? "not" : "not shown to be"} feasible: it ${words}`;
}

export function givenPoint({ value, excess }: JudgedPoint): GivenPoint {
  const feasible = excess.status === "proved";
  return {
    feasible,
    violation: String(excess.amount.max(Dec.ZERO).round(6, "ceil")),
    constraint: excess.index,
    ...(!feasible && { kind: excess.kind, violated: excess.label }),
    value: writeFraction(value),
  };
}

function repairOf(problem: Problem, { point, excess }: JudgedPoint, held: Point): string | undefined {
  const moved = distance(point, held);
  if (moved.sign === 0) return excess.kind === "fixed" ? "the fixed variable is put back" : undefined;
  const inward = !problem.model && excess.status !== "proved";
  return `moved ${inward ? "inward " : ""}by at most ${moved} in any coordinate`;
}

/** `held` is the point that stands for x in the certificate, if one does. */
export function reportOnPoint(
  problem: Problem,
  source: string,
  judged: JudgedPoint,
  tolerance: Dec,
  held?: Point,
): PartReport {
  const tolerated = judged.excess.status !== "proved" && isTolerated(judged, tolerance) ? ", within the tolerance" : "";
  const unmended = (judged.exact ?? held) ? "" : "; no exactly feasible point was found near it";
  return defined({
    part: "x",
    source,
    given: true,
    verdict: verdictOn(judged.excess) + tolerated + unmended,
    value: writeFraction(judged.value),
    repair: held && repairOf(problem, judged, held),
    cost: held && String(lead(problem, judged.value, objectiveAt(problem, held))),
  });
}
