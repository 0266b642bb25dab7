// Ctrl-C and SIGTERM during a search for the optimum. Node hears a signal only while its main thread is idle, and the
// search is synchronous. So the command runs again in a worker thread, and the main thread only listens.
import type { Hooks } from "../api/options.js";
import { InputError } from "../errors.js";
import { printable } from "../report/text.js";
import type { OptimumFlags, OutputFlags } from "./flags.js";
import type { Terminal } from "./progress.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** In milliseconds. A signal that comes sooner after the first is taken for its echo, as from npx or `timeout`. */
const ECHO = 3000;

/** What the main thread hands to the worker. */
interface Supervision {
  readonly signalled: Int32Array;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

export type CommandHooks = Hooks & { readonly terminal?: Terminal };

async function supervise(): Promise<void> {
  const { Worker } = await import("node:worker_threads");
  const { isTTY, columns } = process.stderr;
  const supervision: Supervision = { signalled: new Int32Array(new SharedArrayBuffer(4)), isTTY, columns };
  let first: number | undefined;
  const hear = (signal: NodeJS.Signals): void => {
    Atomics.store(supervision.signalled, 0, 1);
    if (Date.now() - (first ??= Date.now()) < ECHO) return;
    process.off(signal, hear);
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, hear);
  const launcher = new URL("quadcert.cjs", import.meta.url);
  const worker = new Worker(launcher, { argv: process.argv.slice(2), workerData: { supervision } });
  const code = await new Promise<number>((resolve, reject) => worker.on("exit", resolve).on("error", reject));
  process.exitCode ||= code;
}

/** Runs a command. If it may branch, a signal stops it with a certificate, which is also saved now and then. */
export async function interruptible(
  { optimal, output, jobs }: OptimumFlags & OutputFlags,
  command: (hooks: CommandHooks) => Promise<void>,
): Promise<void> {
  if (!optimal) return command({});
  const supervision: Supervision | undefined = (await import("node:worker_threads")).workerData?.supervision;
  if (!supervision) return supervise();
  const { writeSync } = await import("node:fs");
  const { saveFile } = await import("./output-files.js");
  const { certificateText } = await import("../witness/written.js");
  const { withHelpers } = await import("./tree-threads.js");
  const { signalled, isTTY, columns } = supervision;
  const write = (text: string): void => {
    try {
      // A worker's own standard error holds its text back until the worker is idle.
      writeSync(2, text);
    } catch {
      // A terminal that is busy or gone must not end the search.
    }
  };
  const save = (certificate: object): void => {
    try {
      saveFile(output!, certificateText(certificate));
    } catch (error) {
      // A disk that is full now may have room at the end.
      if (!(error instanceof InputError)) throw error;
      write(`warning: the search goes on unsaved: ${printable(error.message)}\n`);
    }
  };
  return command({
    interrupted: () => Atomics.load(signalled, 0) !== 0,
    save: output === undefined ? undefined : save,
    spread: (problem, tree, check) => withHelpers(problem, tree, { jobs }, check),
    terminal: { isTTY, columns, write },
  });
}
