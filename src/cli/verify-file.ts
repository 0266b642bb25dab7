// Verifies one file of a batch. It is also what each worker thread runs.
import { at, InputError } from "../errors.js";
import { parseJson } from "../exact/json.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import type { BatchEntry } from "../report/batch.js";
import { type Verified, verifyCertificate } from "../verify/verified.js";
import { loadText, shown } from "./files.js";

export { readDigits } from "../verify/verified.js";

export async function verifyFile(file: string, expected?: Problem, digits?: number): Promise<Verified> {
  const text = await loadText(file);
  return at(shown(file), () => verifyCertificate(text, expected, digits));
}

export function errorEntry(file: string, error: unknown): BatchEntry {
  if (error instanceof InputError) return { file, status: "error", message: error.message };
  return { file, status: "error", message: `${file}: internal error: ${error}`, bug: true };
}

/** Never throws: a file that cannot be judged is an entry too. */
export function entryOf(file: string, expected?: Problem, digits?: number): Promise<BatchEntry> {
  return verifyFile(file, expected, digits).then(
    ({ result }) => ({ file, ...result }),
    (error: unknown) => errorEntry(file, error),
  );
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
  return entryOf(file, expected, digits);
}
