// Moves a nearly feasible point a little way inside its inequalities, so that rounding cannot take it out again.
import { type FloatModel, gradientOf, measure } from "./float-model.js";

/** A row as a linear function of the move d: lower ≤ slope·d ≤ upper, give or take `room`. */
interface Linearised {
  readonly index: Int32Array;
  readonly slope: Float64Array;
  readonly square: number;
  readonly lower: number;
  readonly upper: number;
  readonly room: number;
}

export interface Inward {
  /** The share of its terms that each inequality should have to spare. */
  readonly margin: number;
  /** Whether coordinate j may move. */
  readonly moves: (j: number) => boolean;
  /** Whether the coordinates that move keep the margin from their bounds too. */
  readonly offBounds: boolean;
}

/** The operations that one linearisation may take. Rows that together force an equation leave no room, and use them up. */
const WORK = 2e7;

function linearise(model: FloatModel, w: Float64Array, { margin, moves }: Inward, length: number): Linearised[] {
  return model.rows.flatMap(({ A, lower, upper }) => {
    const [gradient, { value, size }] = [gradientOf(A, w, moves), measure(A, w)];
    const slope = Float64Array.from(gradient.values());
    const square = slope.reduce((sum, g) => sum + g * g, 0);
    if (!(square > 0)) return [];
    const spare = margin * Math.max(size, length * Math.sqrt(square));
    const inset = Math.min(spare, (upper - lower) / 4);
    const sides = { lower: lower + inset - value, upper: upper - inset - value };
    return [{ index: Int32Array.from(gradient.keys()), slope, square, ...sides, room: spare / 16 }];
  });
}

/** Projects d on each row that it misses, in turn, and back on the bounds. Says whether d moved. */
function project(rows: readonly Linearised[], d: Float64Array, low: Float64Array, high: Float64Array): boolean {
  const cost = rows.reduce((sum, { index }) => sum + 10 + index.length, 1000);
  for (let sweep = 0; sweep * cost < WORK + 20 * cost; sweep++) {
    let inside = true;
    for (const { index, slope, square, lower, upper, room } of rows) {
      let value = 0;
      for (let k = 0; k < index.length; k++) value += slope[k] * d[index[k]];
      const short = Math.max(lower, Math.min(upper, value)) - value;
      if (Math.abs(short) <= room) continue;
      inside = false;
      // Once plain projections have shown themselves slow, overshooting speeds them up.
      const length = ((sweep < 10 ? 1 : 1.7) * short) / square;
      for (let k = 0; k < index.length; k++) {
        const j = index[k];
        d[j] = Math.max(low[j], Math.min(high[j], d[j] + length * slope[k]));
      }
    }
    if (inside) return sweep > 0;
  }
  return true;
}

/** A point near w that keeps the margins and meets the equations up to rounding, as far as that can be had. */
export function inward(model: FloatModel, start: Float64Array, options: Inward): Float64Array {
  const { margin, moves, offBounds } = options;
  const longest = start.reduce((most, wj, j) => (moves(j) ? Math.max(most, Math.abs(wj)) : most), 0);
  const length = Math.min(longest || 1, 1);
  const inset = start.map((wj, j) =>
    offBounds && moves(j)
      ? Math.min(margin * Math.max(Math.abs(wj), length), (model.upper[j] - model.lower[j]) / 4)
      : 0,
  );
  const [lower, upper] = [model.lower.map((l, j) => l + inset[j]), model.upper.map((u, j) => u - inset[j])];
  const w = start.map((wj, j) => Math.max(lower[j], Math.min(upper[j], wj)));
  for (let round = 0; round < 8; round++) {
    const d = new Float64Array(w.length);
    const [low, high] = [lower, upper].map((bounds) => bounds.map((bound, j) => bound - w[j]));
    if (!project(linearise(model, w, options, length), d, low, high)) break;
    d.forEach((dj, j) => (w[j] = dj === low[j] ? lower[j] : dj === high[j] ? upper[j] : w[j] + dj));
    // After a move this short, the rows' curvature is lost in the margin.
    if (d.every((dj, j) => Math.abs(dj) < 0.01 * Math.sqrt(margin) * Math.max(Math.abs(w[j]), length))) break;
  }
  return w;
}
