import type { Progress } from "../run.js";
import { collector } from "./garbage.js";

/** Work that ends sooner than this shows no progress, and the line changes no more often. In milliseconds. */
const QUIET = 300;

/** Runs `work`, with a line of progress on standard error if that is a terminal. */
export async function withProgress<T>(work: (onProgress?: (progress: Progress) => void) => T | Promise<T>): Promise<T> {
  const collect = collector();
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return work(collect);
  const { createLogUpdate } = await import("log-update");
  // Hiding the cursor would install a signal handler, and Ctrl-C would then wait for the solver.
  const line = createLogUpdate(process.stderr, { showCursor: true });
  const start = Date.now();
  let [shown, stage] = [start, ""];
  try {
    return await work((progress) => {
      collect();
      const now = Date.now();
      if (now - start < QUIET || (now - shown < QUIET && progress.stage === stage)) return;
      [shown, stage] = [now, progress.stage];
      line(`${((now - start) / 1000).toFixed(0)} s  ${stage}  ${progress.detail}`);
    });
  } finally {
    if (stage) line.clear();
  }
}
