import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { commandLine } from "#src/cli/check-shell.js";
import { describe, expect, test, vi } from "vitest";
import { installed, quadcert, root, scratch } from "../support.js";

const bundle = join(root, "dist/src/cli/quadcert.cjs");
const node = (code, ...args) => ["--", process.execPath, "-e", code, ...args];
const named = (json, name) => json.properties.find((property) => property.name === name);
const check = (args, options) => quadcert(["check", "--seed", "1", "--runs", "3", ...args], options);

/** Tries every corner of a graph's cube, and scales the best by its first argument. */
const CUTTER = `
  const { readFileSync, writeFileSync } = require("node:fs");
  const [scale, problem = 0, solution = 1] = process.argv.slice(1);
  const { A } = JSON.parse(readFileSync(problem, "utf8")).objective;
  const value = (x) => A.flatMap((row, i) => row.map((a, j) => a * x[i] * x[j])).reduce((a, b) => a + b);
  const corners = Array.from({ length: 2 ** A.length }, (_, code) => A.map((_, j) => ((code >> j) & 1 ? 1 : -1)));
  const best = corners.reduce((a, b) => (value(b) > value(a) ? b : a));
  writeFileSync(solution, JSON.stringify({ x: best.map((xj) => xj * scale) }));`;
const GRAPHS = ["--families", "graphs", "--max-variables", "3"];

test("the bundled command tests quadcert itself, and counts the classes", () => {
  const run = spawnSync(process.execPath, [bundle, "check", "--runs", "3", "--seed", "1"], { encoding: "utf8" });
  expect([run.status, run.stderr]).toEqual([0, ""]);
  expect(run.stdout).toMatch(/passed +paper-1 +3 runs[^]*mangled-files[^]*rank 1 \(\d\)[^]*PASSED .* the seed 1\n$/);
});

test("a sound solver passes, through files or through its standard streams", () => {
  for (const files of [["{problem}", "{solution}"], []]) {
    const { status, json } = check(["--json", ...GRAPHS, ...node(CUTTER, "1", ...files)]);
    expect([status, json.status, json.seed]).toEqual([0, "passed", 1]);
    expect(named(json, "feasible")).toMatchObject({ status: "passed", runs: 3, counterexample: null });
  }
});

test("a certificate is an answer, for budgets and complex forms too", () => {
  const solver = ["--", process.execPath, bundle, "solve", "{problem}", "--output={solution}"];
  const { status, json } = check(["--json", "--families", "budgets,complex", ...solver]);
  expect([status, named(json, "bound-valid").runs]).toEqual([0, 3]);
  expect(json.drawn.complex + json.drawn["norm budget"] + json.drawn["polytope budget"]).toBeGreaterThanOrEqual(3);
});

test("a failure is shrunk, saved and written as JUnit, and its replay command finds it again", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, "it's $HOME.cjs"), CUTTER.replace("slice(1)", "slice(2)"));
  const solver = ["--", process.execPath, "it's $HOME.cjs", "1.01", "{problem}", "{solution}"];
  const args = ["check", "--runs", "2", ...GRAPHS, "--junit", "out/junit.xml", "--save", "out", ...solver];
  const { status, stdout } = quadcert(args, { cwd });
  expect(status).toBe(1);
  expect(stdout).toMatch(/feasible failed:\n {2}x exceeds a limit by 0.020\d/);
  expect(JSON.parse(readFileSync(join(cwd, "out/feasible.json"), "utf8"))).toEqual({ objective: { A: [[0]] }, box: 1 });
  const xml = readFileSync(join(cwd, "out/junit.xml"), "utf8");
  expect(xml).toMatch(
    /tests="3" failures="1"[^]*name="feasible" time="\d+\.\d+">\s*<failure[^]*replay: npx quadcert check/,
  );

  const replay = /Replay: npx quadcert (.*--seed \d+.*)/.exec(stdout)[1];
  const again = spawnSync(`${commandLine([process.execPath, bundle])} ${replay}`, {
    cwd,
    shell: true,
    encoding: "utf8",
  });
  expect(again.stdout).toBe(stdout.replace(/Saved:\n.*\n\n/, ""));
});

test.each([
  [
    "exits with an error",
    "console.error('out of <memory>'); process.exit(7)",
    /code 7; its output ends: out of <memory>/,
  ],
  ["is killed", "process.kill(process.pid, 'SIGKILL')", /ended by SIGKILL/],
  ["writes nothing", "", /wrote no \{solution\}/],
  ["writes nonsense", "fs.writeFileSync(process.argv[1], 'optimal!')", /cannot be read/],
  ["writes half its answer", `fs.writeFileSync(process.argv[1], '{"x": [1')`, /cannot be read/],
])("a solver that %s fails, with a counterexample", (_, code, message) => {
  const { status, json } = check(["--json", "--runs", "1", ...GRAPHS, ...node(code, "{solution}")]);
  expect([status, json.status]).toEqual([1, "failed"]);
  expect(json.properties).toMatchObject([{ name: "answers", message: expect.stringMatching(message) }]);
  expect(json.properties[0].counterexample.objective.A).toHaveLength(1);
});

