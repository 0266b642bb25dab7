// Times the whole of `solve` on large problems, and under time limits, and prints Markdown tables.
// Usage: npm run bench:scale -- FOLDER [--only REGEX]. The folder holds SDPLIB's maxG32, for the yardstick.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { loadProblem } from "../src/cli/files.js";
import type { ProblemData } from "../src/problem/data.js";
import { ellipsoids, sparseGraph, torus, trustRegion } from "./instances.js";
import { COMMAND, type Measure, measure, scratchFolder, yardstickSeconds } from "./processes.js";
import { asSdpa, installedPeers } from "./sdp-solvers.js";
import { fixed, row, table } from "./tables.js";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string", default: "" } },
});
const folder = scratchFolder();

interface Task {
  readonly name: string;
  /** A problem, or the text of a graph. */
  readonly problem: () => ProblemData | string;
  readonly flags?: string[];
}

const FIVE = 100_000;
const largeTorus = (): string => torus(316, 317, 1);
const randomGraph = (): string => sparseGraph(20_000, 1);
const dense = (n: number, m: number) => (): ProblemData => ellipsoids({ n, m, rank: n, dense: true }, 1);
const factored = (n: number, m: number) => (): ProblemData => ellipsoids({ n, m, rank: 4 }, 1);

/** With the most yardsticks and megabytes that are aimed at. */
const LARGE: (Task & { yardsticks?: number; megabytes?: number })[] = [
  { name: "trust region, n = 1,000", problem: () => trustRegion(1000, 1), yardsticks: 0.15, megabytes: 1000 },
  { name: "trust region, n = 100,000", problem: () => trustRegion(FIVE, 1), yardsticks: 0.8, megabytes: 1000 },
  {
    name: "trust region, n = 100,000, hard case",
    problem: () => trustRegion(FIVE, 1, { hard: true }),
    yardsticks: 1.5,
    megabytes: 1000,
  },
  { name: "five diagonal ellipsoids, n = 100,000", problem: () => trustRegion(FIVE, 1, { others: 4 }) },
  { name: "torus, 100,172 vertices", problem: largeTorus, flags: ["--gap", "1e-4"], yardsticks: 6, megabytes: 1500 },
  {
    name: "random graph, 20,000 vertices",
    problem: randomGraph,
    flags: ["--gap", "1e-4"],
    yardsticks: 10,
    megabytes: 2500,
  },
];

const LIMITED: (Task & { limit: number })[] = [
  { name: "limit: n = 1,200, m = 300, rank 4", problem: factored(1200, 300), limit: 4 },
  { name: "limit: n = 400, m = 400, rank 4", problem: factored(400, 400), limit: 2 },
  { name: "limit: n = 150, m = 150, dense", problem: dense(150, 150), limit: 2 },
  { name: "limit: n = 150, m = 200, 100 digits", problem: factored(150, 200), flags: ["--digits", "100"], limit: 3 },
  { name: "limit: trust region, n = 100,000", problem: () => trustRegion(FIVE, 1), limit: 2 },
  { name: "limit: random graph, 20,000 vertices", problem: randomGraph, limit: 2 },
  { name: "limit: torus, 100,172 vertices", problem: largeTorus, limit: 2 },
  { name: "limit: torus, 100,172 vertices, longer", problem: largeTorus, limit: 20 },
];

const DENSE: Task[] = [
  { name: "dense, n = m = 100", problem: dense(100, 100) },
  { name: "dense, n = 50, m = 300", problem: dense(50, 300) },
];

/** The tasks that are asked for, under the head of their table. */
function chosen<T extends Task>(tasks: T[], title: string, ...heads: string[]): T[] {
  const wanted = tasks.filter(({ name }) => new RegExp(flags.only).test(name));
  if (wanted.length > 0) table(title, "Instance", ...heads, "Proved gap");
  return wanted;
}

function solved(task: Task, ...more: string[]): Measure & { file: string; gap: string } {
  const problem = task.problem();
  const file = join(folder, typeof problem === "string" ? "graph.txt" : "problem.json");
  writeFileSync(file, typeof problem === "string" ? problem : JSON.stringify(problem));
  const command = [COMMAND, "solve", file, "-o", "certificate.json", "--json", ...(task.flags ?? []), ...more];
  const run = measure([process.execPath, ...command], folder, 3600);
  const { status = "failed", gap } = JSON.parse(run.output || "{}");
  if (status !== "proved") process.exitCode = 1;
  return { ...run, file, gap: status === "proved" ? gap : status };
}

let yardstick: number | undefined;
for (const task of chosen(LARGE, "Large problems", "Seconds", "Yardsticks", "Aim", "MB", "Aim")) {
  yardstick ??= yardstickSeconds(resolve(process.env.INIT_CWD ?? ".", positionals[0] ?? "."));
  const { seconds, megabytes, gap } = solved(task);
  const times = [fixed(seconds), fixed(seconds / yardstick), fixed(task.yardsticks)];
  row(task.name, ...times, fixed(megabytes, 0), fixed(task.megabytes, 0), gap);
}

for (const task of chosen(
  LIMITED,
  "Time limits",
  "Limit",
  "Seconds",
  "Of which reading",
  "Past the limit, after reading",
)) {
  const { seconds, file, gap } = solved(task, "--time-limit", String(task.limit));
  const start = performance.now();
  await loadProblem(file);
  const reading = (performance.now() - start) / 1000;
  row(task.name, String(task.limit), fixed(seconds), fixed(reading), fixed(seconds - reading - task.limit), gap);
}

const sdpa = new Map(installedPeers(folder)).get("SDPA");
for (const task of chosen(DENSE, "Dense constraints", "Seconds", "SDPA", "Ratio")) {
  const { seconds, file, gap } = solved(task);
  const peer = sdpa && measure(sdpa(asSdpa(file, folder)), folder, 3600).seconds;
  row(task.name, fixed(seconds), fixed(peer), fixed(peer && seconds / peer), gap);
}
