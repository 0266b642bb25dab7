import { expect, test } from "vitest";
import { Dec } from "#src/exact/dec.js";
import { parseProblem } from "#src/problem/problem.js";
import { symmetryFault } from "#src/verify/tree/symmetry.js";
import { diagonal, linear, said, scopeOf } from "./support.js";

const MIXED = {
  objective: { A: diagonal(-1, -1, -1, -1) },
  domain: ["continuous", "integer", "spin", "continuous"],
  lower: [-5, -5, -5, null],
  upper: [5, 5, 5, null],
};
const boundsOf = ({ lower, upper }) => lower.map((l, j) => `${l ?? ""}..${upper[j] ?? ""}`).join(" ");
const ROOT = "-5..5 -5..5 -1..1 ..";

test.each([
  [{ form: "-1.5,1:1" }, "-5..1.5 -5..5 -1..1 ..", "1.5..5 -5..5 -1..1 .."],
  [{ form: "1.5,2:-1" }, "-5..5 2..5 -1..1 ..", "-5..5 -5..1 -1..1 .."],
  [{ form: "-1,2:1,1:0", step: "1" }, "-5..5 -5..1 -1..1 ..", "-5..5 2..5 -1..1 .."],
  [{ form: "1,3:1", step: "2" }, "-5..5 -5..5 -1..-1 ..", "-5..5 -5..5 1..1 .."],
  [{ form: "0,3:1" }, "-5..5 -5..5 -1..-1 ..", "-5..5 -5..5 1..1 .."],
  [{ form: "-7,4:1" }, "-5..5 -5..5 -1..1 ..7", "-5..5 -5..5 -1..1 7.."],
  [{ form: "-7,1:1" }, ROOT, "7..5 -5..5 -1..1 .."],
  [{ form: "7,1:1" }, "-5..-7 -5..5 -1..1 ..", ROOT],
  [{ form: "0,1:2" }, ROOT, ROOT],
  [{ form: "0,1:1,2:1" }, ROOT, ROOT],
  [{ form: "3" }, ROOT, ROOT],
])("the split %j tightens the bounds of each side, until it is rewound", (split, ...sides) => {
  const scope = scopeOf(MIXED);
  sides.forEach((bounds, side) => {
    const mark = scope.mark();
    expect(scope.enter(split, side)).toBeUndefined();
    expect([boundsOf(scope), scope.count]).toEqual([bounds, 1]);
    scope.rewind(mark);
    expect([boundsOf(scope), scope.count]).toEqual([ROOT, 0]);
  });
});

test("a split with a step needs a whole form", () => {
  expect(said(scopeOf(MIXED).enter({ form: "0,1:1", step: "1" }, 0))).toMatch(/not discrete/);
  expect(said(scopeOf(MIXED).enter({ form: "0,2:1", step: "-1" }, 1))).toMatch(/not above 0/);
});

test("bounds that cross fix nothing, and prove the node empty", () => {
  const scope = scopeOf(MIXED);
  expect(said(scope.check({ empty: true, facts: "1 given l1;1 given u1" }))).toMatch(/not PSD/);
  scope.enter({ form: "-7,1:1" }, 1);
  expect(said(scope.check({ empty: true, facts: "0.4 given l1;0.4 given u1" }))).toMatch(/not PSD/);
  expect(said(scope.check({ empty: true, facts: "0.5 given l1;0.5 given u1" }))).toMatch(/^proved/);
  expect(said(scope.check({ facts: "" }))).toMatch(/^refuted/);
});

test("a lemma is added only if it is proved or trusted", () => {
  const [scope, lemma] = [scopeOf(MIXED), { form: "-1,1:1", facts: "" }];
  expect([said(scope.assume(lemma)), scope.count]).toEqual([expect.stringMatching(/not PSD/), 0]);
  expect([scope.assume(lemma, { trusted: true }), scope.count]).toEqual([undefined, 1]);
});

const EVEN = { objective: { A: diagonal(-1, -1) } };
const SHIFTED = { objective: { A: diagonal(-1, -1), linear: [1, 1] } };
const COMPLEX = { ...EVEN, field: "complex" };
const BALL = [{ A: diagonal(1, 1) }];

