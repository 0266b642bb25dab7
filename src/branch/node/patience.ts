// How long to work on a node: it is split once its bound, at the recent pace, would not reach the goal.
import type { NodeTask } from "../task.js";
import type { Progress } from "./sdp/admm.js";

/** The rounds over which the pace is taken. */
const WINDOW = 4;
const MOST_ROUNDS = 400;
/** Where no split will follow, the steps times N³ are held to this: a few seconds. */
const PLAIN_WORK = 1.5e9;

const clamp = (value: number, least: number, most: number): number => Math.min(Math.max(value, least), most);

export class Patience {
  /** In one round. Where Y is small, steps are cheap beside the cuts and the witness that every node pays for. */
  readonly steps: number;
  /** The bound may take this many windows to get there. */
  private readonly hope: number;
  private readonly rounds: number;
  /** The best bound after each round. */
  private readonly bounds: number[] = [];

  /** N is the order of Y, and `scale` the size of the objective. */
  constructor(
    { plain, path }: NodeTask,
    N: number,
    private readonly scale: number,
  ) {
    this.steps = Math.round(clamp(200 / Math.sqrt(N), 15, 50));
    this.hope = (plain ? 30 : path.length === 0 ? 4 : 1) * clamp(200 / N, 1, 10);
    this.rounds = plain ? clamp(PLAIN_WORK / N ** 3 / this.steps, 12, MOST_ROUNDS) : MOST_ROUNDS;
  }

  /** Notes one more round. `goal` is −∞ while no point is known. */
  spent(best: number, { primal, dual }: Progress, goal: number): boolean {
    const { bounds, hope } = this;
    const done = bounds.push(best);
    const gainOver = (span: number): number => (done > span ? bounds[done - 1 - span] - best : Infinity);
    const aim = goal > -Infinity ? goal : best - 0.01 * this.scale;
    // Far from convergence the bound lags, and either estimate of the optimum may be the nearer one.
    const hoped = Math.min(best, primal, dual);
    const outOfReach = hope * gainOver(WINDOW) + 0.2 * (best - hoped) < hoped - aim;
    const stalled = 3 * hope * gainOver(3 * WINDOW) < best - aim;
    return outOfReach || stalled || done >= this.rounds;
  }
}
