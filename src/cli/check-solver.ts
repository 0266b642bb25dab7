// Asks a solver that is a command: writes the problem, runs the command, and reads what it wrote.
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Ask, readable, type Reply, replyIn, thrown } from "../../properties/solver/reply.js";
import { Late } from "../../properties/time-limit.js";
import { convert } from "../api/convert.js";
import { at, InputError } from "../errors.js";
import type { ProblemFile } from "../formats/problems/problem-file.js";
import { readProblemFile } from "../formats/problems/read.js";
import { readSolutionFile } from "../formats/solutions/read.js";
import { codecs } from "../formats/text/all-codecs.js";
import { readJson } from "../formats/text/decode.js";
import type { ProblemData } from "../problem/data.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import { type Ending, runProgram } from "./check-process.js";
import { readInput } from "./files.js";
import { withSystemErrors } from "./system-errors.js";

/** The endings of the two files. */
export const PROBLEM_FORMATS = {
  json: { problem: ".json", solution: ".json" },
  sdpa: { problem: ".dat-s", solution: ".sol" },
  lp: { problem: ".lp", solution: ".sol" },
  mps: { problem: ".mps", solution: ".sol" },
};

export type ProblemFormat = keyof typeof PROBLEM_FORMATS;

/** The text that the solver is given, unless the format cannot state the problem. A model has no relaxation to give. */
export function problemText(problem: Problem, format: ProblemFormat): string | undefined {
  if (format === "sdpa" && problem.model) return undefined;
  try {
    return convert(problem.data as ProblemData, format);
  } catch (error) {
    if (error instanceof InputError && format !== "json") return undefined;
    throw error;
  }
}

/** The problem as a solution speaks of it. A file of columns names the variables, and may add helpers of its own. */
function asWritten(problem: Problem, format: ProblemFormat, text: string): { problem: Problem; file: ProblemFile } {
  const file = { data: problem.data, format: "json", reading: "a drawn problem", warnings: [] };
  if (format !== "lp" && format !== "mps") return { problem, file };
  const variables = Array.from({ length: problem.size }, (_, j) => `x${j + 1}`);
  const { data, eliminated = [] } = readProblemFile(text, { format });
  const names = [...(parseProblem(data).variables ?? []), ...eliminated.map(({ name }) => name)];
  const helpers = names
    .filter((name) => !variables.includes(name))
    .map((name, k) => ({ name, index: problem.size + k }));
  const named = parseProblem({ ...(problem.data as object), variables });
  return { problem: named, file: { ...file, data: named.data, eliminated: helpers } };
}

/** The end of what it printed, which is where a program says why it stopped. */
function lastWords({ stdout, stderr }: Ending): string {
  const text = (stderr.length > 0 ? stderr : stdout).subarray(-4000).toString().trim();
  const lines = text.split(/\s*\n\s*/).slice(-8);
  return text && `; its output ends: ${lines.map((line) => line.slice(0, 200)).join(" | ")}`;
}

function replyOf(bytes: Uint8Array, { problem, file }: ReturnType<typeof asWritten>): Reply {
  const text = Buffer.from(bytes).toString();
  if (/^\s*\{/.test(text)) return replyIn(readJson(text), problem, file);
  return { given: readSolutionFile(bytes, { codecs }, file, problem) };
}

/** Without {problem} the command reads standard input, and without {solution} it answers on standard output. */
export function askCommand(command: readonly string[], format: ProblemFormat, seconds: number): Ask {
  const names = (file: string): boolean => command.some((word) => word.includes(`{${file}}`));
  const extensions = PROBLEM_FORMATS[format];
  return async (problem) => {
    const text = problemText(problem, format);
    if (text === undefined) return {};
    const written = asWritten(problem, format, text);
    const temporary = <T>(act: () => T): T => at(tmpdir(), () => withSystemErrors("written", act));
    const folder = temporary(() => mkdtempSync(join(tmpdir(), "quadcert-")));
    const tidy = (): void => rmSync(folder, { recursive: true, force: true });
    const path = (file: "problem" | "solution"): string => join(folder, file + extensions[file]);
    try {
      temporary(() => writeFileSync(path("problem"), text));
      const words = command.map((word) => word.replace(/\{(problem|solution)\}/g, (_, file) => path(file)));
      const ending = await runProgram(words, names("problem") ? "" : text, seconds, tidy);
      const fault = (what: string): Reply => ({ fault: what + lastWords(ending) });
      if (ending.late) return thrown(new Late(seconds));
      if (ending.signal) return fault(`it was ended by ${ending.signal}`);
      if (ending.code !== 0) return fault(`it exited with the code ${ending.code}`);
      if (!names("solution")) return readable(() => replyOf(ending.stdout, written));
      if (!statSync(path("solution"), { throwIfNoEntry: false })?.isFile()) return fault("it wrote no {solution}");
      return readable(() => replyOf(readInput(path("solution")), written));
    } finally {
      tidy();
    }
  };
}
