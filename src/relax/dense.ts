// The relaxation by the interior-point method. Where m is far above n it solves for a working set of the constraints,
// and adds the violated ones until none is left.
import { type Field, largest, type Mat, type Vector } from "../linalg/field.js";
import { pivotedColumns } from "../linalg/pivoted.js";
import type { Run } from "../run.js";
import { InteriorPoint, type Iterate, type Outcome } from "./interior.js";
import { Operator } from "./operator.js";
import { meanConstraint, solvePooling } from "./pooling.js";
import { interiorStep } from "./rates.js";
import type { Program, Relaxed } from "./program.js";

export type DenseRelaxed<T> = Relaxed<T> & { readonly restart?: Iterate<T> };

export interface Request<T> {
  /** The relative gap at which to stop. */
  readonly tolerance: number;
  /** The most columns that V may have by now. */
  readonly columns?: () => number;
  readonly from?: Iterate<T>;
}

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

/** For an X that is far from optimal, or has too many columns: the first few, stretched out to the boundary. */
function narrowed<T>(k: Field<T>, X: Mat<T>, operator: Operator<T>, most: number): Mat<T> {
  const columns: Vector<T>[] = [];
  for (const v of pivotedColumns(k, X, 0)) if (columns.push(v) >= most) break;
  const V = k.fromColumns(columns, X.rows);
  const peak = largest(k.toFloats(operator.traces(k.gram(V))));
  return peak > 0 ? { ...V, data: k.scaled(V.data, k.of(1 / Math.sqrt(peak))) } : V;
}

/** The factor of the solver's X, in no more columns than there is time to prove. */
function factorOf<T>(
  k: Field<T>,
  { best: { X }, stopped }: Outcome<T>,
  A: Mat<T>,
  operator: Operator<T>,
  { tolerance, columns = () => Infinity }: Request<T>,
): Mat<T> {
  const V = stopped ? undefined : truncate(k, X, A, operator, 5 * tolerance);
  const rank = Math.min(columns(), Math.floor(Math.sqrt(2 * operator.size)));
  return V && V.cols <= columns() ? V : narrowed(k, X, operator, rank);
}

/** Early rounds only have to tell which constraints matter. */
const ROUGH = 1e-3;
/** The multiplications in a step from which it pays to pool the idle constraints. */
const POOLING_FROM = 2e7;

function byWorkingSet<T>(k: Field<T>, program: Program<T>, request: Request<T>, run: Run): Relaxed<T> | undefined {
  const tolerance = Math.min(request.tolerance, ROUGH / 2);
  const { n, constraints, interior } = program;
  const all = new Operator(k, constraints, n);
  const total = interior.reduce((sum, weight) => sum + weight);
  const weights = k.scaled(k.fromFloats(interior), k.div(k.of(1), k.of(total)));
  // The constraints imply their mean under y°, and it bounds X whatever else is left out.
  const mean = meanConstraint(k, all, weights, n);
  let chosen: number[] = [];
  let last: { bound: number; answer: () => Relaxed<T> } | undefined;
  for (let round = 0, goal = ROUGH; ; round++) {
    const solver = new InteriorPoint(k, {
      ...program,
      constraints: [mean, ...chosen.map((i) => constraints[i])],
      interior: Float64Array.of(1, ...chosen.map((i) => interior[i] / total)),
    });
    const found = solver.solve(goal, run);
    if (!found) return undefined;
    const { best } = found;
    const bound = k.toFloats(best.y).reduce((sum, yi) => sum + yi);
    // A round that the time cut short is seldom as good as the one before it.
    if (found.stopped && last && last.bound < bound) return last.answer();
    const loads = all.traces(best.X);
    const excess = constraints.map((_, i) => k.toNumber(k.sub(loads[i], k.of(1))));
    const inSet = new Set(chosen);
    const outside = [...constraints.keys()].filter((i) => !inSet.has(i)).sort((i, j) => excess[j] - excess[i]);
    const violated = outside.filter((i) => excess[i] > goal).length;
    const members = chosen;
    const answer = (stopped = true): Relaxed<T> => {
      const y = k.scaled(weights, best.y[0]);
      members.forEach((i, c) => (y[i] = k.add(y[i], best.y[c + 1])));
      return { V: factorOf(k, { ...found, stopped }, solver.A, all, { ...request, tolerance }), y };
    };
    if (found.stopped || (violated === 0 && goal === tolerance)) return answer(found.stopped);
    last = { bound, answer };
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
  request: Request<T>,
  run: Run,
): DenseRelaxed<T> | undefined {
  const m = program.constraints.length;
  if (!program.budget && m > 10 * program.n + 200) return byWorkingSet(k, program, request, run);
  const solver = new InteriorPoint(k, program);
  const { tolerance, from } = request;
  // Near the end of binary64 a higher precision is likely to follow, and it needs a late iterate of the whole problem.
  const usual = !program.budget && !from && tolerance > 1e-11;
  const pooling = usual && interiorStep(program.n, program.constraints) > POOLING_FROM;
  const found = pooling ? solvePooling(k, program, solver, tolerance, run) : solver.solve(tolerance, run, from);
  if (!found) return undefined;
  const V = factorOf(k, found, solver.A, solver.operator, request);
  return { V, y: found.best.y.slice(0, m), restart: found.restart };
}
