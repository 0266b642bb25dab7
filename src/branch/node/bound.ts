// Works on one node's relaxation until it closes the node, or plainly will not.
import type { WitnessData } from "../../verify/tree/data.js";
import type { Scope } from "../../verify/tree/scope.js";
import type { Hint } from "../../witness/model/find.js";
import type { NodeOptions, NodeResult, NodeTask } from "../task.js";
import { gainOf } from "./facts/geometry.js";
import { hintOf } from "./facts/moments.js";
import { Patience } from "./patience.js";
import type { Relaxation } from "./relaxation.js";
import { chooseSplit } from "./split.js";
import { boundWitness, emptyWitness, exactWitness } from "./witness.js";

/** Up to this order of Y, a node is worth the exact eliminations that may show its bound to be the value itself. */
const EXACT_UP_TO = 16;
/** The depth that is worth a cut, until the solver's own error is below it. */
const LEAST_DEPTH = 1e-6;
/** The error at which binary64 has nothing more to give. */
const SOLVED = 1e-11;

/** A node that lasts this many rounds is one on which ADMM is slow. */
const POLISH_FROM = 12;

export function boundNode(scope: Scope, relaxation: Relaxation, task: NodeTask, options: NodeOptions): NodeResult {
  const { facts, dual, objective, scale } = relaxation;
  const { geometry, frame } = facts;
  const { proceed, improve } = options;
  const atRoot = task.path.length === 0;
  let { value, target } = task;
  const goal = (): number => (target === undefined ? -Infinity : gainOf(geometry, target).toNumber());
  const closes = (witness?: WitnessData): boolean => {
    if (!witness || "empty" in witness) return witness !== undefined;
    return target !== undefined && gainOf(geometry, witness.bound).cmp(gainOf(geometry, target)) <= 0;
  };
  const exact = (): WitnessData | undefined =>
    value && frame.N <= EXACT_UP_TO ? exactWitness(scope, relaxation.combination(), value) : undefined;
  const hint = (): Hint => hintOf(facts, relaxation.moments());

  const patience = new Patience(task, frame.N, scale);
  let best = { bound: Infinity, combination: relaxation.combination() };
  let solved = false;
  if (task.warm) relaxation.tighten(LEAST_DEPTH);
  for (let round = 1; !solved; round++) {
    if (round >= POLISH_FROM && round % 4 === 0) relaxation.polish(proceed);
    const progress = relaxation.advance(patience.steps, proceed);
    const combination = relaxation.combination();
    const bound = dual.bound(objective, combination);
    if (bound < best.bound) best = { bound, combination };
    const empty = value === undefined && emptyWitness(scope, relaxation, combination);
    if (empty) return { witness: empty };
    if (!proceed()) break;
    // A node that takes long may be waiting for a better point, and not for a better bound.
    const overdue = round >= (atRoot ? 4 : 8) && Number.isInteger(Math.log2(round));
    if (overdue) ({ value, target } = improve?.(hint()) ?? { value, target });
    if (best.bound < goal()) {
      const witness = (atRoot ? exact() : undefined) ?? boundWitness(scope, relaxation, best.combination, goal());
      if (closes(witness)) return { witness, hint: hint() };
    }
    if (patience.spent(best.bound, progress, goal())) break;
    solved = !relaxation.tighten(Math.min(LEAST_DEPTH, 10 * (progress.error + SOLVED))) && progress.error < SOLVED;
  }

  // Where the objective's range dwarfs its value, a smaller box still gains digits.
  const worth = Math.abs(Number(value ?? 0));
  const split = proceed()
    ? chooseSplit(relaxation, task.path.length, solved && (worth === 0 || scale < 1e4 * worth))
    : undefined;
  // The bound of a node that is split only stands in for its children's, so it need not have every digit.
  const spare = split && !atRoot ? Math.min(0.01 * (best.bound - goal()), 1e-3 * scale) : solved ? 0 : 1e-6 * scale;
  const witness =
    (solved ? exact() : undefined) ?? boundWitness(scope, relaxation, best.combination, best.bound + spare);
  if (!split || closes(witness)) return { witness, hint: proceed() ? hint() : undefined };
  const warm = relaxation.warm();
  return { witness, split, warm, hint: hintOf(facts, warm.moments) };
}
