// What the plots need to know of a certificate's tree. Each child comes after its parent, so nothing here recurses.
import type { NodeData } from "../verify/tree/data.js";

export type Outcome = "bounded" | "empty" | "open";

/** A node that is drawn. It spans the leaves `from` to `to`. If `reach` is below `depth`, it stands for its subtree. */
export interface Placed {
  readonly parent?: Placed;
  readonly depth: number;
  readonly reach: number;
  readonly from: number;
  readonly to: number;
  /** Absent if its children are drawn. A subtree is open if any leaf is, and empty if every leaf is. */
  outcome?: Outcome;
}

/** At most `most` nodes from the top of the tree. The subtrees with the most leaves are unfolded first. */
export function placeNodes(nodes: readonly NodeData[], most: number): Placed[] {
  const below = new Array<{ leaves: number; height: number; outcome: Outcome }>(nodes.length);
  for (let k = nodes.length - 1; k >= 0; k--) {
    const { bound, empty, children } = nodes[k];
    const [a, b] = children?.map((child) => below[child]) ?? [];
    if (!a) below[k] = { leaves: 1, height: 0, outcome: empty ? "empty" : bound === undefined ? "open" : "bounded" };
    else {
      const outcome = a.outcome === "open" || b.outcome === "empty" ? a.outcome : b.outcome;
      below[k] = { leaves: a.leaves + b.leaves, height: 1 + Math.max(a.height, b.height), outcome };
    }
  }
  const indices = new Map<Placed, number>();
  const place = (k: number, from: number, parent?: Placed): void => {
    const { leaves, height, outcome } = below[k];
    const depth = parent ? parent.depth + 1 : 0;
    indices.set({ parent, depth, reach: depth + height, from, to: from + leaves, outcome }, k);
  };
  const width = ({ from, to, outcome }: Placed): number => (outcome ? to - from : 0);
  place(0, 0);
  while (indices.size + 2 <= most) {
    const widest = [...indices.keys()].reduce((best, one) => (width(one) > width(best) ? one : best));
    if (width(widest) === 1) break;
    const [a, b] = nodes[indices.get(widest)!].children!;
    widest.outcome = undefined;
    place(a, widest.from, widest);
    place(b, widest.from + below[a].leaves, widest);
  }
  return [...indices.keys()];
}

/** The course of a search: the best value and the bound on the optimum, after so many nodes. */
export type History = readonly { nodes: number; value?: number; bound: number }[];

/**
 * A certificate does not hold the order of its search. This is the course of one that always splits the weakest leaf.
 * s is 1 to maximise and −1 to minimise, and `root` is a bound that holds without the tree. `final` is the
 * proved bound, which also has the cutoff and the lattice in it.
 */
export function replay(nodes: readonly NodeData[], s: number, root?: string, final?: string): History {
  const scaled = (bound?: string): number => (bound === undefined ? Infinity : s * Number(bound));
  const bounds = new Float64Array(nodes.length).fill(scaled(root));
  const splits: number[] = [];
  let weakestLeaf = -Infinity;
  nodes.forEach(({ bound, empty, children }, k) => {
    bounds[k] = empty ? -Infinity : Math.min(bounds[k], scaled(bound));
    for (const child of children ?? []) bounds[child] = bounds[k];
    if (children) splits.push(bounds[k]);
    else weakestLeaf = Math.max(weakestLeaf, bounds[k]);
  });
  // No child is weaker than its parent, so the weakest split that is left is always that of a leaf.
  const order = [...Float64Array.from(splits).sort().reverse(), -Infinity];
  const floor = final === undefined ? weakestLeaf : scaled(final);
  return order.map((bound, done) => ({ nodes: 1 + 2 * done, bound: s * Math.max(bound, floor) }));
}
