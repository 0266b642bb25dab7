// The local solver for a model: the method of multipliers on some coordinates, while the others keep their values.
import { dot, matrix, rowOf } from "../../linalg/dense.js";
import type { FloatForm } from "../../linalg/form.js";
import { conditionsOf } from "../budget.js";
import { converge } from "../converge.js";
import { Lagrangian } from "../lagrangian.js";
import { diagonalMetric } from "../metric.js";
import { newton, NEWTON_SIZE } from "../newton.js";
import type { Progress } from "../progress.js";
import { quasiNewton } from "../quasi-newton.js";
import { Stack } from "../stack.js";
import { type FloatModel, type FloatRow, measure } from "./float-model.js";

/** The coordinates y of a climb from w: coordinate free[k] is w + scale[k]·y[k], and the last y is 1. */
interface Chart {
  readonly w: Float64Array;
  readonly free: readonly number[];
  readonly scale: readonly number[];
  /** For each coordinate of w its k, or −1. */
  readonly place: Int32Array;
}

/** How wᵀAw changes, as a form in y that is divided by its size `unit`. That is 0 if it does not change. */
function changeOf({ row, col, value, F, sign }: FloatForm, chart: Chart): { A: FloatForm; unit: number } {
  const { w, free, scale, place } = chart;
  const last = free.length;
  const [rows, cols, values] = [[] as number[], [] as number[], [] as number[]];
  const slopes = new Map<number, number>();
  const slope = (k: number, half: number): unknown => k >= 0 && slopes.set(k, (slopes.get(k) ?? 0) + half * scale[k]);
  const list = (i: number, j: number, a: number): unknown => a !== 0 && [rows.push(i), cols.push(j), values.push(a)];
  for (let p = 0; p < value.length; p++) {
    const i = place[row[p]];
    const j = place[col[p]];
    if (i >= 0 && j >= 0) list(i, j, value[p] * scale[i] * scale[j]);
    slope(i, value[p] * w[col[p]]);
    if (row[p] !== col[p]) slope(j, value[p] * w[row[p]]);
  }
  const factors = matrix(F.rows, last + 1);
  for (let l = 0; l < F.rows; l++) {
    const f = rowOf(F, l);
    const weight = sign * dot(f, w);
    rowOf(factors, l).set(free.map((j, k) => f[j] * scale[k]));
    free.forEach((j, k) => slope(k, weight * f[j]));
  }
  for (const [k, half] of slopes) list(last, k, half);
  const unit = 2 * Math.sqrt(dot(values, values)) + dot(factors.data, factors.data);
  factors.data.forEach((f, p) => (factors.data[p] = f / Math.sqrt(unit || 1)));
  const divided = Float64Array.from(values, (a) => a / unit);
  return { A: { row: Int32Array.from(rows), col: Int32Array.from(cols), value: divided, F: factors, sign }, unit };
}

/** The rows that the free coordinates can change, and their bounds, in y. */
function rowsIn(model: FloatModel, chart: Chart): FloatRow[] {
  const { w, free, scale } = chart;
  const rows = model.rows.flatMap(({ A, lower, upper }) => {
    const [{ A: change, unit }, { value }] = [changeOf(A, chart), measure(A, w)];
    return unit > 0 ? [{ A: change, lower: (lower - value) / unit, upper: (upper - value) / unit }] : [];
  });
  const [row, value, F] = [Int32Array.of(free.length), Float64Array.of(0.5), matrix(0, free.length + 1)];
  const bounds = free.map((j, k): FloatRow => {
    const A: FloatForm = { row, col: Int32Array.of(k), value, F, sign: 1 };
    return { A, lower: (model.lower[j] - w[j]) / scale[k], upper: (model.upper[j] - w[j]) / scale[k] };
  });
  return [...rows, ...bounds.filter(({ lower, upper }) => lower > -Infinity || upper < Infinity)];
}

export interface Climb {
  /** The coordinates that move, in rising order, and the length over which each does. */
  readonly free: readonly number[];
  readonly scale: readonly number[];
  /** The first penalty. A soft one smooths lesser maxima away, and a stiff one stays near the start. */
  readonly stiffness: number;
  /** A climb that cannot pass this value is left rough. */
  readonly bar: number;
}

/** Moves w to a local maximum, within its bounds. It may still miss rows. Returns the operations spent. */
export function climb(model: FloatModel, w: Float64Array, options: Climb, progress: Progress): number {
  const { free, scale, stiffness, bar } = options;
  const place = new Int32Array(w.length).fill(-1);
  free.forEach((j, k) => (place[j] = k));
  const chart = { w, free, scale, place };
  const [rows, { A, unit }] = [rowsIn(model, chart), changeOf(model.A, chart)];
  const stack = new Stack([...rows.map((row) => row.A), A], free.length + 1, free.length);
  const [lower, upper] = [Float64Array.from(rows, (row) => row.lower), Float64Array.from(rows, (row) => row.upper)];
  const lagrangian = new Lagrangian(stack, conditionsOf(undefined, 0), 0, lower, upper);
  const metric = diagonalMetric(new Float64Array(stack.width).fill(1));
  const quasi = quasiNewton(lagrangian, metric, progress);
  const fine = stack.width <= NEWTON_SIZE ? newton(lagrangian, metric, progress) : quasi;
  // The quasi-Newton method comes near a maximum most cheaply, unless a factorisation costs only a few passes.
  const rough = stack.width ** 3 < 30 * stack.size ? fine : quasi;
  const start = new Float64Array(stack.width).with(free.length, 1);
  const gain = unit > 0 ? (bar - measure(model.A, w).value) / unit : -Infinity;
  // Where only rows hold the point, a soft penalty can lose to the objective's curvature, and the point runs away.
  for (let rho = stiffness; rho < 1e8; rho *= 300) {
    stack.place(start);
    lagrangian.reset(1);
    lagrangian.rho = rho;
    rough(1e-8 / rho, 1);
    if (!stack.z.every((y) => Math.abs(y) < 1e9)) continue;
    if (converge(lagrangian, rough, 1e-5, gain, progress)) converge(lagrangian, fine, 1e-13, gain, progress);
    if (!stack.z.every(Number.isFinite)) continue;
    free.forEach((j, k) => (w[j] = Math.max(model.lower[j], Math.min(model.upper[j], w[j] + scale[k] * stack.z[k]))));
    break;
  }
  return lagrangian.work / 2 + 30 * stack.size + 3000 * rows.length;
}
