import fc from "fast-check";
import { expect, test } from "vitest";
import { fill } from "../support.js";
import { diagonal, linear, said, scopeOf } from "./support.js";

/** The facts prove this bound, and nothing stronger. So the checker has built just the polynomials that were meant. */
function expectTight(problem, bound, facts, head = {}) {
  const scope = scopeOf(problem, head);
  const stronger = bound + (problem.sense === "min" ? 1e-6 : -1e-6);
  expect(said(scope.check({ bound: String(bound), facts }))).toMatch(/^proved/);
  expect(said(scope.check({ bound: String(stronger), facts }))).toMatch(/^refuted.*not PSD/);
}

const XY = { size: 2, entries: [[0, 1, 1]] };
const INTERVAL = { objective: linear(1), lower: -2, upper: 3 };
const RANGE = { objective: linear(1, 2), rows: [{ linear: [1, 2], lower: -1, upper: 4 }] };
const EQUATION = { objective: linear(1, 2), rows: [{ linear: [1, 2], lower: 4, upper: 4 }] };
const DISC = {
  objective: linear(3, 4),
  constraints: [
    {
      A: {
        factors: [
          [1, 0],
          [0, 1],
        ],
      },
      rhs: 4,
    },
  ],
  center: [1, 2],
};
const CIRCLE = { field: "complex", objective: linear([3, 4]), domain: "unit" };
const SHARED = { objective: { A: diagonal(3, 4) }, constraints: [{ A: diagonal(1, 0) }, { A: diagonal(0, 1) }] };
const NORM = { ...SHARED, budget: { norm: 2, radius: 1 } };
const POLYTOPE = { ...SHARED, budget: { G: [[1, 1]], h: [2] } };
const WHOLE = { objective: { A: [[-1]], linear: [1] }, domain: "integer" };
const min = (problem) => ({ ...problem, sense: "min" });

test.each([
  ["no fact, and a singular S", { objective: { A: [[-1]], linear: [1] }, rows: [] }, 0.25, ""],
  ["the constant", INTERVAL, 5, "1 given u1;2 given 1"],
  ["a lower bound", min(INTERVAL), -2, "1 given l1"],
  ["an upper side", RANGE, 4, "1 given U1"],
  ["a lower side", min(RANGE), -1, "1 given L1"],
  ["an equation, with a negative multiplier", EQUATION, 4, "-1 given E1"],
  [
    "a quadratic row",
    { objective: { A: XY, linear: [1, 0] }, rows: [{ A: XY, linear: [1, 0], upper: 7 }] },
    7,
    "1 given U1",
  ],
  ["its lower side", min({ objective: { A: XY }, rows: [{ A: XY, lower: 7 }] }), 7, "1 given L1"],
  ["a constraint off the origin", DISC, 21, "1.25 given c1"],
  ["a tangent", DISC, 21, "1 given c1~10,3,4"],
  ["a box", { objective: linear(0, 1), box: [1, 2], center: 5 }, 7, "0.25 given c2"],
  ["a box after a constraint", { ...DISC, objective: linear(1, 0), box: 1 }, 2, "1 given c2~1,1"],
  ["a complex box", { ...CIRCLE, domain: undefined, box: 2, center: [[1, 2]] }, 21, "1 given c1~10,3,4"],
  ["a complex factor", { ...CIRCLE, constraints: [{ A: { factors: [[[0, 1]]] } }] }, 5, "1 given c1~5,4,-3"],
  ["a unit circle", CIRCLE, 5, "2.5 unit 1"],
  ["its inside", { ...min(CIRCLE), objective: { A: [[1]] } }, 1, "-1 unit 1"],
  ["McCormick's envelope", { objective: { A: XY }, lower: [0, 1], upper: [2, 3] }, 6, "1 product l1 u2;3 given u1"],
  ["an equation times a form", { ...EQUATION, objective: { A: { factors: [[1, 2]] } } }, 16, "-1 times E1 4,1:1,2:2"],
  ["two values", { objective: { A: [[-1]] }, domain: "spin" }, -1, "-1 ends 1"],
  ["ends that suffice", { objective: { A: [[1]] }, lower: -3, upper: 3 }, 9, "1 ends 1"],
  ["one value", { objective: linear(1), domain: "integer", lower: 1.5, upper: 2.5 }, 2, "5 ends 1"],
  ["a whole form", WHOLE, 0, "1 whole 1 0,1:1"],
  ["a whole form with another step", { ...WHOLE, objective: { A: [[-1]] }, domain: "spin" }, -1, "1 whole 2 1,1:1"],
  ["a norm's budget", NORM, 5, "1 budget 5 3 4"],
  ["a polytope's budget, twice", POLYTOPE, 8, "2 budget 4 2 2 2"],
  ["a budget that spares a constraint", { ...NORM, objective: { A: diagonal(3, 0) } }, 3, "1 budget 3 3 0"],
  ["a fixed variable", { objective: { A: XY }, lower: [2, 0], upper: [2, 3] }, 6, "2 given u2"],
  ["a multiplier of 0, and exponents", INTERVAL, 3.0000001, "0 given l1;1e-40 given 1;0.5E+0 given u1;50e-2 given u1"],
])("%s", (_, problem, bound, facts) => expectTight(problem, bound, facts));

