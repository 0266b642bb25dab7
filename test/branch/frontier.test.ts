import { expect, test } from "vitest";
import { Frontier } from "#src/branch/frontier.js";
import { Goal } from "#src/branch/incumbent.js";
import { UNBOUNDED } from "#src/branch/level.js";
import { Dec } from "#src/exact/dec.js";
import { parseProblem } from "#src/problem/problem.js";
import { DISC } from "../answers.js";

const problem = parseProblem(DISC);
const split = { form: "0,1:1" };
const witness = (bound) => ({ bound: String(bound), facts: "1 given 1" });

/** A root with the bound 10, whose children are split with the bounds 9 and 5. */
function grown(warm = undefined) {
  const root = {};
  const frontier = new Frontier(problem, root, UNBOUNDED, new Goal(problem, Dec.ONE));
  frontier.review();
  frontier.settle(frontier.take(), { witness: witness(10), split });
  const [weak, strong] = [frontier.take(), frontier.take()];
  frontier.settle(weak, { witness: witness(9), split, warm });
  frontier.settle(strong, { witness: witness(5), split, warm });
  return { frontier, weak: weak.node, strong: strong.node };
}

test("a node keeps its witness for as long as a leaf has nothing stronger", () => {
  const { frontier, weak, strong } = grown();
  for (const bound of [1, 1, 1, 6]) frontier.settle(frontier.take(), { witness: witness(bound) });
  expect([weak.witness, strong.witness]).toEqual([undefined, witness(5)]);
  expect([frontier.take(), String(frontier.resting)]).toEqual([undefined, "5"]);
});

test("a better point cuts the tree back to the nodes that it closes", () => {
  const { frontier, weak, strong } = grown();
  frontier.aimAt(new Goal(problem, Dec.from(5)));
  frontier.review();
  expect([strong.fork, strong.witness]).toEqual([undefined, witness(5)]);
  expect(new Set(frontier.waiting.map(({ node }) => node))).toEqual(new Set(weak.fork.children));
});

test("past the cap on memory, the leaves that come last lose their warm starts", () => {
  const { frontier } = grown({ multipliers: new Uint8Array(150e6) });
  expect(frontier.waiting.map(({ warm }) => warm !== undefined)).toEqual([false, false, true, true]);
});