describe.skipIf(process.platform === "win32")("a solver that hangs", () => {
  /** The solver starts a child, and notes its id. */
  function hanging(flags) {
    const [TMPDIR, cwd] = [scratch(), scratch()];
    const solver = ["--", "sh", "-c", "sleep 100 & echo $! >> pids; wait"];
    const child = spawn(process.execPath, [bundle, "check", "--seed", "1", ...GRAPHS, ...flags, ...solver], {
      cwd,
      env: { ...process.env, TMPDIR },
    });
    const pids = () => readFileSync(join(cwd, "pids"), "utf8").match(/\d+/g).join(",");
    const expectNothingLeft = async () => {
      const states = () => spawnSync("ps", ["-o", "stat=", "-p", pids()], { encoding: "utf8" }).stdout;
      if (installed("ps")) await vi.waitFor(() => expect(states()).toMatch(/^(\s*Z.*\n)*$/), 20_000);
      expect(readdirSync(TMPDIR)).toEqual([]);
    };
    return { child, pids, expectNothingLeft };
  }

  test("fails at the time limit, and is ended with its children", async () => {
    const { child, expectNothingLeft } = hanging(["--time-limit", "1"]);
    const [output, [code]] = await Promise.all([child.stdout.toArray(), once(child, "close")]);
    expect([code, output.join("")]).toEqual([1, expect.stringMatching(/1 run [^]*within 1 s\n {2}counterexample/)]);
    await expectNothingLeft();
  });

  test("is ended by Ctrl-C too", async () => {
    const { child, pids, expectNothingLeft } = hanging(["--time-limit", "100"]);
    await vi.waitFor(pids, 60_000);
    child.kill("SIGINT");
    expect(await once(child, "close")).toEqual([null, "SIGINT"]);
    await expectNothingLeft();
  });
});

test("with SDPA's format, the counterexample is saved in both forms", () => {
  const folder = scratch();
  const { stdout } = check([
    "--problem-format",
    "sdpa",
    "--save",
    folder,
    ...GRAPHS,
    ...node("process.stderr.write(process.argv[1]); process.exit(1)", "{problem}"),
  ]);
  expect(stdout).toContain("problem.dat-s");
  const converted = quadcert(["convert", join(folder, "answers.json"), "-o", "-", "--to", "sdpa"]);
  expect(readFileSync(join(folder, "answers.dat-s"), "utf8")).toBe(converted.stdout);
});

test.each([
  [["--", "./no-such-solver"], /"\.\/no-such-solver" cannot be run: there is no such program/],
  [["--", "./solver.txt"], /cannot be run/],
  [["--", "solver.txt/solver"], /cannot be run: there is no such program/],
  [["--"], /no solver to test/],
  [["--problem-format", "sdpa"], /no solver to test/],
  [["--problem-format", "nl", "--", "x"], /json, sdpa, lp, mps/],
  [["--runs", "0"], /runs/],
  [["--tolerance", "loose"], /tolerance/],
  [["--families", "cubes"], /"cubes"/],
  [["--save", "solver.txt"], /--save needs a folder/],
  [["--junit", "missing/junit.xml"], /folder does not exist/],
  [["--junit", "solver.txt", "--", "sh", "solver.txt"], /would overwrite the input/],
])("%j is refused", (args, message) => {
  const cwd = scratch();
  writeFileSync(join(cwd, "solver.txt"), "");
  const { status, stderr } = check(args, { cwd });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(existsSync(join(cwd, "missing"))).toBe(false);
});

describe.skipIf(!installed("csdp"))("the real CSDP", () => {
  const csdp = (...flags) =>
    check(["--json", "--runs", "30", ...flags, "--problem-format", "sdpa", "--", "csdp", "{problem}", "{solution}"], {
      env: { ...process.env, OPENBLAS_NUM_THREADS: "1" },
    });

  test("passes on problems of ordinary scale", () => {
    const { status, json } = csdp("--families", "ellipsoids,boxes,graphs,linear", "--tolerance", "1e-5");
    expect(json.properties.map(({ name, status, runs }) => [name, status, runs])).toEqual(
      ["answers", "bound-valid", "relaxation-feasible", "relaxation-optimal"].map((name) => [name, "passed", 30]),
    );
    expect(status).toBe(0);
  });

  test("fails at a tolerance far below the 1e-8 at which it stops", () => {
    const { status, json } = csdp("--runs", "3", "--families", "graphs", "--tolerance", "1e-14");
    expect([status, named(json, "relaxation-optimal").status]).toEqual([1, "failed"]);
  });
});

const passes = (json) => json.properties.filter(({ status }) => status === "passed").map(({ name }) => name);

test("the real HiGHS passes on integer models, as LP files", () => {
  const solver = ["--", process.execPath, join(root, "test/fixtures/solvers/highs.js")];
  const { status, json } = check(["--json", "--runs", "2", "--families", "milp", "--problem-format", "lp", ...solver]);
  expect([status, passes(json)]).toEqual([0, expect.arrayContaining(["feasible", "claimed-optimal"])]);
});

test.skipIf(!installed("cbc"))("the real CBC finds the optimum of integer models, as LP files", () => {
  const solver = ["--", "cbc", "{problem}", "solve", "solution", "{solution}"];
  const { json } = check(["--json", "--runs", "3", "--families", "milp", "--problem-format", "lp", ...solver]);
  expect(passes(json)).toEqual(expect.arrayContaining(["answers", "feasible", "claimed-optimal"]));
});

test("with MPS, a spin's helper may be named, and a counterexample is saved in both forms", () => {
  const folder = scratch();
  const flags = ["--json", "--runs", "4", "--families", "discrete", "--max-variables", "4", "--problem-format", "mps"];
  const solver = `
    const names = new Set(fs.readFileSync(process.argv[1], "utf8").match(/\\b(spin_)?x\\d\\b/g));
    console.log("# Objective value = 0\\n" + [...names].map((name) => name + " 9").join("\\n"));`;
  const { json } = check([...flags, "--save", folder, ...node(solver, "{problem}")]);
  expect([json.drawn.spins > 0, named(json, "answers").status]).toEqual([true, "passed"]);
  expect(named(json, "feasible").message).toMatch(/^x violates/);
  expect(readFileSync(join(folder, "feasible.mps"), "utf8")).toMatch(/^NAME[^]*ENDATA/m);
});
