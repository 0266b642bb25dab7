// Compares the values that `solve` finds with published optima and with SciPy's SLSQP.
// Usage: npm run bench:points -- [--data FOLDER] [--seeds 3] [--effort 1] [--starts 400]
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { BEST_CUTS, ellipsoids, OPTIMA, type Shape } from "./instances.js";
import { COMMAND, filesBelow, installed, yardstickSeconds } from "./processes.js";
import { MODELS, SPIN_GLASSES } from "./published.js";

const SHAPES: [n: number, m: number, rank: number, objective: Shape["objective"], linear: boolean][] = [
  [12, 30, 1, "indefinite", true],
  [20, 60, 2, "convex", false],
  [20, 200, 1, "radius", false],
  [30, 100, 1, "indefinite", false],
  [30, 100, 3, "indefinite", true],
  [30, 200, 30, "convex", false],
  [40, 60, 1, "convex", true],
  [40, 100, 10, "indefinite", true],
  [40, 200, 1, "indefinite", true],
  [40, 200, 1, "radius", false],
  [40, 200, 3, "convex", false],
  [40, 200, 40, "indefinite", false],
  [40, 200, 5, "radius", false],
  [40, 200, 40, "radius", false],
];

const { values: flags } = parseArgs({
  options: {
    data: { type: "string" },
    seeds: { type: "string", default: "3" },
    effort: { type: "string", default: "1" },
    starts: { type: "string", default: "400" },
  },
});
const inProject = (path: string): string => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const cache = join(tmpdir(), "quadcert-points");

/** SLSQP takes minutes, so its answer is kept beside the file, whose name is the hash of its text. */
function bySlsqp(file: string): number {
  const kept = `${file}.${flags.starts}`;
  if (!existsSync(kept)) {
    writeFileSync(kept, execFileSync("python3", [inProject("bench/slsqp.py"), file, "--starts", flags.starts]));
  }
  return Number(readFileSync(kept, "utf8"));
}

/** The value that each seed reaches, as a share of the reference. Above 1 is better, in either sense. */
function sharesOf(file: string, reference: number, seeds: number): number[] {
  return Array.from({ length: seeds }, (_, seed) => {
    const args = [COMMAND, "solve", file, "--json", "--effort", flags.effort, "--seed", String(seed)];
    const { sense, value } = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
    return 1 + ((sense === "max" ? 1 : -1) * (Number(value) - reference)) / Math.abs(reference);
  });
}

/** Prints one row of the table, and fails the run if some seed falls short of the target. */
function compare(name: string, file: string, reference: number, target: number): void {
  const shares = sharesOf(file, reference, Number(flags.seeds));
  const met = shares.filter((share) => share >= target - 1e-8).length; // the published values have nine digits
  if (met < shares.length) process.exitCode = 1;
  const [worst, best] = [Math.min(...shares), Math.max(...shares)].map((share) => `${(100 * share).toFixed(2)}%`);
  console.log(`| ${name} | ${Number(reference.toPrecision(9))} | ${worst} | ${best} | ${met} of ${shares.length} |`);
}

/** Nine seeds in ten must reach the optimum, in half a yardstick each. Without a yardstick, time is not judged. */
function compareSpinGlasses(files: readonly string[], yardstick: number): void {
  console.log("\n| Spin glass | Optimum | Seeds that reach it | Yardsticks |\n| --- | --- | --- | --- |");
  for (const file of files) {
    const [optimum, began] = [SPIN_GLASSES[basename(file)], performance.now()];
    const met = sharesOf(file, optimum, 10).filter((share) => share === 1).length;
    const time = (performance.now() - began) / 1000 / 10 / yardstick;
    if (met < 9 || time > 0.5) process.exitCode = 1;
    console.log(
      `| ${basename(file)} | ${optimum} | ${met} of 10 | ${Number.isNaN(time) ? "not measured" : time.toFixed(2)} |`,
    );
  }
}

const files = flags.data ? filesBelow(flags.data) : [];
console.log("| Instance | Reference | Worst seed | Best seed | On target |\n| --- | --- | --- | --- | --- |");
for (const file of files) {
  const name = basename(file);
  if (name in OPTIMA || name in MODELS) compare(name, file, OPTIMA[name] ?? MODELS[name], 1);
  else if (/^G(1|11|14|22)\.txt$/.test(name)) compare(name, file, BEST_CUTS[name], 0.99);
}
mkdirSync(cache, { recursive: true });
SHAPES.forEach(([n, m, rank, objective, linear], k) => {
  const text = JSON.stringify(ellipsoids({ n, m, rank, objective, linear }, k + 1));
  const file = join(cache, `${createHash("sha256").update(text).digest("hex").slice(0, 16)}.json`);
  writeFileSync(file, text);
  compare(`n = ${n}, m = ${m}, rank ${rank}, ${objective}${linear ? ", with b" : ""}`, file, bySlsqp(file), 0.999);
});
const glasses = files.filter((file) => basename(file) in SPIN_GLASSES);
const timed = installed("dsdp5") && files.some((file) => basename(file) === "maxG32.dat-s");
if (glasses.length > 0) compareSpinGlasses(glasses, timed ? yardstickSeconds(flags.data!) : NaN);
