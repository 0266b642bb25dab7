// Asks a solver that is a command: writes the problem, runs the command, and reads what it wrote.
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Model } from "../../properties/model.js";
import { type Ask, readable, type Reply, replyIn, thrown } from "../../properties/solver/reply.js";
import { Late } from "../../properties/time-limit.js";
import { at } from "../errors.js";
import { frameOf, writeSdpa } from "../formats/problems/sdpa/write.js";
import { readSolutionFile } from "../formats/solutions/read.js";
import { codecs } from "../formats/text/all-codecs.js";
import { readJson } from "../formats/text/decode.js";
import { writeJson } from "../formats/text/json-writer.js";
import type { Problem } from "../problem/problem.js";
import { type Ending, runProgram } from "./check-process.js";
import { readInput } from "./files.js";
import { withSystemErrors } from "./system-errors.js";

export const PROBLEM_FORMATS = {
  json: { problem: ".json", solution: ".json", write: ({ data }: Problem) => writeJson(data) },
  sdpa: { problem: ".dat-s", solution: ".sol", write: writeSdpa },
};

export type ProblemFormat = keyof typeof PROBLEM_FORMATS;

/** The end of what it printed, which is where a program says why it stopped. */
function lastWords({ stdout, stderr }: Ending): string {
  const text = (stderr.length > 0 ? stderr : stdout).subarray(-4000).toString().trim();
  const lines = text.split(/\s*\n\s*/).slice(-8);
  return text && `; its output ends: ${lines.map((line) => line.slice(0, 200)).join(" | ")}`;
}

function replyOf(bytes: Uint8Array, model: Model): Reply {
  const text = Buffer.from(bytes).toString();
  if (/^\s*\{/.test(text)) return replyIn(readJson(text), model);
  const file = { data: model.problem.data, format: "json", reading: "a problem in JSON", warnings: [] };
  return { given: readSolutionFile(bytes, { codecs }, file, model.problem) };
}

/** Without {problem} the command reads standard input, and without {solution} it answers on standard output. */
export function askCommand(command: readonly string[], format: ProblemFormat, seconds: number): Ask {
  const names = (file: string): boolean => command.some((word) => word.includes(`{${file}}`));
  const { write, ...extensions } = PROBLEM_FORMATS[format];
  return async (model) => {
    // SDPA's format cannot state every norm.
    if (format === "sdpa" && !frameOf(model.form, false)) return {};
    const temporary = <T>(act: () => T): T => at(tmpdir(), () => withSystemErrors("written", act));
    const folder = temporary(() => mkdtempSync(join(tmpdir(), "quadcert-")));
    const tidy = (): void => rmSync(folder, { recursive: true, force: true });
    const path = (file: "problem" | "solution"): string => join(folder, file + extensions[file]);
    try {
      const text = write(model.problem);
      temporary(() => writeFileSync(path("problem"), text));
      const words = command.map((word) => word.replace(/\{(problem|solution)\}/g, (_, file) => path(file)));
      const ending = await runProgram(words, names("problem") ? "" : text, seconds, tidy);
      const fault = (what: string): Reply => ({ fault: what + lastWords(ending) });
      if (ending.late) return thrown(new Late(seconds));
      if (ending.signal) return fault(`it was ended by ${ending.signal}`);
      if (ending.code !== 0) return fault(`it exited with the code ${ending.code}`);
      if (!names("solution")) return readable(() => replyOf(ending.stdout, model));
      if (!statSync(path("solution"), { throwIfNoEntry: false })?.isFile()) return fault("it wrote no {solution}");
      return readable(() => replyOf(readInput(path("solution")), model));
    } finally {
      tidy();
    }
  };
}
