// Branch and cut, weakest bound first. Jobs are issued within a fixed window, and their reports are entered in the order
// of issue. So each job, and with it the tree, is the same however many threads there are and whichever ends first.
import { Dec } from "../exact/dec.js";
import { LIMITS } from "../limits.js";
import { roundToLattice } from "../problem/lattice.js";
import type { Problem } from "../problem/problem.js";
import type { Run } from "../run.js";
import { Frontier, type Leaf, pathOf } from "./frontier.js";
import { describe, History, type Standing } from "./history.js";
import { type Best, better, type Goal } from "./incumbent.js";
import { type Aim, goalFor, type Report, type Setup } from "./job.js";
import { boundAt, type Level, weaker } from "./level.js";
import { Pool, type Ticket } from "./pool.js";
import { nodesOf, type Tree, withCutoff } from "./tree.js";

/** The jobs that may be under way at once. It bounds the threads that a search can keep busy. */
const WINDOW = 32;
/** In milliseconds: between two saves, and between two reports of progress. */
const [SAVE_EVERY, REPORT_EVERY] = [60_000, 100];
/** A larger tree could not be read again. */
const MOST_BYTES = 0.8 * LIMITS.fileBytes;
/** The pace at which a tree is read back and written, for which a time limit must leave room. */
const BYTES_PER_SECOND = 5e7;

export interface Plan extends Aim {
  /** Without it, the root is bounded and not split. */
  readonly branch: boolean;
  readonly nodeLimit: number;
  readonly threads: number;
  readonly seed: number;
  /** Of the search for points. */
  readonly effort: { readonly root: number; readonly node: number };
  readonly run: Run;
  /** Is called every minute or so, at a moment when the tree is whole. */
  readonly save?: (best: Best) => void;
}

/** Why a search ended: it met its goal, the open leaves are all set aside, a limit came, or `against` was beaten. */
export type Ending = "met" | "aside" | "time" | "nodes" | "size" | "beaten";

export class Search {
  readonly history = new History();
  private readonly setup: Setup;
  private readonly frontier: Frontier;
  private readonly pool: Pool;
  private goal: Goal;
  private pending: { leaf: Leaf; ticket: Ticket }[] = [];
  private solved = 0;
  private issued = 0;
  private ending?: Ending;
  private saved = Date.now();
  private reported = 0;

  /** It grows `tree` in place. `given` is the bound that holds without it. */
  constructor(
    private readonly problem: Problem,
    private readonly tree: Tree,
    given: Level,
    public best: Best,
    private readonly plan: Plan,
  ) {
    const root = { head: tree.head, lemmas: tree.root.lemmas ?? [] };
    this.setup = { root, within: plan.within, against: plan.against };
    this.goal = goalFor(problem, this.setup, best);
    this.frontier = new Frontier(problem, tree.root, given, this.goal);
    this.pool = new Pool(problem, this.setup, Math.min(plan.threads, WINDOW));
    // The node solver numbers its facts as if only the root had lemmas. Another program's tree may have more.
    for (const node of nodesOf(tree.root).slice(1)) {
      if (node.lemmas) for (const below of nodesOf(node)) this.frontier.aside.add(below);
    }
    this.frontier.review();
  }

  /** Deals the open leaves out in turn, weakest first, and sets aside all shares but this one. */
  keepShare(index: number, count: number): void {
    const { frontier } = this;
    [...frontier.waiting].reverse().forEach(({ node }, k) => k % count === index || frontier.aside.add(node));
    frontier.review();
  }

  run(): Ending {
    const { pool, frontier } = this;
    this.history.record(this.standing());
    try {
      this.issue();
      // The first job is begun even if no time is left, since a problem that has no bound yet needs one.
      if (this.pending.length > 0) {
        do pool.work(() => this.advance());
        while (this.advance());
      }
      if (this.ending === "time") pool.drain();
    } finally {
      pool.close();
    }
    for (const { leaf, ticket } of this.pending.splice(0)) if (ticket.report) this.enter(leaf, ticket.report);
    frontier.review();
    this.history.record(this.standing());
    if (this.ending) return this.ending;
    if (frontier.waiting.length > 0) return frontier.bytes > MOST_BYTES ? "size" : "nodes";
    return this.goal.closes(withCutoff(this.problem, this.tree.head, frontier.resting)) ? "met" : "aside";
  }

  /** Enters the reports that are next in order, issues new jobs, and says whether the search goes on. */
  private advance(): boolean {
    const { run, save } = this.plan;
    if (run.secondsLeft <= this.frontier.bytes / BYTES_PER_SECOND) this.ending ??= "time";
    while (!this.ending && this.pending[0]?.ticket.report) {
      const { leaf, ticket } = this.pending.shift()!;
      this.enter(leaf, ticket.report!);
      if (this.history.isDue(this.solved)) this.history.record(this.standing());
      this.issue();
    }
    const now = Date.now();
    if (now - this.reported >= REPORT_EVERY) {
      this.reported = now;
      run.report(this.plan.branch ? "branching" : "bounding", describe(this.standing()));
    }
    if (save && !this.ending && now - this.saved >= SAVE_EVERY) {
      save(this.best);
      this.saved = Date.now();
    }
    return !this.ending && this.pending.length > 0;
  }

  private issue(): void {
    const { frontier, pending, plan, best } = this;
    const room = (): boolean => pending.length < Math.min(WINDOW, plan.nodeLimit - this.solved);
    for (let leaf; room() && frontier.bytes <= MOST_BYTES && (leaf = frontier.take());) {
      // Each job has a range of seeds to itself.
      const seed = ((plan.seed % 1_000_003) * 7919 + 64 * this.issued++) >>> 0;
      const effort = leaf.trail ? plan.effort.node : plan.effort.root;
      const job = { path: pathOf(leaf), warm: leaf.warm?.start, plain: !plan.branch, seed, effort, best };
      pending.push({ leaf, ticket: this.pool.submit(job) });
    }
  }

  private enter(leaf: Leaf, report: Report): void {
    const { problem, frontier, goal: old } = this;
    const best = better(problem, this.best, report.best);
    if (best !== this.best) [this.best, this.goal] = [best, goalFor(problem, this.setup, best)];
    const { goal } = this;
    const moved = goal !== old && !this.isMuchLike(old);
    frontier.aimAt(goal);
    frontier.settle(leaf, this.plan.branch ? report : { ...report, split: undefined });
    this.solved++;
    if (this.plan.against && goal.isBeatenBy(best)) this.ending ??= "beaten";
    if (!moved || this.ending) return;
    this.pool.withdraw();
    frontier.review(this.pending.splice(0).map((each) => each.leaf));
  }

  /** Whether the jobs that were issued for an older goal still serve the present one. */
  private isMuchLike(old: Goal): boolean {
    const { goal, problem } = this;
    if (!old.target || !goal.value) return !old.target && !goal.value;
    return goal.closes(old.target.times(problem.s)) && old.closes(goal.value.times(problem.s));
  }

  private standing(): Standing {
    const { problem, frontier, pending, best } = this;
    const open = [...pending.map(({ leaf }) => leaf), ...frontier.waiting.slice(-1)];
    const level = open.reduce((weakest, { support }) => weaker(weakest, support.level), frontier.resting);
    const bound = boundAt(problem, withCutoff(problem, this.tree.head, level));
    return {
      nodes: this.solved,
      open: pending.length + frontier.waiting.length,
      value: best.point && Dec.parse(best.point.value),
      bound: bound && roundToLattice(problem, bound),
    };
  }
}
