// The augmented Lagrangian −zᵀAz + Σ (max(0, λ_k + ρc_k)² − λ_k²)/2ρ of the conditions c_k ≤ 0.
// A form with two limits has one multiplier, which is negative where the lower limit binds.
import type { Conditions } from "./budget.js";
import type { Stack } from "./stack.js";

/** The stack holds the budget's forms, then those with fixed limits, and last the objective. */
export class Lagrangian {
  /** The stiffness. It and `work` start as fractions, or V8 compiles their users for integers and then again. */
  rho = 0.5;
  /** The multipliers of the fixed limits, each at the index of its form, and then those of the budget. */
  readonly lambda: Float64Array;
  /** The derivative by each form's value, as of the last `weigh`. */
  readonly y: Float64Array;
  /** The operations spent so far. */
  work = 0.5;
  private readonly m: number;
  private readonly trial: Float64Array;
  private readonly trialY: Float64Array;

  constructor(
    readonly stack: Stack,
    readonly conditions: Conditions,
    /** The number of forms that belong to the budget. */
    readonly shared: number,
    /** The fixed limits, each at the index of its form. */
    private readonly lower = stack.zz.map(() => -Infinity),
    private readonly upper = stack.zz.map(() => 1),
  ) {
    this.m = stack.zz.length - 1;
    this.lambda = new Float64Array(this.m + conditions.count);
    this.y = new Float64Array(this.m + 1);
    this.trial = new Float64Array(shared);
    this.trialY = new Float64Array(shared);
  }

  /** Forgets the multipliers, and counts the objective in this unit. */
  reset(unit: number): void {
    this.lambda.fill(0);
    this.y[this.m] = -1 / unit;
  }

  /** Brings y up to date, and returns half the gradient. */
  weigh(): Float64Array {
    const { y, m } = this;
    const { zz } = this.stack;
    this.weighBudget(zz, y);
    for (let i = this.shared; i < m; i++) y[i] = this.push(i, zz[i]);
    return this.stack.pull(y);
  }

  /** The derivative by the value of form i, which has fixed limits. */
  private push(i: number, value: number): number {
    const down = this.lambda[i] + this.rho * (value - this.upper[i]);
    if (down > 0) return down;
    const up = this.lambda[i] + this.rho * (value - this.lower[i]);
    return up < 0 ? up : 0;
  }

  private weighBudget(q: Float64Array, y: Float64Array): void {
    const { conditions, shared } = this;
    if (shared === 0) return;
    y.fill(0, 0, shared);
    for (let k = 0; k < conditions.count; k++) {
      const force = this.force(k, conditions.excess(k, q));
      if (force > 0) conditions.addGradient(k, force, y);
    }
    this.work += conditions.cost;
  }

  /** The derivative by the budget's condition k. */
  force(k: number, excess: number): number {
    return Math.max(0, this.lambda[this.m + k] + this.rho * excess);
  }

  /** Half the derivative along d, at z + length·d. */
  private slope(length: number): number {
    const { m, shared, trial, trialY } = this;
    const { zz, zd, dd } = this.stack;
    let sum = this.y[m] * (zd[m] + length * dd[m]);
    for (let i = 0; i < shared; i++) trial[i] = zz[i] + length * (2 * zd[i] + length * dd[i]);
    this.weighBudget(trial, trialY);
    for (let i = 0; i < shared; i++) sum += trialY[i] * (zd[i] + length * dd[i]);
    for (let i = shared; i < m; i++) {
      const rate = zd[i] + length * dd[i];
      sum += rate * this.push(i, zz[i] + length * (zd[i] + rate));
    }
    this.work += 12 * m + 100;
    return sum;
  }

  /**
   * Steps along the stack's d, whose slope at z is `start` < 0, to about where the slope is zero, and returns the length.
   * Only slopes are compared, never values, so it stays accurate when the gain is below the rounding of the value.
   */
  descend(start: number): number {
    this.stack.aim();
    let [low, lowSlope, high, highSlope, length] = [0, start, Infinity, 0, 1];
    for (let tries = 0; ; tries++) {
      const slope = this.slope(length);
      if (Math.abs(slope) <= -0.2 * start) break;
      if (slope < 0) {
        low = length;
        lowSlope = slope;
      } else {
        high = length;
        highSlope = slope;
      }
      if (tries === 40) {
        length = low;
        break;
      }
      const share = Math.min(0.8, Math.max(0.2, lowSlope / (lowSlope - highSlope) || 0));
      length = high < Infinity ? low + share * (high - low) : 2.5 * length;
    }
    this.stack.step(length);
    this.work += this.stack.size + 30 * this.m + 2000;
    return length;
  }

  /**
   * Moves the multipliers to their next estimates. Returns the largest move over ρ, which is how far z is from feasible
   * and complementary, and minus the Lagrangian before the move. At a minimiser that bounds the nearby maximum above.
   */
  update(): { residual: number; promise: number } {
    const { lambda, rho, m, conditions, y } = this;
    const { zz } = this.stack;
    let [residual, promise] = [0, -y[m] * zz[m]];
    for (let k = this.shared; k < lambda.length; k++) {
      const next = k < m ? this.push(k, zz[k]) : this.force(k - m, conditions.excess(k - m, zz));
      const move = (next - lambda[k]) / rho;
      promise -= move * (lambda[k] + (rho * move) / 2);
      residual = Math.max(residual, Math.abs(move));
      lambda[k] = next;
    }
    return { residual, promise: -promise / y[m] };
  }
}
