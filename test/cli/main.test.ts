// What all commands share: usage, exit codes, and the two streams.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { DISC } from "../answers.js";
import { bundle, root } from "../support.js";
import { kept } from "../verify/support.js";
import { expectRefusal, preloading, workspace } from "./support.js";

const FILES = { "p.json": DISC, "x.txt": "0.6 0.8", "c.json": kept("ball") };

test("--version is the package's, and --help lists the commands and the exit codes", () => {
  const { run } = workspace();
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  expect(run("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  const help = run("--help");
  expect(help.status).toBe(0);
  for (const word of ["solve", "verify", "certify", "convert", "sharpness", "precision", "2  bad input"])
    expect(help.stdout).toContain(`\n  ${word}`);
});

test.each([
  ["", /Usage/],
  ["slove p.json", /unknown command.*\n.*solve/],
  ["solve", /missing required argument/],
  ["solve p.json --seed abc", /--seed.*must be a number/],
  ["solve p.json --gap -1", /gap: it must be at least/],
  ["solve p.json --format xml", /format.*xml/],
  ["solve absent.json", /absent.json: .*no such file/],
  ["sharpness --n 2 --phi wide", /must be an angle/],
])("`quadcert %s` is bad usage", (line, message) => expectRefusal(workspace(FILES).run(line), message));

test.each([
  "solve absent.json --json",
  "solve p.json --json --what",
  "solve p.json --json -o -",
  "solve p.json --json -o /dev/stdout",
])("the error of `%s` is one JSON object too", (line) => {
  const { status, json, stderr } = workspace(FILES).run(line);
  expect([status, json]).toEqual([2, { status: "error", message: expect.any(String) }]);
  expect(stderr).toContain(json.message);
});

test.each([
  "solve p.json -o p.json",
  "solve p.json --html p.json",
  "certify p.json x.txt -o x.txt",
  "convert p.json -o ./p.json",
  "verify c.json --junit c.json",
  "verify c.json --problem p.json --html p.json",
])("`%s` does not write over its input", (line) => {
  const { at, run } = workspace(FILES);
  const contents = () => readdirSync(at()).map((name) => readFileSync(at(name), "utf8"));
  const before = contents();
  expectRefusal(run(line), /would overwrite the input/);
  expect(contents()).toEqual(before);
});

test("a bug is exit 3, and only then is there a stack trace", () => {
  const broken = preloading('WebAssembly.Module = function () { throw new Error("planted"); };');
  const { status, json, stderr } = workspace(FILES).run("solve p.json --json", broken);
  expect([status, json]).toEqual([3, { status: "error", message: expect.stringContaining("planted") }]);
  expect(stderr).toMatch(/a bug in quadcert[^]*\n\s+at /);
});

test("a reader that closes the pipe early is no fault", async () => {
  const child = spawn(process.execPath, [bundle, "solve", "-"]);
  child.stdout.destroy();
  child.stdin.end(JSON.stringify(DISC));
  expect(await Promise.all([once(child, "exit"), text(child.stderr)])).toEqual([[0, null], ""]);
});

// The manual's tests run every command from the bundle.
test("the bundled command finds the file of its worker threads", () => {
  const { status, json } = workspace(FILES).run("verify c.json c.json --json", { main: bundle });
  expect([status, json.results.map(({ status }) => status)]).toEqual([0, ["proved", "proved"]]);
});

test("two files are told apart even if their numbers are one double, as on Windows", () => {
  const numbered = preloading(`
    const fs = require("node:fs");
    const { statSync } = fs;
    fs.statSync = (path, options) => {
      const [stats, ino] = [statSync(path, options), 2n ** 60n + BigInt(path === "p.json")];
      return stats && Object.assign(stats, { ino: options?.bigint ? ino : Number(ino) });
    };
    require("node:module").syncBuiltinESMExports();`);
  expect(workspace(FILES).run("convert p.json -o c.json", { main: bundle, ...numbered }).status).toBe(0);
});
