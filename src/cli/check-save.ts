// Keeps the counterexamples, in files that are named after their properties.
import { mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { CheckResult } from "../../properties/check.js";
import { at, InputError } from "../errors.js";
import type { Json } from "../exact/json.js";
import { writeJson } from "../formats/text/json-writer.js";
import { parseProblem } from "../problem/problem.js";
import { PROBLEM_FORMATS, type ProblemFormat, problemText } from "./check-solver.js";
import { checkOutputs, writeOutput } from "./output-files.js";
import { withSystemErrors } from "./system-errors.js";

/** Makes the folder, and refuses one that cannot be written, before any long work. */
export function reserveFolder(folder: string): void {
  at(folder, () =>
    withSystemErrors("written", () => {
      if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
        throw new InputError("it is a file; --save needs a folder");
      }
      mkdirSync(folder, { recursive: true });
    }),
  );
  checkOutputs([join(folder, "answers.json")], []);
}

/** Each is saved as JSON, and also in the format that the solver was given. Returns the paths. */
export async function save({ properties }: CheckResult, folder: string, format: ProblemFormat): Promise<string[]> {
  const { problem: extension } = PROBLEM_FORMATS[format];
  const files = new Map<string, string>();
  for (const { name, counterexample } of properties.filter(({ status }) => status === "failed")) {
    files.set(join(folder, `${name}.json`), writeJson(counterexample as Json));
    if (format !== "json")
      files.set(join(folder, name + extension), problemText(parseProblem(counterexample), format)!);
  }
  for (const [path, text] of files) await writeOutput(path, text);
  return [...files.keys()];
}
