// Walks a tree and checks every split, lemma and witness in it. It keeps a stack of its own, so depth is no danger.
import { refuted, type Verdict } from "../verdict.js";
import { MOST_WORK, within } from "../work.js";
import type { NodeData } from "./data.js";
import { placed } from "./fault.js";
import type { Scope } from "./scope.js";

/** The work that a tree may take for each character of its facts, beyond the limit for one check. */
const WORK_PER_CHARACTER = 4000;

export interface Visitor {
  /** Whether to go to the second child first. */
  readonly backward?: boolean;
  /** Whether the lemmas of this node are proved elsewhere. */
  trusts(index: number): boolean;
  /** The verdict on the witness of this node. `check` reaches it here. */
  judge(index: number, check: () => Verdict): Verdict;
}

/** Why the nodes are not one tree with node 0 as its root, or nothing if they are. */
export function shapeFault(nodes: readonly NodeData[]): Verdict | undefined {
  const reached = new Uint8Array(nodes.length);
  for (const [index, { children = [] }] of nodes.entries()) {
    if (index > 0 && !reached[index]) return refuted(`nodes[${index}] is no earlier node's child`);
    for (const child of children) {
      if (child >= nodes.length) return refuted(`nodes[${index}] has the child ${child}, which is missing`);
      if (child <= index) return refuted(`nodes[${index}] has the child ${child}, which does not come after it`);
      if (reached[child]) return refuted(`nodes[${child}] is a child twice`);
      reached[child] = 1;
    }
  }
  return undefined;
}

function nodeFault(scope: Scope, node: NodeData, index: number, visitor: Visitor): Verdict | undefined {
  for (const [k, lemma] of (node.lemmas ?? []).entries()) {
    const fault = scope.assume(lemma, { trusted: visitor.trusts(index) });
    if (fault) return placed(`nodes[${index}].lemmas[${k}]`, fault);
  }
  const verdict = node.facts === undefined ? undefined : visitor.judge(index, () => scope.check(node));
  return verdict && verdict.status !== "proved" ? placed(`nodes[${index}]`, verdict) : undefined;
}

function walk(scope: Scope, nodes: readonly NodeData[], visitor: Visitor): Verdict | undefined {
  const waiting: { parent: number; side: 0 | 1; mark: number }[] = [];
  const sides = visitor.backward ? ([0, 1] as const) : ([1, 0] as const);
  for (let index = 0; ;) {
    const fault = nodeFault(scope, nodes[index], index, visitor);
    if (fault) return fault;
    const mark = scope.mark();
    if (nodes[index].children) for (const side of sides) waiting.push({ parent: index, side, mark });
    const next = waiting.pop();
    if (!next) return undefined;
    const { split, children } = nodes[next.parent];
    scope.rewind(next.mark);
    const splitFault = scope.enter(split!, next.side);
    if (splitFault) return placed(`nodes[${next.parent}].split`, splitFault);
    index = children![next.side];
  }
}

/** The characters in all the witnesses, which is a fair measure of the work that they take. */
export function textLength(nodes: readonly NodeData[]): number {
  const lengthOf = (sum: number, { facts = "" }: { facts?: string }): number => sum + facts.length;
  return nodes.reduce((sum, node) => (node.lemmas ?? []).reduce(lengthOf, lengthOf(sum, node)), 0);
}

/** The first fault in the tree, depth first, or nothing if all of it holds. The scope must stand at the root. */
export function treeFault(scope: Scope, nodes: readonly NodeData[], visitor: Visitor): Verdict | undefined {
  const allowance = MOST_WORK + WORK_PER_CHARACTER * textLength(nodes);
  return scope.fault ?? shapeFault(nodes) ?? within(allowance, () => walk(scope, nodes, visitor));
}
