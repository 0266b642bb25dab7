// Simulated annealing on the cube.
import type { Random } from "../linalg/random.js";
import type { Cube } from "../relax/cube.js";
import type { Progress } from "./progress.js";

/** The mean length of a row of A without its diagonal entry: the size of a field at a random corner. */
function typicalField({ x, start, weight, F }: Cube): number {
  const squares = new Float64Array(F.cols);
  F.data.forEach((f, p) => (squares[p % F.cols] += f * f));
  let [sum, count] = [0, 0];
  for (let j = 0; j < x.length; j++) {
    let square = 0;
    for (let l = 0; l < F.cols; l++) square += F.data[j * F.cols + l] ** 2 * squares[l];
    for (let p = start[j]; p < start[j + 1]; p++) square += weight[p] ** 2;
    sum += Math.sqrt(square);
    if (square > 0) count++;
  }
  return sum / Math.max(1, count);
}

export class Annealer {
  /** Exponential variates. A sweep reads a window of them at a random place, which is far cheaper than drawing. */
  private readonly noise: Float64Array;
  private readonly unit: number;

  constructor(
    private readonly cube: Cube,
    private readonly random: Random,
  ) {
    const n = cube.x.length;
    this.noise = new Float64Array(n + Math.min(32 * n, 4096)).map(() => -Math.log(random.uniform()));
    this.unit = typicalField(cube);
  }

  /** Cools evenly from `hot` to `cold`, in units of a typical field. */
  cool(sweeps: number, hot: number, cold: number, progress: Progress): void {
    const { cube, noise } = this;
    const n = cube.x.length;
    for (let k = 0; k < sweeps && progress.allowedAt(cube.work); k++) {
      this.sweep(this.unit * (hot + ((cold - hot) * k) / sweeps), this.random.below(noise.length - n));
      cube.work += n * (4 + cube.F.cols);
    }
  }

  /** Each coordinate answers its field and a random push against its sign. At ±1 that is Metropolis's rule. */
  private sweep(heat: number, offset: number): void {
    const { cube, noise } = this;
    const { x, listed, diagonal } = cube;
    const factored = cube.F.cols > 0;
    for (let j = 0; j < x.length; j++) {
      const field = factored ? cube.field(j) : listed[j];
      const push = heat * noise[offset + j];
      if (diagonal[j] >= 0) {
        if (x[j] * field < push) cube.move(j, -x[j]);
      } else {
        const to = cube.response(j, field - Math.sign(x[j]) * push);
        if (to !== x[j]) cube.move(j, to);
      }
    }
  }
}
