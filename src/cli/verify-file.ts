// Verifies one file. It is also what each worker thread of a batch runs.
import { at, InputError } from "../errors.js";
import { parseJson } from "../exact/json.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import type { BatchEntry } from "../report/batch.js";
import type { Progress } from "../run.js";
import type { CheckOptions } from "../verify/context.js";
import { readTree } from "../verify/tree/read.js";
import { openCertificate, type Verified, verifyFields } from "../verify/verified.js";
import { loadText, shown } from "./files.js";

export { readDigits } from "../verify/verified.js";

export interface FileOptions {
  /** The problem that the certificate must be about. */
  readonly expected?: Problem;
  readonly digits?: number;
  /** The most threads for its tree. */
  readonly jobs?: number;
  readonly onProgress?: (progress: Progress) => void;
}

export async function verifyFile(file: string, options: FileOptions = {}): Promise<Verified> {
  const { expected, digits } = options;
  const text = await loadText(file);
  const { fields, problem } = at(shown(file), () => openCertificate(text));
  const onProgress = (done: number, total: number): void =>
    options.onProgress?.({ stage: "checking", detail: `${done} of ${total} nodes` });
  const check = (settled?: CheckOptions["settled"]): Verified =>
    verifyFields(fields, problem, undefined, { expected, digits, settled, onProgress });
  const threads = fields.tree === undefined ? undefined : await import("./tree-threads.js");
  return at(shown(file), () =>
    threads?.helperCount(text.length, options.jobs)
      ? threads.withHelpers(problem, readTree(fields.tree, problem.n), options, check)
      : check(),
  );
}

/** A clock that gives the seconds since it was made. */
export function stopwatch(): () => number {
  const start = performance.now();
  return () => (performance.now() - start) / 1000;
}

export function errorEntry(file: string, error: unknown): BatchEntry {
  if (error instanceof InputError) return { file, status: "error", message: error.message };
  return { file, status: "error", message: `${file}: internal error: ${error}`, bug: true };
}

/** Never throws: a file that cannot be judged is an entry too. */
export async function entryOf(file: string, options: FileOptions): Promise<BatchEntry> {
  const seconds = stopwatch();
  const entry = await verifyFile(file, options).then(
    ({ result }) => ({ file, ...result }),
    (error: unknown) => errorEntry(file, error),
  );
  return { ...entry, seconds: seconds() };
}

export interface Task {
  readonly file: string;
  /** The problem that the certificate must be about, as JSON. It is the same in every task. */
  readonly problem?: string;
  readonly digits?: number;
}

let expected: Problem | undefined;

export default function work({ file, problem, digits }: Task): Promise<BatchEntry> {
  if (problem !== undefined) expected ??= parseProblem(parseJson(problem));
  return entryOf(file, { expected, digits, jobs: 1 });
}
