// Bounds one node, and either closes it or says where to split it. docs/branching.md describes the method.
import { Random } from "../../linalg/random.js";
import type { Problem } from "../../problem/problem.js";
import type { WitnessData } from "../../verify/tree/data.js";
import { Scope } from "../../verify/tree/scope.js";
import type { Hint } from "../../witness/model/find.js";
import type { NodeResult, NodeTask, Root } from "../task.js";
import { type Ball, ballsOf } from "./balls.js";
import { Facts, type Named } from "./facts.js";
import { gainOf, type Geometry, geometryOf } from "./geometry.js";
import { CONTRADICTION } from "./implied.js";
import { hintOf, momentsOf } from "./moments.js";
import { onlyEllipsoids, whyTooLarge } from "./limits.js";
import { splitFacts, symmetryFacts } from "./path.js";
import { Relaxation } from "./relaxation.js";
import { chooseSplit } from "./split.js";
import { boundWitness, constantWitness, crossedWitness, emptyWitness, exactWitness, pointWitness } from "./witness.js";
import { P } from "./tune.js";
import { identity } from "../../linalg/dense.js";

export interface NodeOptions {
  readonly proceed: () => boolean;
  /** Looks for a better point. If it finds one, it returns the new value and target. */
  readonly improve?: (hint: Hint) => { value: string; target: string } | undefined;
}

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
    const equations = facts.equations.map(({ name }) => ({ ...facts.row(`given ${name}`), equation: true }));
    const failed = constantWitness(scope, [...basic, ...equations], fixed);
    if (failed) return { witness: failed };
    if (fixed) return { witness: pointWitness(scope, facts), hint: hintOf(facts, momentsOf(facts.frame, identity(1))) };
    return this.bound(new Relaxation(facts, basic, task.warm, new Random(task.seed, 3)), task, options);
  }

  private bound(relaxation: Relaxation, task: NodeTask, { proceed, improve }: NodeOptions): NodeResult {
    const { scope, geometry } = this;
    const { facts, dual, objective, scale } = relaxation;
    const hint = (): Hint => hintOf(facts, relaxation.moments());
    let { value, target } = task;
    const reaches = (witness?: WitnessData): boolean =>
      witness !== undefined &&
      ("empty" in witness || (!!target && gainOf(geometry, witness.bound).cmp(gainOf(geometry, target)) <= 0));
    if (relaxation.space.reach === 0) {
      const witness = emptyWitness(scope, relaxation, { rows: [], weights: [] });
      if (witness) return { witness };
    }
    let best = { bound: Infinity, combination: relaxation.combination() };
    const levels: number[] = [];
    let solved = false;
    if (task.warm && (P.pre ?? 1)) relaxation.tighten(P.minv);
    const lowest = -facts.frame.N * scale * 2 + (objective.value[objective.index.indexOf(0)] ?? 0);
    for (let round = 1; round < 500; round++) {
      const progress = relaxation.advance(P.burst, proceed);
      const combination = relaxation.combination();
      const bound = dual.bound(objective, combination);
      if (bound < best.bound) best = { bound, combination };
      if (task.path.length === 0 && (round & (round - 1)) === 0 && round > 2)
        ({ value, target } = improve?.(hint()) ?? { value, target });
      const goal = target === undefined ? -Infinity : gainOf(geometry, target).toNumber();
      if (best.bound < goal) {
        const exact =
          value && task.path.length === 0 && facts.frame.N < 16 ? exactWitness(scope, combination, value) : undefined;
        const witness = exact ?? boundWitness(scope, relaxation, best.combination, goal);
        if (reaches(witness)) return { witness, hint: hint() };
      }
      if (bound < lowest || (target === undefined && round % 4 === 0)) {
        const witness = emptyWitness(scope, relaxation, combination);
        if (witness) return { witness };
      }
      if (!proceed()) break;
      const depth = relaxation.tighten(Math.min(P.minv, progress.error * 10));
      const level = Math.min(best.bound, Math.max(progress.dual, progress.primal));
      levels.push(level);
      if (P.log > 1)
        console.log(
          round,
          "primal",
          (progress.primal - goal).toPrecision(4),
          "dual",
          (progress.dual - goal).toPrecision(4),
          "bound",
          (bound - goal).toPrecision(4),
          "err",
          progress.error.toPrecision(2),
          "rho",
          ((progress.ratio / scale) * facts.frame.N).toPrecision(2),
          "rows",
          combination.rows.length,
          relaxation.rows.length,
          "depth",
          depth.toPrecision(2),
        );
      solved = depth === 0 && progress.error < 1e-10;
      if (solved) break;
      if (round > P.window) {
        const gain = levels[round - 1 - P.window] - level;
        const wanted = goal > -Infinity ? level - goal : 0.01 * scale;
        const hope = task.path.length === 0 ? (P.rootHope ?? 4) * P.hope : P.hope;
        if (Math.abs(gain) * hope + (P.slack ?? 0.3) * (best.bound - level) < wanted) break;
      }
    }
    const exact = value && solved ? exactWitness(scope, best.combination, value) : undefined;
    const witness = exact ?? boundWitness(scope, relaxation, best.combination, best.bound + 1e-4 * scale);
    if (reaches(witness) || !proceed()) return { witness, hint: hint() };
    const warm = relaxation.warm();
    return { witness, warm, hint: hintOf(facts, warm.moments), split: chooseSplit(relaxation, solved) };
  }
}
