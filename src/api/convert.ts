import { writeSdpa } from "../formats/problems/sdpa/write.js";
import { writeJson } from "../formats/text/json-writer.js";
import type { ProblemData } from "../problem/data.js";
import { readChoice } from "../problem/fields.js";
import { normalForm } from "../problem/normal.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import { condition } from "../relax/condition.js";

/** `convert`, for a problem that is already read. It refuses what `solve` would. */
export function convertProblem(problem: Problem, format: "json" | "sdpa"): string {
  condition(problem, normalForm(problem));
  return format === "json" ? writeJson(problem.data) : writeSdpa(problem);
}

/**
 * The text of the problem as JSON, or of its relaxation in SDPA's sparse format.
 * @throws InputError if the problem is not valid.
 */
export function convert(problem: ProblemData, format: "json" | "sdpa"): string {
  return convertProblem(parseProblem(problem), readChoice(format, "format", ["json", "sdpa"]));
}
