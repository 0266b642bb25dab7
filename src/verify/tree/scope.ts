// A place in a tree. It moves down by splits and lemmas, and back by `rewind`, and checks witnesses where it stands.
import { Dec } from "../../exact/dec.js";
import type { Problem } from "../../problem/problem.js";
import { middleOf } from "../../problem/region.js";
import { proved, type Verdict } from "../verdict.js";
import { affineOf, combination, ONE } from "./affine.js";
import type { LemmaData, NodeData, SplitData, TreeHead } from "./data.js";
import { faultOf, placed, refute } from "./fault.js";
import { Path } from "./path.js";
import { objectiveOver, type Polynomial } from "./polynomial.js";
import { prove } from "./rule.js";
import { symmetryFacts } from "./symmetry.js";
import { formIn } from "./words.js";

export class Scope {
  /** Why the head's symmetry may not be assumed. Every step then returns it. */
  readonly fault: Verdict | undefined;
  private readonly path: Path;

  /** With `digits`, decimal.js stands in for binary64. */
  constructor(
    private readonly problem: Problem,
    { center, cutoff, symmetry }: TreeHead,
    private readonly digits?: number,
  ) {
    this.path = new Path(problem, cutoff === undefined ? undefined : Dec.parse(cutoff));
    const fault = faultOf(() => {
      if (!symmetry) return;
      const [h, m] = [formIn(symmetry.form, problem.n), middleOf(problem, center?.map(Dec.parse))];
      for (const fact of symmetryFacts(problem, symmetry.kind, h, m)) this.path.push(fact);
    });
    this.fault = fault && placed("the symmetry", fault);
  }

  /** The current bounds of each real coordinate. */
  get lower(): readonly (Dec | undefined)[] {
    return this.path.lower;
  }

  get upper(): readonly (Dec | undefined)[] {
    return this.path.upper;
  }

  /** The number of path facts. */
  get count(): number {
    return this.path.count;
  }

  mark(): number {
    return this.path.count;
  }

  rewind(mark: number): void {
    this.path.rewind(mark);
  }

  private attempt(step: () => void): Verdict | undefined {
    return this.fault ?? faultOf(step);
  }

  /** Goes to a child: side 0 has −h ≥ 0, and side 1 has h − d ≥ 0. Returns the split's fault, if it has one. */
  enter({ form, step = "0" }: SplitData, side: 0 | 1): Verdict | undefined {
    return this.attempt(() => {
      const [h, d] = [formIn(form, this.problem.n), Dec.parse(step)];
      if (d.sign !== 0) this.path.requireWhole(h, d);
      const weights = side === 0 ? [Dec.ONE.neg(), Dec.ZERO] : [Dec.ONE, d.neg()];
      this.path.push({ linear: combination(weights, [h, ONE]) });
    });
  }

  /** Adds a lemma to the path, or returns its fault. `trusted` is for one that is proved elsewhere. */
  assume({ form, squares = [], facts }: LemmaData, { trusted = false } = {}): Verdict | undefined {
    return this.attempt(() => {
      const { n } = this.problem;
      const lemma = { linear: formIn(form, n), squares: squares.map((square) => formIn(square, n)) };
      if (!trusted) prove(this.path, lemma, facts, this.digits);
      this.path.push(lemma);
    });
  }

  /** Whether `facts` prove that no point here beats `bound`, or that there is no point here. */
  check({ bound, empty, facts = "" }: Pick<NodeData, "bound" | "empty" | "facts">): Verdict {
    const { problem } = this;
    const goal = (): Polynomial => {
      if (empty) return { linear: affineOf([0], [Dec.ONE.neg()]) };
      return objectiveOver(problem, Dec.parse(bound ?? refute("it states nothing")), -problem.s);
    };
    const fault = this.attempt(() => prove(this.path, goal(), facts, this.digits));
    return fault ?? proved(empty ? "no point is in question here" : "no point in question here beats the bound");
  }
}
