import { expect, test } from "vitest";
import { verify } from "#src/api/verify.js";
import { fill, kept, verdict } from "./support.js";

const A = [
  [2, 1],
  [1, 2],
];
const ball = { A: { diagonal: [1, 1] } };
const base = { objective: { A }, constraints: [ball] };
const compare = (problem, other) => verdict("problem", { problem, claims: { value: 0 } }, { problem: other });
const budget = (set) => ({ ...base, budget: set });
const factored = (sense, ...factors) => ({ ...base, sense, objective: { A: { factors } } });

test.each([
  ["names", base, { ...base, name: "other", variables: ["p", "q"] }],
  [
    "spelling",
    base,
    {
      ...base,
      objective: {
        A: [
          ["2.0", "10e-1"],
          [1, 2],
        ],
        b: [0, 0],
      },
      center: 0,
    },
  ],
  [
    "an asymmetric matrix",
    base,
    {
      ...base,
      objective: {
        A: [
          [2, 2],
          [0, 2],
        ],
      },
    },
  ],
  ["factors", base, factored("max", [1, 1], [1, 0], [0, 1])],
  ["the same factors", factored("min", [1, 2]), factored("min", [1, 2])],
  ["a factor's sign", factored("max", [1, 2]), factored("max", [-1, -2])],
  [
    "a listed box",
    { objective: { A: [[1]] }, box: 3 },
    { objective: { A: [[1]] }, constraints: [{ A: [[1]], rhs: 9 }] },
  ],
  ["the same polytope", budget({ G: [[1]], h: [2] }), budget({ G: [[1]], h: ["2.0"] })],
  ["the same norm", budget({ norm: "inf", radius: 2 }), budget({ norm: Infinity, radius: 2 })],
])("it is the same problem under %s", (_, problem, other) => {
  expect(compare(problem, other).status).toBe("proved");
});

test.each([
  ["their variables", base, { objective: { A: [[1]] }, box: 1 }],
  ["their variables", base, { ...base, field: "complex" }],
  ["their sense", base, { ...base, sense: "min" }],
  ["their centre", base, { ...base, center: 1 }],
  ["their objective", base, { ...base, objective: { A, b: [0, 1] } }],
  ["their objective", base, { ...base, objective: { A, c: "1e-40" } }],
  [
    "their objective",
    base,
    {
      ...base,
      objective: {
        A: [
          [2, 1],
          [1, "2.00000000000000000001"],
        ],
      },
    },
  ],
  ["their objective", factored("max", [1, 2]), factored("max", [1, -2])],
  ["the number of constraints", base, { ...base, box: 5 }],
  ["constraint 1", base, { ...base, constraints: [{ ...ball, rhs: 2 }] }],
  ["constraint 1", base, { ...base, constraints: [{ A }] }],
  ["constraint 1", base, budget({ G: [], h: [] })],
  ["their budget", base, budget({ G: [[1]], h: [1] })],
  ["their budget", budget({ norm: 2, radius: 1 }), budget({ norm: "inf", radius: 1 })],
  ["their budget", budget({ G: [[2]], h: [1] }), budget({ norm: 2, radius: 1 })],
])("it is another problem if they differ in %s", (what, problem, other) => {
  expect(compare(problem, other)).toMatchObject({ status: "refuted", detail: expect.stringContaining(what) });
});

test("a certificate about the given problem keeps its numbers", () => {
  expect(verify(kept("ball"), { problem: base })).toMatchObject({ status: "proved", bound: "3" });
});

test.each([
  [[[1, 0, 1]], [[2, 0, 1]]],
  [[[2, 0, 1]], [[2, 1, 1]]],
  [[[1, 0, 1]], [[2, 1, 1]]],
  [
    [[0, 0, 1]],
    [
      [0, 0, 1],
      [1, 1, 1],
    ],
  ],
  [
    { factors: [[1, 0, 0]] },
    {
      factors: [
        [1, 0, 0],
        [0, 1, 0],
      ],
    },
  ],
])("a matrix with one entry moved, or with more at its end, is another: %j, %j", (...both) => {
  const [a, b] = both.map((A) => ({ objective: { A: A.factors ? A : { size: 3, entries: A } }, box: 1 }));
  expect([compare(a, b).detail, compare(b, a).detail]).toEqual(fill(2, () => expect.stringMatching(/their objective/)));
});

test("a linear term on one side only is a difference in the objective", () => {
  const tilted = { ...base, objective: { A, b: [1, 0] } };
  expect([compare(base, tilted).detail, compare(tilted, base).detail]).toEqual(
    fill(2, () => expect.stringMatching(/their objective/)),
  );
});
