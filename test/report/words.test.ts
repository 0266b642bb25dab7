import { expect, test } from "vitest";
import { parseProblem } from "#src/problem/problem.js";
import { problemInWords, taskOf } from "#src/report/words.js";

const lines = (data) => problemInWords(parseProblem(data)).map((line) => line.join(": "));

const MODEL = {
  sense: "min",
  variables: ["a", "b", "c", "d + 1"],
  objective: { A: { size: 4, entries: [[0, 1, -2]] }, linear: [1, 0, -3, 0], c: "0.123456789012" },
  domain: ["binary", "binary", "integer", "continuous"],
  lower: [null, null, -2, 0],
  upper: [null, null, 5, null],
  rows: [
    { linear: [1, 1, 3, 0], lower: 2, upper: 2, name: "total" },
    { A: { diagonal: [0, 0, 1, -1] }, lower: -1, upper: 4 },
  ],
};

test("a model is written out, and a name cannot pass for a piece of a formula", () => {
  expect(lines(MODEL)).toEqual([
    "minimise: −2 a·b + a − 3 c + ≈0.123456789",
    "total: a + b + 3 c = 2",
    'row 2: −1 ≤ c² − "d + 1"² ≤ 4',
    "a, b: 0 or 1",
    "c: whole, from −2 to 5",
    '"d + 1": real, at least 0',
  ]);
  expect(taskOf({ sense: "min", n: 4 }, { problem: parseProblem(MODEL), reading: "an LP model" })).toBe(
    "an LP model; minimise over 4 variables (2 binary, 1 integer) and 2 rows",
  );
});

test("ellipsoids and the box lie about the centre, and b counts twice", () => {
  const constraints = [{ A: { factors: [[1, -2]] }, rhs: 3 }];
  const objective = { A: { diagonal: [1, 0] }, b: [0, 1] };
  expect(lines({ variables: ["u", "v"], objective, constraints, center: [5, 0], box: 1 })).toEqual([
    "maximise: u² + 2 v",
    "constraint 1: ((u − 5) − 2 v)² ≤ 3",
    "u: real, from 4 to 6",
    "v: real, from −1 to 1",
  ]);
});

test.each([
  [{ norm: 2, radius: 3 }, "budget: t ≥ 0, with a 2-norm of at most 3"],
  [{ G: [[2]], h: [1] }, "budget: 2 t[0] ≤ 1"],
])("a complex problem under the budget %j", (budget, line) => {
  expect(lines({ field: "complex", objective: { A: [[2]] }, constraints: [{ A: [[1]] }], budget })).toEqual([
    "maximise: 2 Re(x[0])² + 2 Im(x[0])²",
    "constraint 1: Re(x[0])² + Im(x[0])² ≤ t[0]",
    line,
    "x[0]: complex",
  ]);
});

test("a large problem says how much is left out", () => {
  const widths = Array.from({ length: 500 }, (_, j) => j + 1);
  const written = lines({ objective: { A: { diagonal: widths } }, box: widths });
  expect(written[0]).toMatch(/12 x\[11\]² \+ … \(500 terms\)$/);
  expect(written.slice(10)).toEqual(["x[9]: real, from −10 to 10", "…: and 490 more such lines"]);
});

test("the reading of a problem file is not lent to a certificate of another problem", () => {
  const result = { sense: "max", n: 1, constraints: 1, checks: [{ name: "problem", status: "refuted" }] };
  expect(taskOf(result, { reading: "a graph" })).toBe("maximise over 1 variable and 1 constraint");
});
