import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeSdpa } from "#src/formats/problems/sdpa/write.js";
import { entriesOf } from "#src/problem/form.js";
import { normalForm } from "#src/problem/normal.js";
import { describe, expect, test } from "vitest";
import { installed, scratch } from "../support.js";
import { cube, dataOf, fixture, fixtureText, givenOf, open, openFixture, partsOf } from "./support.js";

function trace(form, X) {
  const at = (i, j) => X[Math.max(i, j)].get(Math.min(i, j)).toNumber();
  let sum = entriesOf(form).reduce((sum, [i, j, v]) => sum + (i === j ? 1 : 2) * v.toNumber() * at(i, j), 0);
  for (const f of form.factors)
    f.floats().forEach((u, i, all) => all.forEach((v, j) => (sum += form.sign * u * v * at(i, j))));
  return sum;
}

/** Checks that X is feasible and that y is complementary to it, which holds only in the right coordinates. */
function optimum({ problem }, { X, y }, tolerance) {
  const { A, c, constraints, limits } = normalForm(problem);
  const value = trace(A, X.data);
  constraints.forEach((Ai, i) => expect(trace(Ai, X.data)).toBeLessThan(limits[i].toNumber() + tolerance));
  expect(Math.abs(y.data.reduce((sum, yi, i) => sum + yi.mul(limits[i]).toNumber(), -value))).toBeLessThan(tolerance);
  return value + c.toNumber();
}

/** What SDPA reported for the program, as the other solver's word on its value. */
const reported = (stem) => Number(/objValDual *= *(\S+)/.exec(fixtureText(`solutions/${stem}.out`))[1]);

describe.each([
  ["csdp", 1e-6],
  ["dsdp", 1e-6],
  ["out", 2e-3],
])("a real .%s file", (extension, tolerance) => {
  test.each([
    ["ellipse.json", "ellipse", reported("ellipse")],
    ["signed.txt", "signed", reported("fixed")],
    ["signed.txt", "fixed", reported("fixed")],
    ["fixed.dat-s", "fixed", reported("fixed")],
    ["fixed.dat-s", "signed", reported("fixed")],
    ["slacks.dat-s", "slacks", 2.5],
  ])("for %s, solved as %s", (name, stem, expected) => {
    const opened = openFixture(name);
    const given = givenOf(opened, fixture(`solutions/${stem}.${extension}`));
    expect(Math.abs(optimum(opened, given, tolerance) - expected)).toBeLessThan(tolerance);
    expect(given.warnings.some((warning) => /four digits.*param\.sdpa/.test(warning))).toBe(extension === "out");
  });

  test("for a norm budget", () => {
    const { X, y } = partsOf(openFixture("ball.json"), fixture(`solutions/ball.${extension}`));
    [X[0][0], X[1][1], ...y].forEach((v, k) => expect(Number(v)).toBeCloseTo([0.6, 0.8, 3, 4][k], 3));
  });

  test("for another problem is refused", () => {
    expect(() => givenOf(cube(3), fixture(`solutions/fixed.${extension}`))).toThrow(
      /4 entries, but the relaxation has 3/,
    );
  });
});

test("where the diagonal block is first, CSDP gives X and DSDP only y", () => {
  const opened = openFixture("leading.dat-s");
  expect(optimum(opened, givenOf(opened, fixture("solutions/leading.csdp")), 1e-6)).toBeCloseTo(1 + 2 * Math.SQRT2, 6);
  const { X, y, warnings } = givenOf(opened, fixture("solutions/leading.dsdp"));
  expect([X, y.data.length, warnings]).toEqual([undefined, 2, [expect.stringMatching(/y alone is read/)]]);
});

test("X keeps 18 digits of a printed double, and all digits of any other number", () => {
  const long = "1.00000000000000000000000000000001";
  expect(partsOf(cube(2), `1 2\n2 1 1 1 ${long}\n2 1 1 2 -1.234567890123456789e-03\n`)).toEqual({
    y: [1, 2],
    X: [[long], ["-0.00123456789012345678", 0]],
  });
});

