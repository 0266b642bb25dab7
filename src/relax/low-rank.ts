// The relaxation over a box, as X = VVᵀ with few columns (Burer and Monteiro), by over-relaxed coordinate ascent.
// The rows of V give multipliers y, and y raised by S's least eigenvalue gives a bound. No n × n matrix is formed.
import { type Matrix, matrix } from "../linalg/dense.js";
import { quadratic, withoutFactors } from "../linalg/form.js";
import { Random } from "../linalg/random.js";
import type { Run } from "../run.js";
import { Cube } from "./cube.js";
import { definiteness, type Estimate, estimate, turned } from "./low-rank-estimate.js";
import type { Relaxed } from "./program.js";
import type { FloatProblem } from "./scaled.js";
import { sweepRows } from "./sweeps.js";

const fours = (count: number): number => 4 * Math.ceil(count / 4);

/** The over-relaxation grows with the sweeps that a problem has needed: slow ones, such as tori, want it near 1. */
const overRelaxation = (sweep: number): number => 1 - 12 / (sweep + 60);

/** V along these axes, and then columns of noise of the given size, up to `width`. */
function reshape(V: Matrix, axes: Float64Array[], width: number, noise?: () => number): Matrix {
  const out = turned(V, [...axes, ...Array.from({ length: width - axes.length }, () => new Float64Array(V.cols))]);
  for (let j = 0; noise && j < V.rows; j++) for (let c = axes.length; c < width; c++) out.data[j * width + c] = noise();
  return out;
}

const rankOf = ({ weights }: Estimate, floor: number): number => Math.max(1, weights.filter((w) => w > floor).length);

/** Drops the columns that carry almost nothing, and gives their share of each row to the others. */
function trim(cube: Cube, V: Matrix, now: Estimate, loss: number): Matrix {
  for (const rank of new Set([1e-3, 3e-5, 1e-6, 1e-8, 1e-11].map((floor) => rankOf(now, floor)))) {
    const [swept, G] = sweepRows(cube, reshape(V, now.axes.slice(0, rank), fours(rank)), 1, () => 0);
    let value = 0;
    swept.data.forEach((v, p) => (value += (G.data[p] + cube.diagonal[Math.floor(p / swept.cols)] * v) * v));
    if (value >= now.value - loss)
      return matrix(
        V.rows,
        rank,
        swept.data.filter((_, p) => p % swept.cols < rank),
      );
  }
  return V;
}

/** From the cube back to the box: each multiplier goes to the constraint that sets the variable's width. */
function toBox({ n, constraints }: FloatProblem, width: Float64Array, V: Matrix, y: Float64Array): Relaxed<number> {
  const left = y.slice();
  const multipliers = Float64Array.from(constraints, (A) => {
    const j = A.row[0] ?? A.F.data.findIndex(Boolean) % n;
    const share = j >= 0 && quadratic(A, width) > 1 - 1e-14 ? left[j] : 0;
    if (share > 0) left[j] = 0;
    return share;
  });
  return { V: { ...V, data: V.data.map((v, p) => v * width[Math.floor(p / V.cols)]) }, y: multipliers };
}

function firstFactor({ start }: Cube, n: number, r: number, random: Random): Matrix {
  const V = matrix(n, r);
  for (let j = 0; j < n; j++) {
    // A row that nothing pulls on stays where it starts.
    if (start[j] === start[j + 1]) V.data[j * r] = 1;
    else for (let c = 0; c < r; c++) V.data[j * r + c] = (random.uniform() - 0.5) / Math.sqrt(r);
  }
  return V;
}

/** It gives up on the gap after `allowance` multiplications. The bound is valid either way. */
export function relaxLowRank(
  problem: FloatProblem,
  width: Float64Array,
  gap: number,
  allowance: number,
  run: Run,
): Relaxed<number> {
  const { n } = problem;
  const cube = new Cube(withoutFactors(problem.A, n), width);
  const [random, isDefinite] = [new Random(1), definiteness(cube)];
  const noise = (size: number) => (): number => size * (random.uniform() - 0.5);
  // Some optimum has r(r + 1)/2 ≤ n, and past that rank there is in general no other local one.
  const enough = fours(Math.sqrt(2 * n) + 1);
  let V = firstFactor(cube, n, Math.min(enough, 32, fours(2 * Math.cbrt(n))), random);
  for (let done = 0, work = 0, failures = 0, widened = 0; ;) {
    const cost = V.cols * (cube.weight.length + 5 * n);
    const count = Math.max(Math.min(30, Math.ceil(3e8 / cost)), Math.min(Math.ceil(done / 5), Math.ceil(2e9 / cost)));
    const [swept, G] = sweepRows(cube, V, count, (sweep) => overRelaxation(done + sweep));
    [V, done, work] = [swept, done + count, work + count * cost];
    const now = estimate(cube, V, G);
    const { value, bound, y, least, axes, weights } = now;
    let shift = (0.75 * gap * bound - (bound - value)) / n;
    const hopeful = -least * 1.1 < shift;
    const reached = hopeful && isDefinite(y, shift);
    const detail = `gap ${((bound - value - least * n) / bound).toExponential(0)} at rank ${V.cols}`;
    if (reached || !(bound > 0) || work > allowance || failures > 30 || !run.proceed("relaxing", detail)) {
      if (!reached) for (shift = Math.max(shift, -2 * least, 1e-14); !isDefinite(y, shift);) shift *= 3;
      const raised = y.map((yj) => yj + shift);
      return { ...toBox(problem, width, trim(cube, V, now, 0.05 * gap * bound), raised), exhausted: !reached };
    }
    // If the hope failed, S has a negative eigenvalue that V does not see: V needs more columns, or live ones.
    if (hopeful) failures++;
    const rank = rankOf(now, 1e-4);
    const crowded = hopeful ? rank === V.cols : done > 2 * widened + 150 && weights.at(-1)! > 1e-2;
    if (crowded && V.cols < enough)
      [V, widened] = [reshape(V, axes, Math.min(enough, fours(1.2 * V.cols)), noise(0.03)), done];
    else if (hopeful) V = reshape(V, axes.slice(0, rankOf(now, 1e-10)), V.cols, noise(1e-5));
    else if (fours(rank + 3) < V.cols) V = reshape(V, axes.slice(0, fours(rank + 3)), fours(rank + 3));
  }
}
