// The solution files of solvers and samplers. test/fixtures/answers/README.md says which tool wrote which.
import { describe, expect, test } from "vitest";
import { NoSolution } from "#src/formats/solutions/given.js";
import { cube, fixture, fixtureText, givenOf, open, partsOf } from "./support.js";

const problemIn = (name) => open(fixture(`answers/${name}`), { name });
const answer = (name) => fixtureText(`answers/${name}`);
const [knap, model, switches] = ["knap.lp", "model.lp", "switches.coo"].map(problemIn);
const named = cube(3, { variables: ["u", "v", "w"] });
const bits = open({ objective: { linear: [1, 2, -4] }, domain: "binary" });
const spins = open({ objective: { linear: [1, 2, -4] }, domain: "spin" });

describe.each(["highs", "highs-pretty", "cbc", "cbc-all", "glpk", "glpk-plain", "scip"])("knap.%s", (maker) => {
  const text = answer(`knap.${maker}`);

  test("is the optimum, as it is saved on any system", () => {
    for (const variant of [text, text.replaceAll("\n", "\r\n"), text.replace(/ +/g, "\t")]) {
      expect(partsOf(knap, variant)).toEqual({ x: [1, 0, 3, 1, 0], value: 15.5 });
      expect(givenOf(knap, variant).claimsOptimal).toBe(true);
    }
  });

  // Those that leave zeros out cannot show a lost line. Their objective then does.
  if (/cbc|scip/.test(maker)) return;
  test("is refused or read whole wherever it is cut", () => {
    for (let end = 0; end < text.length; end += 7) {
      const read = () => partsOf(knap, text.slice(0, end));
      try {
        read();
      } catch (error) {
        expect(error.name).toBe("InputError");
        continue;
      }
      expect(read().x).toEqual([1, 0, 3, 1, 0]);
    }
  });
});

test.each(["highs", "highs-pretty", "cbc", "glpk", "glpk-plain", "glpk-interior"])(
  "relaxed.%s is 7/12 of a",
  (maker) => {
    const { x, value } = partsOf(problemIn("relaxed.lp"), answer(`relaxed.${maker}`));
    [7 / 12, 0, 4, 4 / 3].forEach((xj, j) => expect(Number(x[j])).toBeCloseTo(xj, 5));
    expect(Number(value)).toBeCloseTo(203 / 12, 6);
  },
);

test.each(["highs", "highs-pretty", "cbc", "glpk", "glpk-plain"])("infeasible.%s holds no point", (maker) => {
  const read = () => givenOf(knap, answer(`infeasible.${maker}`));
  expect(read).toThrow(NoSolution);
  expect(read).toThrow(expect.objectContaining({ infeasible: true }));
});

const xml = (body, header = 'objectiveValue="1"') =>
  `<CPLEXSolution><header ${header}/><variables>${body}</variables></CPLEXSolution>`;
const U = '<variable name="u" index="0" value="1.5"/>';

test.each([
  [
    "HiGHS, sparse",
    "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 1\n# Columns -1\nu 1.5 0\n",
  ],
  [
    "HiGHS in JavaScript",
    { Status: "Optimal", ObjectiveValue: 1, Columns: { w: { Primal: 0 }, u: { Primal: 1.5 }, v: { Primal: 0 } } },
  ],
  ["CBC, stopped and out of bounds", "Stopped on time - objective value 1\n**  0 u  1.5  0\n"],
  ["CPLEX, with only what is not zero", xml(U, 'objectiveValue="1" writeLevel="3"')],
  ["a pool of CPLEX", `<CPLEXSolutions>${xml("", 'objectiveValue="0"')}${xml(U)}</CPLEXSolutions>`],
  [
    "docplex",
    { CPLEXSolution: { header: { objectiveValue: "1" }, variables: [{ index: "0", name: "u", value: "1.5" }] } },
  ],
  ["Gurobi, with tags", { SolutionInfo: { ObjVal: "1" }, Vars: [{ VTag: ["lever", "u"], X: "1.5" }] }],
  [
    "a certificate in another order",
    { format: "quadcert/2", problem: { variables: ["w", "u", "v"] }, claims: { value: 1 }, x: [0, 1.5, 0] },
  ],
])("%s", (_, content) => expect(partsOf(named, content)).toEqual({ x: [1.5, 0, 0], value: 1 }));

