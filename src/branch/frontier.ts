// The open leaves of a tree, weakest bound first. It also keeps the tree small: a witness stays only at the root, at a
// leaf, or while some leaf below relies on it.
import type { Problem } from "../problem/problem.js";
import type { Goal } from "./incumbent.js";
import type { Report } from "./job.js";
import { compare, EMPTY, type Level, weaker, witnessLevel } from "./level.js";
import type { Step, Warm } from "./task.js";
import type { Node } from "./tree.js";

/** The bytes of warm starts that are kept. The leaves that come last lose theirs first. */
const MOST_WARM_BYTES = 200e6;

/** The strongest bound on a path, and the number of leaves that rely on it. That of y has no node. */
interface Support {
  readonly level: Level;
  readonly node?: Node;
  leaves: number;
}

interface Trail {
  readonly step: Step;
  readonly above?: Trail;
}

export interface Leaf {
  readonly node: Node;
  readonly trail?: Trail;
  support: Support;
  warm?: { readonly start: Warm; readonly bytes: number };
}

export function pathOf({ trail }: Leaf): Step[] {
  const path: Step[] = [];
  for (let at = trail; at; at = at.above) path.push(at.step);
  return path.reverse();
}

function bytesOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength + 100;
  if (typeof value === "string") return value.length + 16;
  if (typeof value !== "object" || value === null) return 8;
  return Object.values(value).reduce((sum: number, part) => sum + bytesOf(part), 16);
}

function childrenOf({ node, trail, support, warm }: Leaf): Leaf[] {
  const { split, children } = node.fork!;
  return ([0, 1] as const).map((side) => ({
    node: children[side],
    trail: { step: { split, side }, above: trail },
    support,
    warm,
  }));
}

export class Frontier {
  /** About the size of the tree as text. */
  bytes = 0;
  /** The weakest bound of the leaves that are closed or set aside. */
  resting: Level = EMPTY;
  /** Open leaves on which no work is to be done: those of other shards, and those that cannot be split. */
  readonly aside = new Set<Node>();
  /** The next leaf is the last. */
  private queue: Leaf[] = [];
  private warmBytes = 0;

  /** It is empty until the first `review`. */
  constructor(
    private readonly problem: Problem,
    private readonly root: Node,
    /** The bound that holds without the tree. */
    private readonly given: Level,
    private goal: Pick<Goal, "closes">,
  ) {}

  get waiting(): readonly Leaf[] {
    return this.queue;
  }

  /** For a goal that closes all that the last one did. A stricter one needs `review` too. */
  aimAt(goal: Goal): void {
    this.goal = goal;
  }

  /** Cuts the tree back to the nodes that now close, and queues the open leaves afresh, with those that were `taken`. */
  review(taken: readonly Leaf[] = []): void {
    const warm = new Map([...this.queue, ...taken].map((leaf) => [leaf.node, leaf.warm]));
    const supports: Support[] = [];
    [this.queue, this.bytes, this.warmBytes, this.resting] = [[], 0, 0, EMPTY];
    for (const stack: Leaf[] = [{ node: this.root, support: { level: this.given, leaves: 0 } }]; stack.length > 0;) {
      const leaf = stack.pop()!;
      const { node } = leaf;
      const level = witnessLevel(this.problem, node.witness);
      if (compare(level, leaf.support.level) < 0) supports.push((leaf.support = { level, node, leaves: 0 }));
      else if (node !== this.root) node.witness = undefined;
      this.bytes += node.witness?.facts.length ?? 0;
      const closed = this.goal.closes(leaf.support.level);
      if (closed) node.fork = undefined;
      if (node.fork) {
        stack.push(...childrenOf(leaf));
        continue;
      }
      leaf.support.leaves++;
      if (closed || this.aside.has(node)) this.resting = weaker(this.resting, leaf.support.level);
      else this.queue.push({ ...leaf, warm: warm.get(node) });
    }
    for (const support of supports) this.dropIfUnused(support);
    for (const leaf of this.queue) this.warmBytes += leaf.warm?.bytes ?? 0;
    this.queue.sort((a, b) => compare(a.support.level, b.support.level));
  }

  take(): Leaf | undefined {
    for (let leaf; (leaf = this.queue.pop());) {
      this.warmBytes -= leaf.warm?.bytes ?? 0;
      if (!this.goal.closes(leaf.support.level)) return leaf;
      this.resting = weaker(this.resting, leaf.support.level);
    }
    return undefined;
  }

  /** Enters what was found at a leaf that was taken. */
  settle(leaf: Leaf, { witness, split, warm, met }: Report): void {
    const { node, support } = leaf;
    const level = witnessLevel(this.problem, witness);
    if (compare(level, support.level) < 0) {
      support.leaves--;
      this.dropIfUnused(support);
      node.witness = witness;
      this.bytes += witness!.facts.length;
      leaf.support = { level, node, leaves: 1 };
    }
    const closed = this.goal.closes(leaf.support.level);
    // The goal has become stricter since the job was issued.
    if (met && !closed) return this.add(leaf);
    if (closed || !split) {
      if (!closed) this.aside.add(node);
      this.resting = weaker(this.resting, leaf.support.level);
      return;
    }
    node.fork = { split, children: [{}, {}] };
    leaf.support.leaves++;
    leaf.warm = warm && { start: warm, bytes: bytesOf(warm) / 2 };
    for (const child of childrenOf(leaf)) this.add(child);
  }

  private dropIfUnused({ node, leaves }: Support): void {
    if (leaves > 0 || !node || node === this.root) return;
    this.bytes -= node.witness!.facts.length;
    node.witness = undefined;
  }

  /** Among equal bounds the newest goes first, so that a search with nothing to tell them apart dives. */
  private add(leaf: Leaf): void {
    const { queue } = this;
    let [low, high] = [0, queue.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compare(queue[middle].support.level, leaf.support.level) <= 0) low = middle + 1;
      else high = middle;
    }
    queue.splice(low, 0, leaf);
    this.warmBytes += leaf.warm?.bytes ?? 0;
    if (this.warmBytes <= MOST_WARM_BYTES) return;
    for (let k = 0; k < queue.length && this.warmBytes > 0.9 * MOST_WARM_BYTES; k++) {
      this.warmBytes -= queue[k].warm?.bytes ?? 0;
      queue[k].warm = undefined;
    }
  }
}
