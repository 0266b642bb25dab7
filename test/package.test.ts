// The package as its users get it: in an empty folder, with nothing but the dependencies that it declares.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { DISC, expectEnclosed } from "./answers.js";
import { root } from "./support.js";

const folder = mkdtempSync(join(tmpdir(), "quadcert-"));
const [source, app] = [join(folder, "source"), join(folder, "app")];
const installed = join(app, "node_modules/quadcert");
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const REFERENCE = "certificates/reference/check.js";

// The copy's code does not count towards coverage, so it is not measured.
const env = {
  ...process.env,
  NODE_V8_COVERAGE: "",
  npm_config_update_notifier: "false",
};
const run = (program, args, cwd = app) => execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe" });

beforeAll(() => {
  // Packing rebuilds dist/, which the other tests are using. So it works on a copy.
  const left = ["node_modules", "dist", "coverage", ".git"];
  cpSync(root, source, {
    recursive: true,
    preserveTimestamps: true,
    filter: (path) => !left.includes(relative(root, path)),
  });
  symlinkSync(join(root, "node_modules"), join(source, "node_modules"));
  run("npm", ["pack", "--offline", "--pack-destination", folder], source);
  // What `npm install` does with it, without the network.
  mkdirSync(installed, { recursive: true });
  run("tar", ["-xzf", join(folder, `quadcert-${manifest.version}.tgz`), "--strip-components=1"], installed);
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(app, "node_modules", name)), { recursive: true });
    symlinkSync(join(root, "node_modules", name), join(app, "node_modules", name));
  }
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** Uses the package that is installed in `cwd`. The knapsack takes a tree; test/docs finds its optimum by trying every point. */
function expectWorking(cwd) {
  const home = join(cwd, "node_modules/quadcert");
  const command = (...args) => run(join(home, manifest.bin.quadcert), args, cwd);
  const flags = ["--optimal", "--jobs", "2", "-o", "c.json", "--html", "report.html", "--json"];
  const solved = JSON.parse(command("solve", join(home, "examples/knapsack.json"), ...flags));
  expect(solved).toMatchObject({ status: "proved", optimal: true, value: "154" });
  expect(readFileSync(join(cwd, "report.html"), "utf8")).toContain("<svg");
  // A search goes on without a helper that fails to start, so see that the helper's file gets as far as its data.
  expect(() => run(process.execPath, [join(home, "dist/src/branch/worker.bundle.js")], cwd)).toThrow(/workerData/);
  expect(command("verify", "c.json", join(home, "certificates/valid/ball.json"))).toContain("2 proved");
  expect(run(process.execPath, [join(home, REFERENCE), "c.json"], cwd)).toMatch(/proved/i);
  command("verify", "--page", "checker.html");
  expect(readFileSync(join(cwd, "checker.html"), "utf8")).toContain('<script type="text/plain" id="worker">');
}

test("from a packed file it proves an optimum on two threads, checks it twice, and writes the page", () => {
  expectWorking(app);
});

// npm installs all that the build needs, from its registry. That is slow, so .ci/run does it in a step of its own.
test("so it does from a git URL", { skip: !process.env.QUADCERT_REGISTRY, timeout: 900_000 }, () => {
  const git = (...args) => run("git", ["-c", "user.name=test", "-c", "user.email=test@invalid", ...args], source);
  git("init");
  git("add", ".");
  git("commit", "--no-verify", "--no-gpg-sign", "-m", "The package");
  const cwd = join(folder, "from-git");
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), "{}");
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", `git+${pathToFileURL(source)}`], cwd);
  expectWorking(cwd);
});

test("a strict TypeScript program compiles against the types, and runs", () => {
  const program = `
    import { solve, verify, type ProblemData } from "quadcert";
    const problem: ProblemData = ${JSON.stringify(DISC)};
    console.log(JSON.stringify(verify(solve(problem, { gap: 1e-9 }).certificate, { problem })));
    // @ts-expect-error A misspelt option is caught.
    void (() => solve(problem, { gaps: 1 }));`;
  writeFileSync(join(app, "main.mts"), program);
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  run(process.execPath, [
    tsc,
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2023",
    "--skipDefaultLibCheck",
    "main.mts",
  ]);
  expectEnclosed(JSON.parse(run(process.execPath, ["main.mjs"])), "value", 3);
});

test("every entry point loads, and has its types", () => {
  const entries = Object.entries(manifest.exports).filter(([, entry]) => entry.types);
  for (const [, { types }] of entries) expect(existsSync(join(installed, types)), types).toBe(true);
  const script = entries.map(
    ([path]) => `console.log(Object.keys(await import("quadcert${path.slice(1)}")).length > 0);`,
  );
  expect(run(process.execPath, ["--input-type=module", "-e", script.join("")])).toBe("true\n".repeat(entries.length));
});

test("it holds its licence and whatever its pages link to, and no tests or bytecode", () => {
  const files = readdirSync(installed, { recursive: true });
  expect(files).toContain("LICENSE");
  expect(files.filter((file) => /\.test\.|\.cache$/.test(file))).toEqual([]);
  const targets = files
    .filter((file) => file.endsWith(".md"))
    .flatMap((page) => {
      const links = readFileSync(join(installed, page), "utf8").matchAll(/\]\(([\w./-]+)[#)]/g);
      return [...links].map(([, link]) => join(dirname(page), link));
    });
  expect(targets).toContain("certificates/manifest.json");
  expect(targets.filter((target) => existsSync(join(source, target)) && !existsSync(join(installed, target)))).toEqual(
    [],
  );
});