test("CPLEX's rows are no variables, and its names may hold entities", () => {
  const rows = '<linearConstraints><constraint name="a&lt;b" index="0" slack="7"/></linearConstraints><variables>';
  const text = xml('<variable name="a&lt;b&#38;" value="0.1000000000000000055511"/>').replace("<variables>", rows);
  expect(partsOf(cube(1, { variables: ["a<b&"] }), text).x).toEqual(["0.1000000000000000055511"]);
  expect(partsOf(cube(2), xml('<variable index="1" value="3"/>')).x).toEqual([0, 3]);
});

test.each([
  [answer("cplex.sol").slice(0, 700), /damaged or cut short/],
  [answer("cplex.sol").replace(/<variable name="r".*/, ""), /"r"\) has no value/],
  [`<!DOCTYPE a [<!ENTITY b "c">]>${xml(U)}`, /DOCTYPE/],
  [xml("<a>".repeat(50) + "</a>".repeat(50)), /nesting is past the limit/],
  [xml(`<variable name="${"p".repeat(200_000)}"/>`), /length of a tag/],
  ["<?xml version='1.0'?><other/>", /no CPLEXSolution/],
  [xml('<variable index="1" value="3"/>'), /has no name/],
  [answer("gurobi-othertags.json"), /VTag: the tag "first lever" names no variable/],
  ['{"SolutionInfo": {"Status": 3}}', /no solution.*infeasible/],
  [answer("model.highs").replace("q -1\n", ""), /announces 3 columns, and lists 2/],
  ["Optimal - objective value 1\n 0 p 0.5 0\n 1 q", /line 3: expected "index name value/],
  ["Optimal - objective value 1\n 0 p 0.5 0\n 0 p 0.5 0\n", /"p" is given twice/],
  ["Objective value: -0.085625\n", /names no variable, and its objective -0.085625 is not that of x = 0/],
  ["Optimal - objective value 1\n", /names no variable/],
  ["p 0.625\nobjective value: 0\n", /lists a variable before its objective/],
  ["objvar 1\np 1\nobjvar 1\n", /line 3: objvar is given twice/],
  [answer("bad-cell-x.csv"), /^line 1: expected a number, found "0.6z5"$/],
  ["#N/A\n-1\n0\n", /^line 1: expected a number/],
  ["p,0.6z5\nq,-1\nr,0\n", /^line 1: expected a number, found "0.6z5"$/],
  ["name,value,cost\np,0.6z5,0\nq,-1,0\nr,0,0\n", /^line 2: expected a number, found "0.6z5"$/],
  ["p,0.625,0\nq,-1,0.0625\nr,0,0.01\n", /give it the heading "value"/],
  [",q,p,r\nq,1,0,0\np,0,1,0\nr,0,0,1\n", /"q" in place 1/],
  ["1/2 0\n0 1\n1 1\n", /only a row or a column of x may hold fractions/],
  ["1/0 0 0", /not a fraction/],
])("refuses case %#", (text, message) => expect(() => givenOf(model, text)).toThrow(message));

test.each([
  answer("extra-column.csv"),
  "name value reduced cost\nr 0 0.01\np 0.625 0\nq -1 0.0625\n",
  "Run 3\nindex;lower;Variable;upper;Final Value\n2;0;r;2;0\n0;-1;p;1;0,625\n1;-1;q;1;-1\n",
  "index,x,dual\n2,0,1\n0,0.625,1\n1,-1,1\n",
  ",best\n1,-1\n2,0\n0,0.625\n",
  "2 -1\n3 0\n1 0.625\n",
  "{'q': -1, 'p': np.float64(0.625), 'r': 0}",
])("x is found by its labels in %j", (text) => expect(partsOf(model, text)).toEqual({ x: [0.625, -1, 0] }));

test.each([
  "1/3\n-0.5\n2\n",
  "1/3, -1/2, 2",
  "w 2\nu 1/3\nv -0.5\n",
  "0,1/3\n1,-0.5\n2,2\n",
  '["1/3", -0.5, 2]',
  '{"x": {"u": "1/3", "v": "-0.5", "w": 2}}',
  "objective value: 7/3\nu 1/3\nv -1/2\nw 2\n",
])("fractions in %j", (text) => {
  const { data, denominator } = givenOf(named, text).x;
  expect(data.map((xj) => String(xj.times(6).div(denominator, 30, "floor")))).toEqual(["2", "-3", "12"]);
});