test("the cutoff bounds the objective from the other side", () => {
  const scope = scopeOf({ objective: { A: [[-1]], linear: [2], c: 1 }, rows: [] }, { cutoff: "-2" });
  // 1 + 2x − x² ≥ −2 leaves −1 ≤ x ≤ 3.
  expect(said(scope.assume({ form: "2.999,1:-1", facts: "0.25 given f" }))).toMatch(/not PSD/);
  expect(scope.assume({ form: "3,1:-1", facts: "0.25 given f" })).toBeUndefined();
  expect(String(scope.upper[0])).toBe("3");
  const least = scopeOf(min({ objective: linear(1), rows: [] }), { cutoff: "4" });
  expect(least.assume({ form: "4,1:-1", facts: "1 product f 1" })).toBeUndefined();
});

test("a clique is the polynomial of the specification, whatever its members", () => {
  // Each member as its word, its width, and its form in (1, x₁, x₂, x₃). All of these are exact in binary64.
  const MEMBERS = [
    ["0", 1, [1, 0, 0, 0]],
    ["1", 0.5, [-0.5, 1, 0, 0]],
    ["-1", 0.5, [0.5, -1, 0, 0]],
    ["2", 3, [-1, 0, 1, 0]],
    ["-2", 3, [1, 0, -1, 0]],
    ["3", 1, [0, 0, 0, 1]],
    ["L1|U1", 1.5, [-0.5, 1, 0, -2]],
    ["u2|l2", 3, [1, 0, -1, 0]],
  ];
  const model = { lower: [0, -2, -1], upper: [1, 4, 1], rows: [{ linear: [1, 0, -2], lower: -1, upper: 2 }] };
  const clique = fc
    .constantFrom(1, 3, 5)
    .chain((k) => fc.array(fc.constantFrom(...MEMBERS), { minLength: k, maxLength: k }));
  const property = fc.property(
    fc.array(fc.tuple(fc.constantFrom(1, 0.25, 30), clique), { minLength: 1, maxLength: 3 }),
    (terms) => {
      const P = fill(4, () => fill(4, () => 0));
      for (const [weight, members] of terms) {
        const W = members.reduce((product, [, width]) => product * width, weight);
        P[0][0] += (W * (members.length - 1)) / 2;
        members.forEach(([, v, a], i) => {
          for (const [, w, b] of members.slice(i + 1))
            a.forEach((ap, p) => b.forEach((bq, q) => (P[p][q] += (W / (v * w)) * ap * bq)));
        });
      }
      const objective = {
        A: P.slice(1).map((row) => row.slice(1)),
        linear: fill(3, (j) => P[0][j + 1] + P[j + 1][0]),
        c: P[0][0],
      };
      const facts = terms.map(([weight, members]) => `${weight} clique ${members.map(([word]) => word).join(" ")}`);
      expectTight({ ...model, sense: "min", objective }, 0, facts.join(";"));
    },
  );
  fc.assert(property, { numRuns: 40, seed: 1 });
});

