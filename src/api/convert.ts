import { InputError } from "../errors.js";
import { writeColumns } from "../formats/problems/columns/write.js";
import { lpDialect } from "../formats/problems/lp/write.js";
import { mpsDialect } from "../formats/problems/mps/write.js";
import { qplibDialect } from "../formats/problems/qplib/write.js";
import { writeSdpa } from "../formats/problems/sdpa/write.js";
import { writeJson } from "../formats/text/json-writer.js";
import { coreOf } from "../problem/core.js";
import type { ModelData } from "../problem/data.js";
import { readChoice } from "../problem/fields.js";
import { normalForm } from "../problem/normal.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import { admit } from "../relax/admit.js";
import { condition } from "../relax/condition.js";

const DIALECTS = { lp: lpDialect, mps: mpsDialect, qplib: qplibDialect };
const TARGETS = ["json", "sdpa", "lp", "mps", "qplib"] as const;
export type Target = (typeof TARGETS)[number];

/** `convert`, for a problem that is already read. In the paper's class it refuses what `solve` would. */
export function convertProblem(problem: Problem, format: Target): { text: string; warnings: string[] } {
  const subject = format === "sdpa" ? coreOf(problem) : problem;
  if (!subject) {
    throw new InputError(
      "only ellipsoids about one centre have a relaxation to write; write .json, .lp, .mps or .qplib",
    );
  }
  if (subject.model) admit(subject);
  else condition(subject, normalForm(subject));
  if (format !== "json" && format !== "sdpa") return writeColumns(subject, DIALECTS[format]);
  return { text: format === "json" ? writeJson(subject.data) : writeSdpa(subject), warnings: [] };
}

/**
 * The text of the problem as JSON or as an LP, MPS or QPLIB model, or of its relaxation in SDPA's sparse format.
 * @throws InputError if the problem is not valid, or the format cannot state it.
 */
export function convert(problem: ModelData, format: "json" | "sdpa" | "lp" | "mps" | "qplib"): string {
  return convertProblem(parseProblem(problem), readChoice(format, "format", TARGETS)).text;
}
