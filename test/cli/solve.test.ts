import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { solve, verify } from "#src/index.js";
import {
  cycleText,
  diagonal,
  DISC,
  expectAscending,
  expectEnclosed,
  FIVE_CYCLE_RELAXED,
  onBall,
  randomProblem,
} from "../answers.js";
import { bundle } from "../support.js";
import { expectRefusal, workspace } from "./support.js";

test("it prints a summary, and writes a certificate about the problem", () => {
  const { at, run } = workspace({ "p.json": DISC });
  const { status, stdout, stderr } = run("solve p.json -o c.json");
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(
    /^PROVED {2}p.json: a problem in JSON; maximise over 2 variables and 1 constraint\n[^]*is in c.json/,
  );
  expectEnclosed(verify(readFileSync(at("c.json"), "utf8"), { problem: DISC }), "value", 3);
});

test("--json is alone on standard output, and warnings go to standard error too", () => {
  const { status, json, stderr } = workspace({
    "p.json": onBall([
      [1, 4],
      [0, 1],
    ]),
  }).run("solve p.json --json");
  expect([status, json.status, json.converged]).toEqual([0, "proved", true]);
  expect(Object.keys(json.paper)).toEqual(expect.arrayContaining(["mu", "alpha", "randomized", "derandomized"]));
  expect(json.checks.map(({ name }) => name).sort()).toEqual([
    "bound",
    "estimator",
    "feasibility",
    "guarantee",
    "relaxation",
    "value",
  ]);
  expect(json.warnings).toEqual([expect.stringMatching(/not symmetric/)]);
  expect(stderr).toBe(`warning: ${json.warnings[0]}\n`);
});

test.each(["-", "/dev/stdout"])(
  "a gzipped graph comes from standard input, and the certificate goes alone to %s",
  (output) => {
    const { status, stdout, stderr } = workspace().run(`solve - --gap 1e-25 -o ${output}`, {
      input: gzipSync(cycleText(5)),
    });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^PROVED {2}standard input/)]);
    const result = verify(stdout);
    expectEnclosed(result, "relaxation", FIVE_CYCLE_RELAXED);
    expectAscending(result.gap, 1e-25);
  },
);

test("a file that is redirected to standard input is not written over", () => {
  const { at, run } = workspace({ "p.json": DISC });
  const descriptor = openSync(at("p.json"), "r");
  expectRefusal(run("solve - -o p.json", { stdio: [descriptor, "pipe", "pipe"] }), /would overwrite/);
  closeSync(descriptor);
});

test("two processes write the same bytes, which hold the library's witnesses", () => {
  const problem = randomProblem({ n: 8, m: 14, rank: 2, linear: true });
  const { run } = workspace({ "p.json": problem });
  const line = "solve p.json --seed 5 --effort 2 --digits 20 -o -";
  const { stdout } = run(line);
  expect(run(line, { main: bundle }).stdout).toBe(stdout);
  const { x, y, V, rounding, claims } = solve(problem, {
    seed: 5,
    effort: 2,
    digits: 20,
  }).certificate;
  expect(JSON.parse(stdout)).toMatchObject({ x, y, V, rounding, claims });
});

test("a run that the time limit cuts short still succeeds, and warns", () => {
  const { status, json, stderr } = workspace({ "p.json": DISC }).run("solve p.json --time-limit 0 --json");
  expect([status, json.status, json.converged]).toEqual([0, "proved", false]);
  expect(stderr).toMatch(/warning: the time limit/);
});

test.each([
  [
    {
      ...DISC,
      constraints: [
        {
          A: [
            [1, 3],
            [3, 1],
          ],
        },
      ],
    },
    /p.json: constraint 1 .*direction/,
  ],
  [{ ...DISC, constraints: [{ A: diagonal(1, 0) }] }, /p.json: nothing bounds variable 2/],
  ['{"objective": {"A": [[1e999999999]]}, "box": 1}', /p.json: .*limit/],
  ['{"objective": {"A": [[1]]},\n "box": }', /p.json: line 2/],
])("bad input names the file and the cause, and leaves no certificate (%#)", (problem, message) => {
  const { at, run } = workspace({ "p.json": problem });
  expectRefusal(run("solve p.json -o c.json"), message);
  expect(existsSync(at("c.json"))).toBe(false);
});
