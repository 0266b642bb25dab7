import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Dec } from "#src/exact/dec.js";
import { parseJson } from "#src/exact/json.js";
import { toPlain, writeJson } from "#src/formats/text/json-writer.js";
import { column, traces } from "#src/problem/evaluate.js";
import { describe, expect, test } from "vitest";
import { dataFolder } from "../support.js";
import { dataOf, fixture, fixtureText, open, openFixture } from "./support.js";

function objective({ problem }, point) {
  const x = point.map(Dec.from);
  return traces([problem.A], column(x))[0].add(Dec.dot(problem.b, x).times(2)).add(problem.c).toNumber();
}

describe("graphs", () => {
  test.each(["signed.txt", "fixed.dat-s"])("the objective of %s is the weight of every cut", (name) => {
    const opened = openFixture(name);
    const edges = fixtureText("problems/signed.txt")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(" ").map(Number));
    for (let bits = 0; bits < 16; bits++) {
      const x = [1, 2, 4, 8].map((bit) => (bits & bit ? 1 : -1));
      expect(objective(opened, x)).toBe(edges.reduce((sum, [i, j, w]) => sum + (x[i - 1] === x[j - 1] ? 0 : w), 0));
    }
    // The weighted degrees of vertices 2 and 3 are −0.75 and −2.5.
    expect(toPlain(opened.file.data)).toMatchObject({ objective: { c: -0.8125 }, box: 1 });
    expect(opened.file.fixedDiagonal).toBe(true);
  });

  test("loops count for nothing, repeats add up, and a missing weight is 1", () => {
    const opened = open("2 3 stray \r\n1 2\r\n1 1 5\r\n2.0e0 1 2 # again\r\n");
    expect(objective(opened, [1, -1])).toBe(3);
    expect(opened.file.warnings).toEqual([
      expect.stringMatching(/1 of the 3 edges have no weight/),
      expect.stringMatching(/loops .* --format biqmac/),
    ]);
  });
});

test("BoxQP is ½xᵀQx + cᵀx over the unit cube", () => {
  const opened = openFixture("small.in");
  expect(objective(opened, [1, 1, 0])).toBe((-4 + 3 + 2) / 2 + 1.5 - 2);
  expect(opened.file.data).toMatchObject({ center: 0.5, box: 0.5 });
});

describe("dense SDPA", () => {
  const head = "2\n2\n2 -1\n{1, 4}\n";
  const dense = `${head}{ { {1, -2}, {-2, 3} } {0} }\n{ { {1, 0}, {0, 0} } {0} }\n{ { {0, 0}, {0, 1} } {1} }\n`;

  test("is read as the sparse file, with its braces or under its name", () => {
    const sparse = dataOf(`${head}0 1 1 1 1\n0 1 1 2 -2\n0 1 2 2 3\n1 1 1 1 1\n2 1 2 2 1\n2 2 1 1 1\n`);
    expect(dataOf(dense)).toEqual(sparse);
    expect(dataOf(`${head}1 -2\n-2 3\n0\n1 0\n0 0\n0\n0 0\n0 1\n1\n`, { name: "p.dat" })).toEqual(sparse);
  });

  test.each([
    [dense.replace("-2, 3", "2, 3"), /dense matrix 0 is not symmetric/],
    [`${dense}1\n`, /more numbers than 3 dense matrices/],
  ])("refuses %j", (text, message) => expect(() => open(text)).toThrow(message));
});

describe("SDPA", () => {
  const entries = "0 1 1 2 1\n1 1 1 1 1\n1 2 1 1 1\n2 1 2 2 1\n2 2 2 2 1\n";

  test("a decorated header is read as the plain one", () => {
    const decorated = `"title\n* more\n2 = mDIM\n2 = nBLOCK\n(2, -2) = bLOCKsTRUCT\n{+1.0,+1.0e+00}\n${entries}`;
    const expected = { objective: { A: { size: 2, entries: [[0, 1, 2]] } }, box: 1 };
    expect(dataOf(decorated)).toEqual(expected);
    expect(dataOf(`2\n2\n2 -2\n1\n1\n${entries.replace("0 1 1 2", "0 1 2 1")}`)).toEqual(expected);
  });

  test("slacks on the main diagonal leave a box over the other variables", () => {
    const opened = openFixture("slacks.dat-s");
    expect(toPlain(opened.file.data).box).toEqual([1.5, 1]);
    expect(opened.file.fixedDiagonal).toBe(false);
    expect(objective(opened, [1.5, 1])).toBe(2.5);
  });

  test("a slack's cost moves into the objective", () => {
    // 3s = 3(2 − 2x²), and √(2/2) = 1.
    const opened = open("1\n2\n1 -1\n2\n0 2 1 1 3\n1 2 1 1 1\n1 1 1 1 2\n");
    expect([0, 1].map((x) => objective(opened, [x]))).toEqual([6, 0]);
  });

  test("a limit whose root is no decimal stays a constraint", () => {
    expect(dataOf("1\n1\n1\n2\n0 1 1 1 1\n1 1 1 1 1\n")).toEqual({
      objective: { A: [[1]] },
      constraints: [{ A: [[1]], rhs: 2 }],
    });
  });

  test.each([
    ["2\n1\n2\n1 1\n1 1 1 1 1\n2 1 1 2 1\n", /constraint 2 does not fit: it fixes no diagonal/],
    ["1\n1\n1\n0\n1 1 1 1 1\n", /constraint 1 does not fit: its right-hand side is 0/],
    ["2\n1\n1\n1 1\n1 1 1 1 1\n2 1 1 1 2\n", /constraint 1 does not fit: .* another constraint/],
    [`2\n2\n2 -2\n1 1\n${entries}0 1 2 1 1\n`, /line 10: it repeats the entry of line 5/],
    [`2\n2\n2 -2\n1\n${entries}`, /c has 1 numbers, but m is 2/],
    [`2\n2\n2 -2\n1 1 1\n${entries}`, /c must have m = 2/],
    [`2\n1\n2 -2\n1 1\n${entries}`, /more block sizes/],
    [`2\n2\n2 0\n1 1\n${entries}`, /size 0/],
    [`2\n2\n2 -2\n1 1\n${entries}1 2 1 2 1\n`, /block 2 is diagonal/],
    [`2\n2\n2 -2\n1 1\n${entries.slice(0, -10)}`, /cut short/],
    [`2\n2\n2 -2\n1 1\n${entries.slice(0, -20)}`, /constraint 2 has no entries/],
  ])("refuses %j", (text, message) => expect(() => open(text)).toThrow(message));
});

