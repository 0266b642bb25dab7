// The metric M = ΣAᵢ. Its unit ball is within √m of the feasible set, so it makes the search blind to coordinates.
import { factorise, identity, type Matrix, multiply, solveRows, timesVector } from "../linalg/dense.js";
import type { Random } from "../linalg/random.js";
import { rowKernels } from "./kernels.js";

const kernels = rowKernels();

export interface Metric {
  /** The operations in one `solve`. */
  readonly cost: number;
  /** out = M⁻¹v. */
  solve(v: Float64Array, out: Float64Array): void;
  /** A normal vector with the covariance M⁻¹. */
  draw(random: Random): Float64Array;
  /** Adds scale·M to the lower triangle of H. */
  addTo(H: Matrix, scale: number): void;
}

/** Stands in for M where the whole of it would cost too much. */
export function diagonalMetric(entries: Float64Array): Metric {
  const diagonal = entries.map((entry) => (entry > 0 ? entry : 1));
  return {
    cost: 5 * diagonal.length,
    solve(v, out) {
      for (let j = 0; j < v.length; j++) out[j] = v[j] / diagonal[j];
    },
    draw: (random) => diagonal.map((entry) => random.normal() / Math.sqrt(entry)),
    addTo: ({ data, cols }, scale) => diagonal.forEach((entry, j) => (data[j * cols + j] += scale * entry)),
  };
}

/** M has an even size, and only its lower triangle is read. The metric is lost when the next one is made. */
export function fullMetric(M: Matrix): Metric | undefined {
  const { rows: n, data } = M;
  for (let j = 0; j < n; j++) data[j * n + j] ||= 1;
  const { L, pivots } = factorise(M);
  if (pivots < n) return undefined;
  const root = solveRows(identity(n), L);
  const [inverse, from, to] = kernels.reserve(8 * n * n, 8 * n, 8 * n);
  kernels.doubles(inverse, n * n).set(multiply(root, root, { transposeB: true, symmetric: true }).data);
  const [input, output, run] = [kernels.doubles(from, n), kernels.doubles(to, n), kernels.run];
  return {
    cost: n * n + 100,
    solve(v, out) {
      input.set(v);
      run.times(inverse, n, n, from, to);
      out.set(output);
    },
    draw: (random) => timesVector(root, normals(n, random)),
    addTo(H, scale) {
      for (let i = 0; i < n; i++) for (let p = i * n; p <= i * n + i; p++) H.data[p] += scale * data[p];
    },
  };
}

/** Independent standard normal numbers. */
export function normals(count: number, random: Random): Float64Array {
  return new Float64Array(count).map(() => random.normal());
}
