import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bestOnGrid, valuesOnGrid } from "./enumerate.js";
import { dataOf, fixture, fixturePath, fixtureText, open } from "./support.js";

const lp = (objective, rows, rest) => `Maximize\n ${objective}\nSubject To\n${rows}\nBounds\n${rest}\nEnd\n`;
const lost = (text) => open(text).file.eliminated.map(({ name, index, value }) => [name, index, value?.toNumber()]);

describe("files that solvers wrote", () => {
  // shop.mps, in words.
  const expected = new Map();
  for (let a = -3; a <= 4; a++)
    for (let b = 0; b <= 5; b++)
      for (let c = -2; c <= 2; c++) {
        const on = 1 - b + 2 * c;
        const fits = 2 * a + 3 * b + c + 2.5 * on + 1.5 <= 12 && a + c >= -1 && a - b >= -3 && a - b <= 1;
        if (fits && (on === 0 || on === 1)) expected.set([a, b, c, on].join(), 3 * a - 2 * b - 4.5 * c - on + 3);
      }

  test.each(readdirSync(fixturePath("writers")).filter((name) => name !== "make.js"))("%s", (name) => {
    const { file, problem } = open(fixture(`writers/${name}`));
    expect(file.warnings).toEqual([]);
    if (name.includes("qp")) expect(dataOf(fixture(`writers/${name}`))).toEqual(dataOf(fixture("models/ranges.mps")));
    else expect([problem.s, valuesOnGrid(problem)]).toEqual([-1, expected]);
  });
});

describe("elimination", () => {
  test("a fixed variable goes from products and rows, and so does one that its own equation fixes", () => {
    const text = lp("k + [ 2 x * k + 2 k * j ] / 2", "c: x + k <= 4\n one: 4 j = 2", "k = 3\n-2 <= x <= 2");
    expect(lost(text)).toEqual([
      ["k", 0, 3],
      ["j", 2, 0.5],
    ]);
    expect([...valuesOnGrid(open(text).problem).values()]).toEqual([-1.5, 1.5, 4.5, 7.5]);
  });

  test.each([
    ["a whole number fixed at a half", lp("x + k", "", "x <= 1\nk = 0.5\nGenerals\nk")],
    ["a binary fixed at 2", lp("x + k", "", "x <= 1\nk = 2\nBinary\nk")],
    ["an equation outside the bounds", lp("x", "k = 3", "x <= 1\nk <= 2")],
    ["a row that a fixed variable breaks", lp("x", "k <= 0", "x <= 1\nk = 1")],
    ["a slack with crossed bounds", lp("x", "x + Rg1 = 0", "-1 <= x <= 1\n1 <= Rg1 <= 0")],
  ])("%s leaves nothing feasible", (_, text) => expect(valuesOnGrid(open(text).problem, 0.5).size).toBe(0));

  test("a model that is all fixed keeps its variables", () => {
    expect([...valuesOnGrid(open(lp("2 x", "", "x = 3")).problem)]).toEqual([["3", 6]]);
  });

  test.each([
    ["x + Rg = 3", "0 <= Rg <= 4", [-1, 3]],
    ["x - Rg = 3", "-4 <= Rg <= 0", [-1, 3]],
    ["x - 2 width = 3", "0 <= width <= 1", [3, 5]],
  ])("the slack of %s becomes a range", (row, bound, [lower, upper]) => {
    const data = dataOf(lp(row.includes("Rg") ? "x" : "[ x^2 ] / 2", row, `x free\n${bound}`));
    expect(data).toMatchObject({ variables: ["x"], center: [(lower + upper) / 2], box: [(upper - lower) / 2] });
  });

  test("a general model loses a writer's slack, but not its author's", () => {
    const text = lp("x + y", "r: x + y + Rgr = 3\n s: x - y + spare = 1", "Rgr <= 1\nGenerals\nx y");
    expect(dataOf(text)).toMatchObject({
      variables: ["x", "y", "spare"],
      rows: [
        { lower: 2, upper: 3 },
        { lower: 1, upper: 1 },
      ],
    });
  });

  test.each([
    ["3 t", "2 t - x + [ x^2 ] <= 4", [3, 6, 6]],
    ["- t", "t + [ - x^2 ] >= 1", [-2, -1, -2]],
    ["t", "- t + x = 1", [-2, -1, 0]],
  ])("the objective %s takes in the row %s", (objective, row, values) => {
    const { problem } = open(lp(objective, row, "t free\n-1 <= x <= 1"));
    expect([problem.variables, problem.model, [...valuesOnGrid(problem).values()]]).toEqual([["x"], undefined, values]);
  });

  test.each([
    ["is pushed away from its row", "t - x >= 0", "t free"],
    ["has a bound", "t - x <= 0", "t >= 0"],
    ["is whole", "t - x <= 0", "t free\nGenerals\nt"],
    ["is in two rows", "t - x <= 0\nt + x <= 0", "t free"],
    ["is in a product", "t + [ t * x ] <= 0", "t free"],
    ["would leave thirds", "3 t - x <= 0", "t free"],
  ])("a variable stays if it %s", (_, rows, bounds) => expect(lost(lp("t", rows, `x <= 1\n${bounds}`))).toEqual([]));
});

