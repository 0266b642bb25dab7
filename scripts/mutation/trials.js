// The process that tries mutants. It reports each start and each outcome, so that its parent can replace it if it dies.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

/** A mutant that is known to be harmless gets this many seconds of CPU. Any other gets every test that reaches it. */
const BUDGET = 0.5;

const seconds = () => process.cpuUsage().user / 1e6;
const send = (message) => new Promise((resolve) => process.send(message, resolve));
const { suite, mutants, todo, known } = JSON.parse(readFileSync(process.argv[2], "utf8"));
let [active, reached, deadline, calls] = [-1, undefined, Infinity, 0];

globalThis.tests = [];
globalThis.mutated = (id, value) => {
  reached?.add(id);
  if (++calls % 65536 === 0 && seconds() > deadline) throw new Error("the mutant does not end");
  if (id !== active) return value;
  return mutants[id].change === "invert" ? !value : mutants[id].change === "true";
};
await import(pathToFileURL(suite));

async function passes(index) {
  try {
    await globalThis.tests[index]();
    return true;
  } catch {
    return false;
  }
}

/** The tests, quickest first, each with the mutants that it reaches. */
async function survey() {
  const found = [];
  for (const index of globalThis.tests.keys()) {
    const start = seconds();
    reached = new Set();
    if (!(await passes(index))) throw new Error(`test ${index} fails without any mutant: ${globalThis.tests[index]}`);
    found.push({ index, cost: seconds() - start, reached: [...reached] });
    await send({});
  }
  reached = undefined;
  return found.sort((a, b) => a.cost - b.cost);
}

async function outcomeOf(id, tests) {
  const own = tests.filter(({ reached }) => reached.includes(id));
  const start = seconds();
  for (const { index, cost } of own) {
    if (mutants[id].excused && seconds() - start > BUDGET) break;
    [active, deadline] = [id, seconds() + 1 + 5 * cost];
    if (!(await passes(index))) return "killed";
  }
  return "survived";
}

const tests = known ?? (await survey());
await send({ known: tests });
for (const id of todo) {
  await send({ id });
  await send({ id, outcome: await outcomeOf(id, tests) });
}
process.disconnect();
