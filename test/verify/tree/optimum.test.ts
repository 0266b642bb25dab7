import { expect, test } from "vitest";
import { verify } from "#src/api/verify.js";
import { InputError } from "#src/errors.js";
import { verifyCertificate } from "#src/verify/verified.js";
import { afford, hold, TooMuchWork, within } from "#src/verify/work.js";
import { fill, kept } from "../support.js";
import { checked, diagonal, linear, saidOf } from "./support.js";

/** The maximum of x − x² is ¼ over the reals, and 0 over the whole numbers. */
const HILL = { objective: { A: [[-1]], linear: [1] }, rows: [] };
const VALLEY = { sense: "min", objective: { A: [[1]], linear: [-1] }, rows: [] };
const WHOLE = { ...HILL, domain: "integer" };
const leaf = (bound) => ({ bound, facts: "" });
const fork = (a, b, more = {}) => ({ split: { form: "0,1:1" }, children: [a, b], ...more });
const optimum = (problem, optimumBound, nodes, head = {}) =>
  saidOf("optimum", { problem, claims: { optimumBound }, tree: { ...head, nodes } });

test.each([
  ["its weakest leaf", [fork(1, 2), leaf(1), leaf(2)], 2],
  ["its weakest leaf, first or last", [fork(1, 2), leaf(2), leaf(1)], 2],
  ["what an open leaf inherits", [fork(1, 2, leaf(3)), leaf(1), fork(3, 4), {}, leaf(2)], 3],
  ["a stronger bound above a leaf", [fork(1, 2, leaf(1)), leaf(3), leaf(4)], 1],
  ["stronger bounds below the root", [fork(1, 2, leaf(5)), leaf(1), leaf(2)], 2],
  ["a weaker cutoff", [leaf(1)], 4, 4],
  ["no stronger cutoff", [leaf(1)], 1, -4],
])("a tree proves %s, and no more", (_, nodes, best, cutoff) => {
  for (const [problem, s] of [
    [HILL, 1],
    [VALLEY, -1],
  ]) {
    const signed = nodes.map((node) => (node.bound ? { ...node, bound: s * node.bound } : node));
    const head = cutoff && { cutoff: s * cutoff };
    expect(optimum(problem, s * best, signed, head)).toMatch(/^proved/);
    expect(optimum(problem, s * (best - 0.5), signed, head)).toMatch(
      /^refuted: .*misses the claimed optimumBound by 0.5/,
    );
  }
});

