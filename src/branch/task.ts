// What the search hands to the node solver, and gets back. It is all plain data, so it can cross to another thread.
import type { Matrix } from "../linalg/dense.js";
import type { LemmaData, SplitData, TreeHead, WitnessData } from "../verify/tree/data.js";
import type { Hint } from "../witness/model/find.js";

/** What holds in the whole tree. The lemmas are those of node 0, and no other node has any. */
export interface Root {
  readonly head: TreeHead;
  readonly lemmas: LemmaData[];
}

export interface Step {
  readonly split: SplitData;
  readonly side: 0 | 1;
}

/** Where a node's solver ended, and its children's starts. */
export interface Warm {
  /** The facts that had a multiplier, as a certificate writes them, with ";" between. */
  readonly facts: string;

  readonly multipliers: Float64Array;
  /** The first column is the mean of x, less the problem's middle, and the others are its spread. */
  readonly moments: Matrix;
  readonly penalty: number;
}

export interface NodeTask {
  readonly path: readonly Step[];
  /** A bound that is at least this strong closes the node. Like `value`, the incumbent's, it is in the user's sense. */
  readonly target?: string;
  readonly value?: string;
  readonly warm?: Warm;
  readonly seed: number;
  /** Go on while the bound improves, since no child will follow. */
  readonly plain?: boolean;
}

export interface NodeResult {
  /** The checker has proved it. */
  readonly witness?: WitnessData;
  /** Absent if the witness reaches the target, if the node was stopped, or if no split could help. */
  readonly split?: SplitData;
  readonly warm?: Warm;
  readonly hint?: Hint;
}

export interface NodeOptions {
  readonly proceed: () => boolean;
  /** Looks for a better point. If it finds one, it returns the new value and target. */
  readonly improve?: (hint: Hint) => { value: string; target: string } | undefined;
}