test("QPLIB's numbers start at 2, whatever their letter", () => {
  for (const problem of [cube(3), cube(3, { variables: ["x2", "i3", "x4"] })])
    expect(partsOf(problem, "objvar -1.5\nb3 1\n")).toEqual({ x: [0, 1, 0], value: -1.5 });
  expect(() => partsOf(cube(3, { variables: ["x2", "x3", "x4"] }), "objvar 1\nx5 1\n")).toThrow(/"x5" is not a/);
});

test("variables that the problem's reader eliminated may be named or not", () => {
  const fixed = problemIn("fixed.lp");
  for (const text of ["a 1\nb 0\n", "a 1\nk 1.5\nb 0\n", "1 0", "1 1.5 0", '{"a": 1, "b": 0, "k": 1.5}'])
    expect([partsOf(fixed, text).x, givenOf(fixed, text).x.strayed]).toEqual([[1, 0], undefined]);
  for (const text of ["a 1\nk 2\nb 0\n", "1 1 0"]) expect(String(givenOf(fixed, text).x.strayed.excess)).toBe("0.5");
  expect(partsOf(problemIn("docplex-range.lp"), "Rgband 7\na 1\nb 2\n").x).toEqual([2, 1]);
});

describe("samplers", () => {
  test.each(["json", "unpacked.json", "spins.json", "printed", "first"])("dimod's switches.%s", (kind) => {
    expect(partsOf(switches, answer(`switches.${kind}`))).toEqual({ x: [1, 1, 0, 1], value: -6.5 });
  });

  test.each([
    "{5: 1, 0: 1, 2: -1, 1: 1}",
    '{"5": 1, "0": 1, "2": 0, "1": 1}',
    '{"sample": {"5": 1, "0": 1, "2": 0, "1": 1}}',
    "5 1\n2 0\n1 1\n0 1\n",
    ",5,2,1,0,energy,num_occurrences\n0,0,0,0,0,0,1\n1,1,0,1,1,-6.5,3\n",
  ])("labels that are numbers are names in %j", (text) => expect(partsOf(switches, text).x).toEqual([1, 1, 0, 1]));

  test.each(["110", "110\n", '"110"', "++-", "1 1 -1", "1,1,0", '{"x": "110"}', "000\n110\n111\n"])(
    "%j, as bits and as spins",
    (text) =>
      expect([partsOf(bits, text).x, partsOf(spins, text).x]).toEqual([
        [1, 1, 0],
        [1, 1, -1],
      ]),
  );

  test("the order of the bits is said, and Qiskit's is the reverse", () => {
    expect(givenOf(bits, "001").warnings).toEqual([expect.stringMatching(/first bit is read as the first.*qiskit/)]);
    expect(givenOf(bits, "001", "a", "qiskit").x.data.map(String)).toEqual(["1", "0", "0"]);
    expect(partsOf(bits, { "100": 90, "011": 2 }).x).toEqual([1, 1, 0]);
    expect(partsOf(spins, { "100": 90 }).x).toEqual([1, 1, -1]);
  });

  test("a feasible sample is preferred to a better one", () => {
    const one = open({ objective: { linear: [1, 2, -4] }, domain: "binary", rows: [{ linear: [1, 1, 1], upper: 1 }] });
    expect(partsOf(one, "110\n100\n010\n").x).toEqual([0, 1, 0]);
  });

  test("what is not wholly in the other two values stays as it is", () => {
    expect(partsOf(bits, "1 -1 0").x).toEqual([1, -1, 0]);
    expect(partsOf(named, "10\n11\n10\n").x).toEqual([10, 11, 10]);
    expect(() => partsOf(bits, "1101")).toThrow(/3 bits, one for each variable, found 4/);
  });
});

test("--solution-format names a maker", () => {
  expect(() => givenOf(model, "1 2 3", "a", "CBC")).toThrow(/expected a first line such as/);
  expect(() => givenOf(model, "1 2 3", "a", "nobody")).toThrow(/one of bits, cbc, cplex/);
  expect(partsOf(model, "p 1\nq 0\nr 0\n").x).toEqual(givenOf(model, "p 1\nq 0\nr 0\n", "a", "sol").x.data.map(Number));
});
