// When to give up on a node and split it: once the bound, at its recent pace, would not reach the goal.
import type { Progress } from "./admm.js";
import { P } from "./tune.js";

export class Patience {
  /** The best bound after each round. */
  private readonly bounds: number[] = [];

  /** The bound may take `hope` times the last few rounds to get there. */
  constructor(
    private readonly hope: number,
    private readonly scale: number,
  ) {}

  /** `goal` is −∞ while no point is known. */
  spent(best: number, { primal, dual }: Progress, goal: number): boolean {
    const { bounds, hope } = this;
    const rounds = bounds.push(best);
    const gainOver = (span: number): number => (rounds > span ? bounds[rounds - 1 - span] - best : Infinity);
    const aim = goal > -Infinity ? goal : best - 0.01 * this.scale;
    // Far from convergence the bound lags, and either estimate of the optimum may be the nearer one.
    const hoped = Math.min(best, primal, dual);
    return (
      hope * gainOver(P.window) + 0.2 * (best - hoped) < hoped - aim ||
      (P.long ?? 3) * hope * gainOver(3 * P.window) < best - aim
    );
  }
}
