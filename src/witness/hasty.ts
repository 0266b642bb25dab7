// The answer of a run with no time for the paper's rounding: one point, which also stands for X as zzᵀ.
import { binary64 } from "../linalg/binary64.js";
import type { Matrix } from "../linalg/dense.js";
import { Random } from "../linalg/random.js";
import { column } from "../problem/evaluate.js";
import { toNormal } from "../problem/normal.js";
import type { Conditioned } from "../relax/condition.js";
import { halfWidths } from "../relax/cube.js";
import type { Run } from "../run.js";
import { improve } from "../search/improve.js";
import type { Parts } from "./assemble.js";
import { proveFloatPoint } from "./point.js";

/** Short numbers are proved sooner, and the gap is wide anyway. */
const DIGITS = 10;

/** Each column of a feasible V is feasible too. Only over a box is a search cheap enough to go on from there. */
export function hastyPoint(
  scaled: Conditioned,
  V: Matrix,
  { seed, effort }: { seed: number; effort: number },
  run: Run,
): Pick<Parts, "point" | "factor"> {
  const starts = (binary64.columns(V) as Float64Array[]).map((z) => ({ z }));
  const goal = halfWidths(scaled.float) ? Infinity : -Infinity;
  const search = { V, starts, goal, effort, random: new Random(seed, 2), proceed: () => run.proceed("improving") };
  const point = proveFloatPoint(scaled, improve(scaled.float, search).z, DIGITS, true);
  const { gain, limits } = point;
  return { point, factor: { V: column(toNormal(scaled.problem, scaled.form, point.x)), gain, limits } };
}
