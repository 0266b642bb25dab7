import type { ModelData } from "../problem/data.js";
import { parseProblem } from "../problem/problem.js";
import type { PrecisionOptions, PrecisionResult } from "./study/data.js";
import { readPlan, studyPrecision } from "./study/runs.js";

export type { PrecisionOptions, PrecisionResult, PrecisionRow } from "./study/data.js";

/**
 * Measures, for each working precision, the gap that it proves, what that costs, and how wrong the answer would have
 * been without its proof.
 * @throws InputError if the problem or an option is not valid.
 */
export function precision(problem: ModelData, options: PrecisionOptions = {}): PrecisionResult {
  return studyPrecision(parseProblem(problem), readPlan(options));
}
