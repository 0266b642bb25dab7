// Finds the certificates that the arguments name, and spreads them over worker threads.
import { readdirSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { at, InputError } from "../errors.js";
import { writeJson } from "../formats/text/json-writer.js";
import type { BatchEntry } from "../report/batch.js";
import { withSystemErrors } from "./system-errors.js";
import { entryOf, errorEntry, type FileOptions, type Task } from "./verify-file.js";

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it as a file will name the cause.
    return false;
  }
}

/** Hidden entries are passed over, and a link to a folder is not followed. */
function filesBelow(folder: string): string[] {
  const entries = at(folder, () => withSystemErrors("read", () => readdirSync(folder, { withFileTypes: true })));
  return entries
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesBelow(path);
      return /\.(json|cert)(\.gz)?$/i.test(entry.name) && !entry.isFIFO() ? [path] : [];
    });
}

export function certificatesIn(paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const files = path !== "-" && isFolder(path) ? filesBelow(path) : [path];
    if (files.length === 0) throw new InputError(`${path}: the folder holds no file that ends in .json or .cert`);
    return files;
  });
}

/** The entries are in the order of the files, however many threads there are. */
export async function verifyAll(files: readonly string[], options: FileOptions): Promise<BatchEntry[]> {
  if (files.length === 1) return [await entryOf(files[0], options)];
  const { expected, digits, jobs = availableParallelism(), onProgress } = options;
  const threads = Math.min(jobs, files.length);
  const { Tinypool } = await import("tinypool");
  const filename = new URL("verify-file.js", import.meta.url).href;
  const pool = new Tinypool({ filename, minThreads: threads, maxThreads: threads });
  const problem = expected && writeJson(expected.data);
  let done = 0;
  const judge = async (file: string): Promise<BatchEntry> => {
    const task: Task = { file, problem, digits };
    const entry = await (file === "-" ? entryOf(file, { expected, digits, jobs: 1 }) : pool.run(task)).catch(
      (error: unknown) => errorEntry(file, error),
    );
    onProgress?.({ stage: "checking", detail: `${++done} of ${files.length}` });
    return entry;
  };
  return Promise.all(files.map(judge)).finally(() => pool.destroy());
}
