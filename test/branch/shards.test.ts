import { expect, test } from "vitest";
import { InputError, merge, solve } from "#src/index.js";
import { expectAscending, randomProblem } from "../answers.js";
import { bruteForce, expectStands, knapsack, searched } from "./support.js";

const problem = knapsack(8, 4);
const optimum = String(bruteForce(problem));
const start = searched(problem, { nodeLimit: 3 }).certificate;
const shards = [1, 2, 3].map((i) => searched(problem, { resume: start, shard: `${i}/3` }));
const [a, b, c] = shards.map(({ certificate }) => certificate);
const merged = (...certificates) => expectStands(merge(certificates), problem);

test("no shard proves the optimum, and all of them do, in any order", () => {
  for (const { closed, warnings } of shards) {
    expect([closed, warnings.at(-1)]).toEqual([false, expect.stringMatching(/shard \d\/3 is finished/)]);
  }
  for (const result of [merged(a, b, c), merged(JSON.stringify(c), start, a, b, a)]) {
    expect(result).toMatchObject({ value: optimum, optimal: true, tree: { open: 0 }, warnings: [] });
  }
});

test("a repeated shard does not stand in for a missing one, and resuming finishes it", () => {
  const result = merged(a, b, b);
  expect(result).toMatchObject({ optimal: false, warnings: [expect.stringMatching(/a shard is missing/)] });
  expect(result.certificate).toEqual(merged(a, b).certificate);
  expectAscending(optimum, result.optimumBound);
  expect(searched(problem, { resume: result.certificate })).toMatchObject({ value: optimum, optimal: true });
});

test("a shard with no leaf changes nothing", () => {
  expect(searched(problem, { resume: start, shard: "99/100" }).certificate).toEqual(start);
});

/** A root that is split on variable j, with no witness below. */
function splitOn(j, lemmas = start.tree.nodes[0].lemmas) {
  const root = { lemmas, split: { form: `0,${j}:1`, step: 1 }, children: [1, 2] };
  return {
    format: "quadcert/2",
    problem,
    claims: { value: optimum },
    x: merge([a, b, c]).x,
    tree: { nodes: [root, {}, {}] },
  };
}

test("where trees differ, the one that proves more is kept, with the best point", () => {
  const whole = merged(a, b, c).certificate;
  const lemma = { form: "1", facts: "" };
  for (const other of [splitOn(1), splitOn(2), splitOn(1, [lemma])]) {
    for (const pair of [
      [other, whole],
      [whole, other],
    ])
      expect(merged(...pair).optimal).toBe(true);
    expect(merged(start, other)).toMatchObject({ value: optimum, optimumBound: merged(start).optimumBound });
  }
});

test("another program's tree is resumed, but not below lemmas of its own", () => {
  const foreign = splitOn(1);
  expect(searched(problem, { resume: foreign })).toMatchObject({ value: optimum, optimal: true });
  foreign.tree.nodes[1].lemmas = [{ form: "1", facts: "" }];
  expect(searched(problem, { resume: foreign })).toMatchObject({ value: optimum, closed: false });
});

test("the relaxation of one certificate joins the tree of another", () => {
  const slabs = randomProblem({ n: 3, m: 30, rank: 1 });
  const [rough, fine] = [solve(slabs, { gap: 0.01, within: 0.005 }), solve(slabs)];
  const result = expectStands(merge([rough.certificate, fine.certificate]), slabs);
  expect(result).toMatchObject({ bound: fine.bound, optimumBound: rough.optimumBound });
});

test("a foreign or forged certificate is refused by name", () => {
  const forged = structuredClone(b);
  for (const node of forged.tree.nodes)
    if (!node.children && !node.facts) Object.assign(node, { empty: true, facts: "" });
  const other = solve(knapsack(8, 2)).certificate;
  expect(() => merge([a, forged])).toThrow(/certificates\[1\]: its check "optimum" is refuted/);
  expect(() => merge([a, other])).toThrow(/certificates\[1\]: .*another problem/);
  expect(() => merge([a, { ...b, claims: { value: "1e9" } }])).toThrow(/certificates\[1\]/);
  expect(() => merge([])).toThrow(InputError);
});