describe(".npz", () => {
  test("holds A, a stack of constraints in Fortran order, b and rhs", () => {
    expect(dataOf(fixture("numpy/problem.npz"))).toEqual({
      objective: {
        A: [
          [2, 1],
          [1, -1],
        ],
        b: [0, 0.1],
      },
      constraints: [
        {
          A: [
            [1, 0],
            [0, 0],
          ],
          rhs: 4,
        },
        {
          A: [
            [2, 0.5],
            [0.5, 3],
          ],
          rhs: 9,
        },
      ],
    });
  });

  test("may be complex", () => {
    const data = dataOf(fixture("numpy/complex.npz"));
    expect(data).toMatchObject({ field: "complex", objective: { c: 5 }, constraints: [{ rhs: 2 }], center: 0 });
    expect(data.objective.A[0]).toEqual([
      [1, 0],
      [0, -1],
    ]);
  });
});

test.each([
  ["3 2\n1 2 1\n", /promises 2 edges, but there are 1/],
  ["3 1\n1 2 1\n2 3 1\n", /line 3: the header promises 1 edges, but there are more/],
  ["3 2\n1 2 1\n2 3", /last edge alone has no weight/],
  ["3 1\n0 2 1\n", /line 2: expected a vertex/],
  ["3 1\n1 2 1 7\n", /"7" is left over/],
  ["3 1\n1 2 NaN\n", /not a finite number/],
  ["3;1\n1;;2\n", /a cell is empty/],
  ["1 2 1\n2 3 1\n", /a graph needs "n m"/],
  ["2\n1 2\n1 0\n0\n", /calls for 6 numbers in c and Q, found 5/],
  ["2\n1 2\n1 0\n0 1 1\n", /there are more/],
  ["2\n1 2\n1 0 0\n1\n", /line 3: expected 2 numbers, found 3/],
  ["[[1]]", /is an object/],
  ['// note\n{"objective": {}}', /line 1, column 1/],
  ["hello", /not a problem/],
  [" \n", /empty/],
  ["%%MatrixMarket matrix array real general\n1 1\n1\n", /one array/],
  [fixture("numpy/f8.npy"), /one array/],
  [fixture("numpy/solution.npz"), /unknown array "x"/],
])("bad problem %# is refused", (content, message) => expect(() => open(content)).toThrow(message));

test("the content outweighs the name, and --format outweighs both", () => {
  const formats = {
    "ellipse.json": "json",
    "signed.txt": "graph",
    "small.in": "boxqp",
    "fixed.dat-s": "sdpa",
    "model.lp": "lp",
  };
  for (const [name, format] of Object.entries(formats)) {
    for (const other of ["g05.0", "P.JSON", "P.LP.GZ"])
      expect(open(fixture(`problems/${name}`), { name: other }).file.format).toBe(format);
  }
  expect(open("1 2 3", { format: "BoxQP" }).file.format).toBe("boxqp");
  expect(() => open("1 2 3", { format: "graph" })).toThrow(/starts with "n m"/);
  expect(() => open("1 2 3", { format: "npz" })).toThrow(/not an .npz/);
  expect(() => open("1 2 3", { format: "nl" })).toThrow(/unknown format "nl"/);
});

test("JSON is written without losing a digit", () => {
  const long = "0.1234567890123456789012345678901234567890";
  const text = writeJson(
    parseJson(`{"a": [[${long}, 0.1]], "b": [1,2,3,4,5,6,7,8], "c": [+1,.5,3,4,5,6,7,8], "d": {}}`),
  );
  const rest = [3, 4, 5, 6, 7, 8];
  expect(JSON.parse(text)).toEqual({ a: [[long.slice(0, -1), 0.1]], b: [1, 2, ...rest], c: [1, 0.5, ...rest], d: {} });
});

test.skipIf(!dataFolder)("the public instances are read, or refused by their first constraint", () => {
  for (const [folder, format] of Object.entries({ sdplib: "sdpa", graphs: "graph", boxqp: "boxqp" })) {
    for (const name of readdirSync(join(dataFolder, folder))) {
      const read = () => open(readFileSync(join(dataFolder, folder, name)), { name });
      if (/theta1|gpp100/.test(name)) expect(read).toThrow(/constraint 1 does not fit/);
      else {
        const { file, problem } = read();
        expect([file.format, problem.constraints.length, problem.box.length]).toEqual([format, 0, problem.n]);
        if (name.includes("G11")) expect(problem.n).toBe(800);
      }
    }
  }
});
