// A model that is in the paper's class takes the paper's path through its core.
import { InputError } from "../errors.js";
import { coreOf } from "../problem/core.js";
import { writePoint } from "../problem/point.js";
import type { Problem } from "../problem/problem.js";
import { middleOf } from "../problem/region.js";
import type { Lift } from "./assemble.js";
import { findCenter } from "./model/center.js";
import { checkPoint } from "./model/found.js";
import { liftPoint } from "./model/lift.js";

export function coreAndLift(model: Problem): { core: Problem; lift: Lift } | undefined {
  const center = findCenter(model);
  const core = center && coreOf(model, center);
  if (!core) return undefined;
  const point: Lift["point"] = (x) => {
    const lifted = liftPoint(model, core, [...x]);
    const found = lifted && checkPoint(model, lifted);
    if (!found) throw new InputError("the point of the model's core could not be moved onto the model");
    return { x: writePoint(model, found.point), value: String(found.value) };
  };
  const usual = middleOf(model).every((mj, j) => mj.cmp(center[j]) === 0);
  return { core, lift: { model, center: usual ? undefined : center.map(String), point } };
}
