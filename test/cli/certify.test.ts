import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { verify } from "#src/index.js";
import { DISC, expectAscending, expectClose, onBall } from "../answers.js";
import { expectRefusal, workspace } from "./support.js";

test("a point outside is exit 1 with a certificate for its repair, and exit 0 within the tolerance", () => {
  const problem = onBall([[1]], 1);
  const { at, run } = workspace({ "p.json": problem, "x.txt": "1.0000001\n" });
  const { status, stdout } = run("certify p.json x.txt -o c.json");
  expect(status).toBe(1);
  expect(stdout).toMatch(/^REFUTED[^]*x {2}from x.txt[^]*repaired: [^]*not accepted: x is not feasible/);
  expectAscending(0.9999999, verify(readFileSync(at("c.json"), "utf8"), { problem }).value, 1);
  expect(run("certify p.json x.txt --tolerance 1e-6 --json")).toMatchObject({
    status: 0,
    json: {
      status: "proved",
      given: { feasible: false, constraint: 0, value: "1.00000020000001" },
    },
  });
});

const PARTS = {
  "p.json": DISC,
  "run_y.csv": "4\n",
  "X.csv": "0.5,0.5\n0.5,0.5\n",
  "x.json": { x: [0.6, 0.8] },
};

test("the parts come from several files, and each is credited", () => {
  const { status, json } = workspace(PARTS).run("certify p.json run_y.csv X.csv - --json", { input: "0.6 0.8" });
  expect([status, json.value, json.bound]).toEqual([0, "2.96", "4"]);
  expectClose(json.relaxation, 3);
  expect(json.parts.map(({ source }) => source)).toEqual(["standard input", "X.csv", "run_y.csv"]);
});

test("a gap past --max-gap is exit 1", () => {
  const { status, stdout } = workspace(PARTS).run("certify p.json run_y.csv --max-gap 0.1");
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/^UNDECIDED[^]*computed by quadcert[^]*most allowed, 0.1/),
  ]);
});

test("a solver's names are matched to the variables, and its objective is checked", () => {
  const files = {
    "p.json": { ...DISC, variables: ["u", "v"] },
    "a.sol": "# Objective value = 3\nv 0.8\nu 0.6\n",
  };
  const { status, json } = workspace(files).run("certify p.json a.sol --json");
  expect([status, json.x, json.objections]).toEqual([1, ["0.6", "0.8"], [expect.stringMatching(/objective 3 is not/)]]);
});

test.each([
  ["x.json x.json", /both give x/],
  ["run_y.csv --solution-format sdpa-out", /run_y.csv: /],
  ["x.json --tolerance much", /tolerance/],
  ["x.json --junit x.json", /x.json/],
])("`certify p.json %s` is refused", (rest, message) => {
  expectRefusal(workspace(PARTS).run(`certify p.json ${rest}`), message);
});

test("--optimal fails a build on a poor sample, says why in JUnit, and hands back a better one", () => {
  const { at, run } = workspace({ "p.coo": "0 0 1\n0 1 -3\n1 1 1\n", "poor.txt": "10\n" });
  const { status } = run("certify p.coo poor.txt --domain binary --optimal --jobs 1 --junit j.xml -o c.json");
  expect([status, verify(readFileSync(at("c.json"), "utf8")).value]).toEqual([1, "-1"]);
  expect(readFileSync(at("j.xml"), "utf8")).toMatch(/<failure message="refuted: x is not optimal/);
  expectRefusal(run("certify p.coo gone.txt --domain binary --junit j.xml"), /gone.txt/);
  expect(readFileSync(at("j.xml"), "utf8")).toMatch(/<error message="gone.txt/);
});

test("with nothing to certify, the verdict and the reports are still given", () => {
  const problem = { objective: { linear: [1, 1] }, rows: [{ A: { diagonal: [1, 0] }, lower: 2, upper: 2 }] };
  const { at, run } = workspace({ "p.json": problem, "x.txt": "1.4142136 0\n" });
  const { status, stderr } = run("certify p.json x.txt --tolerance 1e-6 -o c.json --junit j.xml");
  expect([status, stderr, existsSync(at("c.json"))]).toEqual([
    0,
    expect.stringMatching(/not written[^]*no bound/),
    false,
  ]);
  expect(readFileSync(at("j.xml"), "utf8")).toContain('tests="1" failures="0" errors="0"');
});
