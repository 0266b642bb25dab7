// The path of the paper's class: relax, round, improve, and prove.
import { normalForm } from "../problem/normal.js";
import type { Problem } from "../problem/problem.js";
import { condition, type Conditioned } from "../relax/condition.js";
import { assembleWithRounding, type Lift } from "../witness/assemble.js";
import { bestPoint } from "../witness/best-point.js";
import { type ProvedRelaxation, proveRelaxation, type Shortfall } from "../witness/ladder.js";
import { withPaperValues } from "../witness/paper-values.js";
import { proveRounding } from "../witness/rounding.js";
import type { Settings } from "./options.js";
import { cutShort, isWithin, type Solved } from "./solved.js";

const CAUSES: Record<Shortfall, string> = {
  time: "",
  fill: "; the matrix S fills in too far to be factored, so the bound rests on its diagonal alone",
  work: "; the solver spent its budget of work before it converged",
  size: "; the problem is too large for the higher precision that would narrow it",
  digits: "; more digits would narrow it",
  conditioning: "; the problem is too ill-conditioned for the highest precision that was tried",
};

/** From the relaxation on: rounds, improves, and runs the checker. */
function finish(scaled: Conditioned, relaxed: ProvedRelaxation, settings: Settings, lift?: Lift): Solved {
  const { gap, aim, seed, effort, run } = settings;
  const { factor, bound, digits, kept, checked, unproved } = relaxed;
  run.report("rounding");
  const rounding = factor.gain.sign > 0 ? proveRounding(scaled, factor) : undefined;
  const search = { seed, effort, digits: aim.digits ?? Math.max(kept, 16), bound: bound.gain, unproved };
  const { randomized, ...best } = bestPoint(scaled, factor, rounding, search, run);
  run.report("checking");
  const exactly = (): ReturnType<typeof proveRounding> => proveRounding(scaled, factor, true);
  const assembled = assembleWithRounding(scaled, { factor, ...best, bound, rounding, lift }, kept + 1, exactly);
  const rejected = assembled.result.checks.some(({ name, status }) => name === "bound" && status !== "proved");
  if (rejected && checked) return finish(scaled, checked(), settings, lift);

  const result = withPaperValues(assembled, randomized);
  const converged = isWithin(result.gap, gap);
  result.warnings.push(...scaled.warnings);
  if (run.cut) result.warnings.push(cutShort(run));
  if (!converged) {
    const cause = run.cut ? "" : CAUSES[relaxed.shortfall];
    result.warnings.push(`the proved gap is ${result.gap ?? "unknown"}, short of the ${gap} asked for${cause}`);
  }
  return { ...assembled, result: { ...result, converged, digits } };
}

/** `solve` without branching, for a problem that is no model, or for the core of one. */
export function solveInClass(problem: Problem, settings: Settings, lift?: Lift): Solved {
  settings.run.report("preparing");
  const scaled = condition(problem, normalForm(problem), {
    fine: settings.aim.gap < 1e-9 || settings.aim.digits !== undefined,
    run: settings.run,
  });
  return finish(scaled, proveRelaxation(scaled, settings.aim, settings.run, true), settings, lift);
}
