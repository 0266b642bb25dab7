// Halfway through the interior-point method it is plain which constraints will not bind. Their mean under y can then stand
// for them all: S stays as it is, X stays feasible, and the remaining steps cost far less.
import { type Field, largest, type Vector } from "../linalg/field.js";
import type { FieldForm } from "../linalg/field-form.js";
import { fullPattern } from "../problem/form.js";
import type { Run } from "../run.js";
import { InteriorPoint, type Iterate, type Outcome } from "./interior.js";
import type { Operator } from "./operator.js";
import type { Program } from "./program.js";
import { interiorStep } from "./rates.js";

/** The gap at which the constraints are sorted. */
const HALFWAY = 1e-2;
/** A constraint is idle if its slack is this many times its share of the largest multiplier. */
const IDLE = 10;

/** Σ weights[i]·Aᵢ, as listed entries. */
export function meanConstraint<T>(k: Field<T>, all: Operator<T>, weights: Vector<T>, n: number): FieldForm<T> {
  const { row, col } = fullPattern(n);
  const { data } = all.sum(weights);
  return { row, col, value: k.vector(row.length, (p) => data[row[p] * n + col[p]]), F: k.matrix(0, n), sign: 1 };
}

/** Goes on from `at` with the idle constraints pooled. Nothing if that would not pay, or if one of them was not idle. */
function pooled<T>(
  k: Field<T>,
  program: Program<T>,
  all: Operator<T>,
  at: Iterate<T>,
  tolerance: number,
  run: Run,
): Outcome<T> | undefined {
  const { n, constraints } = program;
  const [y, s] = [k.toFloats(at.y), k.toFloats(at.s)];
  const top = largest(y);
  const isIdle = (i: number): boolean => s[i] * top > IDLE * y[i];
  const kept = [...constraints.keys()].filter((i) => !isIdle(i));
  const cost = (forms: readonly FieldForm<T>[]): number => interiorStep(n, forms);
  const binding = kept.map((i) => constraints[i]);
  if (!(cost(binding) < 0.7 * cost(constraints))) return undefined;

  const idle = k.vector(y.length, (i) => (isIdle(i) ? at.y[i] : k.zero));
  const total = k.inner(
    idle,
    k.vector(y.length, () => k.of(1)),
  );
  const weights = k.scaled(idle, k.div(k.of(1), total));
  const narrow = (values: Vector<T>, last: T): Vector<T> =>
    k.vector(kept.length + 1, (c) => (c < kept.length ? values[kept[c]] : last));
  const solver = new InteriorPoint(k, {
    ...program,
    constraints: [...binding, meanConstraint(k, all, weights, n)],
    interior: new Float64Array(kept.length + 1).fill(1),
  });
  const found = solver.solve(tolerance, run, {
    ...at,
    y: narrow(at.y, total),
    s: narrow(at.s, k.inner(weights, at.s)),
  });
  if (!found) return undefined;
  const loads = all.traces(found.best.X);
  if (!found.stopped && k.toFloats(loads).some((load, i) => isIdle(i) && load > 1)) return undefined;
  const multipliers = k.scaled(weights, found.best.y[kept.length]);
  kept.forEach((i, c) => (multipliers[i] = found.best.y[c]));
  const slacks = k.vector(y.length, (i) => k.sub(k.of(1), loads[i]));
  return { best: { ...found.best, y: multipliers, s: slacks }, restart: at, stopped: found.stopped };
}

/** `solver.solve`, which pools the idle constraints halfway. The program has no budget. */
export function solvePooling<T>(
  k: Field<T>,
  program: Program<T>,
  solver: InteriorPoint<T>,
  tolerance: number,
  run: Run,
): Outcome<T> | undefined {
  const half = solver.solve(HALFWAY, run);
  if (!half || half.stopped) return half;
  return pooled(k, program, solver.operator, half.best, tolerance, run) ?? solver.solve(tolerance, run, half.best);
}
