// A local solver for general ellipsoids and budgets: the method of multipliers, in stages of rising stiffness.
import { matrix } from "../linalg/dense.js";
import type { FloatForm } from "../linalg/form.js";
import type { Random } from "../linalg/random.js";
import type { FloatProblem } from "../relax/scaled.js";
import { conditionsOf } from "./budget.js";
import { converge } from "./converge.js";
import { weightedSum } from "./hessian.js";
import { Lagrangian } from "./lagrangian.js";
import { diagonalMetric, fullMetric, type Metric } from "./metric.js";
import { newton, NEWTON_SIZE } from "./newton.js";
import type { Progress } from "./progress.js";
import { type Minimiser, quasiNewton } from "./quasi-newton.js";
import { Stack } from "./stack.js";

function square(j: number): FloatForm {
  return { row: Int32Array.of(j), col: Int32Array.of(j), value: Float64Array.of(1), F: matrix(0, 0), sign: 1 };
}

/** The diagonal of the sum of the forms. */
function diagonalOf(forms: readonly FloatForm[], width: number): Float64Array {
  const sum = new Float64Array(width);
  for (const { row, col, value, F } of forms) {
    for (let k = 0; k < value.length; k++) if (row[k] === col[k]) sum[row[k]] += value[k];
    for (let p = 0; p < F.data.length; p++) sum[p % F.cols] += F.data[p] ** 2;
  }
  return sum;
}

/** ΣAᵢ, or only its diagonal where the whole would cost more than the forms do. */
function metricOf(stack: Stack): Metric {
  const { forms, width, size } = stack;
  const ones = new Float64Array(forms.length).fill(1, 0, -1);
  const full = width <= NEWTON_SIZE && width ** 2 <= 2 * size ? fullMetric(weightedSum(stack, ones)) : undefined;
  return full ?? diagonalMetric(diagonalOf(forms.slice(0, -1), width));
}

export class LocalSolver {
  readonly metric: Metric;
  private readonly lagrangian: Lagrangian;
  /** The minimiser that comes near a maximum most cheaply, and the one that converges best. */
  private readonly rough: Minimiser;
  private readonly fine: Minimiser;
  /** About how many conditions hold a maximum in place. */
  private readonly binding: number;

  constructor(
    { n, A, constraints, budget, budgeted }: FloatProblem,
    private readonly progress: Progress,
  ) {
    const conditions = conditionsOf(budget, budgeted);
    const spare = conditions.spare.map((_, k) => square(n + k));
    const forms = [...constraints.slice(0, budgeted), ...spare, ...constraints.slice(budgeted), A];
    const stack = new Stack(forms, n + spare.length);
    this.metric = metricOf(stack);
    this.lagrangian = new Lagrangian(stack, conditions, budgeted + spare.length);
    this.binding = Math.min(n, constraints.length - budgeted + conditions.count);
    const quasi = quasiNewton(this.lagrangian, this.metric, progress);
    this.fine = stack.width <= NEWTON_SIZE ? newton(this.lagrangian, this.metric, progress) : quasi;
    this.rough = stack.size > 0.8 * stack.width ** 3 + 3e4 ? this.fine : quasi;
  }

  /** The operations spent so far. */
  get work(): number {
    return this.lagrangian.work;
  }

  /** Starts from the multiple of z that is about on the boundary, with no multipliers. `unit` is about the optimum. */
  begin(z: Float64Array, unit: number, random: Random): void {
    const { stack, conditions } = this.lagrangian;
    const x = new Float64Array(stack.width);
    x.set(z);
    stack.place(x);
    const load = stack.zz.subarray(0, -1).reduce((most, q) => Math.max(most, q), 1e-200);
    for (let j = 0; j < z.length; j++) x[j] /= Math.sqrt(load);
    conditions.spare.forEach((_, k) => (x[z.length + k] = random.uniform()));
    stack.place(x);
    this.lagrangian.reset(unit);
    this.lagrangian.work += 2 * stack.size + 500 * stack.width;
  }

  /**
   * Climbs close to a maximum, and says whether it looks higher than `bar`. At first the binding conditions may be
   * exceeded by about `softness`, which smooths the lesser maxima away. Gives up once it promises less than `bar`.
   */
  ascend(softness: number, bar: number): boolean {
    const { lagrangian, rough } = this;
    do {
      lagrangian.rho = 1 / (softness * this.binding);
      rough(1e-3 * Math.min(softness, 0.3), 1);
      if (!(lagrangian.update().promise > bar)) return false;
      softness /= 2.5;
    } while (softness > 4e-3 && this.progress.allowed());
    return converge(lagrangian, rough, 1e-4, bar, this.progress);
  }

  /** Converges as far as doubles allow. Returns z, and then the budget's spare variables. */
  polish(): Float64Array {
    converge(this.lagrangian, this.fine, 1e-13, -Infinity, this.progress);
    return this.lagrangian.stack.z;
  }
}
