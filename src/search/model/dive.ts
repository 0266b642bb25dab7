// Rounds the discrete coordinates one at a time, and after each tightens the bounds that the rows then imply.
import { type Bounds, type FloatModel, type FloatRow, nearestValue } from "./float-model.js";

/** Rounding errors must not cut off a value. */
const SLACK = 1e-9;
/** The operations after which a dive only rounds. */
const MOST_WORK = 5e7;

/** a·b, where 0·∞ is 0. */
const times = (a: number, b: number): number => a * b || 0;

/** Interval arithmetic on the terms of each row. Rows with factors are left out. */
export class Diver implements Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** What the rows imply before anything is rounded. */
  readonly implied: Bounds;
  /** The operations spent so far. */
  work = 0;
  private readonly rowsOf: FloatRow[][];
  private readonly pending = new Set<FloatRow>();
  /** Each change of bounds as the coordinate and its old bounds, so that it can be undone. */
  private readonly trail: [number, number, number][] = [];
  /** The range of each term of the row in hand. */
  private readonly least: Float64Array;
  private readonly most: Float64Array;

  constructor(private readonly model: FloatModel) {
    [this.lower, this.upper] = [model.lower.slice(), model.upper.slice()];
    const rows = model.rows.filter(({ A }) => A.F.rows === 0);
    this.rowsOf = Array.from(model.lower, () => []);
    for (const row of rows) {
      for (const side of [row.A.row, row.A.col]) {
        for (const j of side) if (this.rowsOf[j].at(-1) !== row) this.rowsOf[j].push(row);
      }
      this.pending.add(row);
    }
    this.least = new Float64Array(rows.reduce((longest, { A }) => Math.max(longest, A.value.length), 0));
    this.most = this.least.slice();
    if (!this.propagate()) this.undo(0);
    this.trail.length = 0;
    this.implied = { lower: this.lower.slice(), upper: this.upper.slice() };
  }

  /**
   * Fixes these coordinates in turn, each at the value nearest to w within its bounds or, if the rows rule that
   * out, at the next one. Where both fail the first stays, and a later search must mend the rows. Returns the
   * bounds that are then implied.
   */
  dive(order: readonly number[], w: Float64Array): Bounds {
    const { lower, upper, model } = this;
    const until = this.work + MOST_WORK;
    for (const j of order) {
      const first = nearestValue(model, this, j, w[j]);
      const down = first > lower[j] && (first >= upper[j] || w[j] < first);
      const second = first + (down ? -1 : 1) * model.step[j];
      const fixed = lower[j] === upper[j] || (this.work < until && (this.fix(j, first) || this.fix(j, second)));
      if (!fixed) this.set(j, first, first);
      w[j] = lower[j];
    }
    const reached = { lower: lower.slice(), upper: upper.slice() };
    this.undo(0);
    return reached;
  }

  private fix(j: number, value: number): boolean {
    const mark = this.trail.length;
    this.set(j, value, value);
    for (const row of this.rowsOf[j]) this.pending.add(row);
    const possible = this.propagate();
    if (!possible) this.undo(mark);
    return possible;
  }

  private set(j: number, low: number, high: number): void {
    this.trail.push([j, this.lower[j], this.upper[j]]);
    this.lower[j] = low;
    this.upper[j] = high;
  }

  private undo(mark: number): void {
    for (const [j, low, high] of this.trail.splice(mark).reverse()) {
      this.lower[j] = low;
      this.upper[j] = high;
    }
  }

  /** False if some row cannot hold. Bounds can creep for ever, so the visits are limited. */
  private propagate(): boolean {
    let [possible, visits] = [true, 4 * this.model.rows.length + 20];
    for (const row of this.pending) {
      this.pending.delete(row);
      if (possible && visits-- > 0) possible = this.visit(row);
    }
    return possible;
  }

  private visit({ A: { row, col, value }, lower: floor, upper: ceiling }: FloatRow): boolean {
    const { lower, upper, least, most } = this;
    let [low, high, lowOpen, highOpen, size] = [0, 0, 0, 0, 1];
    for (let k = 0; k < value.length; k++) {
      const i = row[k];
      const j = col[k];
      const a = i === j ? value[k] : 2 * value[k];
      const p = a * times(lower[i], lower[j]);
      const q = a * times(upper[i], upper[j]);
      const r = i !== j ? a * times(lower[i], upper[j]) : lower[j] < 0 && upper[j] > 0 ? 0 : p;
      const s = i !== j ? a * times(upper[i], lower[j]) : p;
      least[k] = Math.min(p, q, r, s);
      most[k] = Math.max(p, q, r, s);
      if (least[k] > -Infinity) low += least[k];
      else lowOpen++;
      if (most[k] < Infinity) high += most[k];
      else highOpen++;
      if (most[k] - least[k] < Infinity) size += Math.abs(least[k]) + Math.abs(most[k]);
    }
    this.work += 100 + 30 * value.length;
    const [above, below] = [ceiling + SLACK * size - low, floor - SLACK * size - high];
    if ((lowOpen === 0 && above < 0) || (highOpen === 0 && below > 0)) return false;
    for (let k = 0; k < value.length; k++) {
      const top = lowOpen === 0 ? above + least[k] : lowOpen === 1 && least[k] === -Infinity ? above : Infinity;
      const bottom = highOpen === 0 ? below + most[k] : highOpen === 1 && most[k] === Infinity ? below : -Infinity;
      if (top >= most[k] && bottom <= least[k]) continue;
      if (!this.limitTerm(row[k], col[k], value[k], bottom, top)) return false;
    }
    return true;
  }

  /** Draws what follows from the term of the entry (i, j, a) lying between bottom and top. */
  private limitTerm(i: number, j: number, a: number, bottom: number, top: number): boolean {
    const { lower, upper } = this;
    if (i === j) {
      const radius = Math.sqrt(Math.max(0, (a > 0 ? top : bottom) / a));
      return this.tighten(j, -radius, radius);
    }
    const [fixed, other] = lower[i] === upper[i] ? [i, j] : [j, i];
    const slope = 2 * a * lower[fixed];
    if (lower[fixed] < upper[fixed] || slope === 0) return true;
    return this.tighten(other, (slope > 0 ? bottom : top) / slope, (slope > 0 ? top : bottom) / slope);
  }

  private tighten(j: number, low: number, high: number): boolean {
    const { lower, upper } = this;
    const [step, anchor] = [this.model.step[j], this.model.anchor[j]];
    if (step > 0) {
      low = anchor + step * Math.ceil((low - anchor) / step - SLACK);
      high = anchor + step * Math.floor((high - anchor) / step + SLACK);
    }
    [low, high] = [Math.max(low, lower[j]), Math.min(high, upper[j])];
    if (low > high + step / 2) return false;
    // A continuous coordinate's small gains are not worth another visit to its rows.
    const worth = step > 0 ? step / 2 : Math.min(0.02 * (upper[j] - lower[j]), Number.MAX_VALUE);
    if (!(low - lower[j] > worth || upper[j] - high > worth)) return true;
    this.set(j, Math.min(low, high), high);
    for (const row of this.rowsOf[j]) this.pending.add(row);
    return true;
  }
}
