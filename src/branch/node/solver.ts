// Bounds one node, and either closes it or says where to split it. docs/branching.md describes the method.
import { identity } from "../../linalg/dense.js";
import { Random } from "../../linalg/random.js";
import type { Problem } from "../../problem/problem.js";
import { Scope } from "../../verify/tree/scope.js";
import type { NodeOptions, NodeResult, NodeTask, Root } from "../task.js";
import { type Ball, ballsOf } from "./facts/balls.js";
import { boundNode } from "./bound.js";
import { Facts, type Named } from "./facts/facts.js";
import { type Geometry, geometryOf } from "./facts/geometry.js";
import { CONTRADICTION } from "./root/implied.js";
import { onlyEllipsoids, whyTooLarge } from "./limits.js";
import { hintOf, momentsOf } from "./facts/moments.js";
import { splitFacts, symmetryFacts } from "./facts/path.js";
import { Relaxation } from "./relaxation.js";
import { constantWitness, crossedWitness, emptyWitness, pointWitness } from "./witness.js";

export class NodeSolver {
  private readonly geometry: Geometry;
  private readonly scope: Scope;
  /** The scope's mark at the root, and the number of path facts there. */
  private readonly top: number;
  private readonly given: number;
  private readonly balls: Ball[];
  private readonly white: boolean;

  static fits(problem: Problem): string | undefined {
    return whyTooLarge(problem);
  }

  constructor(
    problem: Problem,
    private readonly root: Root,
  ) {
    this.geometry = geometryOf(problem);
    this.scope = new Scope(problem, root.head);
    this.balls = ballsOf(this.geometry, root.lemmas, this.scope.count + 1);
    for (const lemma of root.lemmas) this.scope.assume(lemma, { trusted: true });
    this.top = this.scope.mark();
    this.given = this.scope.count;
    this.white = onlyEllipsoids(problem);
  }

  /** Moves the checker's scope to the node. Returns the facts on its path that are no mere bounds. */
  private enter({ path }: NodeTask): Named[] {
    const { scope, geometry } = this;
    scope.rewind(this.top);
    for (const { split, side } of path) {
      const fault = scope.enter(split, side);
      if (fault) throw new Error(`the search made a split that is not valid: ${fault.detail}`);
    }
    const all = [...symmetryFacts(geometry, this.root.head), ...splitFacts(geometry, path, this.given + 1)];
    return all.filter(({ form }) => this.white || form.index.length > 2 || Math.abs(form.value[1]) !== 1);
  }

  solve(task: NodeTask, options: NodeOptions): NodeResult {
    const { scope } = this;
    const path = this.enter(task);
    if (this.root.lemmas.at(-1)?.form === CONTRADICTION)
      return { witness: { empty: true, facts: `1 given p${this.given}` } };
    const crossed = crossedWitness(scope);
    if (crossed) return { witness: crossed };
    const facts = new Facts(this.geometry, scope, path, this.balls, this.white);
    const basic = facts.basic();
    const fixed = facts.frame.N === 1;
    const equations = facts.equations.map(({ name }) => ({ ...facts.fact(`given ${name}`), equation: true }));
    const failed = constantWitness(scope, [...basic, ...equations], fixed);
    if (failed) return { witness: failed };
    if (fixed) return { witness: pointWitness(scope, facts), hint: hintOf(facts, momentsOf(facts.frame, identity(1))) };
    const relaxation = new Relaxation(facts, basic, task.warm, new Random(task.seed, 3));
    const contradicted = relaxation.space.reach === 0 && emptyWitness(scope, relaxation, { rows: [], weights: [] });
    return contradicted ? { witness: contradicted } : boundNode(scope, relaxation, task, options);
  }
}
