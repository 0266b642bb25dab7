// The relaxation over a box, as X = VVᵀ with few columns (Burer and Monteiro), by over-relaxed coordinate ascent.
// The rows of V give multipliers y, and y raised by S's least eigenvalue gives a bound. No n × n matrix is formed.
import { type Matrix, matrix } from "../linalg/dense.js";
import { quadratic, withoutFactors } from "../linalg/form.js";
import { Random } from "../linalg/random.js";
import type { Run } from "../run.js";
import { Cube } from "./cube.js";
import { rankOf, reshape, trim } from "./low-rank-columns.js";
import { estimate } from "./low-rank-estimate.js";
import { slackOf } from "./low-rank-slack.js";
import type { Relaxed } from "./program.js";
import type { ProofCost } from "./proof-cost.js";
import type { FloatProblem } from "./scaled.js";
import { fours, overRelaxation, sweepRows, sweepSeconds, sweepWork } from "./sweeps.js";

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

export interface Goal {
  readonly gap: number;
  /** The multiplications after which the gap is given up. The bound is valid either way. */
  readonly allowance: number;
  readonly cost: ProofCost;
}

export function relaxLowRank(
  problem: FloatProblem,
  width: Float64Array,
  { gap, allowance, cost }: Goal,
  run: Run,
): Relaxed<number> {
  const { n } = problem;
  const cube = new Cube(withoutFactors(problem.A, n), width);
  const [random, slack] = [new Random(1), cost.factorable ? slackOf(cube, cost.factorisation) : undefined];
  const noise = (size: number) => (): number => size * (random.uniform() - 0.5);
  // Some optimum has r(r + 1)/2 ≤ n, and past that rank there is in general no other local one.
  const enough = fours(Math.min(Math.sqrt(2 * n) + 1, Math.max(2 * cost.columns.planned, slack ? 16 : 0)));
  let V = firstFactor(cube, n, Math.min(enough, gap > 1e-5 ? 24 : 32, fours(2 * Math.cbrt(n))), random);
  cost.reserve(V.cols, 2);
  // S's least eigenvalue is taken to be up to this many times the one that V sees. A costly test calls for more care.
  const care = n > 10_000 ? 7 : 1.1;
  let caution = care;
  for (let done = 0, work = 0, failures = 0, widened = 0; ;) {
    const each = sweepWork(cube, V.cols);
    const usual = Math.max(Math.min(30, Math.ceil(1e9 / each)), Math.min(Math.ceil(done / 4), Math.ceil(2e9 / each)));
    const count = Math.min(usual, Math.max(3, Math.floor((run.secondsLeft + 0.1) / sweepSeconds(cube, V.cols))));
    const [swept, G] = sweepRows(cube, V, count, (sweep) => overRelaxation(done + sweep));
    [V, done, work] = [swept, done + count, work + count * each];
    const now = estimate(cube, V, G);
    const { value, bound, y, least, axes, weights } = now;
    let shift = (0.75 * gap * bound - (bound - value)) / n;
    const hopeful = -least * caution < shift;
    const reached = hopeful && (slack?.isDefinite(y, shift) ?? true);
    const detail = `gap ${((bound - value - least * n) / bound).toExponential(0)} at rank ${V.cols}`;
    const proceed = (): boolean => run.proceed("relaxing", detail, 10 * sweepSeconds(cube, V.cols));
    if (reached || !(bound > 0) || work > allowance || failures > 30 || !proceed()) {
      if (!reached && slack) shift = slack.shiftFor(y, Math.max(2 * shift, -1.5 * care * least));
      const raised = y.map((yj) => yj + shift);
      const trimmed = trim(cube, V, now, 0.08 * Math.max(gap * bound, n * shift), cost.columns.most, run);
      return { ...toBox(problem, width, trimmed, raised), tested: cost.factorable, exhausted: !reached };
    }
    if (hopeful) failures++;
    // A hope that failed narrowly calls for more sweeps. Otherwise S has a negative eigenvalue that V does not see, and
    // V needs more columns, or live ones.
    const blind = hopeful && -least * 7 * care < shift;
    if (hopeful && !blind) caution = (-1.7 * shift) / least;
    const rank = rankOf(now, 1e-4);
    const far = -least > shift;
    const crowded = blind ? rank === V.cols : far && done > 2 * widened + 150 && weights.at(-1)! > 1e-2;
    if (crowded && V.cols < enough)
      [V, widened] = [reshape(V, axes, Math.min(enough, fours(1.2 * V.cols)), noise(0.03)), done];
    else if (blind) V = reshape(V, axes.slice(0, rankOf(now, 1e-10)), V.cols, noise(1e-5));
    else if (fours(rank + 3) < V.cols) V = reshape(V, axes.slice(0, fours(rank + 3)), fours(rank + 3));
  }
}
