// Runs the manual as it is printed. A command exits with 0 unless its comment says "exit N". A `text` block quotes lines
// that the commands before it printed. A comment after `console.log` is what that prints, unless it holds a comma.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { installed, root, scratch } from "../support";
import { blocksOf, captures, pages, read } from "./pages";

/** Every page with something to run. The others of these have tests of their own below, or are benchmarks. */
const PAGES = pages.filter((page) => !/recipes|testing|performance/.test(page) && /^```(sh|js)$/m.test(read(page)));
const manifest = JSON.parse(read("package.json"));
// The bundle does not count towards coverage, so it is not measured.
const env = { ...process.env, OPENBLAS_NUM_THREADS: "1", NODE: process.execPath, NODE_V8_COVERAGE: "" };

/** A folder with the files that the manual uses, in which the package is installed. */
function workspace() {
  const cwd = scratch();
  for (const folder of ["examples", "certificates"]) cpSync(join(root, folder), join(cwd, folder), { recursive: true });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(root, join(cwd, "node_modules/quadcert"));
  return cwd;
}

function run(line, cwd) {
  const command = line.replaceAll("npx quadcert", `"$NODE" node_modules/quadcert/${manifest.bin.quadcert}`);
  const { status, stdout, stderr } = spawnSync("sh", ["-c", command], { cwd, env, encoding: "utf8" });
  expect(status, `${line}\n${stdout}${stderr}`).toBe(Number(/# exit (\d)/.exec(line)?.[1] ?? 0));
  return stdout;
}

/** The last digits belong to the solver and may change. The words and the first digits of the answer may not. */
function expectQuoted(quoted, printed) {
  const words = (line) => line.replace(/-?\d[\d.]*(e-?\d+)?/g, "#").replace(/\s+/g, " ");
  const lines = printed.split("\n");
  for (const line of quoted.split("\n").filter(Boolean)) expect(lines.map(words)).toContain(words(line));
  for (const [, label, number] of quoted.matchAll(/^ {2}(value|bound|relaxation) +(\S+)/gm))
    expect(captures(printed, new RegExp(`^ {2}${label} +(\\S+)`, "gm"))[0] / number).toBeCloseTo(1, 3);
}

function follow(text) {
  const cwd = workspace();
  let [printed, runs] = ["", 0];
  for (const { language, code, before } of blocksOf(text)) {
    if (language === "python") writeFileSync(join(cwd, captures(before, /`(\w+\.py)`/g).at(-1)), code);
    if (language === "text") {
      expectQuoted(code, printed);
      printed = "";
    }
    if (language === "js") {
      writeFileSync(join(cwd, "snippet.mjs"), code);
      const lines = run('"$NODE" snippet.mjs', cwd).split("\n");
      expect(lines).toEqual(expect.arrayContaining(captures(code, /console\.log.*; \/\/ ([^,\n]*)$/gm)));
      runs++;
    }
    if (language !== "sh") continue;
    // Installing, the project's scripts and its benchmarks are too slow to run from a test.
    for (const line of code.trim().replace("npm ci && ", "").split("\n")) {
      const script = /^(?:\w+=\S+ )*npm (?:run )?([\w:]+)/.exec(line)?.[1];
      if (script) expect(manifest.scripts).toHaveProperty([script]);
      else printed += run(line, cwd);
      runs++;
    }
  }
  expect(runs).toBeGreaterThan(0);
}

test.each(PAGES)("%s runs as printed", (page) => follow(read(page)));
test.skipIf(!installed("csdp"))("docs/testing.md runs as printed", () => follow(read("docs/testing.md")));

// The page says that these recipes were not run.
const NOT_RUN = /^(CVXPY|Gurobi|docplex)\n/;

for (const recipe of read("docs/recipes.md").split(/^## /m).slice(1)) {
  if (NOT_RUN.test(recipe)) continue;
  const code = (kind) => blocksOf(recipe).flatMap(({ language, code }) => (language === kind ? [code] : []));
  const imports = captures(code("python").join(""), /^(?:import|from) (\w+)/gm);
  const available = () =>
    captures(code("sh").join(""), /^(\w+)/gm).every(installed) &&
    (imports.length === 0 || spawnSync("python3", ["-c", `import ${imports}`], { env }).status === 0);
  test(`the recipe for ${recipe.split("\n")[0]} runs as printed`, ({ skip }) => {
    skip(!available(), "its tool is not installed");
    follow(recipe);
  });
}

test.each([
  ["exit code", "```sh\nnpx quadcert solve none.json\n```", /none\.json/],
  ["sentence", "```sh\necho PROVED\n```\n```text\nREFUTED\n```", /REFUTED/],
  ["number", "```sh\necho '  value 2'\n```\n```text\n  value 3\n```", /close to/],
  ["printed value", "```js\nconsole.log(1); // 2\n```", /ArrayContaining/],
])("a wrong %s is noticed", (_, page, message) => expect(() => follow(page)).toThrow(message));
