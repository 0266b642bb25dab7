import { halfWidths } from "../relax/cube.js";
import type { FloatProblem } from "../relax/scaled.js";
import { searchBox } from "./box.js";
import { topCorner, withLimits } from "./budget.js";
import { searchEllipsoids } from "./ellipsoids.js";
import type { FloatPoint, Search } from "./request.js";

/** The best point that a local search finds. It is never worse than the starts. */
export function improve(problem: FloatProblem, search: Search): FloatPoint {
  const t = problem.budget && topCorner(problem.budget, problem.budgeted);
  if (t) return { z: improve(withLimits(problem, t), search).z, t };
  const width = problem.budget ? undefined : halfWidths(problem);
  return width ? { z: searchBox(problem.A, width, search) } : searchEllipsoids(problem, search);
}
