import { describe, expect, test } from "vitest";
import { bestOnGrid, valuesOnGrid } from "./enumerate.js";
import { dataOf, fixture, fixtureText, open } from "./support.js";

const openCase = (name, options = {}) => open(fixture(`models/${name}`), { name, ...options });
const best = (content, options = {}) => bestOnGrid(open(content, options).problem);
const warningsOf = (content, options = {}) => open(content, options).file.warnings.join("\n");

describe("the name and the content", () => {
  test.each([
    ["qoblib.qs", 4],
    ["qbsolv.qubo", -8],
    ["dimod-spin.coo", -5.25],
    ["dimacs.col", 5],
  ])("%s shows its format under any name", (name, optimum) => {
    expect(bestOnGrid(openCase(name, { name: "data.txt" }).problem)).toBe(optimum);
  });

  test("a QUBO that looks like a graph stays one unless its name or a flag says otherwise, with a warning", () => {
    const text = fixtureText("models/biqmac.sparse");
    expect(open(text).file.reading).toBe("the maximum cut of a graph");
    expect(warningsOf(text)).toMatch(/--format biqmac/);
    expect(warningsOf(text, { format: "graph" })).toBe("");
    expect([best(text, { format: "biqmac" }), best(text, { name: "Q.SPARSE.gz" })]).toEqual([-11, -11]);
  });

  test("--format biqmac still reads that library's graphs", () => {
    const path = "3 2\n1 2 1\n2 3 -4\n";
    expect([best(path, { format: "biqmac" }), warningsOf(path, { format: "biqmac" })]).toEqual([
      1,
      expect.stringMatching(/--domain binary/),
    ]);
    expect([best(path, { format: "biqmac", domain: "binary" }), best(path, { name: "a.sparse" })]).toEqual([-8, -8]);
    expect(warningsOf(path, { name: "a.sparse" })).toMatch(/--format graph/);
  });

  test("a first edge that passes for a header is never read silently", () => {
    const text = fixtureText("models/nx-header.edgelist");
    expect([best(text), warningsOf(text)]).toEqual([3, expect.stringMatching(/--format edges/)]);
    expect(warningsOf(text, { name: "g.edgelist" })).toMatch(/--format graph/);
    expect([best(text, { format: "edges" }), warningsOf(text, { format: "edges" })]).toEqual([4, ""]);
    expect(best("3 2\n1 2 5\n2 3 1\n", { name: "g.edges" })).toBe(6);
    expect(best("0 1\n1 2\n2 0\n")).toBe(2);
  });
});

describe("edge lists", () => {
  const edges = (text) => open(text, { name: "g.edgelist" });

  test.each([
    ["ann bob 2\nbob cy 0.5 # a note\n", ["ann", "bob", "cy"], 2.5],
    ["source,target,weight\nNew York,Rome,2\nRome,Oslo,3\n", ["New York", "Rome", "Oslo"], 5],
    ["Source,Target\na,b\nb,c\n", ["a", "b", "c"], 2],
    ["Weight,Id,Target,Source\n2,7,b,a\n3,8,c,b\n", ["a", "b", "c"], 5],
    ["\u00e9 b 1\ne\u0301 c 1\n", ["\u00e9", "b", "c"], 2],
    ["u;v;w\n10;2;0,5\n2;7;1\n", ["2", "7", "10"], 1.5],
    ["a b {'colour': 'red', 'weight': np.float64(2.5)}\nb c {}\n", ["a", "b", "c"], 3.5],
    ["(0, 0) (0, 1) {}\n(0, 1) (1, 1) {'weight': 4}\n", ["(0, 0)", "(0, 1)", "(1, 1)"], 5],
  ])("%j", (text, variables, cut) => {
    const { file, problem } = edges(text);
    expect([problem.variables, bestOnGrid(problem), file.warnings]).toEqual([variables, cut, []]);
  });

  test.each([
    ["a b 2\nb a 2\n", 2, /both ends count once/],
    ["from,to,cost\na,b,7\n", 7, /the third is taken/],
    ["a b 2\na b 3\n", 5, /add up/],
    ["a b {'cost': 7}\n", 1, /no 'weight'/],
    ["left right\n1 2\n2 3\n", 3, /if it is a heading/],
    ["0 0 9\n0 1 2\n", 2, /--format coo/],
  ])("%j says what it took", (text, cut, warning) => {
    const { file, problem } = edges(text);
    expect([bestOnGrid(problem), file.warnings]).toEqual([cut, [expect.stringMatching(warning)]]);
  });

  test("a DIMACS graph may list each edge from both ends, and count them either way", () => {
    for (const m of [2, 4]) expect(best(`p edge 3 ${m}\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n`)).toBe(2);
    expect(best("p col 2 1\nn 1 7\ne 1 2 2.5\n")).toBe(2.5);
  });
});