test.each([
  ["1 2\n2 1 1 2 1\n2 1 2 1 1\n", /line 3: this entry of X is given twice/],
  ["1 2\n2 1 3 3 1\n", /line 2: expected a row/],
  ["1 2\n2 2 1 2 1\n", /block 2 is diagonal/],
  ["1 2\n1 1 1 1 1\n", /no entry of X/],
  ["xVec =\n{1,2}\nyMat =\n{{1,2,3}}\n", /yMat has 3 numbers/],
  ["xVec =\n{1,2}\nyMat =\n{\n{1,x}}\n", /line 5: expected a number/],
  ["xVec =\nNOPRINT\nyMat =\nNOPRINT\n", /replace NOPRINT/],
])("refuses %j", (text, message) => expect(() => givenOf(cube(2), text)).toThrow(message));

test("SDPA may leave a part out, and reports its value if it prints enough digits", () => {
  expect(partsOf(cube(1), "xVec =\n{+2.000e+00}\nyMat =\nNOPRINT\n")).toEqual({ y: [2] });
  const text =
    "phase.value = pdFEAS\nobjValDual = +2.50e+00\nxVec =\nNOPRINT\nyMat =\n{\n{+1.000000000000e+00}\n{0}\n}\n";
  const { value, warnings } = givenOf(cube(1, { sense: "min" }), text);
  expect(value).toMatchObject({ data: { m: -250n, e: -2 }, of: "relaxation" });
  expect(warnings).toEqual([expect.stringMatching(/pdFEAS/)]);
});

describe("writeSdpa", () => {
  test("writes the normal form, with the constant on a variable fixed at 1", () => {
    // −(x² + 5) at x = 1 + z is −z² − 2zτ − 6.
    const { problem } = open({ sense: "min", objective: { A: { factors: [[1]] }, c: 5 }, center: 1, box: 3 });
    const expected =
      "3|2|2 -3|9 1 1|0 1 1 1 -1|0 1 1 2 -1|0 2 3 3 -6|1 1 1 1 1|1 2 1 1 1|2 1 2 2 1|2 2 2 2 1|3 2 3 3 1|";
    expect(
      writeSdpa(problem)
        .replace(/^\*.*\n/gm, "")
        .replaceAll("\n", "|"),
    ).toBe(expected);
  });

  test("reads back as the same problem", () => {
    const data = {
      objective: {
        A: [
          [2, 1],
          [1, -1],
        ],
        c: -3,
      },
      constraints: [
        {
          A: [
            [2, 0.1],
            [0.1, 3],
          ],
          rhs: 7,
        },
      ],
    };
    expect(dataOf(writeSdpa(open(data).problem))).toEqual(data);
  });

  const budgeted = (budget) => open({ ...JSON.parse(fixtureText("problems/ball.json")), budget });

  test("refuses a norm that the format cannot state", () => {
    expect(() => writeSdpa(budgeted({ norm: 3, radius: 1 }).problem)).toThrow(/norms 1, 2 and inf/);
  });

  test.skipIf(!installed("csdp")).each([
    [{ norm: 1, radius: 2 }, 9],
    [{ norm: 2, radius: 2 }, 11],
    [{ norm: "inf", radius: 2 }, 15],
    [{ G: [[1, 2]], h: [2] }, 7],
  ])("CSDP solves the budget %j", (budget, expected) => {
    const [opened, cwd] = [budgeted(budget), scratch()];
    writeFileSync(join(cwd, "in"), writeSdpa(opened.problem));
    const { stdout } = spawnSync("csdp", ["in", "out"], { cwd, encoding: "utf8" });
    expect(Number(/Primal objective value: (\S+)/.exec(stdout)[1])).toBeCloseTo(expected, 5);
    expect(trace(opened.problem.A, givenOf(opened, readFileSync(join(cwd, "out"))).X.data) + 1).toBeCloseTo(
      expected,
      5,
    );
  });
});
