// The relaxation at the root: the path of the paper's class, on the problem itself or on the core of a model.
import { InputError } from "../errors.js";
import type { Problem } from "../problem/problem.js";
import { coreAndLift } from "../witness/core.js";
import type { Settings } from "./options.js";
import { solveInClass } from "./paper-class.js";
import type { Solved } from "./solved.js";

/** Nothing, for a model that is outside the paper's class. */
export function solveRoot(problem: Problem, asked: Settings): Solved | undefined {
  const settings = asked.keepStart ? { ...asked, effort: 0 } : asked;
  if (!problem.model) return solveInClass(problem, settings);
  const found = coreAndLift(problem);
  try {
    return found && solveInClass(found.core, settings, found.lift);
  } catch (error) {
    // A row may have the shape of an ellipsoid and not be convex, or leave a direction open. The tree's rule takes both.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
