// Whether a given point is within --within of the optimum.
//
// A feasible point shows by itself that the optimum is no worse than its value, so a bound near that value is the whole
// proof. A point that is feasible only within a tolerance shows nothing: it may owe its value to its violation. It needs
// an exactly feasible point that is nearly as good, too.
import { isClosed, withinOf } from "../branch/closing.js";
import { Dec, digitCount } from "../exact/dec.js";
import { objectiveAt } from "../problem/point.js";
import type { Problem } from "../problem/problem.js";
import type { VerifyResult } from "../verify/data.js";
import type { Objection } from "./objections.js";
import type { JudgedPoint } from "./point.js";

const DIGITS = 40;
const shown = (value: Dec): string => String(value.round(17, "nearest"));

export class Claim {
  /** The value of x, rounded to either side if it is no decimal. */
  readonly worse: Dec;
  private readonly better: Dec;
  readonly within: Dec;

  constructor(
    private readonly problem: Problem,
    { meant }: JudgedPoint,
    within?: Dec,
  ) {
    this.within = withinOf(problem, within);
    const [p, q] = objectiveAt(problem, meant);
    const digits = DIGITS + digitCount(p.m);
    const [low, high] = [p.div(q, digits, "floor"), p.div(q, digits, "ceil")];
    [this.worse, this.better] = problem.s > 0 ? [low, high] : [high, low];
  }

  /** Whether `top` is no better than `value` by more than is allowed. */
  private isNear(top: Dec, value: Dec): boolean {
    return isClosed(this.problem, top, value, this.within);
  }

  /** Whether a feasible point of this value shows that the optimum is nearly as good as x. */
  isReachedBy(value: Dec | undefined): boolean {
    return value !== undefined && this.isNear(this.worse, value);
  }

  /** What is missing from a proof of the claim, or what refutes it. */
  objectionsIn({ value, optimumBound, infeasible }: VerifyResult): Objection[] {
    const [reached, bound] = [value, optimumBound].map((text) => (text === undefined ? undefined : Dec.derived(text)));
    const { within } = this;
    const goal = within.sign === 0 ? "optimal" : `within ${within} of optimal`;
    const own = `its objective is ${shown(this.worse)}`;
    const refuted = (why: string): Objection[] => [{ status: "refuted", text: `x is not ${goal}: ${why}` }];
    const open = (why: string): Objection[] => [{ status: "undecided", text: `x is not shown to be ${goal}: ${why}` }];

    if (infeasible) return refuted("the problem has no feasible point");
    if (reached && !this.isNear(reached, this.better)) {
      return refuted(`${own}, and the certificate holds a better point, of value ${shown(reached)}`);
    }
    if (!bound) return open("no bound is proved");
    if (!this.isNear(this.worse, bound)) {
      return refuted(`${own} only by its violation; no feasible point goes beyond ${shown(bound)}`);
    }
    if (!this.isNear(bound, this.worse)) return open(`${own}, and the proved bound is ${shown(bound)}`);
    if (this.isReachedBy(reached)) return [];
    return open("no feasible point is better by more than that, but none was found that is nearly as good");
  }
}