test("a sparse S is built as a dense one is", () => {
  // On a path of spins, each edge has xy = 1 − (x − y)²/2.
  const n = 60;
  const path = { objective: { A: { size: n, entries: fill(n - 1, (j) => [j, j + 1, 1]) } }, domain: "spin" };
  expectTight(
    path,
    n - 1,
    fill(n, (j) => `${j === 0 || j === n - 1 ? 0.5 : 1} ends ${j + 1}`)
      .toReversed()
      .join(";"),
  );
});

const ONE_SIDED = {
  objective: linear(1, 1),
  lower: [0, null],
  upper: [null, 1],
  rows: [
    { linear: [1, 1], upper: 1 },
    { linear: [1, 1], lower: 0 },
  ],
};
const CURVED = { objective: { A: XY }, rows: [{ A: XY, lower: 1, upper: 1 }] };
const MIXED = { objective: linear(1, 1), domain: ["integer", "spin"], lower: -1, upper: 1 };
const OPEN = { objective: { A: [[-1]] }, lower: 0, upper: 1 };

// Each has the multiplier 0 where it can, so that only the fact's own test can refuse it.
test.each([
  [INTERVAL, "x given 1", /"x" is not a number/],
  [INTERVAL, "+1 given 1", /not a number/],
  [INTERVAL, "01 given 1", /not a number/],
  [INTERVAL, "1 given u1;", /term 2.*not a number/],
  [INTERVAL, "1 given u1; 1 given 1", /term 2/],
  [INTERVAL, "0", /not a kind/],
  [INTERVAL, "0 constructor 1", /not a kind/],
  [INTERVAL, "0 given", /takes one word/],
  [INTERVAL, "0 product 1 1 1", /takes 2 words/],
  [INTERVAL, "0 given q1", /not a reference/],
  [INTERVAL, "0 given l0", /no coordinate/],
  [INTERVAL, "0 given l2", /no coordinate/],
  [INTERVAL, "0 given l1.0", /no coordinate/],
  [INTERVAL, "0 given L1", /no row/],
  [DISC, "0 given L1", /no row/],
  [INTERVAL, "0 given c1", /no constraint/],
  [INTERVAL, "0 given p1", /no path fact/],
  [INTERVAL, "0 given f", /no cutoff/],
  [INTERVAL, "-1 given l1", /multiplier is negative/],
  [EQUATION, "-1 given L1", /multiplier is negative/],
  [EQUATION, "-1 product E1 1", /multiplier is negative/],
  [WHOLE, "-1 whole 1 0,1:1", /multiplier is negative/],
  [INTERVAL, "-1 clique 1", /multiplier is negative/],
  [NORM, "-1 budget 5 3 4", /multiplier is negative/],
  [ONE_SIDED, "0 given u1", /no such bound/],
  [ONE_SIDED, "0 given l2", /no such bound/],
  [ONE_SIDED, "0 given L1", /no such side/],
  [ONE_SIDED, "0 given U2", /no such side/],
  [ONE_SIDED, "0 given E2", /not an equation/],
  [RANGE, "0 given E1", /not an equation/],
  [NORM, "0 given c1", /budget governs/],
  [CURVED, "0 product L1 1", /not linear/],
  [CURVED, "0 product 1 U1", /not linear/],
  [{ objective: linear(1), box: 1 }, "0 product c1 1", /not linear/],
  [CURVED, "0 times E1 1", /not a linear equation/],
  [EQUATION, "0 times L1 1", /not a linear equation/],
  [EQUATION, "0 times E1 0,1:1,1:2", /twice/],
  [EQUATION, "0 times E1 0,1:1,2:1,2:1,2:1", /twice/],
  [EQUATION, "0 times E1 0,1", /shape/],
  [EQUATION, "0 times E1 0,1:1:1", /shape/],
  [EQUATION, "0 times E1 0,3:1", /no coordinate/],
  [ONE_SIDED, "0 ends 1", /two bounds/],
  [ONE_SIDED, "0 ends 2", /two bounds/],
  [OPEN, "0 ends 1", /not discrete/],
  [MIXED, "0 ends 1", /one step apart/],
  [{ ...MIXED, lower: 1, upper: 0 }, "0 ends 1", /one step apart/],
  [{ ...CIRCLE, domain: "continuous" }, "0 unit 1", /not "unit"/],
  [DISC, "0 unit 1", /not "unit"/],
  [CIRCLE, "0 unit 2", /no variable/],
  [OPEN, "0 whole 1 0,1:1", /not discrete/],
  [MIXED, "0 whole 0 0,1:1", /not above 0/],
  [MIXED, "0 whole -1 0,1:1", /not above 0/],
  [MIXED, "0 whole 1 0,1:0.5", /moves the form/],
  [MIXED, "0 whole 1 0.5,1:1", /values of the form/],
  [MIXED, "0 whole 2 0,2:1", /values of the form/],
  [MIXED, "0 clique 1 2", /odd number/],
  [MIXED, "0 clique", /odd number/],
  [MIXED, "0 clique -0", /no coordinate/],
  [MIXED, "0 clique --1", /no coordinate/],
  [MIXED, "0 clique l1|u1|1", /no coordinate/],
  [ONE_SIDED, "0 clique 1", /two bounds/],
  [{ ...MIXED, lower: 1 }, "0 clique 1", /no width/],
  [{ ...MIXED, lower: 2 }, "0 clique 1", /no width/],
  [MIXED, "0 clique l1|u2", /positive constant/],
  [EQUATION, "0 clique L1|U1", /positive constant/],
  [{ ...MIXED, lower: 2 }, "0 clique l1|u1", /positive constant/],
  [CURVED, "0 clique L1|U1", /not linear/],
  [DISC, "0 given c1~9.999,3,4", /cuts into/],
  [DISC, "0 given c1~-10,3,4", /cuts into/],
  [DISC, "0 given c1~10,3", /2 more numbers/],
  [DISC, "0 given c1~10,3,4,0", /2 more numbers/],
  [DISC, "0 given c1~10,3,4~1,1", /not a number/],
  [DISC, "0 given 1~1", /not a ball/],
  [{ ...DISC, constraints: [{ A: diagonal(1, 1) }] }, "0 given c1~1", /not a ball/],
  [{ ...RANGE, rows: [{ A: { factors: [[1, 0]] }, lower: 1 }] }, "0 given L1~1,1", /not a ball/],
  [DISC, "0 budget 5 3", /no budget/],
  [NORM, "0 budget 5 3 4 1", /takes 3 numbers/],
  [POLYTOPE, "0 budget 8 4 4", /takes 4 numbers/],
  [NORM, "0 budget 5 -3 4", /y is negative/],
  [NORM, "0 budget 4.999 3 4", /dual norm/],
  [POLYTOPE, "0 budget 7 4 4 4", /hᵀw/],
])("%#: a false or badly written fact is refuted", (problem, facts, message) => {
  const verdict = scopeOf(problem).check({ bound: "1000", facts });
  expect(verdict).toEqual({ status: "refuted", detail: expect.stringMatching(message) });
});

