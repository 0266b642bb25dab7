// Inverts or removes each condition of the checker, one at a time, and sees that a test fails. Build first.
// It works on a copy in coverage/mutation, and goes on where it stopped: delete that folder to start afresh.
// It exits 1 if a mutant survives that has no reason in mutation/survivors.json.
import { fork } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { setPriority } from "node:os";
import { join, resolve, sep } from "node:path";
import { clearTimeout, setTimeout } from "node:timers";
import { build } from "esbuild";
import { instrument } from "./mutation/instrument.js";

const below = (folder) =>
  readdirSync(folder, { recursive: true })
    .map((name) => `${folder}/${name.replaceAll(sep, "/")}`)
    .sort();
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

const SOURCES = [
  ...below("src/verify").filter((path) => path.endsWith(".ts") && !/assembly|generated/.test(path)),
  ...["core", "expansion", "lattice", "point", "region"].map((name) => `src/problem/${name}.ts`),
];
const TESTS = [...below("test/verify"), "test/problem/model.test.ts", "test/certificates.test.ts"].filter((path) =>
  path.endsWith(".test.ts"),
);
const [COPY, STATE] = ["coverage/mutation/copy", "coverage/mutation/outcomes.json"].map((path) => resolve(path));
/** A mutant that is silent for so many milliseconds is stuck in one long operation. */
const PATIENCE = 60_000;

/** Copies the compiled code with its switches, and the tests as one file. Returns the mutants. */
async function prepare() {
  rmSync(COPY, { recursive: true, force: true });
  mkdirSync(join(COPY, "test"), { recursive: true });
  for (const path of ["dist", "package.json"]) cpSync(path, join(COPY, path), { recursive: true });
  for (const path of ["certificates", "test/fixtures"]) symlinkSync(resolve(path), join(COPY, path), "junction");
  const mutants = [];
  for (const source of SOURCES) {
    const path = join(COPY, "dist", source.replace(/ts$/, "js"));
    writeFileSync(path, instrument(source.slice("src/".length), readFileSync(path, "utf8"), mutants));
  }
  const imports = ({ onResolve }) => {
    onResolve({ filter: /^vitest$/ }, () => ({ path: resolve("scripts/mutation/collect.js") }));
    onResolve({ filter: /^real-vitest$/ }, () => ({ path: "vitest", external: true }));
    onResolve({ filter: /^[^.]/ }, ({ path }) => ({
      path,
      external: true,
    }));
  };
  await build({
    stdin: { contents: TESTS.map((path) => `import "./${path}";`).join("\n"), resolveDir: "." },
    outfile: join(COPY, "test/suite.js"),
    bundle: true,
    format: "esm",
    plugins: [{ name: "imports", setup: imports }],
  });
  return mutants;
}

/** Runs one process on the mutants that are left. If it dies or hangs, its mutant counts as killed. */
function runTrials(job, record) {
  writeFileSync(join(COPY, "job.json"), JSON.stringify(job));
  const child = fork("scripts/mutation/trials.js", [join(COPY, "job.json")], {
    execArgv: ["--max-old-space-size=1200"],
  });
  let [current, timer] = [undefined, undefined];
  child.on("message", ({ known, id, outcome }) => {
    clearTimeout(timer);
    timer = setTimeout(() => child.kill("SIGKILL"), PATIENCE);
    job.known ??= known;
    current = outcome ? undefined : id;
    if (outcome) record(id, outcome);
  });
  return new Promise((done, fail) =>
    child.on("close", (code) => {
      clearTimeout(timer);
      if (current !== undefined) record(current, "killed");
      if (code === 0 || current !== undefined) done();
      else fail(new Error("the tests do not pass without a mutant"));
    }),
  );
}

setPriority(10);
const mutants = await prepare();
const outcomes = existsSync(STATE) ? readJson(STATE) : {};
const excused = new Set(Object.values(readJson("scripts/mutation/survivors.json")).flat());
for (const mutant of mutants) mutant.excused = excused.has(mutant.name);
const isSettled = ({ name }) => outcomes[name] === "killed" || (outcomes[name] && excused.has(name));
const job = {
  suite: join(COPY, "test/suite.js"),
  mutants,
  todo: [...mutants.keys()].filter((id) => !isSettled(mutants[id])),
};
while (job.todo.length > 0) {
  await runTrials(job, (id, outcome) => {
    outcomes[mutants[id].name] = outcome;
    job.todo = job.todo.filter((other) => other !== id);
    writeFileSync(STATE, JSON.stringify(outcomes, null, 1));
  });
}

const survivors = mutants.map(({ name }) => name).filter((name) => outcomes[name] === "survived");
const unexplained = survivors.filter((name) => !excused.has(name));
for (const name of unexplained) console.log(`survives: ${name}`);
for (const name of excused) if (!survivors.includes(name)) console.log(`needs no reason: ${name}`);
console.log(
  `${mutants.length} mutants: ${mutants.length - survivors.length} killed, ${survivors.length - unexplained.length} harmless, ${unexplained.length} unexplained`,
);
process.exitCode = unexplained.length > 0 ? 1 : 0;