test.each([
  [[fork(1, 2), leaf(1), {}], /no bound on its path/],
  [[fork(1, 2), leaf(1)], /child 2, which is missing/],
  [[fork(1, 1), leaf(1)], /nodes\[1\] is a child twice/],
  [[fork(0, 1), leaf(1)], /child 0, which does not come after/],
  [[fork(1, 2), fork(0, 3), leaf(1), leaf(1)], /does not come after/],
  [[leaf(1), leaf(1)], /nodes\[1\] is no earlier node's child/],
  [[fork(1, 2, leaf(1)), {}, leaf(0)], /nodes\[2\]: .*not PSD/],
  [[fork(1, 2, leaf(0)), leaf(1), leaf(1)], /nodes\[0\]: .*not PSD/],
  [[fork(1, 2, { ...leaf(1), split: { form: "0,1:1", step: 1 } }), {}, {}], /nodes\[0\].split: .*not discrete/],
  [
    [
      {
        ...leaf(1),
        lemmas: [
          { form: "0", facts: "" },
          { form: "-1", facts: "" },
        ],
      },
    ],
    /nodes\[0\].lemmas\[1\]/,
  ],
  [[fork(1, 2, leaf(1)), { lemmas: [{ form: "0", facts: "" }] }, { bound: 1, facts: "0 given p2" }], /no path fact/],
])("%#: a fault anywhere refutes the tree, needed or not", (nodes, message) => {
  expect(optimum(HILL, 9, nodes)).toMatch(message);
});

test("a false symmetry refutes a tree that has no witness", () => {
  const tree = { symmetry: { kind: "sign", form: "0,1:1" }, nodes: [{}] };
  expect(saidOf("optimum", { problem: HILL, claims: { value: 0 }, x: [0], tree })).toMatch(/^refuted: the symmetry/);
});

test("the lattice closes what a witness leaves", () => {
  const result = checked({ problem: WHOLE, claims: { value: 0, bound: 0.25 }, x: [1], tree: { nodes: [leaf(0.25)] } });
  expect(result).toMatchObject({ status: "proved", bound: "0.25", optimumBound: "0", optimumGap: "0", optimal: true });
  expect(result.tree).toEqual({ nodes: 1, leaves: 1, open: 0 });
  expect(optimum(WHOLE, 0, [leaf(0.9)])).toMatch(/^proved.*one leaf and the lattice/);
  expect(optimum(WHOLE, 0, [leaf(1)])).toMatch(/^refuted/);
  expect(optimum(HILL, 0.25, [leaf(0.25)])).toMatch(/^proved.*one leaf$/);
  expect(saidOf("bound", { problem: WHOLE, claims: { bound: 0 }, tree: { nodes: [leaf(0.25)] } })).toMatch(/misses/);
});

test("a lattice that is too costly to find leaves a claim undecided", () => {
  const problem = { sense: "min", objective: { A: { factors: [fill(801, () => 1)] } }, domain: "spin" };
  const tree = { nodes: [{}] };
  expect(saidOf("optimum", { problem, claims: { optimumBound: 1 }, tree })).toMatch(/^undecided.*without the lattice/);
  expect(saidOf("optimum", { problem, claims: { infeasible: true }, tree })).toMatch(/^refuted/);
});

test("a stored quadcert/1 certificate of the 5-cycle is optimal by the lattice alone", () => {
  expect(verify(kept("solved-five-cycle"))).toMatchObject({ value: "4", optimumBound: "4", optimal: true });
});

test.each([
  [HILL, 1],
  [VALLEY, -1],
])("%#: a result holds the strongest bound that is proved", (problem, s) => {
  const nodes = [fork(1, 2, leaf(4 * s)), leaf(2 * s), fork(3, 4, leaf(s)), {}, {}];
  const resultOf = (claims) => checked({ problem, claims: { value: -2 * s, ...claims }, x: [2], tree: { nodes } });
  const both = { bound: 4 * s, optimumBound: 2 * s };
  expect(resultOf(both)).toMatchObject({ optimumBound: `${2 * s}`, optimumGap: "2", optimal: false });
  expect(resultOf(both).tree).toEqual({ nodes: 5, leaves: 3, open: 2 });
  expect(resultOf({ bound: 4 * s, optimumBound: 9 * s }).optimumBound).toBe(`${4 * s}`);
  expect(resultOf({ bound: 4 * s, optimumBound: s })).toMatchObject({ status: "refuted", optimumBound: `${4 * s}` });
  expect(resultOf({ optimumBound: s })).not.toHaveProperty("optimumBound");
  expect(resultOf({}).checks.at(-1).detail).toBe("every witness holds, in a tree with 3 leaves");
});

test("`bound` without y rests on the root alone", () => {
  const bound = (claim, nodes, head) =>
    saidOf("bound", { problem: HILL, claims: { bound: claim }, tree: { ...head, nodes } });
  expect(bound(1, [fork(1, 2, leaf(1)), leaf(0), leaf(0)])).toMatch(/^proved/);
  expect(bound(1, [fork(1, 2), leaf(1), leaf(1)])).toMatch(/^refuted: the witness y is missing/);
  expect(bound(1, [leaf(0)])).toMatch(/not PSD/);
  expect(bound(1, [leaf(1)], { cutoff: 2 })).toMatch(/misses the claimed bound/);
  expect(bound(1, [{ ...leaf(1), lemmas: [{ form: "-1", facts: "" }] }])).toMatch(/lemmas\[0\]/);
});

test("a proved `bound` spares only the root's own checks, and only if it went through them", () => {
  const lemmas = [{ form: "-1", facts: "" }];
  const of = (nodes, more) => saidOf("optimum", { problem: HILL, claims: { bound: 1 }, tree: { nodes }, ...more });
  expect(of([fork(1, 2, leaf(1)), leaf(0), {}])).toMatch(/^refuted/);
  expect(of([fork(1, 2, leaf(1)), { lemmas }, {}])).toMatch(/^refuted/);
  expect(of([{ ...leaf(1), lemmas }])).toMatch(/^refuted/);
  expect(of([leaf(0)])).toMatch(/^refuted/);
  const withY = { problem: { objective: { A: [[1]] }, box: 1 }, y: [1] };
  expect(of([{ lemmas }], withY)).toMatch(/^refuted/);
  expect(of([leaf(0)], withY)).toMatch(/^refuted/);
});

test("the root has the bound that y proves", () => {
  const problem = { objective: { A: [[1.5]] }, constraints: [{ A: [[1]] }] };
  const of = (y, optimumBound) => saidOf("optimum", { problem, claims: { bound: 2, optimumBound }, y });
  expect(of([2], 2)).toBe("proved: no feasible point beats optimumBound, by the bound");
  expect(of([2], 1.9)).toMatch(/^refuted/);
  expect(of([1], 2)).toMatch(/^refuted/);
});

test("a bound that is undecided leaves undecided what rests on it", () => {
  const n = 7000;
  const problem = {
    objective: { A: { factors: [fill(n, () => 1)] } },
    constraints: [{ A: diagonal(...fill(n, () => 1)) }],
  };
  const of = (optimumBound) => saidOf("optimum", { problem, claims: { bound: n, optimumBound }, y: [n] });
  expect(of(n)).toMatch(/^undecided: it rests on the bound/);
  expect(of(n - 1)).toMatch(/^refuted/);
});

test("a problem is infeasible if every leaf is empty, and then any bound holds", () => {
  const problem = { objective: linear(1, 1), domain: "integer", rows: [{ linear: [2, 2], lower: 1, upper: 1 }] };
  const root = { split: { form: "0,1:1,2:1", step: 1 }, children: [1, 2] };
  const [below, above] = [1, -1].map((sign) => ({ empty: true, facts: `2 given p1;${sign} given E1` }));
  const of = (claims, tree) => checked({ problem, claims, tree });
  const nodes = [root, below, above];
  expect(of({ infeasible: true }, { nodes })).toMatchObject({ status: "proved", infeasible: true });
  expect(of({ infeasible: true }, { nodes }).checks[0].detail).toBe("no point is feasible, by a tree with 2 leaves");
  expect(of({ optimumBound: -99 }, { nodes })).toMatchObject({ status: "proved", optimumBound: "-99" });
  expect(of({ infeasible: true }, { nodes, cutoff: 0 }).checks[0].detail).toMatch(/cutoff/);
  for (const last of [{}, { bound: 0.5, facts: "-0.5 given E1" }]) {
    const result = of({ infeasible: true }, { nodes: [root, below, last] });
    expect(result.checks[0]).toMatchObject({ status: "refuted", detail: "a leaf is not shown to be empty" });
    expect(result).not.toHaveProperty("infeasible");
  }
  expect(of({ infeasible: true }).status).toBe("refuted");
});

test("verdicts from other threads stand in for witnesses, but not for lemmas", () => {
  const run = (nodes, status) => {
    const progress = [];
    const certificate = { format: "quadcert/2", problem: HILL, claims: { optimumBound: 1 }, tree: { nodes } };
    const settled = (index) => (index === 2 ? { status, detail: "elsewhere" } : undefined);
    const { result } = verifyCertificate(certificate, undefined, undefined, {
      settled,
      onProgress: (...counts) => progress.push(counts.join("/")),
    });
    return [result.status, ...progress];
  };
  expect(run([fork(1, 2), leaf(1), leaf(0)], "proved")).toEqual(["proved", "1/2", "2/2"]);
  expect(run([fork(1, 2), leaf(1), leaf(1)], "undecided")[0]).toBe("undecided");
  expect(run([fork(1, 2), leaf(1), { ...leaf(1), lemmas: [{ form: "-1", facts: "" }] }], "proved")[0]).toBe("refuted");
});

test("an error that is no verdict is not turned into one", () => {
  const certificate = { format: "quadcert/2", problem: HILL, claims: { optimumBound: 1 }, tree: { nodes: [leaf(1)] } };
  const onProgress = () => JSON.parse("");
  expect(() => verifyCertificate(certificate, undefined, undefined, { onProgress })).toThrow(SyntaxError);
});

test("a tree far deeper than the call stack gets its verdict", () => {
  const depth = 15_000;
  const nodes = [...fill(depth, (k) => [fork(2 * k + 1, 2 * k + 2, k === 0 ? leaf(1) : {}), {}]).flat(), {}];
  expect(optimum(HILL, 1, nodes)).toMatch(/^proved.*15001 leaves/);
});

test("the steps of a tree share one allowance of work, and give their memory back", () => {
  const steps = (count) => () => within(100, () => fill(count, () => within(60, () => afford(40, 0, 0))));
  expect(steps(2)).not.toThrow();
  expect(steps(3)).toThrow(TooMuchWork);
  expect(() => within(100, () => within(30, () => afford(40, 0, 0)))).toThrow(TooMuchWork);
  expect(() => within(1, () => fill(9, () => within(1, () => hold(2e7, 0))))).not.toThrow();
  expect(() => within(1, () => fill(2, () => hold(2e7, 0)))).toThrow(TooMuchWork);
});

const BOX = { objective: { A: [[1]] }, box: 1 };

test.each([
  [{ tree: { nodes: [] } }, /tree.nodes: it is empty/],
  [{ tree: { nodes: [{ ...leaf(1), empty: true }] } }, /one of "bound" and "empty"/],
  [{ tree: { nodes: [{ bound: 1 }] } }, /"facts" goes together/],
  [{ tree: { nodes: [{ empty: true }] } }, /"facts" goes together/],
  [{ tree: { nodes: [{ facts: "" }] } }, /"facts" goes together/],
  [{ tree: { nodes: [{ empty: false, facts: "" }] } }, /expected true/],
  [{ tree: { nodes: [{ children: [1, 2] }] } }, /"split" goes together/],
  [{ tree: { nodes: [{ split: { form: "0" } }] } }, /"split" goes together/],
  [{ tree: { nodes: [fork(-1, 1)] } }, /children: expected a whole number/],
  [{ tree: { nodes: [{ lemmas: [{ form: "0" }] }] } }, /lemmas\[0\].facts: expected a string/],
  [{ tree: { center: [0, 0] } }, /tree.center: expected 1 entry/],
  [{ tree: { symmetry: { kind: "turn", form: "0" } } }, /"sign" or "phase"/],
  [{ claims: { infeasible: false } }, /claims.infeasible: expected true/],
  [{ format: "quadcert/1", claims: undefined }, /claims: expected an object/],
  [{ format: "quadcert/1", tree: {} }, /a tree needs "quadcert\/2"/],
  [{ format: "quadcert/1", claims: { optimumBound: 1 } }, /the claim optimumBound needs/],
  [{ format: "quadcert/1", claims: { infeasible: true } }, /the claim infeasible needs/],
  [{ format: "quadcert/1", x: ["1/3"] }, /a fraction in x needs/],
  [{ format: "quadcert/1", problem: HILL }, /a problem with lower/],
  [{ format: "quadcert/1", problem: { ...BOX, objective: linear(1) } }, /a problem with lower/],
  [{ problem: { ...BOX, domain: "integer" }, y: [1] }, /y: the model has no core/],
  [{ problem: { ...BOX, domain: "integer" }, V: [[1]] }, /V: the model has no core/],
])("%j is an error", (fields, message) => {
  const run = () => checked({ problem: BOX, claims: { bound: 1 }, ...fields });
  expect(run).toThrow(InputError);
  expect(run).toThrow(message);
});