test("a tangent with ρ = 0 is allowed, and a lemma is a ball only if its form is constant", () => {
  const scope = scopeOf(DISC);
  expect(scope.assume({ form: "4", squares: ["-1,1:1"], facts: "1 given c1;0 given c1~0,0,0" })).toBeUndefined();
  expect(said(scope.assume({ form: "3.9", squares: ["-1,1:1"], facts: "1 given c1" }))).toMatch(/not PSD/);
  expect(scope.assume({ form: "3,1:-1", facts: "1 given p1~2,1" })).toBeUndefined();
  expect(scope.assume({ form: "9,1:1", squares: ["0"], facts: "1 given p1~2,-1" })).toBeUndefined();
  for (const p of ["p2~1", "p3~9,0"])
    expect(said(scope.check({ empty: true, facts: `0 given ${p}` }))).toMatch(/not a ball/);
  // A lemma with squares is no bound.
  expect(scope.lower[0]).toBeUndefined();
});

test("what is past the limits is undecided, at once", () => {
  const scope = scopeOf(MIXED);
  const verdictOn = (facts) => said(scope.check({ bound: "2", facts }));
  expect(verdictOn("1e9999 given 1")).toMatch(/^undecided.*past the limit/);
  expect(verdictOn(`1 clique${" 1".repeat(100_001)}`)).toMatch(/^undecided.*more work/);
  expect(verdictOn("1 given u1;1 given u2")).toMatch(/^proved/);
});
