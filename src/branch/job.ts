// The work at one node, on whichever thread: its bound, and a search for points there. What comes back depends on the
// job alone, unless `proceed` stops it.
import { Dec } from "../exact/dec.js";
import type { Problem } from "../problem/problem.js";
import { type Hint, PointFinder } from "../witness/model/find.js";
import { type Best, Goal, goalOf, withFinding } from "./incumbent.js";
import { witnessLevel } from "./level.js";
import { NodeSolver } from "./node/solver.js";
import type { NodeResult, NodeTask, Root } from "./task.js";

/** What a search is for. Its decimals are text, so that it can cross to another thread. */
export interface Aim {
  readonly within?: string;
  /** The value to prove optimal, in place of the best one. The search ends once a point shows that it is not. */
  readonly against?: string;
}

/** What all the jobs of a search share. */
export interface Setup extends Aim {
  readonly root: Root;
}

export interface Job extends Pick<NodeTask, "path" | "warm" | "seed" | "plain"> {
  readonly best: Best;
  /** For each search for points. With 0 there is none. */
  readonly effort: number;
}

export interface Report extends Omit<NodeResult, "hint"> {
  readonly best: Best;
  /** Whether the witness met the goal that the solver had. */
  readonly met: boolean;
}

export function goalFor(problem: Problem, { within, against }: Aim, best: Best): Goal {
  const asked = within === undefined ? undefined : Dec.parse(within);
  return against === undefined ? goalOf(problem, best, asked) : new Goal(problem, Dec.parse(against), asked);
}

export class JobRunner {
  private readonly solver: NodeSolver;
  private readonly finder: PointFinder;

  constructor(
    private readonly problem: Problem,
    private readonly setup: Setup,
  ) {
    this.solver = new NodeSolver(problem, setup.root);
    this.finder = new PointFinder(problem);
  }

  run({ effort, best, ...task }: Job, proceed: () => boolean): Report {
    const { problem } = this;
    const aim = (): Pick<NodeTask, "value" | "target"> => {
      const { value, target } = goalFor(problem, this.setup, best);
      return { value: value?.toString(), target: target?.toString() };
    };
    let searches = 0;
    const improve = (hint: Hint): { value: string; target: string } | undefined => {
      if (effort === 0) return undefined;
      const [before, beat] = [aim().target, best.point && Dec.parse(best.point.value)];
      const found = this.finder.find(hint, { seed: task.seed + searches++, effort, beat, proceed });
      best = withFinding(problem, best, found);
      const { value, target } = aim();
      return value === undefined || target === before ? undefined : { value, target: target! };
    };
    const { hint, ...result } = this.solver.solve({ ...task, ...aim() }, { proceed, improve });
    const met = goalFor(problem, this.setup, best).closes(witnessLevel(problem, result.witness));
    if (hint) improve(hint);
    return { ...result, best, met };
  }
}
