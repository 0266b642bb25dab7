// The relaxation by the interior-point method. Where m is far above n it solves for a working set of the constraints,
// and adds the violated ones until none is left.
import { type Field, largest, type Mat, type Vector } from "../linalg/field.js";
import type { FieldForm } from "../linalg/field-form.js";
import { pivotedColumns } from "../linalg/pivoted.js";
import { fullPattern } from "../problem/form.js";
import type { Run } from "../run.js";
import { InteriorPoint, type Iterate } from "./interior.js";
import { Operator } from "./operator.js";
import type { Program, Relaxed } from "./program.js";

export type DenseRelaxed<T> = Relaxed<T> & { readonly restart?: Iterate<T> };

/** A factor of as few columns as keep Tr(AX) to within `tolerance`, and add no more than that to any load. */
function truncate<T>(k: Field<T>, X: Mat<T>, A: Mat<T>, operator: Operator<T>, tolerance: number): Mat<T> {
  const whole = k.inner(A.data, X.data);
  const columns: Vector<T>[] = [];
  let missing = whole;
  for (const v of pivotedColumns(k, X, 0)) {
    columns.push(v);
    missing = k.sub(missing, k.inner(v, k.apply(A, v)));
    if (Math.abs(k.toNumber(missing)) <= tolerance * Math.abs(k.toNumber(whole))) break;
  }
  // What is dropped is PSD, so only a constraint that is PSD up to rounding can gain load.
  const V = k.fromColumns(columns, X.rows);
  const gained = k.toFloats(operator.traces(k.plus(k.gram(V), -1, X)));
  return gained.some((load) => load > tolerance) ? k.fromColumns([...pivotedColumns(k, X, 0)], X.rows) : V;
}

/** The mean of the constraints under the weights y°. They imply it, and it bounds X whatever else is left out. */
function meanConstraint<T>(k: Field<T>, all: Operator<T>, weights: Vector<T>, n: number): FieldForm<T> {
  const { row, col } = fullPattern(n);
  const { data } = all.sum(weights);
  return { row, col, value: k.vector(row.length, (p) => data[row[p] * n + col[p]]), F: k.matrix(0, n), sign: 1 };
}

/** Early rounds only have to tell which constraints matter. */
const ROUGH = 1e-3;

function byWorkingSet<T>(k: Field<T>, program: Program<T>, tolerance: number, run: Run): Relaxed<T> | undefined {
  const { n, constraints, interior } = program;
  const all = new Operator(k, constraints, n);
  const total = interior.reduce((sum, weight) => sum + weight);
  const weights = k.scaled(k.fromFloats(interior), k.div(k.of(1), k.of(total)));
  const mean = meanConstraint(k, all, weights, n);
  let chosen: number[] = [];
  for (let round = 0, goal = ROUGH; ; round++) {
    const solver = new InteriorPoint(k, {
      ...program,
      constraints: [mean, ...chosen.map((i) => constraints[i])],
      interior: Float64Array.of(1, ...chosen.map((i) => interior[i] / total)),
    });
    const best = solver.solve(goal, run)?.best;
    if (!best) return undefined;
    const loads = all.traces(best.X);
    const excess = constraints.map((_, i) => k.toNumber(k.sub(loads[i], k.of(1))));
    const inSet = new Set(chosen);
    const outside = [...constraints.keys()].filter((i) => !inSet.has(i)).sort((i, j) => excess[j] - excess[i]);
    const violated = outside.filter((i) => excess[i] > goal).length;
    if (run.cut || (violated === 0 && goal === tolerance)) {
      const y = k.scaled(weights, best.y[0]);
      chosen.forEach((i, c) => (y[i] = k.add(y[i], best.y[c + 1])));
      return { V: truncate(k, best.X, solver.A, all, 5 * tolerance), y };
    }
    if (goal === ROUGH && largest(outside.slice(0, violated).map((i) => excess[i])) < 0.1) goal = tolerance;
    // Constraints that are far from binding leave in the first rounds only, so the rounds cannot cycle.
    const kept = chosen.filter((i) => round > 8 || excess[i] > -0.2);
    const near = outside.filter((i) => excess[i] > -0.1);
    chosen = [...kept, ...near.slice(0, Math.max(4 * n, Math.ceil(kept.length / 2)))];
  }
}

export function relaxDensely<T>(
  k: Field<T>,
  program: Program<T>,
  tolerance: number,
  run: Run,
  from?: Iterate<T>,
): DenseRelaxed<T> | undefined {
  const m = program.constraints.length;
  if (!program.budget && m > 10 * program.n + 200) return byWorkingSet(k, program, Math.min(tolerance, ROUGH / 2), run);
  const solver = new InteriorPoint(k, program);
  const found = solver.solve(tolerance, run, from);
  if (!found) return undefined;
  const { X, y } = found.best;
  return { V: truncate(k, X, solver.A, solver.operator, 5 * tolerance), y: y.slice(0, m), restart: found.restart };
}
