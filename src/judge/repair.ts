// An exactly feasible point beside a given one. It is never a better point that is looked for.
import { InputError } from "../errors.js";
import { Dec } from "../exact/dec.js";
import type { Point } from "../problem/point.js";
import type { Problem } from "../problem/problem.js";
import { regionOf } from "../problem/region.js";
import type { Status } from "../verify/verdict.js";
import { PointFinder } from "../witness/model/find.js";
import { pulledIn, type Setting } from "../witness/point.js";
import { writtenDigits } from "./judged.js";

/**
 * Puts each coordinate between its bounds, and a discrete one on its nearest value. A coordinate whose two ends suffice,
 * as those of a cut do, goes to an end that is within `reach` of it.
 */
export function snapped(problem: Problem, { x, denominator: q }: Point, reach = Dec.ZERO): Point {
  if (problem.complex) return { x, denominator: q };
  const stated = regionOf(problem, { ends: false });
  const { lower, upper, step, anchor } = reach.sign > 0 ? regionOf(problem) : stated;
  const moved = x.map((xj, j) => {
    const inside = xj.max(lower[j]?.mul(q) ?? xj);
    const between = inside.min(upper[j]?.mul(q) ?? inside);
    const value = step[j] ? between.roundTo(anchor[j]!.mul(q), step[j].mul(q), "nearest") : between;
    return stated.step[j] || value.sub(between).abs().cmp(reach.mul(q)) <= 0 ? value : between;
  });
  return { x: moved, denominator: q };
}

function decimalsOf({ x, denominator }: Point): readonly Dec[] {
  return denominator.cmp(Dec.ONE) === 0 ? x : x.map((xj) => xj.div(denominator, 30, "nearest"));
}

/** In the paper's class the centre is feasible, so x moves towards it as far as it must. */
function inward(setting: Setting, x: readonly Dec[], status: Status): Point {
  const z = x.map((xj, j) => xj.sub(setting.problem.center[j]));
  const digits = Math.min(writtenDigits(z) + 2, 500);
  const at = (theta: Dec): Dec[] => (theta === Dec.ONE ? z : z.map((zj) => zj.mul(theta).round(digits, "trunc")));
  // It is slow to find out again that a point on the very edge cannot be placed.
  const first = status === "undecided" ? Dec.ONE.sub(new Dec(1n, 2 - digits)) : Dec.ONE;
  return { x: pulledIn(setting, at, digits, first).x, denominator: Dec.ONE };
}

/** A feasible point near one that is already `snapped`, and whose feasibility has this status. A model may have none. */
export function repaired(setting: Setting, point: Point, status: Status): Point | undefined {
  if (status === "proved") return point;
  if (!setting.problem.model) return inward(setting, decimalsOf(point), status);
  try {
    return new PointFinder(setting.problem).repair(decimalsOf(point))?.point;
  } catch (error) {
    // A model that is past the limits of the search still gets its verdict.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The largest change of a coordinate, to a few digits. */
export function distance(a: Point, b: Point): Dec {
  const changes = a.x.map((xj, j) => xj.mul(b.denominator).sub(b.x[j].mul(a.denominator)).abs());
  return changes.reduce((most, change) => most.max(change)).div(a.denominator.mul(b.denominator), 3, "ceil");
}
