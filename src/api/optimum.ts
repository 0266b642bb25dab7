// The part of `solve` that needs the tree's rule: the bound of a model outside the paper's class, and branching.
import { threadCount } from "../branch/helper.js";
import type { Sample } from "../branch/history.js";
import { type Best, better, incumbentOf, withFinding } from "../branch/incumbent.js";
import { goalFor } from "../branch/job.js";
import { levelOf } from "../branch/level.js";
import { witnessSeconds } from "../branch/node/limits.js";
import { prepareRoot } from "../branch/node/root/head.js";
import { NodeSolver } from "../branch/node/solver.js";
import {
  certificateOf,
  checked,
  joinProofs,
  middleAt,
  type Proof,
  proofLevel,
  proofOf,
  SETTLED,
} from "../branch/proof.js";
import { type Plan, Search } from "../branch/search.js";
import type { Tree } from "../branch/tree.js";
import { InputError } from "../errors.js";
import { Dec } from "../exact/dec.js";
import type { Problem } from "../problem/problem.js";
import { defined } from "../witness/assemble.js";
import { PointFinder } from "../witness/model/find.js";
import { closedBy, type Stop, warningsOf } from "./ending.js";
import type { Settings } from "./options.js";
import { isWithin, type Solved } from "./solved.js";
import type { Stored } from "./stored.js";

/** The effort of a search for points: before there is any bound, at the root, at a root that has a good point, and below. */
const EFFORT = { first: 50, root: 20, rootWithPoint: 5, node: 1 };

interface Start extends Pick<Best, "near"> {
  readonly proof: Proof;
}

interface Reached extends Start {
  readonly stop: Stop;
  readonly history?: Sample[];
}

/** All that is known before any node is solved. */
function startOf(problem: Problem, settings: Settings, root?: Solved, earlier?: Stored): Start {
  const { start, keepStart, seed, effort, run } = settings;
  const proof = joinProofs(problem, earlier?.proof ?? {}, root ? proofOf(root.certificate) : {});
  const given = { point: start && incumbentOf(problem, start) };
  if (keepStart) {
    // The paper's guarantee is about the point that was rounded.
    return { proof: { ...proof, ...given, relaxed: proof.relaxed && { ...proof.relaxed, rounding: undefined } } };
  }
  let best = better(problem, given, proof);
  if (!proof.relaxed && !proof.tree) {
    // Some of the time is kept for the bound, if there can be one.
    const kept = run.limited && !NodeSolver.fits(problem) ? 0.4 * run.secondsLeft : 0;
    const search = { seed, effort: EFFORT.first * effort, proceed: () => run.proceed("searching", "", kept) };
    best = withFinding(problem, best, new PointFinder(problem).find(undefined, search));
  }
  return { proof: { ...proof, point: best.point }, near: best.near };
}

/** Nothing, if the time ran out before every variable had its bounds. */
function newTree(problem: Problem, { relaxed, point }: Proof, { run }: Settings): Tree | undefined {
  let inTime = true;
  try {
    const { head, lemmas } = prepareRoot(problem, {
      center: relaxed?.center && middleAt(problem, relaxed),
      value: point && Dec.parse(point.value),
      proceed: () => (inTime = run.proceed("bounding")),
    });
    return { head, root: { lemmas: lemmas.length > 0 ? lemmas : undefined } };
  } catch (error) {
    if (inTime || !(error instanceof InputError)) throw error;
    return undefined;
  }
}

function planOf({ relaxed, tree }: Proof, settings: Settings): Plan {
  const { optimal, within, against, seed, run } = settings;
  const effort = settings.keepStart ? 0 : Math.min(settings.effort, 1e3);
  // A model that has no bound yet gets that of its root, whatever the limit.
  const least = relaxed || tree ? 0 : 1;
  return {
    branch: optimal,
    within: (optimal ? within : settings.gap)?.toString(),
    nodeLimit: optimal ? Math.max(settings.nodeLimit, least) : least,
    threads: optimal ? threadCount(settings.jobs) : 1,
    effort: { root: effort * (relaxed ? EFFORT.rootWithPoint : EFFORT.root), node: effort * EFFORT.node },
    against: against?.toString(),
    seed,
    run,
  };
}

function search(problem: Problem, settings: Settings, start: Start): Reached {
  const { proof, near } = start;
  const { run, save, shard } = settings;
  const [plan, best] = [planOf(proof, settings), { point: proof.point, near }];
  const goal = goalFor(problem, plan, best);
  if (goal.closes(proofLevel(problem, proof))) return { ...start, stop: "met" };
  if (plan.against && goal.isBeatenBy(best)) return { ...start, stop: "beaten" };
  if (plan.nodeLimit === 0) return { ...start, stop: "nodes" };
  if (run.secondsLeft === 0 && (proof.relaxed ?? proof.tree)) return { ...start, stop: "time" };
  const tooLarge = NodeSolver.fits(problem);
  if (tooLarge) return { ...start, stop: { tooLarge } };
  const checking = witnessSeconds(problem);
  run.reserved += checking;
  if (proof.point && run.secondsToFinish < checking / 2) return { ...start, stop: "time" };

  const tree = proof.tree ?? newTree(problem, proof, settings);
  if (!tree) return { ...start, stop: "time" };
  const checkpoint = ({ point }: Best): void => {
    const certificate = certificateOf(problem, { ...proof, point, tree });
    if (certificate) save!(certificate);
  };
  const given = levelOf(problem, proof.relaxed?.bound);
  const branching = new Search(problem, tree, given, best, { ...plan, save: save && checkpoint });
  if (shard) branching.keepShare(shard.index, shard.count);
  const stop = branching.run();
  const { point, near: nearest } = branching.best;
  return { proof: { ...proof, point, tree }, near: nearest, stop, history: branching.history.samples };
}

/** `root` is the answer of the paper's path, if the problem has one, and `earlier` the certificate to resume. */
export function solveByTree(problem: Problem, settings: Settings, root?: Solved, earlier?: Stored): Solved {
  const { proof, near, stop, history } = search(problem, settings, startOf(problem, settings, root, earlier));
  settings.run.report("checking");
  const unchanged = root && !proof.tree && !earlier && !settings.start && !settings.keepStart;
  // The checker has proved each witness of the tree: on the thread that made it, or when it was resumed.
  const assembled = unchanged ? root : checked(problem, proof, SETTLED);
  if (!assembled) {
    const cause = typeof stop === "object" ? `: ${stop.tooLarge}` : stop === "time" ? " in the time allowed" : "";
    throw new InputError(`neither a feasible point nor a bound was found${cause}`);
  }
  const { result } = assembled;
  const closed = closedBy(problem, result, settings);
  const warnings = [...(root ?? assembled).result.warnings, ...warningsOf(problem, { result, near, stop }, settings)];
  const fields = {
    // The value of the random point is in no certificate.
    paper: result.paper && (root?.result.paper?.alpha === result.paper.alpha ? root.result : result).paper,
    approximate: result.value === undefined && !result.infeasible ? near : undefined,
    warnings: [...new Set(warnings)],
    converged: result.infeasible ?? isWithin(proof.relaxed ? result.gap : result.optimumGap, settings.gap),
    digits: root?.result.digits ?? 16,
    closed: settings.optimal ? closed : undefined,
  };
  return { ...assembled, result: defined({ ...result, ...fields }), history };
}
