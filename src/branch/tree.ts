// The tree as linked nodes, and its way to and from the flat list of a certificate. It may be very deep, so nothing
// here recurses.
import type { Problem } from "../problem/problem.js";
import type { LemmaData, NodeData, SplitData, TreeData, TreeHead, WitnessData } from "../verify/tree/data.js";
import { defined } from "../witness/assemble.js";
import { EMPTY, type Level, levelOf, stronger, UNBOUNDED, weaker, witnessLevel } from "./level.js";

export interface Node {
  lemmas?: LemmaData[];
  witness?: WitnessData;
  fork?: { readonly split: SplitData; readonly children: readonly [Node, Node] };
}

export interface Tree {
  readonly head: TreeHead;
  readonly root: Node;
}

/** From a tree whose shape the checker has accepted. Its numbers may be JSON numbers or strings. */
export function treeOf({ nodes = [{}], center, cutoff, symmetry }: TreeData): Tree {
  const linked = new Array<Node>(nodes.length);
  for (let k = nodes.length - 1; k >= 0; k--) {
    const { lemmas, bound, empty, facts, split, children } = nodes[k];
    linked[k] = {
      lemmas: lemmas?.length ? lemmas : undefined,
      witness: facts === undefined ? undefined : empty ? { empty, facts } : { bound: String(bound), facts },
      fork: split && {
        split: defined({ form: split.form, step: split.step?.toString() }),
        children: [linked[children![0]], linked[children![1]]],
      },
    };
  }
  return { head: defined({ center: center?.map(String), cutoff: cutoff?.toString(), symmetry }), root: linked[0] };
}

/** The nodes, each before its children, in an order that depends on the tree alone. */
export function nodesOf(root: Node): Node[] {
  const nodes: Node[] = [];
  for (const stack = [root]; stack.length > 0;) {
    const node = stack.pop()!;
    nodes.push(node);
    if (node.fork) stack.push(node.fork.children[1], node.fork.children[0]);
  }
  return nodes;
}

export function treeData({ head, root }: Tree): TreeData {
  const nodes = nodesOf(root);
  const index = new Map(nodes.map((node, k) => [node, k]));
  const dataOf = ({ lemmas, witness, fork }: Node): NodeData =>
    defined({
      lemmas,
      ...witness,
      split: fork?.split,
      children: fork && [index.get(fork.children[0])!, index.get(fork.children[1])!],
    });
  return { ...head, nodes: nodes.map(dataOf) };
}

/** For each node, the bound that it and the nodes below it prove, without the help of those above. */
export function levelsBelow(problem: Problem, root: Node): Map<Node, Level> {
  const levels = new Map<Node, Level>();
  for (const node of nodesOf(root).reverse()) {
    const [first, second] = node.fork?.children.map((child) => levels.get(child)!) ?? [UNBOUNDED, UNBOUNDED];
    levels.set(node, stronger(witnessLevel(problem, node.witness), weaker(first, second)));
  }
  return levels;
}

/** A tree says nothing of the points that are worse than its cutoff. */
export function withCutoff(problem: Problem, { cutoff }: TreeHead, level: Level): Level {
  return weaker(level, cutoff === undefined ? EMPTY : levelOf(problem, cutoff));
}

export function treeLevel(problem: Problem, { head, root }: Tree): Level {
  return withCutoff(problem, head, levelsBelow(problem, root).get(root)!);
}

/** Whether the tree proves nothing. */
export const isBare = ({ root }: Tree): boolean => !root.witness && !root.fork;
