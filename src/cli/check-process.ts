// Runs somebody else's program once, without a shell, and leaves nothing of it behind.
import { type ChildProcess, type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import type { Readable } from "node:stream";
import { InputError, quote } from "../errors.js";
import { type Launch, windowsLaunch } from "./check-shell.js";

export interface Ending {
  /** Whether the time limit ended it. */
  readonly late: boolean;
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
}

/** The bytes kept of each output, counted from its end. An answer to a drawn problem is far shorter. */
const KEPT = 1 << 24;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const HAS_GROUPS = process.platform !== "win32";

function collect(stream: Readable): () => Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  stream.on("data", (chunk: Buffer) => {
    chunks.push(chunk);
    for (size += chunk.length; size > KEPT;) size -= chunks.shift()!.length;
  });
  return () => Buffer.concat(chunks);
}

/** Ends the program and all that it started. */
function killGroup(child: ChildProcess): void {
  try {
    if (child.pid === undefined) return;
    if (HAS_GROUPS) process.kill(-child.pid, "SIGKILL");
    else if (child.exitCode === null && child.signalCode === null)
      spawnSync("taskkill", ["/pid", String(child.pid), "/t", "/f"]);
  } catch {
    // They have ended already.
  }
}

function cannotRun(program: string, { code }: NodeJS.ErrnoException): InputError {
  const absent = code === "ENOENT" || code === "ENOTDIR";
  const cause = absent ? "there is no such program; check its path" : `the system reports ${code}`;
  return new InputError(`${quote(program)} cannot be run: ${cause}`);
}

function start(words: readonly string[]): ChildProcessWithoutNullStreams {
  const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();
  const { program, args, verbatim }: Launch =
    process.platform === "win32"
      ? windowsLaunch(words, process.env, isFile)
      : { program: words[0], args: words.slice(1) };
  try {
    return spawn(program, args, { detached: HAS_GROUPS, windowsVerbatimArguments: verbatim });
  } catch (error) {
    // Node reports a few causes as an event, and throws for all the others.
    throw cannotRun(words[0], error as NodeJS.ErrnoException);
  }
}

/** `tidy` is called if a signal ends this process meanwhile. */
export async function runProgram(
  words: readonly string[],
  input: string,
  seconds: number,
  tidy: () => void,
): Promise<Ending> {
  // In a group of its own, the program no longer hears the terminal's Ctrl-C.
  const interrupted = (signal: NodeJS.Signals): void => {
    killGroup(child);
    tidy();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupted);
  let child: ChildProcessWithoutNullStreams;
  let [late, timer]: [boolean, NodeJS.Timeout?] = [false];
  try {
    child = start(words);
    return await new Promise((resolve, reject) => {
      child.on("error", (error) => reject(cannotRun(words[0], error)));
      const [stdout, stderr] = [child.stdout, child.stderr].map(collect);
      // A program need not read its input.
      child.stdin.on("error", () => {}).end(input);
      child.on("exit", () => killGroup(child));
      child.on("close", (code, signal) => resolve({ late, code, signal, stdout: stdout(), stderr: stderr() }));
      timer = setTimeout(() => {
        late = child.exitCode === null;
        killGroup(child);
        for (const stream of [child.stdout, child.stderr]) stream.destroy();
      }, 1000 * seconds);
    });
  } finally {
    clearTimeout(timer);
    for (const signal of SIGNALS) process.off(signal, interrupted);
  }
}
