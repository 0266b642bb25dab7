import { expect, test } from "vitest";
import { placeNodes, replay } from "#src/report/tree-shape.js";

const bounded = (bound, children) => ({ bound: String(bound), children });
// Node 3 is open, and keeps the 9 of node 1.
const SMALL = [
  bounded(10, [1, 2]),
  bounded(9, [3, 4]),
  bounded(9.5, [5, 6]),
  {},
  { empty: true },
  bounded(7),
  bounded(8),
];

test("a small tree is placed whole, with its leaves from left to right", () => {
  const leaves = placeNodes(SMALL, 127).filter(({ outcome }) => outcome);
  expect(leaves.map(({ from, depth, outcome }) => [from, depth, outcome]).sort()).toEqual([
    [0, 2, "open"],
    [1, 2, "empty"],
    [2, 2, "bounded"],
    [3, 2, "bounded"],
  ]);
});

test("a folded subtree is open if any of its leaves is", () => {
  expect(placeNodes(SMALL, 3).map(({ outcome, reach }) => [outcome, reach])).toEqual([
    [undefined, 2],
    ["open", 2],
    ["bounded", 2],
  ]);
});

test("a chain of 100,000 splits is folded, and every leaf keeps its place", () => {
  const chain = Array.from({ length: 200_001 }, (_, k) =>
    k % 2 === 0 && k < 200_000 ? { children: [k + 1, k + 2] } : {},
  );
  const placed = placeNodes(chain, 127);
  const width = placed.reduce((sum, { from, to, outcome }) => sum + (outcome ? to - from : 0), 0);
  expect([placed.length, placed[0].reach, width]).toEqual([127, 100_000, 100_001]);
});

test.each([1, -1])("the replay splits the weakest leaf first, with s = %i", (s) => {
  const nodes = SMALL.map((node) => ({ ...node, bound: node.bound && String(s * node.bound) }));
  const course = (...more) => replay(nodes, s, ...more).map(({ nodes, bound }) => `${nodes}: ${s * bound}`);
  expect(course()).toEqual(["1: 10", "3: 9.5", "5: 9", "7: 9"]);
  expect(course(String(9.25 * s), String(8.5 * s))).toEqual(["1: 9.25", "3: 9.25", "5: 9", "7: 8.5"]);
});
