import { solve, type SolveResult } from "../../src/api/solve.js";
import { Dec } from "../../src/exact/dec.js";
import type { Given } from "../../src/formats/solutions/given.js";
import type { ProblemData } from "../../src/problem/data.js";
import type { Model } from "../model.js";
import type { Reply } from "./reply.js";

/** One problem with one solver's reply, and quadcert's proved numbers to judge it by. */
export class Trial {
  readonly given: Given;
  private solved?: SolveResult;
  private measured?: Dec;

  constructor(
    readonly model: Model,
    readonly reply: Reply,
    readonly tolerance: Dec,
  ) {
    this.given = reply.given ?? { warnings: [] };
  }

  private proved(problem: ProblemData): SolveResult {
    try {
      const result = solve(problem, { gap: 1e-9, effort: 0 });
      if (result.status === "proved") return result;
      throw new Error(`it is ${result.status}`);
    } catch (error) {
      throw new Error(`quadcert has no answer to compare with for ${JSON.stringify(problem)}: ${error}`);
    }
  }

  get reference(): SolveResult {
    return (this.solved ??= this.proved(this.model.data));
  }

  /**
   * What the tolerance allows in units of the objective. It is relative to the largest of |top|, |bottom| and
   * top − bottom, the bounds on the objective from both sides, and to 1 if they are all zero.
   */
  get allowance(): Dec {
    if (this.measured) return this.measured;
    const opposite = this.proved({ ...this.model.data, sense: this.model.problem.s > 0 ? "min" : "max" });
    const [one, other] = [this.reference, opposite].map(({ bound }) => Dec.parse(bound!));
    const size = one.sub(other).abs().max(one.abs()).max(other.abs());
    return (this.measured = this.tolerance.mul(size.sign > 0 ? size.round(3, "ceil") : Dec.ONE));
  }

  /** Whether a ≥ b, within the allowance. */
  reaches(a: Dec, b: Dec): boolean {
    return a.cmp(b) >= 0 || a.add(this.allowance).cmp(b) >= 0;
  }
}
