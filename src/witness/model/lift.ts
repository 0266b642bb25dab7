// From a point of a model's core to one of the model.
import { Dec } from "../../exact/dec.js";
import { toFloatForm } from "../../linalg/form.js";
import { normalForm } from "../../problem/normal.js";
import { type Point, worstViolation } from "../../problem/point.js";
import type { Problem } from "../../problem/problem.js";
import { fixedValue, regionOf } from "../../problem/region.js";
import { Cube } from "../../relax/cube.js";
import { magnitudeOf } from "../../relax/weights.js";
import { onCircle } from "./circle.js";
import { pointOf, Ratio } from "./ratio.js";

/** The core's objective at x, in z = x − center, ready to move one coordinate at a time. */
function cubeAt(core: Problem, x: readonly Dec[]): Cube {
  const { A, n } = normalForm(core);
  const unit = new Dec(1n, Number.isFinite(magnitudeOf(A)) ? magnitudeOf(A) : 0);
  const cube = new Cube(toFloatForm(A, n, unit), new Float64Array(n).fill(1));
  cube.place(cube.x.map((_, j) => x[j]?.sub(core.center[j]).toNumber() ?? 1));
  return cube;
}

/**
 * Fixed variables take their values. The core's objective is convex in each two-valued or unit variable, so one that is
 * not yet extreme goes where its slope points, at no loss. On a circle, rounding the angle can cost about 1e-15.
 */
export function liftPoint(problem: Problem, core: Problem, x: readonly Dec[]): Point | undefined {
  const { size, model } = problem;
  if (!model) return { x, denominator: Dec.ONE };
  const region = regionOf(problem, { ends: false });
  const lifted = x.map((xj, j) => Ratio.of(fixedValue(region, j) ?? xj));
  let cube: Cube | undefined;
  model.domain.forEach((domain, j) => {
    if (domain === "continuous" || fixedValue(region, j)) return;
    const ends = [region.lower[j]!, region.upper[j]!];
    if (domain !== "unit") {
      if (ends.some((end) => end.cmp(x[j]) === 0)) return;
      const end = ends[(cube ??= cubeAt(core, x)).field(j) > 0 ? 1 : 0];
      cube.move(j, end.sub(core.center[j]).toNumber());
      lifted[j] = Ratio.of(end);
    } else if (
      x[j]
        .pow(2)
        .add(x[size + j].pow(2))
        .cmp(Dec.ONE) !== 0
    ) {
      cube ??= cubeAt(core, x);
      [lifted[j], lifted[size + j]] = onCircle(Math.atan2(cube.field(size + j), cube.field(j)));
      for (const k of [j, size + j]) cube.move(k, lifted[k].toNumber());
    }
  });
  const point = pointOf(lifted);
  return worstViolation(problem, point) ? undefined : point;
}
