// What keeps an answer made elsewhere from being accepted.
import { Dec } from "../exact/dec.js";
import type { Given, Reported } from "../formats/solutions/given.js";
import type { Problem } from "../problem/problem.js";
import type { Status, VerifyResult } from "../verify/data.js";
import { isTolerated, type JudgedPoint, verdictOn } from "./point.js";
import { termsAt, unexplained } from "./reported.js";

export interface Standards {
  readonly tolerance: Dec;
  readonly maxGap?: Dec;
}

/** One whose status is "proved" is only a warning. */
export interface Objection {
  readonly status: Status;
  readonly text: string;
}

function toFeasibility(judged: JudgedPoint, tolerance: Dec): Objection[] {
  if (isTolerated(judged, tolerance)) return [];
  const { excess } = judged;
  const slight = excess.amount.magnitude < -4 ? "; a solver's answer needs --tolerance" : "";
  const past = tolerance.sign > 0 ? `, past the tolerance of ${tolerance}` : excess.status === "refuted" ? slight : "";
  return [{ status: excess.status, text: `x is ${verdictOn(excess)}${past}` }];
}

function toValue(problem: Problem, reported: Reported, { point, value }: JudgedPoint, tolerance: Dec): Objection[] {
  const own = value[0].div(value[1], 40, "nearest");
  const miss = unexplained(problem, reported, own, () => termsAt(problem, point), tolerance);
  if (miss.sign <= 0) return [];
  const { data, source, slack = Dec.ZERO, caveat } = reported;
  const text = `the reported objective ${data} is not that of x, which is ${own.round(17, "nearest")}`;
  const excuse = caveat ?? (miss.cmp(slack) <= 0 ? `its maker's may be off by ${slack}` : undefined);
  return [excuse ? { status: "proved", text: `${source}: ${text}; ${excuse}` } : { status: "refuted", text }];
}

export function objectionsToPoint(problem: Problem, given: Given, judged: JudgedPoint, tolerance: Dec): Objection[] {
  const { value } = given;
  return [...toFeasibility(judged, tolerance), ...(value ? toValue(problem, value, judged, tolerance) : [])];
}

/** Where the file may mean another point, a fault of this one refutes nothing. */
export function doubted(objection: Objection, doubt: string | undefined): Objection {
  return doubt && objection.status === "refuted"
    ? { status: "undecided", text: `${objection.text}; ${doubt}` }
    : objection;
}

/** A model outside the paper's class has no X. But x is a point of every relaxation, so its gap is no smaller. */
export function objectionsToGap({ gap, optimumGap }: VerifyResult, most?: Dec): Objection[] {
  const proved = gap ?? optimumGap;
  if (!most || (proved !== undefined && Dec.derived(proved).cmp(most) <= 0)) return [];
  const text =
    proved === undefined
      ? `no gap is proved, and the most allowed is ${most}`
      : `the proved gap is ${proved}, past the most allowed, ${most}`;
  return [{ status: "undecided", text }];
}
