// Joins two trees of one problem. A witness is true only below its own splits and lemmas, so it moves to the other tree
// only where all of those are the same.
import type { Problem } from "../problem/problem.js";
import { compare, witnessLevel } from "./level.js";
import { levelsBelow, type Node, nodesOf, type Tree, treeLevel } from "./tree.js";

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Whether the witnesses of one tree can stand in the other. */
export const sameRoot = (a: Tree, b: Tree): boolean => same([a.head, a.root.lemmas], [b.head, b.root.lemmas]);

/** Takes the stronger witness at each node that both have. Where they part, it takes the branch that proves more. */
export function graft(problem: Problem, first: Tree, second: Tree): Tree {
  if (!sameRoot(first, second)) {
    const order = compare(treeLevel(problem, second), treeLevel(problem, first));
    return (order || nodesOf(first.root).length - nodesOf(second.root).length) < 0 ? second : first;
  }
  const [ours, theirs] = [levelsBelow(problem, first.root), levelsBelow(problem, second.root)];
  const root: Node = {};
  for (const stack = [[root, first.root, second.root]]; stack.length > 0;) {
    const [joined, a, b] = stack.pop()!;
    const order = compare(theirs.get(b)!, ours.get(a)!);
    const ahead = order < 0 || (order === 0 && !a.fork) ? b : a;
    Object.assign(joined, ahead);
    if (!same(a.lemmas, b.lemmas)) continue;
    joined.witness = (compare(witnessLevel(problem, b.witness), witnessLevel(problem, a.witness)) < 0 ? b : a).witness;
    if (!a.fork || !b.fork || !same(a.fork.split, b.fork.split)) continue;
    joined.fork = { split: a.fork.split, children: [{}, {}] };
    for (const side of [0, 1]) stack.push([joined.fork.children[side], a.fork.children[side], b.fork.children[side]]);
  }
  return { head: first.head, root };
}
