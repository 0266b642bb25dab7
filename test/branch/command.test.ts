// What only the command can do: signals, files, and shards under GNU parallel.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { solve, verify } from "#src/index.js";
import { randomProblem } from "../answers.js";
import { expectRefusal, preloading, workspace } from "../cli/support.js";
import { bundle, installed } from "../support.js";
import { bruteForce, knapsack } from "./support.js";

const problem = knapsack(8, 4);
const start = solve(problem, { nodeLimit: 1 }).certificate;
const proved = { status: "proved", value: String(bruteForce(problem)), optimal: true };

test.each([
  ["SIGINT", "branching", knapsack(24, 2), []],
  ["SIGTERM", "improving", { ...randomProblem({ n: 30, m: 0 }), box: 1 }, ["--effort", "1e9"]],
])("%s while %s leaves a certificate, a warning and exit code 0", async (signal, stage, hard, flags) => {
  const { at } = workspace({ "p.json": hard });
  const options = { cwd: at(), ...preloading("process.stderr.isTTY = true;", { TERM: "xterm" }) };
  const child = spawn(process.execPath, [bundle, "solve", "p.json", "--optimal", "-o", "c.json", ...flags], options);
  onTestFinished(() => void child.kill("SIGKILL"));
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text).includes(stage) && !child.killed && child.kill(signal));
  expect(await once(child, "close")).toEqual([0, null]);
  expect(stderr).toMatch(/warning: the search was interrupted/);
  expect(readdirSync(at())).toEqual(["c.json", "p.json"]);
  expect(verify(readFileSync(at("c.json"), "utf8"), { problem: hard }).status).toBe("proved");
});

test("the certificate that is resumed may be the output, and no other input may", () => {
  const { at, run } = workspace({ "p.json": problem, "c.json": start });
  expectRefusal(run("solve p.json --resume c.json --html c.json"), /would overwrite/);
  expectRefusal(run("merge c.json -o c.json"), /would overwrite/);
  expect(run("solve p.json --resume c.json -o c.json --json").json).toMatchObject({ ...proved, closed: true });
  expect(verify(readFileSync(at("c.json"), "utf8"))).toMatchObject(proved);
});

test.skipIf(!installed("parallel"))("shards run under GNU parallel, and merge", () => {
  const { at, run } = workspace({ "p.json": problem, "start.json": start });
  const shard = "solve p.json --resume start.json --shard {}/2 --jobs 1 -o part{}.json".split(" ");
  const options = { cwd: at(), env: { ...process.env, PARALLEL_HOME: at() } };
  expect(spawnSync("parallel", ["-q", process.execPath, bundle, ...shard, ":::", "1", "2"], options).status).toBe(0);
  expect(run("merge part1.json part2.json -o all.json --json").json).toMatchObject(proved);
  expect(verify(readFileSync(at("all.json"), "utf8"), { problem })).toMatchObject(proved);
});

test("a long search saves as it goes, so a kill loses little", () => {
  const { at, run } = workspace({ "p.json": problem });
  // Each look at the clock takes a second, and the process dies as soon as a file is in its place.
  const script = `
    let now = 0; Date.now = () => (now += 1000);
    const fs = require("node:fs"), { renameSync } = fs;
    fs.renameSync = (...paths) => (renameSync(...paths), process.kill(process.pid, "SIGKILL"));
    require("node:module").syncBuiltinESMExports();`;
  expect(run("solve p.json --optimal --jobs 1 -o c.json", preloading(script)).signal).toBe("SIGKILL");
  const resume = readFileSync(at("c.json"), "utf8");
  expect(verify(resume).optimal).not.toBe(true);
  expect(solve(problem, { resume, jobs: 1 })).toMatchObject(proved);
});
