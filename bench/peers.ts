// Times the whole of `solve` beside CSDP, SDPA and DSDP, which only relax, and prints Markdown tables.
// Usage: npm run bench:peers -- [FOLDER] [--only REGEX] [--limit SECONDS]
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { BEST_CUTS, ellipsoids, OPTIMA, type Shape, sparseGraph } from "./instances.js";
import { COMMAND, filesBelow, installed, type Measure, measure, scratchFolder } from "./processes.js";
import { asSdpa, installedPeers } from "./sdp-solvers.js";
import { fixed, row, table } from "./tables.js";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string", default: "" }, limit: { type: "string", default: "30" } },
});
const folder = scratchFolder();
const wanted = (name: string): boolean => new RegExp(flags.only).test(name);
const ours = (...args: string[]): Measure => measure([process.execPath, COMMAND, ...args, "--json"], folder, 3600);

const PEERS = installedPeers(folder);

/** The peers hold n × n matrices, and take minutes from this size on. */
const PEERS_BELOW = 5000;
/** From this size on, the gap asked for is 1e-5. */
const LOOSE_FROM = 10_000;

interface Instance {
  readonly name: string;
  readonly file: () => string;
}

function generated(name: string, extension: string, text: () => string): Instance {
  const path = join(folder, `generated.${extension}`);
  return { name, file: () => (writeFileSync(path, text()), path) };
}

function random(shape: Shape): Instance {
  const { n, m, rank, dense, linear } = shape;
  const name = `n = ${n}, m = ${m}, ${dense ? "dense" : `rank ${rank}`}${linear ? ", with b" : ""}`;
  return generated(name, "json", () => JSON.stringify(ellipsoids(shape, 1)));
}

const INSTANCES: Instance[] = [
  ...positionals
    .flatMap((path) => filesBelow(resolve(process.env.INIT_CWD ?? ".", path)))
    .filter((file) => !file.endsWith(".md"))
    .map((file) => ({ name: basename(file), file: () => file })),
  random({ n: 100, m: 100, rank: 100, dense: true }),
  random({ n: 50, m: 300, rank: 50, dense: true }),
  random({ n: 150, m: 200, rank: 3, linear: true }),
  random({ n: 30, m: 3000, rank: 1 }),
];

/** Pairs of instances, the second ten times the size of the first. */
const GROWTH: Instance[] = [
  ...[500, 5000].map((n) => generated(`sparse graph, n = ${n}`, "txt", () => sparseGraph(n, 1))),
  ...[3000, 30_000].map((m) => random({ n: 30, m, rank: 1 })),
  ...[40, 400].map((n) => random({ n, m: n, rank: 3 })),
];

/** Our run, and the result that it printed. Undefined for a file that is not a problem of ours. */
function solved(file: string): { run: Measure; result: Record<string, string>; n: number } | undefined {
  const probe = measure(
    [process.execPath, COMMAND, "solve", file, "--json", "--gap", "0.01", "--effort", "0"],
    folder,
    3600,
    0,
  );
  if (probe.status === 2) return undefined;
  const { n } = JSON.parse(probe.output);
  const run = ours("solve", file, "-o", "certificate.json", ...(n >= LOOSE_FROM ? ["--gap", "1e-5"] : []));
  const result = JSON.parse(run.output);
  if (result.status !== "proved" || !result.converged) process.exitCode = 1;
  return { run, result, n };
}

/** Our runs on the instances that are too large for the peers. */
const large = new Map<string, Measure>();

function compare({ name, file }: Instance): void {
  const path = file();
  const own = solved(path);
  if (!own) return;
  const { run, result, n } = own;
  if (n >= PEERS_BELOW) large.set(name, run);
  const input = n < PEERS_BELOW && PEERS.length > 0 ? asSdpa(path, folder) : undefined;
  const peers = input ? PEERS.map(([, command]) => measure(command(input), folder, Number(flags.limit))) : [];
  const fastest = [...peers].sort((a, b) => a.seconds - b.seconds).at(0);
  const best = OPTIMA[name] ?? BEST_CUTS[name];
  row(
    name,
    fixed(run.seconds),
    ...PEERS.map((_, k) => (peers[k]?.stopped ? `over ${flags.limit}` : fixed(peers[k]?.seconds))),
    fastest ? `${fastest.stopped ? "under " : ""}${fixed(run.seconds / fastest.seconds)}` : "",
    fixed(run.megabytes, 0),
    fixed(fastest?.megabytes, 0),
    result.status === "proved" ? result.gap : result.status,
    best ? `${fixed((100 * Number(result.value)) / best)}%` : "",
  );
}

/** Tasks that no peer does, each beside one that a peer or Node does. */
function otherTasks(): void {
  const find = (name: string): string | undefined => INSTANCES.find((one) => one.name === name && wanted(name))?.file();
  const [torus, small, medium] = ["maxG11.dat-s", "mcp100.dat-s", "mcp500-2.dat-s"].map(find);
  const line = (task: string, own: Measure, base: string, peer: Measure): void =>
    row(task, fixed(own.seconds), base, fixed(peer.seconds), fixed(own.seconds / peer.seconds));
  table("Other tasks", "Task", "Seconds", "Beside", "Seconds", "Ratio");
  if (torus && installed("csdp")) {
    const peer = measure(["csdp", torus, "answer.sol"], folder, 3600);
    line(
      "certify CSDP's answer to maxG11",
      ours("certify", torus, "answer.sol", "-o", "certificate.json"),
      "CSDP finding it",
      peer,
    );
  }
  if (small && medium && installed("csdp")) {
    const own = ours("solve", small, "--gap", "1e-30", "-o", "certificate.json");
    line("solve mcp100 to 1e-30", own, "CSDP on mcp500-2", measure(["csdp", medium], folder, 3600));
  }
  const yardstick = large.size > 0 && installed("dsdp5") && find("maxG32.dat-s");
  if (yardstick) {
    const peer = measure(["dsdp5", yardstick], folder, 3600);
    for (const [name, own] of large) line(`solve ${name}`, own, "DSDP on maxG32", peer);
  }
  const tiny = random({ n: 4, m: 6, rank: 2, linear: true });
  const own = ours("solve", tiny.file(), "-o", "certificate.json");
  line(`solve ${tiny.name}`, own, "`node -e 0`", measure([process.execPath, "-e", "0"], folder, 60));
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}.`);
table(
  "Solving",
  "Instance",
  "Our seconds",
  ...PEERS.map(([name]) => name),
  "Ratio to the fastest",
  "Our MB",
  "Its MB",
  "Proved gap",
  "Share of the best known",
);
INSTANCES.filter(({ name }) => wanted(name)).forEach(compare);
otherTasks();
table("Growth", "Instance", "Seconds", "MB", "Times the seconds", "Times the MB");
for (let k = 0; k < GROWTH.length && wanted("growth"); k += 2) {
  const [small, big] = GROWTH.slice(k, k + 2).map(({ file }) => solved(file())!.run);
  row(GROWTH[k].name, fixed(small.seconds), fixed(small.megabytes, 0), "", "");
  const memory = big.megabytes && small.megabytes && big.megabytes / small.megabytes;
  row(
    GROWTH[k + 1].name,
    fixed(big.seconds),
    fixed(big.megabytes, 0),
    fixed(big.seconds / small.seconds, 1),
    fixed(memory, 1),
  );
}
