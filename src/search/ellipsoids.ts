// The search over general ellipsoids and budgets: ascents from the best start, from roundings of V and from anywhere.
import { dot, timesVector } from "../linalg/dense.js";
import { applyTo } from "../linalg/form.js";
import type { FloatProblem } from "../relax/scaled.js";
import { onBoundary, valued } from "./boundary.js";
import type { FloatPoint, Search } from "./request.js";
import { LocalSolver } from "./local.js";
import { factored } from "./low-rank.js";
import { normals } from "./metric.js";
import { NEWTON_SIZE } from "./newton.js";
import { Progress } from "./progress.js";

/** The ascents and the operations that one unit of effort buys. The search ends when either is used up. */
function allowance(n: number, m: number): { ascents: number; work: number } {
  // Up to about n = 40 and m = 200 it looks for the global maximum. Beyond, it keeps to a share of the relaxation's cost.
  const thorough = 1.6e9 * Math.min(1, (42 / n) ** 7) * Math.min(1, (210 / m) ** 0.6);
  return { ascents: 4 + (n * Math.sqrt(n * m)) / 2, work: thorough + Math.min(30 * n ** 3, 2e9) };
}

export function searchEllipsoids(problem: FloatProblem, search: Search): FloatPoint {
  const { V, starts, goal, effort, random, proceed } = search;
  const { n, A, constraints } = problem;
  const centre = { z: new Float64Array(n), ...(problem.budget && { t: new Float64Array(problem.budgeted).fill(1) }) };
  let best = [...starts, centre].map((start) => valued(problem, start)).reduce((a, b) => (b.value > a.value ? b : a));
  if (best.value >= goal) return best.point;
  // The value of the relaxation or, failing that, of any point.
  const unit =
    Math.max(best.value, dot(V.data, applyTo(A, V).data)) ||
    Math.abs(valued(problem, onBoundary(problem, normals(n + problem.budgeted, random))).value);
  if (!(unit > 1e-100)) return best.point;

  const limit = allowance(n, constraints.length);
  let ascents = 0;
  const progress = new Progress(proceed, () => Math.max(ascents / limit.ascents, solver.work / limit.work) / effort);
  // Preparing the solver takes seconds on a large problem.
  const preparing = new Progress(proceed, () => 0);
  const factorised = {
    ...problem,
    constraints: constraints.map((form, i) =>
      preparing.allowedAt(i * n * form.value.length) ? factored(form, n) : form,
    ),
  };
  if (n > NEWTON_SIZE && !preparing.allowed()) return best.point;
  const solver: LocalSolver = new LocalSolver(factorised, progress);

  /** Climbs from z, unless it turns out that it will not pass `bar`. Says whether it found a better point. */
  const climbFrom = (z: Float64Array, softness: number, bar: number): boolean => {
    ascents++;
    solver.begin(z, Math.max(unit, best.value), random);
    if (!solver.ascend(softness, bar)) return false;
    const found = valued(problem, onBoundary(problem, solver.polish()));
    if (found.value > best.value) best = found;
    return best === found;
  };

  const draw = (): Float64Array => {
    const rounded = timesVector(V, normals(V.cols, random));
    return random.uniform() < 0.6 && rounded.some(Boolean) ? rounded : solver.metric.draw(random).subarray(0, n);
  };

  // A soft ascent may leave a good start for a lower maximum. A stiff one stays near it.
  const start = best.point.z.some(Boolean) ? best.point.z : draw();
  if (!climbFrom(start, 0.15, -Infinity) && progress.allowed()) climbFrom(start, 1e-3, -Infinity);
  while (best.value < goal && progress.unfinished()) {
    climbFrom(draw(), 0.02 ** random.uniform(), best.value + 1e-6 * unit);
  }
  return best.point;
}
