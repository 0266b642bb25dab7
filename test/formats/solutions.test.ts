import { mergeGiven, readSolutionData } from "#src/formats/solutions/read.js";
import { describe, expect, test } from "vitest";
import { cube, fixture, givenOf, open, openFixture, partsOf, plainParts } from "./support.js";

const named = cube(3, { variables: ["u", "v", "w"] });
const graph = openFixture("signed.txt");
const complex = cube(2, { field: "complex" });
const x = [1.5, -0.25, 0];

test.each([
  "1.5\n-0.25\n0\n",
  "1.5 -0.25 0",
  "1,5\n-0,25\n0\n",
  "1,5;-0,25;0\n",
  "The best point\n1.5 -0.25 0\n",
  "x\n1.5\n-0.25\n0\n",
  "w,u,v\n0,1.5,-0.25\n",
  "name,value\nw,0\nu,1.5\nv,-0.25\n",
  "value,name\n0,w\n1.5,u\n-0.25,v\n",
  ",0\n0,1.5\n1,-0.25\n2,0\n",
  "1 1.5\n2 -0.25\n3 0\n",
  "[ 1.5  -0.25\n  0.  ]\n",
  "[1.5, -0.25, 0]",
  '{"x": [[1.5], [-0.25], ["0"]], "y": null}',
  '{"x": {"w": 0, "v": -0.25, "u": 1.5}}',
  '{"w": 0, "v": -0.25, "u": 1.5}',
  "%%MatrixMarket matrix coordinate real general\n3 1 2\n1 1 1.5\n2 1 -0.25\n",
])("x as %j", (text) => expect(partsOf(named, text)).toEqual({ x }));

test.each([
  fixture("solutions/gurobi.sol").toString(),
  fixture("solutions/scip.sol").toString(),
  "=obj= 2.40625\nv -0.25\nu 1.5\n",
  '{"SolutionInfo": {"ObjVal": "2.40625"}, "Vars": [{"VarName": "v", "X": -0.25}, {"VarName": "u", "X": "1.5"}]}',
])("a solver's %j", (text) => expect(partsOf(named, text)).toEqual({ x, value: 2.40625 }));

test("the value keeps its last written place", () => {
  expect(givenOf(named, fixture("solutions/gurobi.sol"), "g.sol").value).toMatchObject({
    data: { e: -16 },
    of: "x",
    source: "g.sol",
  });
  for (const value of ["2.500", '"2.500"', '"0.000"'])
    expect(givenOf(named, `{"x": [0,0,0], "value": ${value}}`).value.data.e).toBe(-3);
});

test("without variables in the problem, names count from 0 or 1, or are taken in order", () => {
  expect(partsOf(cube(3), "x[1] -0.25\nx[2] 0\nx[0] 1.5\n")).toEqual({ x });
  expect(partsOf(cube(3), "objective value: 1\nx3 7 (obj:0)\n").x).toEqual([0, 0, 7]);
  expect(partsOf(cube(3), "objective value: 0\n").x).toEqual([0, 0, 0]);
  expect(() => partsOf(cube(3), "objective value: 1\nx1 7 (obj:0)\n")).toThrow(/may count from 0 or 1/);
  expect(() => partsOf(cube(3), "objective value: 1\na 7 (obj:0)\n")).toThrow(/without names/);
  expect(givenOf(cube(2), "b 1\na 2\n").warnings).toEqual([expect.stringMatching(/order of the file/)]);
});

test("a cut may be ±1 or 0/1, but a point in a box is as written", () => {
  for (const text of ["1 0 0 1", "1 -1 -1 1", "0,1\n1,0\n2,0\n3,1\n"])
    expect(partsOf(graph, text).x).toEqual([1, -1, -1, 1]);
  expect(partsOf(cube(4), "1 0 0 1").x).toEqual([1, 0, 0, 1]);
});

test("NumPy's files", () => {
  expect(partsOf(named, fixture("numpy/tenth.npy")).x).toEqual([Math.fround(0.1), 0.5, -2]);
  expect(partsOf(cube(2), fixture("numpy/unnamed.npz"))).toEqual({ x: [0.6, 0.8] });
  const all = { x: [0.6, 0.8], y: [1, 2], X: [[1], [0.5, 1]], V: [[1], [2]], value: 3.25 };
  expect(partsOf(cube(2), fixture("numpy/solution.npz"))).toEqual(all);
});

test("the shape and the name tell what a bare array is", () => {
  const V = [
    [1, 2],
    [3, 4],
    [5, 6],
  ];
  expect(partsOf(named, "1 2 3", "runs/3_y.txt")).toEqual({ y: [1, 2, 3] });
  expect(partsOf(named, "dual\n1\n2\n3")).toEqual({ y: [1, 2, 3] });
  expect(partsOf(named, "1 2\n3 4\n5 6")).toEqual({ V });
  expect(partsOf(named, "1,3,5\n2,4,6", "V.CSV")).toEqual({ V });
  expect(partsOf(cube(2), "1 2\n2 5")).toEqual({ X: [[1], [2, 5]] });
  expect(partsOf(cube(5), "1 1 1 1 1\n".repeat(5)).X[4]).toEqual([1, 1, 1, 1, 1]);
  const lopsided = givenOf(cube(2), "1 2\n3 5", "X.txt");
  expect([plainParts(lopsided), lopsided.warnings]).toEqual([
    { X: [[1], [2.5, 5]] },
    [expect.stringMatching(/not symmetric/)],
  ]);
});

