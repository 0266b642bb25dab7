import { Dec } from "#src/exact/dec.js";
import { objectiveAt, worstViolation } from "#src/problem/point.js";
import { regionOf } from "#src/problem/region.js";

/** The objective at each feasible point of a grid in the problem's bounds. A continuous variable moves by `step`. */
export function valuesOnGrid(problem, step = 1) {
  const region = regionOf(problem, { ends: false });
  let points = [[]];
  for (let j = 0; j < problem.n; j++) {
    const [lower, upper, by] = [region.lower[j] ?? -4, region.upper[j] ?? 4, region.step[j] ?? step].map(Number);
    const values = Array.from({ length: Math.floor((upper - lower) / by) + 1 }, (_, k) => lower + k * by);
    points = points.flatMap((x) => values.map((v) => [...x, v]));
  }
  const values = new Map();
  for (const x of points) {
    const point = { x: x.map(Dec.from), denominator: Dec.ONE };
    if (!worstViolation(problem, point)) values.set(x.join(), Number(objectiveAt(problem, point)[0]));
  }
  return values;
}

export function bestOnGrid(problem, step = 1) {
  return (problem.s === 1 ? Math.max : Math.min)(...valuesOnGrid(problem, step).values());
}
