import type { Progress } from "../run.js";

/** Work that ends sooner than this shows no progress, and the line changes no more often. In milliseconds. */
const QUIET = 300;

/** What a line of progress needs of standard error. */
export interface Terminal {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** Runs `work`, with a line of progress on standard error if that is a terminal. */
export async function withProgress<T>(
  work: (onProgress?: (progress: Progress) => void) => T | Promise<T>,
  terminal: Terminal = process.stderr,
): Promise<T> {
  if (!terminal.isTTY || process.env.TERM === "dumb") return work();
  const { createLogUpdate } = await import("log-update");
  // Hiding the cursor would install a signal handler, and Ctrl-C would then wait for the solver.
  const line = createLogUpdate(terminal as NodeJS.WriteStream, { showCursor: true });
  const start = Date.now();
  let [shown, stage] = [start, ""];
  try {
    return await work((progress) => {
      const now = Date.now();
      if (now - start < QUIET || (now - shown < QUIET && progress.stage === stage)) return;
      [shown, stage] = [now, progress.stage];
      line(`${((now - start) / 1000).toFixed(0)} s  ${stage}  ${progress.detail}`);
    });
  } finally {
    if (stage) line.clear();
  }
}
