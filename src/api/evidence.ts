// The certificate that goes with a given answer: a bound beside its point, or the search for the optimum.
import { incumbentOf } from "../branch/incumbent.js";
import { checked, proofOf, SETTLED } from "../branch/proof.js";
import { InputError } from "../errors.js";
import { Dec } from "../exact/dec.js";
import type { Given } from "../formats/solutions/given.js";
import type { PartReport } from "../judge/data.js";
import { computed } from "../judge/judged.js";
import type { Objection, Standards } from "../judge/objections.js";
import { Claim } from "../judge/optimal.js";
import { isTolerated, type JudgedPoint, witnessOf } from "../judge/point.js";
import { judgeRelaxation } from "../judge/relaxation.js";
import { unclaimed } from "../judge/unclaimed.js";
import { normalForm } from "../problem/normal.js";
import { type Point, readPoint } from "../problem/point.js";
import type { Problem } from "../problem/problem.js";
import { admit } from "../relax/admit.js";
import type { VerifyResult } from "../verify/data.js";
import type { Assembled } from "../witness/assemble.js";
import { coreAndLift } from "../witness/core.js";
import type { Found } from "../witness/model/found.js";
import { type Setting, tryPoint } from "../witness/point.js";
import type { Settings } from "./options.js";
import { type Solved, solveProblem } from "./solve.js";

export interface Evidence extends Assembled, Pick<Solved, "history"> {
  readonly result: VerifyResult & { closed?: boolean };
  /** Where each witness came from, but for a given x. */
  readonly parts: PartReport[];
  /** The point that stands for the given x in the certificate, if one does. */
  readonly held?: Point;
  /** Why x is not proved optimal, if that was asked. */
  readonly objections?: Objection[];
}

type Asked = Settings & Standards;

const relaxedPartOf = ({ y, X, V }: Given): { source: string } | undefined => y ?? X ?? V;

function withWarnings<E extends Assembled>(evidence: E, ...warnings: string[]): E {
  return { ...evidence, result: { ...evidence.result, warnings: [...evidence.result.warnings, ...warnings] } };
}

function ourParts({ certificate }: Assembled): PartReport[] {
  return (["V", "y"] as const).filter((part) => certificate[part]).map((part) => computed(part));
}

/** `solve`, without the fields that only it reports. */
function solved(problem: Problem, settings: Settings): Evidence {
  const outcome = solveProblem(problem, settings);
  const result: Partial<Solved["result"]> & VerifyResult = { ...outcome.result };
  for (const key of ["converged", "digits", "approximate"] as const) delete result[key];
  return { ...outcome, result, parts: ourParts(outcome) };
}

/** The verdict on x needs no bound. So a problem that is unbounded, or too large for one, only gets a warning. */
function orPointAlone(problem: Problem, start: () => Found | undefined, prove: () => Evidence): Evidence {
  try {
    return prove();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // A constraint that is no ellipsoid is a fault of the problem, not a lack of means.
    if (!problem.model) admit(problem);
    const found = start();
    const alone = checked(problem, { point: found && incumbentOf(problem, found) }) ?? unclaimed(problem);
    return withWarnings({ ...alone, parts: [] }, `no bound was proved: ${error.message}`);
  }
}

/** A bound beside x, which is never improved. */
function bounded(setting: Setting, given: Given, x: JudgedPoint, asked: Asked): Evidence {
  const [{ problem }, { exact }] = [setting, x];
  const start = (): Found | undefined => witnessOf(problem, x);
  const theirs = relaxedPartOf(given);
  if (!problem.model && exact?.denominator.cmp(Dec.ONE) === 0) {
    const z = exact.x.map((xj, j) => xj.sub(problem.center[j]));
    const prove = (): Evidence => judgeRelaxation(setting, given, asked, { x: tryPoint(setting, z).point });
    return { ...(theirs ? prove() : orPointAlone(problem, start, prove)), held: exact };
  }
  const settings = { ...asked, optimal: false, resume: undefined, keepStart: true };
  const evidence = orPointAlone(problem, start, () => solved(problem, { ...settings, start: start() }));
  const unused = theirs ? [`${theirs.source}: y, X and V are not used beside an x of a model, or in fractions`] : [];
  return withWarnings({ ...evidence, held: evidence.result.x && exact }, ...unused);
}

/** The same proof with another point. */
function holding(problem: Problem, evidence: Evidence, start: Found): Evidence {
  const point = incumbentOf(problem, start);
  if (String(evidence.certificate.x) === String(point.x)) return evidence;
  const { relaxed, tree } = proofOf(evidence.certificate);
  // The paper's guarantee is about the point that was rounded, and the checker has just seen every node.
  const again = checked(problem, { point, tree, relaxed: relaxed && { ...relaxed, rounding: undefined } }, SETTLED)!;
  return { ...evidence, ...again, result: { ...again.result, warnings: evidence.result.warnings } };
}

/** Searches until x is proved to be within `within` of the optimum, or not to be, or until a limit comes. */
function searched(problem: Problem, x: JudgedPoint, asked: Asked): Evidence {
  const claim = new Claim(problem, x, asked.within);
  const start = witnessOf(problem, x);
  // Nodes close against the value of x itself, so a slightly better point leaves nothing undecided. But where no
  // feasible point is known to be as good as x, the optimum must be found in its own right.
  const backed = claim.isReachedBy(start?.value);
  const goal = backed ? { against: claim.worse } : { within: claim.within.half() };
  const prove = (): Evidence => solved(problem, { ...asked, ...goal, start });
  // A certificate that cannot be resumed is a fault of the input.
  const found = asked.resume === undefined ? orPointAlone(problem, () => start, prove) : prove();
  const objections = claim.objectionsIn(found.result);
  const accepted = objections.length === 0;
  const evidence = accepted && backed && found.result.status === "proved" ? holding(problem, found, start!) : found;
  const { x: kept } = evidence.certificate;
  const own = start && String(kept) === String(incumbentOf(problem, start).x);
  const closed = accepted || (objections[0].status === "refuted" && found.result.closed === true);
  const held = kept && (accepted || own) ? readPoint(problem, kept) : undefined;
  return { ...evidence, result: { ...evidence.result, closed }, held, objections };
}

export function evidenceFor(setting: Setting, given: Given, x: JudgedPoint, asked: Asked): Evidence {
  if (!asked.optimal) return bounded(setting, given, x, asked);
  if (!isTolerated(x, asked.tolerance)) {
    const evidence = bounded(setting, given, x, asked);
    const result = { ...evidence.result, closed: false };
    return withWarnings(
      { ...evidence, result },
      "the optimum is not searched for, since x is not accepted as feasible",
    );
  }
  const theirs = relaxedPartOf(given);
  const unused = theirs ? [`${theirs.source}: y, X and V are not used; the search makes its own`] : [];
  return withWarnings(searched(setting.problem, x, asked), ...unused);
}

/** For an answer that is only of the relaxation. That of a model is the one of its core. */
export function evidenceWithoutPoint(problem: Problem, given: Given, asked: Asked): Evidence {
  if (asked.optimal)
    throw new InputError("optimal: it judges a point, and the answer has no x; give one, or use solve");
  const { core, lift } = problem.model ? coreAndLift(problem)! : { core: problem, lift: undefined };
  return judgeRelaxation({ problem: core, form: normalForm(core) }, given, asked, { lift });
}