describe("--sense", () => {
  test("the least cut is over the corners, though the problem is a box", () => {
    expect(best("3 2\n1 2 -3\n2 3 2\n", { sense: "min" })).toBe(-3);
    // The weights of the cuts are the same either way, and no inner point is below the least of them.
    const signed = fixture("problems/signed.txt");
    const [most, least] = [open(signed), open(signed, { sense: "min" })].map(({ problem }) => problem);
    expect(valuesOnGrid(least, 2)).toEqual(valuesOnGrid(most, 2));
    expect(bestOnGrid(least, 0.5)).toBe(Math.min(...valuesOnGrid(most, 2).values()));
  });

  test("an SDPA file keeps its equalities and its slacks", () => {
    // x² − 4xy + 3y² at x, y = ±1. In the box it would reach −1/3.
    expect(bestOnGrid(openCase("c-text.dat-s", { sense: "min" }).problem, 0.25)).toBe(0);
    // 3s for 2x² + s = 2.
    const { problem } = open("1\n2\n1 -1\n2\n0 2 1 1 3\n1 2 1 1 1\n1 1 1 1 2\n", { sense: "min" });
    expect([problem.s, ...valuesOnGrid(problem).values()]).toEqual([-1, 0, 6, 0]);
  });

  test.each(["models/qbsolv.qubo", "models/binaries.lp", "problems/small.in", "models/marker.mps"])(
    "%s keeps its objective",
    (name) => {
      const own = open(fixture(name), { name }).problem;
      const turned = open(fixture(name), { name, sense: own.s === 1 ? "min" : "max" }).problem;
      expect([turned.s, valuesOnGrid(turned)]).toEqual([-own.s, valuesOnGrid(own)]);
    },
  );
});

describe("--domain", () => {
  const flags = { sense: "min", domain: "binary" };

  test.each([
    "-1,3\n0,-2\n",
    "-1 3\n0 -2\n",
    ",a,b\na,-1,3\nb,0,-2\n",
    "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 -1\n1 2 3\n2 2 -2\n",
  ])("a bare matrix is taken as written: %j", (text) => {
    expect([...valuesOnGrid(open(text, flags).problem).values()]).toEqual([0, -2, -1, 0]);
    expect(best(text, { sense: "max", domain: "spin" })).toBe(0);
  });

  test("labels become variables, and NumPy's file is a matrix too", () => {
    expect(dataOf(",a,b\na,1,0\nb,0,1\n", flags).variables).toEqual(["a", "b"]);
    expect(open(fixture("numpy/i4.npy"), { ...flags, name: "Q.npy" }).file.format).toBe("matrix");
  });

  test("dimod's terms need it, add up, and have only the variables that they name", () => {
    const text = "4 4 1\n4 9 2\n9 4 1\n9 9 0.5\n";
    expect(dataOf(text, { domain: "spin" }).variables).toEqual(["4", "9"]);
    expect([best(text, { domain: "spin" }), best(text, { domain: "binary", sense: "max" })]).toEqual([-3.5, 4.5]);
    expect(warningsOf("0 0 1\n0 1 2\n1 1 3\n", flags)).toMatch(/3 × 3 matrix; .* --format coo/);
  });

  test("it narrows a JSON problem, and may repeat what a file says", () => {
    const { file, problem } = open({ objective: { A: [[2]], linear: [-3] } }, flags);
    expect([file.reading, bestOnGrid(problem)]).toEqual([
      "a problem in JSON, to be minimised, over binary variables",
      -1,
    ]);
    expect(best("2 1\n1 2 3\n", { domain: "spin" })).toBe(3);
  });
});

test.each([
  ["0 1 2\n1 2 3\n", {}, /--format edges; .* --format coo/],
  ["0 1 2\n", { name: "q.coo" }, /--domain binary or --domain spin/],
  ["# vartype=SPIN\n0 1 2\n", { domain: "binary" }, /not all binary/],
  ["# vartype=INTEGER\n0 1 2\n", {}, /vartype is "integer"/],
  ["2 1\n1 2 3\n", { domain: "binary" }, /--format biqmac/],
  ["Maximize\n x\nBounds\n x <= 1\nEnd", { domain: "binary" }, /leave out --domain/],
  ["1,2,3,4\n".repeat(4), {}, /--domain and --sense/],
  ["1,2\n3,4\n", { domain: "spin" }, /give both/],
  [",a,b\nb,1,2\na,3,4\n", { domain: "spin", sense: "min" }, /same order/],
  ["1+2j\n", { format: "matrix", domain: "spin", sense: "min" }, /complex/],
  ["2 3\n1 1 1\n1 2 3\n2 1 3\n", { name: "q.sparse" }, /pair 2 1 is given twice/],
  ["2 1\n1 1\n", { name: "q.sparse" }, /no value/],
  ["p qubo 0 2 1 1\n0 0 1\n", {}, /cut short/],
  ["p qubo 0 2 0 1\n0 2 1\n", {}, /line 2: expected a variable/],
  ["p qubo 0 999999999 0 0\n", {}, /limit/],
  ["p edge 3 2\ne 1 2\n", {}, /cut short/],
  ["p edge 3 2\ne 1 2 5\ne 2 3\n", {}, /no weight/],
  ["p edge 3 1\na 1 2\n", {}, /expected an edge/],
  ["5 9\n1 2\n2 3\n", {}, /cut short; .* --format edges/],
  ["a b 1\nb c\n", { format: "edges" }, /line 2: it has 2 words/],
  ["source,target,weight\na,b,n/a\nb,c,1\n", {}, /line 2: expected a number/],
  ["a b none\nb c 1\n", { format: "edges" }, /line 1: expected a number/],
  ["a 0 1.5\n0 1 2\n", { format: "coo", domain: "spin" }, /is no term/],
  ["2 1\n1 1 3\n", { name: "q.qubo" }, /--format biqmac/],
  ["a b c d\n", { format: "edges" }, /two labels and a weight/],
  ["a b {'weight': 1}\nb c {'weight': 2", {}, /not closed/],
  ["p cnf 2 1\n1 -2 0\n", {}, /CNF/],
  ["max: 3x + 2y;\nc1: x + y <= 4;\n", {}, /lp_solve/],
  ["g3 1 1 0\n 2 1 1 0 0\n", {}, /AMPL/],
])("refuses %j with %j", (text, options, message) => expect(() => open(text, options)).toThrow(message));
