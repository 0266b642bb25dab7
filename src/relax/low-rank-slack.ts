// Whether S + shift·I is definite, on the cube: by the factorisation that the checker will use, or, where that costs far
// more, by Lanczos's method. Its answer is then only very likely, and the checker has the last word.
import { dot } from "../linalg/dense.js";
import { leastEigenvalueOf } from "../linalg/eigen.js";
import { largest } from "../linalg/field.js";
import { type FloatForm, listedForm, listedTimes } from "../linalg/form.js";
import { Random } from "../linalg/random.js";
import { obstacle, type Plan, planFor } from "../verify/kernel/cholesky.js";
import type { Cube } from "./cube.js";
import { SECONDS } from "./rates.js";

/** The share of the shift that is left for what Lanczos's method may miss. */
const MISSED = 0.2;

/** Whether so many steps from a random start find no eigenvalue of S below `floor`. */
function staysAbove(S: FloatForm, n: number, floor: number, steps: number): boolean {
  const random = new Random(1);
  let [last, v, next] = [new Float64Array(n), new Float64Array(n), new Float64Array(n).map(() => random.normal())];
  // The pivots of the tridiagonal matrix, less floor·I, stay positive just while its eigenvalues are above the floor.
  for (let step = 0, pivot = Infinity; step < steps; step++) {
    const beside = Math.sqrt(dot(next, next));
    if (!(beside > 0)) break;
    [last, v, next] = [v, next, last];
    for (let j = 0; j < n; j++) v[j] /= beside;
    const diagonal = dot(v, listedTimes(S, v, next));
    for (let j = 0; j < n; j++) next[j] -= diagonal * v[j] + beside * last[j];
    pivot = diagonal - floor - (beside * beside) / pivot;
    if (!(pivot > 0)) return false;
  }
  return true;
}

/** The steps that find the least eigenvalue to within `error`, but for one start in 100 (Kuczyński and Woźniakowski). */
function stepsFor({ row, col, value }: FloatForm, n: number, error: number): number {
  const sizes = new Float64Array(n);
  for (let k = 0; k < value.length; k++) {
    sizes[row[k]] += Math.abs(value[k]);
    if (row[k] !== col[k]) sizes[col[k]] += Math.abs(value[k]);
  }
  return (Math.log(165 * Math.sqrt(n)) * Math.sqrt(largest(sizes) / error)) / 2;
}

export interface Slack {
  isDefinite(y: Float64Array, shift: number): boolean;
  /** A shift, from `least` up, for which it is. */
  shiftFor(y: Float64Array, least: number): number;
}

/** `factorisation` is the seconds that one takes. */
export function slackOf(cube: Cube, factorisation: number): Slack {
  const { start, neighbour, weight, diagonal } = cube;
  const n = diagonal.length;
  const size = n + weight.length / 2;
  const [row, col, values] = [new Int32Array(size), new Int32Array(size), new Float64Array(size)];
  // The entries are listed as the checker lists them, so that the two share one order of elimination.
  const diagonalAt = new Int32Array(n);
  for (let j = 0, p = 0; j < n; j++) {
    for (let e = start[j]; e < start[j + 1]; e++) {
      if (neighbour[e] < j) [row[p], col[p], values[p++]] = [j, neighbour[e], -weight[e]];
    }
    row[p] = col[p] = j;
    diagonalAt[j] = p++;
  }
  const S = listedForm({ row, col }, values, n);
  /** The steps of Lanczos's method that take as long as a factorisation. */
  const equal = factorisation / (SECONDS.scalar * 2 * (size + n));
  let plan: Plan | undefined;
  const place = (y: Float64Array, shift: number): void => {
    for (let j = 0; j < n; j++) values[diagonalAt[j]] = y[j] + shift - diagonal[j];
  };
  const isDefinite = (y: Float64Array, shift: number): boolean => {
    place(y, shift);
    const steps = shift > 0 ? stepsFor(S, n, MISSED * shift) : Infinity;
    if (steps < equal / 2) return staysAbove(S, n, MISSED * shift, steps);
    // A few steps often spare a factorisation that would fail.
    return (equal < 2000 || staysAbove(S, n, 0, equal / 10)) && !obstacle((plan ??= planFor(S, n)), values);
  };
  const shiftFor = (y: Float64Array, least: number): number => {
    place(y, 0);
    let shift = Math.max(least, -1.4 * leastEigenvalueOf((v) => listedTimes(S, v, new Float64Array(n)), n, 30), 1e-14);
    while (!isDefinite(y, shift)) shift *= 4;
    return shift;
  };
  return { isDefinite, shiftFor };
}