test.each([
  ["sign", { ...EVEN, box: 1 }, undefined, true],
  ["sign", { ...EVEN, rows: [] }, undefined, true],
  ["sign", { ...EVEN, constraints: BALL }, undefined, true],
  ["sign", { ...SHIFTED, domain: "binary" }, undefined, true],
  ["sign", { ...SHIFTED, domain: "integer" }, [0.5, 0.5], true],
  ["sign", { ...SHIFTED, box: 1, center: 0, lower: 0 }, undefined, true],
  ["sign", { ...SHIFTED, domain: "binary", rows: [{ linear: [1, 1], lower: 1, upper: 1 }] }, undefined, true],
  ["sign", { ...EVEN, rows: [{ A: diagonal(1, -1), upper: 1 }, { linear: [1, 0] }] }, undefined, true],
  ["sign", { ...SHIFTED, rows: [{ A: { factors: [[1, 1]] }, linear: [-2, -2], lower: 0 }] }, [0.5, 0.5], true],
  ["phase", { ...COMPLEX, domain: "unit", box: 2, rows: [{ A: diagonal(1, 1), lower: 1 }] }, undefined, true],
  ["sign", { ...COMPLEX, rows: [{ linear: [1, 0], lower: -1, upper: 1 }] }, undefined, true],
  ["phase", { ...COMPLEX, rows: [{ linear: [1, 0], lower: -1, upper: 1 }] }, undefined, /row 1/],
  ["phase", { ...SHIFTED, field: "complex", rows: [] }, [0.5, 0.5, 0, 0], true],
  ["sign", { objective: linear(0, 0), rows: [{ A: { factors: [[1, 1]] }, upper: 1 }] }, [1, -1], true],
  [
    "sign",
    {
      objective: linear(0, 0),
      rows: [
        {
          A: [
            [1, 1],
            [1, 1],
          ],
          upper: 1,
        },
      ],
    },
    [1, -1],
    true,
  ],
  ["phase", { ...EVEN, box: 1 }, undefined, /no phase/],
  ["sign", { ...SHIFTED, box: 1 }, undefined, /linear term/],
  ["sign", { ...SHIFTED, constraints: BALL }, [0.5, 0.5], /variable 1/],
  ["sign", { ...SHIFTED, domain: "spin" }, [0.5, 0.5], /variable 1/],
  ["sign", { ...EVEN, lower: [null, -1] }, undefined, /variable 2/],
  ["sign", { ...EVEN, upper: [null, 1] }, undefined, /variable 2/],
  ["sign", { objective: linear(0), domain: "integer" }, [0.25], /variable 1/],
  // The square around these discs is centred at the middle, and the discs are not.
  ["sign", { field: "complex", objective: linear(0), domain: "unit", box: 2, center: 0.5 }, [0, 0], /variable 1/],
  ["sign", { field: "complex", objective: linear(0), domain: "unit", box: 0.5, center: 0.5 }, [0.5, 0], /variable 1/],
  ["sign", { ...EVEN, rows: [{ linear: [1, 1], upper: 0 }] }, undefined, /row 1/],
  ["sign", { ...EVEN, rows: [{ linear: [1, 1], lower: 0 }] }, undefined, /row 1/],
  ["sign", { ...EVEN, rows: [{ linear: [1, 1], lower: -1, upper: 2 }] }, undefined, /row 1/],
  ["sign", { ...EVEN, rows: [{ A: diagonal(1, 1), linear: [1, 1], lower: -1, upper: 1 }] }, undefined, /row 1/],
])("%#: the symmetry %s is there only if everything is centred", (kind, problem, center, expected) => {
  const fault = symmetryFault(parseProblem(problem), kind, center?.map(Dec.from));
  expect(said(fault)).toMatch(expected === true ? "no fault" : expected);
});

test("a sign gives one fact, which is no equation", () => {
  const scope = scopeOf({ ...SHIFTED, domain: "binary" }, { symmetry: { kind: "sign", form: "-0.5,2:1" } });
  expect([boundsOf(scope), scope.count]).toEqual(["0..1 1..1", 1]);
});

test("a phase gives Re(vᴴz) ≥ 0 and Im(vᴴz) = 0", () => {
  const problem = { field: "complex", objective: linear(0), box: 9, center: [[1, 2]] };
  const at = (form) => scopeOf(problem, { symmetry: { kind: "phase", form } });
  expect(boundsOf(at("-1,1:1"))).toBe("1..10 2..2");
  expect(boundsOf(at("-2,2:1"))).toBe("1..1 2..11");
  // v = 3 + 4i gives 3(y − 2) − 4(x − 1) = 0.
  expect(at("-11,1:3,2:4").assume({ form: "2,1:4,2:-3", facts: "-1 given p2" })).toBeUndefined();
});

test("a false symmetry stops every step", () => {
  const scope = scopeOf({ ...EVEN, box: 1 }, { symmetry: { kind: "sign", form: "-1,1:1" } });
  const faults = [
    scope.fault,
    scope.enter({ form: "0" }, 0),
    scope.assume({ form: "0", facts: "" }),
    scope.check({ bound: "0", facts: "" }),
  ];
  for (const fault of faults) expect(said(fault)).toMatch(/^refuted: the symmetry: .*does not vanish/);
});
