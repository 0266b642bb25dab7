// The time to a proved optimum, in yardsticks, and the time to verify it.
// Usage: npm run bench:optimal -- DATA [FILTER], where the public instances lie below DATA and FILTER is a regular
// expression for the groups or rows to run.
import { statSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { SolveResult } from "../src/index.js";
import { ellipsoids, OPTIMA } from "./instances.js";
import { COMMAND, filesBelow, measure, scratchFolder, yardstickSeconds } from "./processes.js";
import { HARD_MODELS, MODELS, QUBOS, SPIN_GLASSES } from "./published.js";
import { fixed, row, table } from "./tables.js";

/** The yardsticks that MADAM takes on one core, at its shipped parameters. It proves nothing. */
const MADAM: Record<string, number> = {
  "g05_60.0": 0.17,
  "w01_100.0": 0.25,
  "pm1s_100.0": 0.41,
  "g05_80.0": 1.3,
  "be100.1.sparse": 2.4,
  "g05_100.0": 17,
  "pw05_100.0": 37,
};
const KNOWN: Record<string, number> = {
  ...OPTIMA,
  "g05_80.0": 929,
  ...SPIN_GLASSES,
  ...QUBOS,
  ...MODELS,
  ...HARD_MODELS,
};
/** No row runs for more yardsticks than this, but for those beside MADAM. */
const LIMIT = 15;

const [data, filter = ""] = process.argv.slice(2);
if (!data) throw new Error("name the folder of the public instances: npm run bench:optimal -- DATA [FILTER]");
const folder = scratchFolder();
const paths = new Map(filesBelow(resolve(data)).map((path) => [basename(path), path]));

function randomEllipsoids(rank: number): string[] {
  return [1, 2, 3, 4, 5].map((seed) => {
    const name = `rank-${rank}-seed-${seed}.json`;
    paths.set(name, join(folder, name));
    writeFileSync(join(folder, name), JSON.stringify(ellipsoids({ n: 20, m: 60, rank, dense: rank === 20 }, seed)));
    return name;
  });
}

const near = ["--within", "1e-4"];
const GROUPS: [group: string, names: string[], flags?: string[]][] = [
  ["MADAM", Object.keys(MADAM)],
  ["one thread", ["g05_100.0"], ["--jobs", "1"]],
  ["discrete", ["gka5c.sparse", "bqp100-1.sparse", "t2g10_5555", "ising2.5-100_5555"]],
  ["box", Object.keys(OPTIMA).filter((name) => name.startsWith("spar")), near],
  ...[1, 2, 20].map((rank): [string, string[]] => [`ellipsoids of rank ${rank}`, randomEllipsoids(rank)]),
  ["models", Object.keys(MODELS), near],
  ["others", Object.keys(HARD_MODELS), near],
];

const yardstick = yardstickSeconds(data);
const short = (number?: string): string =>
  number === undefined ? "none" : String(Number(Number(number).toPrecision(9)));

/** Prints a row, and returns the seconds to solve and to verify. */
function run(name: string, flags: string[], limit: number): [number, number] {
  const [certificate, stop] = [join(folder, "certificate.json"), ["--time-limit", String(limit)]];
  const solve = ["solve", paths.get(name)!, "--optimal", ...flags, ...stop, "--json", "-o", certificate];
  const solved = measure([process.execPath, COMMAND, ...solve], folder, 2 * limit, 1);
  const verified = measure([process.execPath, COMMAND, "verify", certificate], folder, 2 * limit, 0.5);
  if (solved.status !== 0 || verified.status !== 0) throw new Error(`${name} was not proved`);
  const { sense, value, optimumBound, closed, tree } = JSON.parse(solved.output) as SolveResult;
  const known = KNOWN[name];
  // Published values are rounded, and come from points that are feasible only within a tolerance.
  if ((sense === "max" ? 1 : -1) * (known - Number(optimumBound)) > 1e-8 * Math.abs(known)) {
    throw new Error(`${name}: the bound ${optimumBound} is on the wrong side of the known value ${known}`);
  }
  const [time, share] = [solved.seconds / yardstick, verified.seconds / solved.seconds].map((v) => v.toFixed(2));
  const size = (statSync(certificate).size / 1e6).toFixed(2);
  row(
    name,
    short(value),
    short(optimumBound),
    closed ? "yes" : "no",
    String(tree?.nodes ?? 0),
    time,
    share,
    size,
    fixed(solved.megabytes, 0),
  );
  return [solved.seconds, verified.seconds];
}

console.log(`One yardstick is ${yardstick.toFixed(2)} s.`);
for (const [group, names, flags = []] of GROUPS) {
  const chosen = names.filter((name) => paths.has(name) && new RegExp(filter).test(`${group} ${name}`));
  if (chosen.length === 0) continue;
  table(
    group,
    "Instance",
    "Value",
    "Bound",
    "Closed",
    "Nodes",
    "Yardsticks",
    "Verify/solve",
    "Certificate MB",
    "Memory MB",
  );
  const times = chosen.map((name) => run(name, flags, (name in MADAM ? 10 : 1) * LIMIT * yardstick));
  const [solving, verifying] = [0, 1].map((k) => times.reduce((sum, time) => sum + time[k], 0) / yardstick);
  const median = times.map(([seconds]) => seconds / yardstick).sort((a, b) => a - b)[times.length >> 1];
  console.log(
    `\nTotal ${solving.toFixed(2)}, median ${median.toFixed(2)}, verify/solve ${(verifying / solving).toFixed(2)}.`,
  );
  const theirs = chosen.reduce((sum, name) => sum + MADAM[name], 0);
  if (group === "MADAM") console.log(`That is ${(solving / theirs).toFixed(2)} times MADAM's ${theirs.toFixed(2)}.`);
}
