// Runs and measures whole processes.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Bench } from "tinybench";

export const COMMAND = fileURLToPath(new URL("../src/cli/quadcert.cjs", import.meta.url));

export const installed = (program: string): boolean =>
  (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, program)));

export function filesBelow(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  return paths.filter((path) => statSync(path).isFile()).sort();
}

/** A folder that is removed when the benchmark ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "quadcert-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  process.on("SIGINT", () => process.exit(130));
  return folder;
}

export interface Measure {
  /** The median wall time. It is the time limit if the process was stopped. */
  readonly seconds: number;
  readonly stopped: boolean;
  readonly status: number | null;
  /** The peak resident memory, if GNU time is there to tell it. */
  readonly megabytes?: number;
  readonly output: string;
}

/** Node reads the certificates that this variable names at every start, which would hide our own start-up. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Runs the command again and again until `repeatFor` seconds have passed, to steady its time. */
export function measure(command: string[], folder: string, limit: number, repeatFor = 3): Measure {
  const memory = join(folder, "memory");
  const gnu = process.platform === "linux" && installed("time") && installed("timeout");
  const [program, ...args] = gnu ? ["time", "-f", "%M", "-o", memory, "timeout", `${limit}`, ...command] : command;
  const options = {
    cwd: folder,
    env,
    encoding: "utf8",
    maxBuffer: 1e9,
    timeout: gnu ? undefined : 1000 * limit,
  } as const;
  let last!: ReturnType<typeof spawnSync>;
  const bench = new Bench({ time: 1000 * repeatFor, iterations: 1, warmup: false, throws: true });
  const [{ result }] = bench
    .add("run", () => void (last = spawnSync(program, args, options)), { async: false })
    .runSync();
  const seconds = "latency" in result ? result.latency.p50 / 1000 : NaN;
  const megabytes = gnu ? Number(readFileSync(memory, "utf8").trim().split("\n").at(-1)) / 1024 : undefined;
  return {
    seconds: Math.min(seconds, limit),
    stopped: seconds >= limit,
    status: last.status,
    megabytes,
    output: String(last.stdout),
  };
}

/** One yardstick, the unit in which times compare across machines: DSDP on SDPLIB's maxG32, on one core. */
export function yardstickSeconds(dataFolder: string): number {
  const file = filesBelow(resolve(dataFolder)).find((path) => basename(path) === "maxG32.dat-s");
  if (!file) throw new Error(`the yardstick needs SDPLIB's maxG32.dat-s, which is not below ${dataFolder}`);
  if (!installed("dsdp5")) throw new Error("the yardstick needs dsdp5, which is not installed");
  return measure(["env", "OPENBLAS_NUM_THREADS=1", "dsdp5", file], scratchFolder(), 3600, 10).seconds;
}
