// Works on one node's relaxation until it closes the node, or plainly will not.
import type { WitnessData } from "../../verify/tree/data.js";
import type { Scope } from "../../verify/tree/scope.js";
import type { Hint } from "../../witness/model/find.js";
import type { NodeOptions, NodeResult, NodeTask } from "../task.js";
import { gainOf } from "./geometry.js";
import { hintOf } from "./moments.js";
import { Patience } from "./patience.js";
import type { Relaxation } from "./relaxation.js";
import { chooseSplit } from "./split.js";
import { P } from "./tune.js";
import { boundWitness, emptyWitness, exactWitness } from "./witness.js";

const MOST_ROUNDS = 400;
/** Up to this order of Y, a root is worth the exact eliminations that may show its bound to be the value itself. */
const EXACT_UP_TO = 16;

export function boundNode(scope: Scope, relaxation: Relaxation, task: NodeTask, options: NodeOptions): NodeResult {
  const { facts, dual, objective, scale } = relaxation;
  const { geometry, frame } = facts;
  const { proceed, improve } = options;
  const atRoot = task.path.length === 0;
  const hint = (): Hint => hintOf(facts, relaxation.moments());
  let { value, target } = task;
  const goal = (): number => (target === undefined ? -Infinity : gainOf(geometry, target).toNumber());
  const closes = (witness?: WitnessData): boolean =>
    !!witness &&
    ("empty" in witness || (!!target && gainOf(geometry, witness.bound).cmp(gainOf(geometry, target)) <= 0));
  const exact = (): WitnessData | undefined =>
    value && frame.N <= EXACT_UP_TO ? exactWitness(scope, relaxation.combination(), value) : undefined;

  // Steps are cheap where Y is small, beside the witness and the cuts that every node pays for.
  const steps = Math.round(Math.min(Math.max(P.burst * Math.sqrt(100 / frame.N), 15), 50));
  const hope =
    (task.plain ? 30 : atRoot ? (P.rootHope ?? 4) : 1) *
    Math.min(Math.max(P.hope * (100 / frame.N) ** (P.hexp ?? 1), 1), 10);
  const patience = new Patience(hope, scale);
  let best = { bound: Infinity, combination: relaxation.combination() };
  let solved = false;
  if (task.warm) relaxation.tighten(P.minv);
  for (let round = 1; round <= MOST_ROUNDS && !solved; round++) {
    const progress = relaxation.advance(steps, proceed);
    const combination = relaxation.combination();
    const bound = dual.bound(objective, combination);
    if (bound < best.bound) best = { bound, combination };
    if (round >= (atRoot ? 4 : 8) && Number.isInteger(Math.log2(round)))
      ({ value, target } = improve?.(hint()) ?? { value, target });
    const empty = value === undefined && emptyWitness(scope, relaxation, combination);
    if (empty) return { witness: empty };
    if (best.bound < goal()) {
      const witness = (atRoot ? exact() : undefined) ?? boundWitness(scope, relaxation, best.combination, goal());
      if (closes(witness)) return { witness, hint: hint() };
    }
    if (P.log > 1)
      console.log(
        round,
        "primal",
        (progress.primal - goal()).toPrecision(4),
        "dual",
        (progress.dual - goal()).toPrecision(4),
        "bound",
        (bound - goal()).toPrecision(4),
        "err",
        progress.error.toPrecision(2),
        "rho",
        ((progress.ratio / scale) * frame.N).toPrecision(2),
        "rows",
        combination.rows.length,
      );
    if (!proceed() || patience.spent(best.bound, progress, goal())) break;
    solved = !relaxation.tighten(Math.min(P.minv, 10 * progress.error + 1e-10)) && progress.error < 1e-11;
  }

  const split = proceed() ? chooseSplit(relaxation, solved) : undefined;
  // The bound of a node that is split only stands in for its children's, so it need not have every digit.
  const spare = split && !atRoot ? Math.min(0.01 * (best.bound - goal()), 1e-3 * scale) : 1e-7 * Math.abs(best.bound);
  const witness =
    (solved ? exact() : undefined) ??
    boundWitness(scope, relaxation, best.combination, best.bound + (split || !solved ? spare : 0));
  return !split || closes(witness)
    ? { witness, hint: hint() }
    : { witness, hint: hint(), split, warm: relaxation.warm() };
}
