// The command's inputs. Outputs are in output-files.ts, and are passed on from here.
import { closeSync, fstatSync, openSync, readSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { at, InputError } from "../errors.js";
import type { Load } from "../formats/problems/json.js";
import type { ProblemFile } from "../formats/problems/problem-file.js";
import type { Given } from "../formats/solutions/given.js";
import { type Codecs, CodecsNeeded, type ReadOptions, unpacked } from "../formats/text/codecs.js";
import { decodeText } from "../formats/text/decode.js";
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

/** Reads a file with `read`. The libraries for gzip, zip and CSV are loaded only if it turns out to need them. */
async function load<T>(path: string, read: (bytes: Uint8Array, codecs?: Codecs) => T | Promise<T>): Promise<T> {
  const bytes = readInput(path);
  try {
    try {
      return await read(bytes);
    } catch (error) {
      if (!(error instanceof CodecsNeeded)) throw error;
      return await read(bytes, (await import("../formats/text/all-codecs.js")).codecs);
    }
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

/** The commonest files are read by loading their own reader alone. */
async function readProblem(bytes: Uint8Array, options: ReadOptions & { load: Load }): Promise<ProblemFile> {
  const opened = (await import("../formats/problems/detect.js")).openProblem(bytes, options);
  if (opened.format === "json" && !opened.legacy && !opened.text.includes('"file"')) {
    return (await import("../formats/problems/plain-json.js")).readPlainJson(opened.text);
  }
  if (opened.format === "graph" && !/[,;"]/.test(opened.text)) {
    return (await import("../formats/problems/graph.js")).readGraph(opened.text);
  }
  return (await import("../formats/problems/read.js")).readOpened(opened, options);
}

/** `inputs` lists every file that was read: the problem, and the matrix files that it names. */
export function loadProblem(
  path: string,
  format?: string,
): Promise<{ file: ProblemFile; problem: Problem; inputs: string[] }> {
  return load(path, async (bytes, codecs) => {
    const inputs = new Set([path]);
    const beside = (relativePath: string): Uint8Array => {
      // A problem saved on Windows may have backslashes in its paths.
      const full = resolve(isStandardInput(path) ? "." : dirname(path), relativePath.replaceAll("\\", "/"));
      inputs.add(full);
      return readFile(full, false);
    };
    const file = await readProblem(bytes, { name: path, format, load: beside, codecs });
    return { file, problem: parseProblem(file.data), inputs: [...inputs] };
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
