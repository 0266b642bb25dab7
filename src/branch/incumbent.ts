// The best that a search has found, and the bound that it must therefore reach.
import { Dec } from "../exact/dec.js";
import { isZero } from "../problem/form.js";
import { writePoint } from "../problem/point.js";
import type { Problem } from "../problem/problem.js";
import { cached, fixedValue, regionOf } from "../problem/region.js";
import type { Coordinate, LimitsData } from "../verify/data.js";
import { limitsData } from "../witness/assemble.js";
import { isEquation } from "../witness/model/curved.js";
import { approximateOf, type Finding, type Found } from "../witness/model/find.js";
import { isClosed, targetOf, withinOf } from "./closing.js";
import { boundAt, EMPTY, type Level, levelOf } from "./level.js";

/** An exactly feasible point, as a certificate holds it. */
export interface Incumbent {
  readonly x: Coordinate[];
  readonly value: string;
  readonly limits?: LimitsData;
}

/** A point that is not quite feasible, with its exact violation. */
export type Approximate = ReturnType<typeof approximateOf>;

export interface Best {
  readonly point?: Incumbent;
  readonly near?: Approximate;
}

/** A violation so small that a feasible point, though perhaps no rational one, is likely to lie beside it. */
const SLIGHT = 1e-8;

export function incumbentOf(problem: Problem, { point, value, budget }: Found): Incumbent {
  return { x: writePoint(problem, point), value: String(value), limits: budget && limitsData(budget) };
}

function beats({ s }: Problem, a: { value: string }, b: { value: string }): boolean {
  return s * Dec.derived(a.value).cmp(Dec.derived(b.value)) > 0;
}

function isNearer(problem: Problem, a: Approximate, b: Approximate): boolean {
  const [ours, theirs] = [a, b].map(({ violation }) => Math.max(Number(violation), SLIGHT));
  return ours === theirs ? beats(problem, a, b) : ours < theirs;
}

/** The better of each kind. A tie goes to `held`, which is itself returned if nothing is better. */
export function better(problem: Problem, held: Best, offered: Best): Best {
  const point =
    offered.point && (!held.point || beats(problem, offered.point, held.point)) ? offered.point : held.point;
  const near = offered.near && (!held.near || isNearer(problem, offered.near, held.near)) ? offered.near : held.near;
  return point === held.point && near === held.near ? held : { point, near };
}

const isDiscrete = cached((problem) => {
  const region = regionOf(problem);
  return region.step.every((step, j) => step !== undefined || fixedValue(region, j) !== undefined);
});

const hasCurvedEquation = cached(({ model }) => (model?.rows ?? []).some((row) => !isZero(row.A) && isEquation(row)));

/** The best, after a search for points. A near point is kept only where it may come to set the goal. */
export function withFinding(problem: Problem, held: Best, { found, near }: Finding): Best {
  const wanted = near && (!held.point || hasCurvedEquation(problem));
  const point = found && incumbentOf(problem, found);
  return better(problem, held, { point, near: wanted ? approximateOf(problem, near.x) : undefined });
}

/** What closes a node. Without a value, only a proof that it is empty does. */
export class Goal {
  readonly target?: Dec;

  constructor(
    private readonly problem: Problem,
    readonly value?: Dec,
    private readonly within?: Dec,
  ) {
    this.target = value && targetOf(problem, value, within);
  }

  closes(level: Level): boolean {
    const bound = boundAt(this.problem, level);
    return bound && this.value ? isClosed(this.problem, bound, this.value, this.within) : level === EMPTY;
  }

  /** Whether the point is so much better than the goal's value that no bound could close that. */
  isBeatenBy({ point }: Best): boolean {
    return point !== undefined && !this.closes(levelOf(this.problem, point.value));
  }
}

/**
 * The goal is that of the exact point. But the optimum of a model may be at no rational point, and a search for one would
 * never end. There a near point sets the goal, with half of `within`, since its own value is not exact.
 */
export function goalOf(problem: Problem, { point, near }: Best, within?: Dec): Goal {
  const exact = new Goal(problem, point && Dec.derived(point.value), within);
  if (!near || Number(near.violation) > SLIGHT || isDiscrete(problem)) return exact;
  const value = Dec.derived(near.value);
  const needed = !point || (hasCurvedEquation(problem) && !exact.closes(value.times(problem.s)));
  return needed ? new Goal(problem, value, withinOf(problem, within).half()) : exact;
}
