// Limited-memory BFGS on the augmented Lagrangian.
import type { Lagrangian } from "./lagrangian.js";
import type { Metric } from "./metric.js";
import type { Progress } from "./progress.js";

const MEMORY = 5;

/** Minimises until a step gains less than `tolerance`. `patience` multiplies the number of steps that it may take. */
export type Minimiser = (tolerance: number, patience: number) => void;

// These two see only arrays of one kind, which keeps them fast.
function inner(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < a.length; j++) sum += a[j] * b[j];
  return sum;
}

function addScaled(out: Float64Array, v: Float64Array, scale: number): void {
  for (let j = 0; j < out.length; j++) out[j] += scale * v[j];
}

/** The metric M stands in for the Hessian until steps have measured it. */
export function quasiNewton(lagrangian: Lagrangian, metric: Metric, progress: Progress): Minimiser {
  const { d, width } = lagrangian.stack;
  const vectors = (count: number): Float64Array[] => Array.from({ length: count }, () => new Float64Array(width));
  const [moves, changes] = [vectors(MEMORY), vectors(MEMORY)];
  const [curvatures, shares] = [new Float64Array(MEMORY), new Float64Array(MEMORY)];
  const [solved] = vectors(1);
  return (tolerance, patience) => {
    const steps = patience * (25 + Math.min(width / 2, 100));
    const gradient = lagrangian.weigh();
    let [known, scale, idle] = [0, 0.3 / lagrangian.rho, 0];
    for (let step = 0; step < steps && idle < 2 && progress.allowedAt(lagrangian.work); step++) {
      const oldest = Math.max(0, known - MEMORY);
      for (let j = 0; j < width; j++) d[j] = -gradient[j];
      for (let k = known - 1; k >= oldest; k--) {
        const slot = k % MEMORY;
        shares[slot] = inner(moves[slot], d) / curvatures[slot];
        addScaled(d, changes[slot], -shares[slot]);
      }
      metric.solve(d, solved);
      for (let j = 0; j < width; j++) d[j] = scale * solved[j];
      for (let k = oldest; k < known; k++) {
        const slot = k % MEMORY;
        addScaled(d, moves[slot], shares[slot] - inner(changes[slot], d) / curvatures[slot]);
      }
      const slope = inner(gradient, d);
      if (!(slope < 0)) return;
      const length = lagrangian.descend(slope);
      idle = -slope * length < tolerance ? idle + 1 : 0;
      const move = moves[known % MEMORY];
      const change = changes[known % MEMORY];
      for (let j = 0; j < width; j++) change[j] = -gradient[j];
      lagrangian.weigh(); // overwrites `gradient`
      for (let j = 0; j < width; j++) {
        move[j] = length * d[j];
        change[j] += gradient[j];
      }
      const curvature = inner(move, change);
      lagrangian.work += width * (30 * MEMORY + 50) + 2 * metric.cost;
      if (!(curvature > 0)) return;
      curvatures[known++ % MEMORY] = curvature;
      metric.solve(change, solved);
      scale = curvature / inner(change, solved);
    }
  };
}
