// Verdicts on the files that solvers write.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { certifyGiven, readCertifySettings } from "#src/api/certify.js";
import { certify } from "#src/index.js";
import { violationOf } from "#src/judge/violation.js";
import { normalForm } from "#src/problem/normal.js";
import { readPoint } from "#src/problem/point.js";
import { givenSections } from "#src/report/given.js";
import { diagonal } from "../answers.js";
import { fixtureText, givenOf, open } from "../formats/support.js";
import { dataFolder } from "../support.js";
import { certifyFiles } from "./support.js";

const changed = (name, from, to) => fixtureText(`answers/${name}`).replace(from, to);

test.each(["scip-small.sol", "extra-column.csv", "cbc.sol", "cplex.sol", "gurobi-vtag.json"])(
  "%s is accepted",
  (name) => {
    expect(certifyFiles("model.lp", name)).toMatchObject({ status: "proved", given: { value: "-0.085625" } });
  },
);

test.each([
  ["model.lp", "highs-pretty.sol", 0, -0.085625],
  ["model.lp", "model.highs", 0, -0.085625],
  ["model.lp", "model.scip", 0, -0.085625],
  ["qmatrix-max.mps", "qmatrix-max.scip", 0, 4.5],
  ["scip-quadobj.lp", "scip-quadobj.scip", 1e-6, 7],
  ["relaxed.lp", "relaxed.highs-pretty", 1e-4, 203 / 12],
  ["relaxed.lp", "relaxed.cbc", 1e-6, 203 / 12],
  ["qplib-box.qplib", "qplib-box.sol", 0, -3.125],
  ["qplib-binary.qplib", "qplib-binary.sol", 0, 8],
  ["switches.coo", "switches.json", 0, -6.5],
])("%s %s is accepted at a tolerance of %d", (problem, answer, tolerance, optimum) => {
  const { status, value } = certifyFiles(problem, answer, { tolerance });
  expect([status, Number(value)]).toEqual(["proved", expect.closeTo(optimum, 4)]);
});

test("an objective that is known to differ gets a note, and any other an objection", () => {
  expect(certifyFiles("model.lp", "cbc.sol").warnings).toEqual([
    expect.stringMatching(/-0.10875.*only the linear part/),
  ]);
  expect(certifyFiles("model.lp", "scip-small.sol").warnings).toEqual([expect.stringMatching(/may be off by 1e-6/)]);
  for (const [problem, answer] of [
    ["model.lp", changed("scip-small.sol", "0856259", "0856265")],
    ["model.lp", changed("highs-pretty.sol", "085625", "085635")],
    ["knap.lp", changed("knap.cbc", "15.50000", "15.50010")],
    ["bigbox.json", "bigbox-x.json"],
  ]) {
    expect(certifyFiles(problem, answer)).toMatchObject({
      status: "refuted",
      objections: [expect.stringMatching(/reported/)],
    });
  }
});

test("the allowance on a reported objective goes by its terms at x, wherever the centre is", () => {
  const problem = { objective: { A: diagonal(1, -1) }, box: 1e8 };
  expect(certify(problem, { x: [1e7, 1e7], value: 0.03 }).status).toBe("proved");
  expect(certify({ ...problem, center: [1e8, 0] }, { x: [1, 1], value: 0.03 }).status).toBe("refuted");
});

test("a variable that may only lack a tag refutes nothing", () => {
  const result = certifyFiles("model.lp", changed("gurobi-vtag.json", '{ "VTag": ["p"], "X": "6.25e-01"},', ""));
  expect(result).toMatchObject({ status: "undecided", objections: [expect.stringMatching(/lack a VTag/)] });
});

test("a fixed variable with another value is a violation", () => {
  const given = { feasible: false, kind: "fixed", violation: "0.5", violated: 'the fixed value of "k"' };
  expect(certifyFiles("fixed.lp", "a 1\nk 2\nb 0\n")).toMatchObject({ status: "refuted", given, value: "8" });
  expect(certifyFiles("fixed.lp", "a 1\nk 1.5000001\nb 0\n", { tolerance: 1e-6 }).status).toBe("proved");
});

test("an exact tie on a fractional norm is never refuted, and a hair beyond it is", () => {
  const tie = certifyFiles("tie.json", "tie-x.json");
  expect(tie).toMatchObject({ status: "undecided", objections: [expect.stringMatching(/too close to the edge/)] });
  const { problem } = open(fixtureText("answers/tie.json"));
  const beyond = readPoint(problem, [3, 4, `5.${"0".repeat(37)}1`]);
  expect(violationOf({ problem, form: normalForm(problem) }, beyond).status).toBe("refuted");
});

test("a verdict on an X that lost digits says so", () => {
  const verdictOf = (answer) => certifyFiles("cut.json", answer).parts[1].verdict;
  expect(verdictOf("cut.sol")).toBe("with its entries cut to 18 digits, PSD and feasible");
  expect(verdictOf(changed("cut.sol", "056e", "050e"))).toBe("PSD and feasible, exactly");
});

test.each([
  ["1e-4000", "proved", "1e-8000"],
  ["1e4000", "refuted", "1e8000"],
])("x = %s has an objective past the limits on input, and is %s", (x, status, value) => {
  for (const more of [{}, { lower: -1 }]) {
    const result = certify(
      { objective: { A: [[1]] }, box: 1, ...more },
      { x: [x], value: x === "1e4000" ? 1 : undefined },
    );
    expect(result).toMatchObject({ status, given: { value } });
    expect(givenSections(result).join()).toContain(value);
  }
});

test.skipIf(!dataFolder).each([
  ["0031", 15.38637379],
  ["2967", 10.92820323],
  ["3562", 15],
  ["3815", -65],
  ["3852", 234],
])("the published solution of QPLIB_%s is accepted", (number, value) => {
  const [problem, answer] = ["qplib", "sol"].map((kind) =>
    readFileSync(join(dataFolder, `qplib/QPLIB_${number}.${kind}`)),
  );
  const opened = open(problem, { name: "p.qplib" });
  const settings = readCertifySettings({ tolerance: 1e-6, timeLimit: 0 });
  const { result } = certifyGiven(opened.problem, givenOf(opened, answer, "p.sol"), settings);
  expect([result.status, Number(result.given.value)]).toEqual(["proved", expect.closeTo(value, 7)]);
});
