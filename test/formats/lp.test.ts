import { expect, test } from "vitest";
import { dataOf, fixture, open } from "./support.js";

const model = (rows, bounds = "x free\ny free") => `Minimize\n x + 0 y\nSubject To\n${rows}\nBounds\n${bounds}\nEnd\n`;

test("the objective's bracket is halved, across a line break inside a term", () => {
  expect(dataOf("Maximize [ 2 x ^ 2 + 4 x\n * y ] / 2\nBounds\n-1 <= x <= 1\n-1 <= y <= 1\nEnd")).toEqual({
    variables: ["x", "y"],
    sense: "max",
    objective: {
      A: {
        size: 2,
        entries: [
          [0, 0, 1],
          [0, 1, 2],
        ],
      },
    },
    box: [1, 1],
  });
});

test("rows and bounds become ellipsoids about their centre", () => {
  const { center, objective, constraints } = dataOf(fixture("problems/model.lp"));
  expect(center).toEqual([1, 0, 0]);
  expect(objective.b).toEqual([0.25, -0.5, 0]);
  expect(constraints).toEqual([
    {
      name: "round",
      A: {
        size: 3,
        entries: [
          [0, 0, 1],
          [1, 1, 2.5],
          [2, 2, 1],
        ],
      },
      rhs: 4,
    },
    { name: "above", A: { factors: [[1, 1, 0]] }, rhs: 2.25 },
    { name: "u", A: { size: 3, entries: [[0, 0, 1]] }, rhs: 4 },
  ]);
});

test("a centre is solved for", () => {
  // With u = x − 0.5 and v = y + 2, the row is u² + uv + v² ≤ 1.
  const data = dataOf(model("- x - 3.5 y + [ - x^2 - x * y - y^2 ] >= 2.25"));
  expect(data).toMatchObject({ sense: "min", center: [0.5, -2], constraints: [{ name: "R1", rhs: 1 }] });
});

test("a range, and opposite rows at different scales, are slabs", () => {
  const data = dataOf(
    model("r: 1 <= x - y <= 3\n a: 2 x + 2 y <= 2\n b: -3 x - 3 y <= 3", "-inf <= x <= +Infinity\ny >= -1e30"),
  );
  expect(data.center).toEqual([1, -1]);
  expect(data.constraints.map(({ A, rhs }) => A.factors[0].map((f) => f / Math.sqrt(rhs)))).toEqual([
    [1, -1],
    [1, 1],
  ]);
});

test("a slab takes the place of its first row, even one with no side", () => {
  const { constraints } = dataOf(model("y <= 1e30\n r: -1 <= x + y <= 1", "x free\n-1 <= y <= 1"));
  expect(constraints.map(({ name }) => name)).toEqual(["y", "r"]);
});

test("Gurobi's Constant and indexed names are read, and a variable starts at 0", () => {
  const text = "Maximize\n x[0,1] + 7 Constant + 2\nSubject To\nBounds\n x[0,1] <= 1\n Constant = 1\nGenerals\nEnd\n";
  expect(dataOf(text)).toMatchObject({ variables: ["x[0,1]"], objective: { c: 9 }, center: [0.5], box: [0.5] });
});

test.each([
  ["a row with one side", model("c: x + y <= 1")],
  ["a bound with one side", model("c: [ x^2 + y^2 ] <= 1", "x free")],
  ["an equation", model("c: x + y + [ x^2 ] = 1")],
  ["sides that cross", model("c: 2 <= x <= 1")],
  ["a false row with no variable", model("c: 0 x >= 1")],
  ["a sphere", model("c: [ x^2 + y^2 ] = 1")],
  ["the outside of a ball", model("c: [ x^2 + y^2 ] >= 1")],
  ["an indefinite row with a positive diagonal", model("c: [ x^2 + 3 x * y + y^2 ] <= 1")],
  ["a single point", model("c: [ x^2 + y^2 ] <= 0")],
  ["two centres", model("c: [ x^2 + y^2 ] <= 1", "x <= 1\ny free")],
  ["a centre that is no decimal", model("c: 2 x + [ 3 x^2 + y^2 ] <= 1")],
  ["a variable in no row", model("c: [ x^2 ] <= 1")],
])("%s makes a model, with the row as written", (_, text) => {
  const { constraints, rows } = dataOf(text);
  expect([constraints, rows.map(({ name }) => name)]).toEqual([undefined, ["c"]]);
});

test.each([
  [model("c: [ x^3 ] <= 1"), /line 4: expected 2/],
  [model("c: [ x ] <= 1"), /inside a bracket/],
  [model("c: x <= 1,5"), /decimal points/],
  [model("", "x >= inf"), /required to be infinite/],
  [model("").replace("End", ""), /cut short/],
  [`${model("")}x`, /nothing after End/],
  ["Maximize\n [ x^2 ]\nBounds\n x <= 1\nEnd", /"\/ 2" after/],
  ["Maximize\nEnd", /no variables/],
])("refuses %j", (text, message) => expect(() => open(text)).toThrow(message));
