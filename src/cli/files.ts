// The command's inputs. Outputs are in output-files.ts, and are passed on from here.
import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { at, InputError } from "../errors.js";
import type { ProblemOptions } from "../formats/problems/format.js";
import type { ProblemFile } from "../formats/problems/problem-file.js";
import type { Given } from "../formats/solutions/given.js";
import { type Codecs, unpacked } from "../formats/text/codecs.js";
import { decodeText } from "../formats/text/decode.js";
import { withCodecs } from "../formats/text/with-codecs.js";
import { checkLimit, LIMITS } from "../limits.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import { withSystemErrors } from "./system-errors.js";

export { checkOutputs, writeOutput } from "./output-files.js";

const isStandardInput = (path: string): boolean => path === "-" || path === "/dev/stdin";

/** How messages name an input. */
export const shown = (path: string): string => (path === "-" ? "standard input" : path);

/** Reads to the end. A pipe has no size, so the limit is checked on the way too. */
function readAll(descriptor: number): Uint8Array {
  const { size } = fstatSync(descriptor);
  checkLimit("the size in bytes", size, LIMITS.fileBytes);
  const full: Uint8Array[] = [];
  let [chunk, used, total] = [Buffer.allocUnsafe(size + 65_536), 0, 0];
  for (let count = -1; count !== 0;) {
    if (used === chunk.length) {
      full.push(chunk);
      [chunk, used] = [Buffer.allocUnsafe(1 << 20), 0];
    }
    try {
      count = readSync(descriptor, chunk, used, chunk.length - used, null);
      used += count;
      total += count;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") break;
      if (code !== "EAGAIN") throw error;
      // The writer at the other end of a non-blocking pipe is not ready.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
    if (total > LIMITS.fileBytes) throw new InputError(`it is longer than the limit of ${LIMITS.fileBytes} bytes`);
  }
  return full.length === 0 ? chunk.subarray(0, used) : Buffer.concat([...full, chunk], total);
}

/** A pipe may be named on the command line, as <(…) does. One named inside a file could block for ever. */
function readFile(path: string, pipes: boolean): Uint8Array {
  return withSystemErrors("read", () => {
    const stats = statSync(path);
    if (stats.isDirectory()) throw new InputError("it is a folder; name a file in it");
    if (!stats.isFile() && !(pipes && stats.isFIFO())) throw new InputError("it is a device or a pipe, not a file");
    const descriptor = openSync(path, "r");
    try {
      return readAll(descriptor);
    } finally {
      closeSync(descriptor);
    }
  });
}

let standardInputRead = false;

/** The bytes of a file, or of standard input for "-". */
export function readInput(path: string): Uint8Array {
  return at(shown(path), () => {
    if (!isStandardInput(path)) return readFile(path, true);
    if (standardInputRead) throw new InputError('it can be read only once; give "-" for one file at most');
    standardInputRead = true;
    return withSystemErrors("read", () => readAll(0));
  });
}

/** Reads a file with `read`. An error names the file. */
export async function load<T>(path: string, read: (bytes: Uint8Array, codecs?: Codecs) => T | Promise<T>): Promise<T> {
  const bytes = readInput(path);
  try {
    return await withCodecs((codecs) => read(bytes, codecs));
  } catch (error) {
    return at(shown(path), () => {
      throw error;
    });
  }
}

/** The text of a file, unpacked and decoded. */
export function loadText(path: string): Promise<string> {
  return load(path, (bytes, codecs) => decodeText(unpacked(bytes, codecs)));
}

/** What the command line says about how to read a problem. */
export type ProblemFlags = Pick<ProblemOptions, "format" | "sense" | "domain">;

/** `flags` may be the format alone. `inputs` lists every file that was read: the problem, and its matrix files. */
export async function loadProblem(
  path: string,
  flags: ProblemFlags | string = {},
): Promise<{ file: ProblemFile; problem: Problem; inputs: string[] }> {
  const { format, sense, domain }: ProblemFlags = typeof flags === "string" ? { format: flags } : flags;
  const { readProblemFile } = await import("../formats/problems/read.js");
  const matrices = new Map<string, Uint8Array>();
  const beside = (relativePath: string): Uint8Array => {
    // A problem saved on Windows may have backslashes in its paths.
    const full = resolve(isStandardInput(path) ? "." : dirname(path), relativePath.replaceAll("\\", "/"));
    if (!matrices.has(full)) matrices.set(full, readFile(full, false));
    return matrices.get(full) as Uint8Array;
  };
  return load(path, (bytes, codecs) => {
    const file = readProblemFile(bytes, { name: path, format, sense, domain, load: beside, codecs });
    return { file, problem: parseProblem(file.data), inputs: [path, ...matrices.keys()] };
  });
}

/** The answer that these files give together. */
export async function loadSolutions(
  paths: string[],
  file: ProblemFile,
  problem: Problem,
  format?: string,
): Promise<Given> {
  const { mergeGiven, readSolutionFile } = await import("../formats/solutions/read.js");
  const list: Given[] = [];
  for (const path of paths) {
    const name = shown(path);
    list.push(await load(path, (bytes, codecs) => readSolutionFile(bytes, { name, format, codecs }, file, problem)));
  }
  return mergeGiven(list);
}
