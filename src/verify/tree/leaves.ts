// What a tree proves, if all its witnesses hold: the weakest of its leaves.
import { Dec } from "../../exact/dec.js";
import type { NodeData, TreeData } from "./data.js";

/** An upper bound on s·f. "empty" is the strongest, and "none" the weakest. */
export type Ceiling = Dec | "empty" | "none";

export function isAtMost(a: Ceiling, b: Ceiling): boolean {
  return a instanceof Dec && b instanceof Dec ? a.cmp(b) <= 0 : a === "empty" || b === "none";
}

const stronger = (a: Ceiling, b: Ceiling): Ceiling => (isAtMost(a, b) ? a : b);
const weaker = (a: Ceiling, b: Ceiling): Ceiling => (isAtMost(a, b) ? b : a);

/** A tree without nodes is its root alone. */
export function nodesOf(tree: TreeData | undefined): readonly NodeData[] {
  return tree?.nodes ?? [{}];
}

/**
 * The bound of a tree whose shape is sound, before the lattice. Each leaf has the strongest bound on its path, and the
 * root starts from `known`. The points that a cutoff sets aside are no better than the cutoff.
 */
export function ceilingOf(tree: TreeData | undefined, s: number, known: Ceiling = "none"): Ceiling {
  const nodes = nodesOf(tree);
  const inherited = new Array<Ceiling>(nodes.length).fill(known);
  let weakest: Ceiling = tree?.cutoff === undefined ? "empty" : Dec.parse(tree.cutoff).times(s);
  for (const [index, { bound, empty, children }] of nodes.entries()) {
    const own = empty ? "empty" : bound === undefined ? "none" : Dec.parse(bound).times(s);
    const ceiling = stronger(inherited[index], own);
    if (children) for (const child of children) inherited[child] = ceiling;
    else weakest = weaker(weakest, ceiling);
  }
  return weakest;
}

export function sizeOfTree(nodes: readonly NodeData[]): { nodes: number; leaves: number; open: number } {
  const leaves = nodes.filter(({ children }) => !children);
  return { nodes: nodes.length, leaves: leaves.length, open: leaves.filter(({ facts }) => facts === undefined).length };
}
