// A long, seeded run of the properties that guard the checkers and the parsers. docs/testing.md has the commands.
import { fittedGroup } from "#properties/checker/fitted.js";
import { readWishes } from "#properties/generators/problems.js";
import { ALL_FAMILIES, MODEL_FAMILIES } from "#properties/generators/recipe.js";
import { mangledFiles } from "#properties/parsers/mangled.js";
import { runGroup } from "#properties/run.js";
import { optimumGroup } from "#properties/solver/optimum.js";
import { solve } from "quadcert";

/** No mangled file has more than a few hundred kilobytes. */
const MOST_MEGABYTES = 1000;
/** The oracle costs more than both checkers, so it sees only this share of the refused cases. */
const SAMPLED = 20;

const counts = {};
const count = (key) => (counts[key] = (counts[key] ?? 0) + 1);

function tally([fast, reference], isFalse) {
  const seen = count(`verify ${fast}, reference ${reference}`);
  if (fast === "refuted" && seen % SAMPLED === 0) count(`of every ${SAMPLED}th refuted, the claim is ${!isFalse()}`);
}

const GROUPS = {
  trees: () => fittedGroup(tally),
  models: () => optimumGroup(readWishes({ families: MODEL_FAMILIES }), solve, 5),
  mutants: () => optimumGroup(readWishes({ families: ALL_FAMILIES }), solve, 100),
  parsers: () => mangledFiles(10),
};

const [name, runs, seed] = [process.argv[2], ...process.argv.slice(3).map(Number)];
if (!Object.hasOwn(GROUPS, name) || !(runs > 0) || !Number.isInteger(seed)) {
  throw new Error(`usage: node test/properties/fuzz.js ${Object.keys(GROUPS).join("|")} CASES SEED`);
}
const { results, drawn } = await runGroup({ ...GROUPS[name](), share: 1 }, { runs, seed, shrinkSeconds: 60 });
const megabytes = Math.ceil(process.resourceUsage().maxRSS / 1024);
console.log(JSON.stringify({ results, drawn, counts, megabytes }, undefined, 2));
process.exitCode = results.every(({ status }) => status === "passed") && megabytes <= MOST_MEGABYTES ? 0 : 1;
