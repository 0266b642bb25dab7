import { Dec } from "../src/exact/dec.js";
import { toPlain } from "../src/formats/text/json-writer.js";
import type { ProblemData } from "../src/problem/data.js";
import { combine } from "../src/problem/evaluate.js";
import { entriesOf, type Form, negated } from "../src/problem/form.js";
import { type NormalForm, normalForm } from "../src/problem/normal.js";
import type { Problem } from "../src/problem/problem.js";
import { integerRows, rankIfPsd } from "./oracles/elimination.js";

/** A problem, with the exact facts about it that decide what the paper promises. */
export class Model {
  readonly data: ProblemData;
  readonly form: NormalForm;
  /** The rank of each constraint of the normal form. One that is PSD only up to rounding has none. */
  readonly ranks: readonly (number | undefined)[];
  /** The m, μ and α = 2 ln(2mμ) of (2). */
  readonly m: number;
  readonly mu: number;
  readonly alpha: number;

  constructor(readonly problem: Problem) {
    this.data = toPlain(problem.data) as ProblemData;
    this.form = normalForm(problem);
    this.ranks = this.form.constraints.map((A) => this.rankOf(A));
    this.m = this.ranks.length;
    this.mu = Math.min(this.m, Math.max(...this.ranks.map((rank) => rank ?? problem.n)));
    this.alpha = 2 * Math.log(2 * this.m * this.mu);
  }

  /** The rank, if the form is PSD. */
  rankOf(A: Form): number | undefined {
    return rankIfPsd(integerRows(combine([A], [Dec.ONE], this.form.n)));
  }

  /** What a value of the objective gains over the centre: s·value − c̃. */
  gainOf(value: Dec | string): Dec {
    return (value instanceof Dec ? value : Dec.parse(value)).times(this.problem.s).sub(this.form.c);
  }

  /** The value of the objective with this gain, shortened for a message. */
  show(gain: Dec): string {
    return String(gain.add(this.form.c).times(this.problem.s).round(12, "nearest"));
  }

  get exactlyPsd(): boolean {
    return !this.ranks.includes(undefined);
  }

  /** Whether the problem is real and has a box alone. */
  get isCube(): boolean {
    return this.problem.constraints.length === 0 && !this.problem.complex;
  }

  /** Whether it is the maximum cut of a graph with no negative weight. */
  get isMaxCut(): boolean {
    const { problem, form } = this;
    if (!this.isCube || form.tau || form.A.factors.length > 0) return false;
    const sums = problem.b.map(() => Dec.ZERO);
    const entries = entriesOf(form.A);
    for (const [i, j, v] of entries) for (const k of new Set([i, j])) sums[k] = sums[k].add(v);
    return (
      problem.box!.every((width) => width.cmp(Dec.ONE) === 0) &&
      entries.length > 0 &&
      entries.every(([i, j, v]) => i === j || v.sign < 0) &&
      sums.every(({ sign }) => sign === 0)
    );
  }

  /** The sign of the matrix sA. "definite" is positive definite, and "semidefinite" is PSD and singular. */
  get curvature(): "zero" | "definite" | "semidefinite" | "negative" | "indefinite" {
    const { A, s, n } = this.problem;
    const [up, down] = (s > 0 ? [A, negated(A)] : [negated(A), A]).map((form) => this.rankOf(form));
    if (up !== undefined) return up === 0 ? "zero" : up === n ? "definite" : "semidefinite";
    return down === undefined ? "indefinite" : "negative";
  }
}
