// What is asked of another solver on a model, and of its word that a point is optimal or that there is none.
// Only what quadcert has proved is held against it, so a search that stops short never fails a solver.
import { solve, type SolveResult } from "../../src/api/solve.js";
import { Dec } from "../../src/exact/dec.js";
import { toPlain } from "../../src/formats/text/json-writer.js";
import type { ProblemData } from "../../src/problem/data.js";
import { objectiveAt, worstViolation } from "../../src/problem/point.js";
import type { Problem } from "../../src/problem/problem.js";
import { demand, type Property } from "../property.js";
import type { Reply } from "./reply.js";

const SEARCH = { within: 1e-9, nodeLimit: 100, jobs: 1 };
const DIGITS = 40;

/** One problem with one solver's reply, and quadcert's proof of the optimum to judge it by. */
export class Hearing {
  readonly data: ProblemData;
  private solved?: SolveResult;
  private measured?: Dec;

  constructor(
    readonly problem: Problem,
    readonly reply: Reply,
    readonly tolerance: Dec,
  ) {
    this.data = toPlain(problem.data) as ProblemData;
  }

  get proof(): SolveResult {
    return (this.solved ??= solve(this.data, SEARCH));
  }

  /** The objective at the solver's point. */
  get value(): Dec {
    const { data: x, denominator } = this.reply.given!.x!;
    const [above, below] = objectiveAt(this.problem, { x, denominator });
    return above.div(below, DIGITS, "nearest");
  }

  /** The tolerance, times the largest of |top|, |bottom| and top − bottom, the objective's extremes, and of 1 if all are 0. */
  private get allowance(): Dec {
    if (this.measured) return this.measured;
    const opposite = solve({ ...this.data, sense: this.problem.s > 0 ? "min" : "max" }, SEARCH);
    const [one, other] = [this.proof, opposite].map(({ value, optimumBound }) =>
      Dec.parse(value ?? optimumBound ?? "0"),
    );
    const size = one.sub(other).abs().max(one.abs()).max(other.abs());
    return (this.measured = this.tolerance.mul(size.sign > 0 ? size : Dec.ONE));
  }

  /** Whether a is as good as b, within the allowance. */
  reaches(a: Dec, b: Dec): boolean {
    const lead = a.sub(b).times(this.problem.s);
    return lead.sign >= 0 || lead.add(this.allowance).sign >= 0;
  }

  /** How the solver's point breaks the model, if it does so by more than the tolerance. */
  get violation(): string | undefined {
    const { data: x, denominator } = this.reply.given!.x!;
    const worst = worstViolation(this.problem, { x, denominator });
    if (!worst || worst.excess[0].cmp(this.tolerance.mul(worst.excess[1])) <= 0) return undefined;
    return `x violates ${worst.label} by ${worst.excess[0].div(worst.excess[1], 3, "ceil")}`;
  }

  /** Demands that quadcert's point is no better than `limit`. */
  demandUnbeaten(limit: Dec, claim: string): void {
    const { value, x } = this.proof;
    demand(
      !value || this.reaches(limit, Dec.parse(value)),
      `${claim}, but x = ${JSON.stringify(x)} has the value ${value}`,
    );
  }
}

const shown = (value: Dec): Dec => value.round(12, "nearest");

/** On a model, these take the place of the properties of the same names. The others speak of the paper's class. */
export const MODEL_ANSWER_PROPERTIES: readonly Omit<Property<Hearing>, "statement">[] = [
  {
    name: "answers",
    applies: ({ reply }) => reply.given ?? reply.fault ?? reply.claim,
    judge: ({ reply }) => demand(reply.given?.x ?? reply.claim === "infeasible", reply.fault ?? "its answer has no x"),
  },
  {
    name: "feasible",
    applies: ({ reply }) => reply.given?.x,
    judge: ({ violation }) => demand(!violation, violation!),
  },
  {
    name: "reported-bound",
    applies: ({ reply }) => reply.bound,
    judge: (hearing) => hearing.demandUnbeaten(hearing.reply.bound!, `it reports the bound ${hearing.reply.bound}`),
  },
  {
    name: "reported-value",
    applies: ({ reply }) => reply.given?.x && reply.given.value && !reply.given.value.caveat,
    judge(hearing) {
      const [{ data, rounded }, { value }] = [hearing.reply.given!.value!, hearing];
      demand(
        hearing.reaches(value, data) && (rounded || hearing.reaches(data, value)),
        `it reports the value ${data}, but its answer has the value ${shown(value)}`,
      );
    },
  },
];

export const CLAIM_PROPERTIES: readonly Property<Hearing>[] = [
  {
    name: "claimed-optimal",
    statement: "no feasible point is better than one that the solver calls optimal",
    optional: true,
    applies: ({ reply }) => reply.claim === "optimal" && reply.given?.x,
    judge(hearing) {
      demand(!hearing.proof.infeasible || !hearing.violation, "it reports an optimum, but no point is feasible");
      hearing.demandUnbeaten(hearing.value, `it calls the value ${shown(hearing.value)} optimal`);
    },
  },
  {
    name: "claimed-infeasible",
    statement: "a problem that the solver calls infeasible has no feasible point",
    optional: true,
    applies: ({ reply }) => reply.claim === "infeasible",
    judge: ({ proof: { x } }) => demand(!x, `it reports that no point is feasible, but x = ${JSON.stringify(x)} is`),
  },
];
