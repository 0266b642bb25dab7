import { expect, test } from "vitest";
import { helperCount, withHelpers } from "#src/cli/tree-threads.js";
import { verifyFile } from "#src/cli/verify-file.js";
import { parseProblem } from "#src/problem/problem.js";
import { folderWith } from "../support.js";

const problem = { objective: { A: [[-1]], linear: [1] }, rows: [] };
/** A megabyte of text that takes no time. */
const facts = new Array(200).fill(`0.${"0".repeat(5000)} given 1`).join(";");
const treeWith = (...bounds) => ({
  nodes: [{ split: { form: "0,1:1" }, children: [1, 2] }, ...bounds.map((bound) => ({ bound, facts }))],
});

test("a small tree, or one job, starts no thread, and a huge one starts few", () => {
  expect([helperCount(1e5, 8), helperCount(5e7, 1), helperCount(5e7, 8), helperCount(4e8, 64)]).toEqual([0, 0, 7, 2]);
});

test("a helper settles a witness that holds, and leaves one that does not", () => {
  const pause = new Int32Array(new SharedArrayBuffer(4));
  const tree = { nodes: [{ split: { form: "0,1:1" }, children: [1, 2] }] };
  // The helper goes backward: the false witness first, and then one in each of many leaves. Asking for a leaf takes it.
  const count = 400;
  for (let k = 1; k <= count; k++)
    tree.nodes.push(
      { bound: "1", facts: k <= 3 ? facts : "" },
      { split: { form: "0" }, children: [2 * k + 1, 2 * k + 2] },
    );
  tree.nodes.push({}, { bound: "0", facts: "" });
  withHelpers(parseProblem(problem), tree, { jobs: 2 }, (settled) => {
    let k = 4;
    while (k <= count && !settled(2 * k++ - 1)) Atomics.wait(pause, 0, 0, 100);
    expect(k).toBeLessThanOrEqual(count);
    expect(settled(tree.nodes.length - 1)).toBeUndefined();
  });
});

test.each([
  [1, "proved"],
  [0, "refuted"],
])("with the bound %d in its last leaf, a file is %s on two threads", async (bound, status) => {
  const at = folderWith({
    "c.json": { format: "quadcert/2", problem, claims: { optimumBound: 1 }, tree: treeWith(1, bound) },
  });
  const progress = [];
  const { result } = await verifyFile(at("c.json"), { jobs: 2, onProgress: ({ detail }) => progress.push(detail) });
  expect([result.status, progress]).toEqual([status, ["1 of 2 nodes", "2 of 2 nodes"]]);
});
