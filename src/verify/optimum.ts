// The checks that rest on a tree: `optimum`, and `bound` where there is no y.
import { Dec } from "../exact/dec.js";
import { latticeIsTooCostly, latticeOf, roundToLattice } from "../problem/lattice.js";
import type { Context } from "./context.js";
import { type Ceiling, ceilingOf, isAtMost, nodesOf, sizeOfTree } from "./tree/leaves.js";
import { Scope } from "./tree/scope.js";
import { treeFault } from "./tree/walk.js";
import { about, proved, refuted, undecided, type Verdict } from "./verdict.js";
import { TOO_MUCH } from "./work.js";

/** Why the ceiling does not reach a claimed bound, or nothing if it does. */
function shortfall({ problem }: Context, ceiling: Ceiling, claim: Dec, name: string): string | undefined {
  const wanted = claim.times(problem.s);
  if (isAtMost(ceiling, wanted)) return undefined;
  if (!(ceiling instanceof Dec)) return "a leaf has no bound on its path";
  return `the tree misses the claimed ${name} by ${about(ceiling.sub(wanted))}`;
}

/** The root's own witness, without the lattice. */
export function checkRootBound(context: Context, claim: Dec): Verdict {
  const { problem, witnesses, options } = context;
  const { lemmas, bound, empty, facts } = nodesOf(witnesses.tree)[0];
  if (facts === undefined) return refuted("the witness y is missing");
  const root = { ...witnesses.tree, nodes: [{ lemmas, bound, empty, facts }] };
  const fault = treeFault(new Scope(problem, root, options.digits), root.nodes, {
    trusts: () => false,
    judge: (index, check) => options.settled?.(index) ?? check(),
  });
  if (fault) return fault;
  const missing = shortfall(context, ceilingOf(root, problem.s), claim, "bound");
  return missing ? refuted(missing) : proved("no feasible point beats the bound, by the facts at the tree's root");
}

/** Why the claims do not follow from a tree whose witnesses hold, where the root also has the bound `known`. */
function claimFault(context: Context, known: Dec | undefined): string | undefined {
  const { problem, witnesses } = context;
  const [{ s }, { claims, tree }] = [problem, witnesses];
  const ceiling = ceilingOf(tree, s, known?.times(s));
  if (claims.infeasible && ceiling !== "empty") {
    return tree?.cutoff === undefined ? "a leaf is not shown to be empty" : "a cutoff sets points aside unseen";
  }
  const rounded = ceiling instanceof Dec ? roundToLattice(problem, ceiling.times(s)).times(s) : ceiling;
  return claims.optimumBound && shortfall(context, rounded, claims.optimumBound, "optimumBound");
}

function success({ problem, witnesses: { claims, tree } }: Context): string {
  const { leaves } = sizeOfTree(nodesOf(tree));
  const cases = `a tree with ${leaves === 1 ? "one leaf" : `${leaves} leaves`}`;
  if (claims.infeasible) return `no point is feasible, by ${cases}`;
  if (!claims.optimumBound) return `every witness holds, in ${cases}`;
  const lattice = latticeOf(problem) ? " and the lattice of the objective's values" : "";
  return `no feasible point beats optimumBound, by ${tree?.nodes ? cases : "the bound"}${lattice}`;
}

/** `bound` is the verdict of that check, if it ran. */
export function checkOptimum(context: Context, bound: Verdict | undefined): Verdict {
  const { problem, witnesses, options } = context;
  const { claims, y, tree = {} } = witnesses;
  const nodes = nodesOf(tree);
  const total = nodes.filter(({ facts }) => facts !== undefined).length;
  // Without y, the check `bound` has been through the root.
  const rootHolds = !y && bound?.status === "proved";
  let done = 0;
  const fault = treeFault(new Scope(problem, tree, options.digits), nodes, {
    trusts: (index) => index === 0 && rootHolds,
    judge(index, check) {
      const verdict = index === 0 && rootHolds ? proved(bound.detail) : (options.settled?.(index) ?? check());
      options.onProgress?.(++done, total);
      return verdict;
    },
  });
  if (fault) return fault;
  const missing = claimFault(context, y && bound?.status === "proved" ? claims.bound : undefined);
  if (!missing) return proved(success(context));
  if (!claims.infeasible && latticeIsTooCostly(problem))
    return undecided(`${missing}, without the lattice: ${TOO_MUCH}`);
  const hangs = y && bound?.status === "undecided" && !claimFault(context, claims.bound);
  return hangs ? undecided("it rests on the bound, which is undecided") : refuted(missing);
}
