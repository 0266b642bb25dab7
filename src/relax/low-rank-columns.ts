// Changes the number of columns of V, on the cube.
import { type Matrix, matrix } from "../linalg/dense.js";
import type { Run } from "../run.js";
import type { Cube } from "./cube.js";
import { type Estimate, turned } from "./low-rank-estimate.js";
import { fours, overRelaxation, sweepRows, sweepSeconds } from "./sweeps.js";

/** V along these axes, and then columns of noise of the given size, up to `width`. */
export function reshape(V: Matrix, axes: Float64Array[], width: number, noise?: () => number): Matrix {
  const out = turned(V, [...axes, ...Array.from({ length: width - axes.length }, () => new Float64Array(V.cols))]);
  for (let j = 0; noise && j < V.rows; j++) for (let c = axes.length; c < width; c++) out.data[j * width + c] = noise();
  return out;
}

export const rankOf = ({ weights }: Estimate, floor: number): number =>
  Math.max(1, weights.filter((w) => w > floor).length);

function valueOf({ diagonal }: Cube, { rows, cols, data }: Matrix, G: Matrix): number {
  let value = 0;
  for (let j = 0, p = 0; j < rows; j++) {
    for (let c = 0; c < cols; c++, p++) value += (G.data[p] + diagonal[j] * data[p]) * data[p];
  }
  return value;
}

/** The first `rank` columns of V. */
function leading({ rows, cols, data }: Matrix, rank: number): Matrix {
  const out = matrix(rows, rank);
  for (let j = 0; j < rows; j++) for (let c = 0; c < rank; c++) out.data[j * rank + c] = data[j * cols + c];
  return out;
}

/**
 * V along its first `rank` axes, swept in up to `bursts` bursts so that those make up for the rest. It gives up once the
 * value is not heading for `goal`.
 */
function narrowed(
  cube: Cube,
  V: Matrix,
  axes: Float64Array[],
  rank: number,
  goal: number,
  bursts: number,
): { V: Matrix; reached: boolean } {
  let [narrow, G] = sweepRows(cube, reshape(V, axes.slice(0, rank), fours(rank)), 1, () => 0);
  let value = valueOf(cube, narrow, G);
  for (let burst = 0, gain = Infinity; burst < bursts && value < goal && value + 3 * gain > goal; burst++) {
    [narrow, G] = sweepRows(cube, narrow, 20, (sweep) => overRelaxation(20 * burst + sweep));
    gain = valueOf(cube, narrow, G) - value;
    value += gain;
  }
  return { V: leading(narrow, rank), reached: value >= goal };
}

/** The fewest columns that are soon found to lose no more than `loss`, and in any case no more than `most`. */
export function trim(cube: Cube, V: Matrix, now: Estimate, loss: number, most: number, run: Run): Matrix {
  // A column costs the proof as much as hundreds of sweeps cost it here, so a large V is worth sweeping at a lower rank.
  const large = V.data.length > 1e5 && loss > 1e-7 * now.value;
  const lower = large ? [0.25, 0.37, 0.5, 0.75].map((share) => fours(share * V.cols)) : [];
  const live = [1e-3, 3e-5, 1e-6, 1e-8, 1e-11].map((floor) => rankOf(now, floor));
  for (const rank of new Set([...lower.filter((rank) => rank < live[0]), ...live])) {
    if (rank > most) break;
    const bursts = rank < live[0] ? 8 : 0;
    if (bursts > 0 && run.secondsLeft < 20 * bursts * sweepSeconds(cube, rank)) continue;
    const found = narrowed(cube, V, now.axes, rank, now.value - loss, bursts);
    if (found.reached) return found.V;
  }
  return V.cols <= most ? V : narrowed(cube, V, now.axes, most, Infinity, 0).V;
}