describe("LP", () => {
  test("bounds hold beside a domain, and lazy rows and cuts are rows", () => {
    const text =
      "Max\n a + 2 b + 4 c\nLazy Constraints\n a + c <= 3\nUser Cuts\n a >= 1\nBounds\n b <= 0.5\n c free\nBin\n b c\nGen\n a\nSemis\nEnd";
    expect([...valuesOnGrid(open(text).problem).keys()]).toEqual(["1,0,0", "1,0,1", "2,0,0", "2,0,1", "3,0,0"]);
  });

  test.each([
    ["2.5D-3x", [2.5, -3], /^$/],
    ["2e+3 x + 0 D", [2000, 0], /^$/],
    ["1.5d+10 x", [1.5, 10], /read as a variable/],
    ["1.5D+01 x + 1.0D+10 y", [15, 1e10], /exponent/],
  ])("the objective %s", (objective, costs, warning) => {
    const { file, problem } = open(lp(objective, "", ""));
    expect([problem.b.map((b) => 2 * b), file.warnings.join()]).toEqual([costs, expect.stringMatching(warning)]);
  });

  test("a negative upper bound does not lift the lower one, and says so", () => {
    expect(open(lp("x", "", "x <= -1")).file).toMatchObject({ warnings: [expect.stringMatching(/lower bound of 0/)] });
  });

  test.each([
    [lp("x", "", "SOS\n s1: S1:: x:1 y:2"), /section "SOS"/],
    [lp("x", "", "Semi-Continuous\n x"), /semi-continuous/],
    [lp("x", "", "General Constraints\n g: x = MAX ( y , z )"), /section "General Constraints"/],
    [lp("x", "c: b = 1 -> x <= 3", ""), /row "c" is an indicator/],
    [lp("x", "x <= 2 y\n - z >= 0", ""), /"y" follows a right-hand side/],
    [lp("x", "c: x <= 2 + y", ""), /"\+" follows a right-hand side/],
    [lp("x + bin", "", "Generals\n bin\n x"), /"bin" may be a variable or the start of a section/],
    [lp("x", "c: x >= 1e20", ""), /required to be infinite/],
    ["Minimize multi-objectives\n OBJ0: Priority=1\n x\nEnd", /several objectives/],
  ])("refuses %j", (text, message) => expect(() => open(text)).toThrow(message));
});

