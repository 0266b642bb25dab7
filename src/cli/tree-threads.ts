// Checks a large tree on all cores. The main thread walks the whole tree, as it does alone, and skips the witnesses that
// a helper has proved by then. It never waits, so the verdict is the same if a helper is slow or dies.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { writeJson } from "../formats/text/json-writer.js";
import type { Problem } from "../problem/problem.js";
import type { CheckOptions } from "../verify/context.js";
import type { TreeData } from "../verify/tree/data.js";
import { nodesOf } from "../verify/tree/leaves.js";
import { textLength } from "../verify/tree/walk.js";
import { proved } from "../verify/verdict.js";

/** The state of a node's witness. */
export const [FREE, TAKEN, PROVED] = [0, 1, 2];

export interface HelperData {
  /** As JSON. */
  readonly problem: string;
  readonly tree: TreeData;
  readonly digits?: number;
  readonly states: Uint8Array;
}

/** Less text than this is checked before a thread has started. */
export const TEXT_PER_THREAD = 1e6;
/** Each helper holds a copy of the tree. */
const MOST_COPIED = 1e9;

export function helperCount(length: number, jobs = availableParallelism()): number {
  return Math.max(0, Math.floor(Math.min(jobs - 1, length / TEXT_PER_THREAD - 1, MOST_COPIED / length)));
}

/** Runs `check` with helpers on this tree, if it is large enough for any. */
export function withHelpers<T>(
  problem: Problem,
  tree: TreeData,
  { digits, jobs }: { digits?: number; jobs?: number },
  check: (settled: CheckOptions["settled"]) => T,
): T {
  const nodes = nodesOf(tree);
  const count = Math.min(helperCount(textLength(nodes), jobs), nodes.length - 1);
  if (count === 0) return check(undefined);
  const states = new Uint8Array(new SharedArrayBuffer(nodes.length));
  const workerData: HelperData = { problem: writeJson(problem.data), tree, digits, states };
  const file = new URL("tree-helper.js", import.meta.url);
  const helpers = Array.from({ length: count }, () => new Worker(file, { workerData }).on("error", () => {}));
  try {
    return check((index) =>
      Atomics.compareExchange(states, index, FREE, TAKEN) === PROVED ? proved("checked on another thread") : undefined,
    );
  } finally {
    for (const helper of helpers) void helper.terminate();
  }
}