describe("coordinates", () => {
  test("a y for equalities is shifted, but not that of a certificate", () => {
    expect(partsOf(graph, { y: [1, 1, 1, 1] }).y).toEqual([1, 1.1875, 1.625, 1]);
    const certificate = {
      format: "quadcert/1",
      claims: { value: "0.5" },
      x: [1, 0, 0, 1],
      y: [1, 1, 1, 1],
      V: [[], [], [], []],
    };
    expect(partsOf(graph, certificate)).toEqual({ x: [1, 0, 0, 1], y: [1, 1, 1, 1], value: 0.5 });
  });

  test("y is scaled and reordered, and slacks leave X and V", () => {
    const X = [
      [1, 0, 2, 0],
      [0, 9, 0, 0],
      [2, 0, 3, 0],
      [0, 0, 0, 9],
    ];
    const parts = partsOf(openFixture("slacks.dat-s"), { y: [-1, 3], X, V: [1, 2, 3, 4] });
    expect(parts).toEqual({ y: [6, 4], X: [[1], [2, 3]], V: [[1], [3]] });
  });

  test("the multiplier of convert's constant is dropped", () => {
    expect(partsOf(graph, { y: [1, 2, 3, 4, 5] }).y).toEqual([1, 2, 3, 4]);
  });

  test("complex parts become real ones", () => {
    for (const text of ["[[1, 2], [3, 4]]", '{"x": [[1, 2], [3, 4]]}', "1+2j\n3+4j", "1 2\n3 4"])
      expect(partsOf(complex, text).x).toEqual([1, 3, 2, 4]);
    expect(partsOf(complex, "1 3").x).toEqual([1, 3, 0, 0]);
    expect(partsOf(complex, { V: [[[1, 2]], [[3, 4]]] }).V).toEqual([[1], [3], [2], [4]]);
    // hhᴴ for h = (1, i) is the mean of the squares of h and ih, which are (1, 0, 0, 1) and (0, −1, 1, 0).
    expect(partsOf(complex, fixture("numpy/complex.npy")).X).toEqual([
      [0.5],
      [0, 0.5],
      [0, -0.5, 0.5],
      [0.5, 0, 0, 0.5],
    ]);
  });
});

test("plain data, results and budgets", () => {
  const read = (data, { problem } = named) => readSolutionData(data, problem, "mine");
  expect(plainParts(read({ x: Float64Array.from(x), value: 0.1 }))).toEqual({ x, value: 0.1 });
  expect(read({ status: "proved", checks: [], x, value: "1" }).value.rounded).toBe(true);
  expect(read({ x, Y: [] }).warnings).toEqual([expect.stringMatching(/^mine: ignored "Y"/)]);
  expect(plainParts(read({ x: [0, 1], t: [0, 1] }, openFixture("ball.json"))).t).toEqual([0, 1]);
  expect(() => read("text")).toThrow(/expected an object/);
});

test("parts merge, but none may come twice", () => {
  const [a, b] = [givenOf(named, { x }, "a"), givenOf(named, { V: x, y: x, value: 1, note: 0 }, "b")];
  const merged = mergeGiven([a, b]);
  expect([merged.x.source, merged.y.source, merged.value, merged.warnings.length]).toEqual(["a", "b", undefined, 1]);
  expect(mergeGiven([b]).value.of).toBe("relaxation");
  expect(() => mergeGiven([a, b, a])).toThrow(/a and a both give x/);
});

test.each([
  ["1 2", /2 entries, but the problem has 3 variables/],
  ["1j 2 3", /found complex/],
  ["1 2 3\n2 5 6\n", /found 2 × 3; it may be cut short/],
  ["1 2 3\n4 5 6\n7 8 9", /put that letter in the file's name/],
  ["0,5\n1,5\n2,5", /decimal commas or divide two columns/],
  ["u 1\nv 2\n", /variable 3 \("w"\) has no value/],
  ["u 1\nv 2\nz 3", /"z" is not a variable/],
  ["u 1\nv 2\nu 3", /"u" is given twice/],
  ["solution status: infeasible\nno solution available\n", /no solution/],
  ["objective value: 1\nu 1 (obj:1)\nv 0.2", /cut short/],
  ["objective value: 1\nu\n", /line 2: expected "name value"/],
  ['{"value": 1}', /none of x, y, X and V/],
  ['{"x": [[1, 2], [3, 4]]}', /a row or a column/],
  ['{"X": [[1, 2], [3]]}', /X\[1\]: expected 2 entries/],
  ['{"X": [[1, 2], [2, 1]]}', /expected a real 3 × 3/],
  ['{"V": [[1, 2], [2, 1]]}', /with 3 rows/],
  ['{"t": [1]}', /a budget governs 0/],
])("refuses %j", (text, message) => expect(() => givenOf(named, text)).toThrow(message));

test("a y or an X without τ is told why it does not fit", () => {
  const linear = open({ objective: { A: [[1]], b: [1] }, box: 1 });
  for (const data of [{ y: [1] }, { X: [[1]] }]) expect(() => givenOf(linear, data)).toThrow(/linear term adds/);
});

test("--format overrides the detection", () => {
  expect(() => givenOf(named, "1 2 3", "a", "csdp")).toThrow(/no entry of X/);
  expect(plainParts(givenOf(named, "1 2 3", "a", "graph"))).toEqual({ x: [1, 2, 3] });
});