describe("MPS", () => {
  const mps = (rest, columns = " x obj 1\n y obj 2") =>
    `NAME\nROWS\n N obj\n L r\nCOLUMNS\n${columns}\n${rest}\nENDATA\n`;
  const whole = " m 'MARKER' 'INTORG'\n x obj 1\n m 'MARKER' 'INTEND'";
  const box = "BOUNDS\n UP b x 2\n UP b y 2\n";
  const at = (text, point) => valuesOnGrid(open(text).problem).get(point);

  test("each quadratic section has its own factor", () => {
    expect(at(mps(`${box}QUADOBJ\n x x 2 y 3`), "1,2")).toBe(5 + 1 + 6);
    expect(at(mps(`${box}QSECTION obj\n y x 3`), "1,2")).toBe(5 + 6);
    expect(at(mps(`${box}QMATRIX\n x y 3\n y x 3`), "1,2")).toBe(5 + 6);
    const row = mps(`RHS\n r 5\n${box}QCMATRIX r\n x x 1\n x y 1\n y x 1`);
    expect([at(row, "1,2"), at(row, "2,1")]).toEqual([5, undefined]);
  });

  test("both triangles in QUADOBJ count once, with a warning", () => {
    const text = mps(`${box}QUADOBJ\n x y 3\n y x 3`);
    expect([at(text, "1,2"), open(text).file.warnings]).toEqual([11, [expect.stringMatching(/both triangles/)]]);
  });

  test.each([
    ["", { domain: "binary" }, /no bounds/],
    [" LO b x 2", { domain: "integer", lower: 2 }, /only a lower bound/],
    [" UP b x -2", { domain: "integer", upper: -2 }, /negative upper bound/],
    [" MI x\n UP x 3", { domain: "integer", upper: 3 }, /^$/],
    [" PL b x", { domain: "integer", lower: 0 }, /^$/],
    [" BV b x 1", { domain: "binary" }, /^$/],
    [" LI b x -1\n UI b x 1e30", { domain: "integer", lower: -1 }, /^$/],
  ])("an integer with the bounds %j", (bounds, expected, warning) => {
    const text = mps(`BOUNDS\n${bounds}`, whole);
    const { domain, lower, upper } = dataOf(text);
    expect([{ domain, lower, upper }, open(text).file.warnings.join()]).toEqual([
      expected,
      expect.stringMatching(warning),
    ]);
  });

  test("the sense may be on the line of OBJSENSE or in PuLP's comment, and OBJNAME picks the objective", () => {
    for (const head of ["OBJSENSE MAXIMIZE\n", "OBJSENSE\nMAX\n", "NAME a\nMAXIMIZE\n", "*SENSE:Maximize\n"]) {
      expect(bestOnGrid(open(head + mps(box)).problem)).toBe(6);
    }
    const text = "OBJNAME\n b\nROWS\n N a\n N b\nCOLUMNS\n x a 1 b -2\nBOUNDS\n UP x 1\nENDATA";
    expect(bestOnGrid(open(text).problem)).toBe(-2);
  });

  test("a fixed file may leave out a column's name, and have comments", () => {
    const text = fixtureText("writers/shop.mps");
    const terse = text
      .replace("    a         need", "              need")
      .replace(/(on {8}mix +1)\n/, "$1   $ a note\n");
    expect(dataOf(terse)).toEqual(dataOf(text));
  });

  test.each([
    [mps("QMATRIX\n x y 3"), /no mirror image/],
    [mps("QUADOBJ\n x y 3\n y x 4"), /differs from its mirror/],
    [mps("QUADOBJ\n x y 3\n x y 3"), /given twice/],
    [mps("QUADOBJ\n x x 1\nQMATRIX\n x x 1"), /second quadratic section/],
    [mps("QSECTION r\n x x 1"), /QCMATRIX for a row/],
    [mps("RHS\n one r 1\n two obj 2"), /sets "one" and "two"/],
    [mps("RHS\n r 1 r 2"), /in RHS twice/],
    [mps("BOUNDS\n UP b z 1"), /line 9: "z" is not in COLUMNS/],
    [mps("BOUNDS\n SC b x 1"), /semi-continuous/],
    [mps("BOUNDS\n XX b x 1"), /no type of bound/],
    [mps("SOS\n S1 SOS s1 1"), /section SOS/],
    [mps("INDICATORS\n IF r x 1"), /indicator/],
    [mps("", " x obj 1 obj 2"), /given twice/],
    [mps("", " x s 1"), /"s" is not in ROWS/],
    [mps("", " m 'MARKER' 'SOSORG'"), /marker/],
    [mps("").replace(" L r", " L obj"), /two rows named/],
    [mps("").replace("ENDATA", ""), /cut short/],
    [`${mps("")}RHS\n`, /nothing after ENDATA/],
    [fixtureText("models/quadobj-fixed.mps").replace("-10", "-1o"), /line 8: expected a number/],
  ])("refuses %j", (text, message) => expect(() => open(text)).toThrow(message));
});

describe("QPLIB", () => {
  const text = fixtureText("models/qplib-binary.qplib");

  test("variables are named as in its solutions, unless the file names them", () => {
    const named = text.replace("0 # number of non-default variable names", "! a comment\n1\n2 second");
    expect(dataOf(named).variables).toEqual(["b2", "second", "b4", "b5"]);
  });

  test.each([
    [text.replace("4 # number of quadratic", "3 # "), /line 10: .* a count above may be wrong/],
    [text.replace("3 3.0", "1 3.0"), /given twice/],
    [text.replace("4 3 2.0", "5 3 2.0"), /line 10: expected a variable/],
    [text.replace("4 # number of variables", "4000000000"), /limit/],
    [`${text}0\n`, /nothing after/],
  ])("bad file %# is refused", (bad, message) => expect(() => open(bad)).toThrow(message));
});
