// Tabu search on the discrete coordinates. A row may be broken, at a price that rises while it is and falls while all
// rows hold. So the search crosses and recrosses the boundary: a step out of a cardinality, knapsack or assignment row
// and the best step back make a swap, and longer chains come about in the same way.
import type { Random } from "../../linalg/random.js";
import type { Progress } from "../progress.js";
import { type FloatModel, listedForm, measure, TOLERANCE } from "./float-model.js";

/** One coordinate's part in one polynomial, which along it changes by δ·(slope + δ·bend). */
interface Part {
  readonly line: Line;
  slope: number;
  bend: number;
}

/** A row's current value and price. */
interface Line {
  value: number;
  price: number;
  lower: number;
  upper: number;
}

interface Column {
  readonly objective: Part;
  readonly rows: Part[];
  /** A move by δ adds δ·rates[k] to the slope of linked[k]. */
  readonly linked: Part[];
  readonly rates: number[];
}

/** The operations in one search, however many steps it was given. */
const MOST_WORK = 5e7;

/** By how much a value misses the row. */
const excess = ({ lower, upper }: Line, value: number): number =>
  value > upper ? value - upper : value < lower ? lower - value : 0;

export class Tabu {
  /** The operations spent so far. */
  work = 0;
  private readonly objective: Line = { value: 0.5, price: 0.5, lower: -Infinity, upper: Infinity };
  private readonly lines: Line[];
  private readonly columns: Column[];
  /** The operations in one look at every move. */
  private readonly scan: number;

  /** `movable` lists the discrete coordinates that are not fixed. */
  constructor(
    private readonly model: FloatModel,
    private readonly movable: readonly number[],
  ) {
    this.lines = model.rows.map(() => ({ ...this.objective }));
    this.columns = Array.from(model.lower, () => ({
      objective: { line: this.objective, slope: 0.5, bend: 0 },
      rows: [],
      linked: [],
      rates: [],
    }));
    const moves = new Set(movable);
    const partOf = (j: number, line: Line): Part => {
      const { objective, rows } = this.columns[j];
      if (line === this.objective) return objective;
      if (rows.at(-1)?.line !== line) rows.push({ line, slope: 0.5, bend: 0 });
      return rows[rows.length - 1];
    };
    const link = (from: number, to: number, line: Line, a: number): void => {
      if (!moves.has(to)) return;
      this.columns[from].linked.push(partOf(to, line));
      this.columns[from].rates.push(2 * a);
    };
    [model, ...model.rows].forEach(({ A }, r) => {
      const [{ row, col, value }, line] = [listedForm(A), r === 0 ? this.objective : this.lines[r - 1]];
      value.forEach((a, k) => {
        link(row[k], col[k], line, a);
        if (row[k] !== col[k]) link(col[k], row[k], line, a);
        else if (moves.has(row[k])) partOf(row[k], line).bend = a;
      });
    });
    this.scan = movable.reduce((sum, j) => sum + 20 + 15 * this.columns[j].rows.length, 100 + 10 * this.lines.length);
  }

  /** Moves w to the best feasible point that so many steps meet, or else to the one that misses the rows least. */
  search(w: Float64Array, steps: number, random: Random, progress: Progress): void {
    const { movable, objective } = this;
    this.place(w);
    /** For each coordinate and direction, the step from which it may move that way again. */
    const freeFrom = new Int32Array(2 * w.length);
    const tenure = 2 + Math.min(movable.length / 4, 6 + movable.length / 20) * (0.5 + random.uniform());
    const [point, until] = [w.slice(), this.work + MOST_WORK];
    let [best, least] = [-Infinity, Infinity];
    for (let step = 0; ; step++) {
      const missed = this.reprice();
      if (missed === 0 ? objective.value > best : missed < least) {
        if (missed === 0) best = objective.value;
        least = missed;
        w.set(point);
      }
      if (step === steps || this.work > until || !progress.allowedAt(this.work)) return;
      // A whole number with a wide range needs long strides too.
      const stride = random.below(2) ? 1 : 2 ** Math.floor(random.uniform() ** 2 * 12);
      const move = this.bestMove(point, stride, freeFrom, step, best, random.below(movable.length));
      if (!move) continue;
      freeFrom[2 * move.j + (move.by > 0 ? 0 : 1)] = step + 2 + random.below(tenure);
      point[move.j] += move.by;
      this.shift(move.j, move.by);
    }
  }

  /** Works out every value and slope at w, and prices each row at about what a step gains. */
  private place(w: Float64Array): void {
    const { model, columns, movable, lines } = this;
    for (const { objective, rows } of columns) for (const part of [objective, ...rows]) part.slope = 0;
    w.forEach((wj, j) => wj !== 0 && this.shift(j, wj));
    this.objective.value = measure(model.A, w).value;
    model.rows.forEach(({ A, lower, upper }, r) => {
      const { value, size } = measure(A, w);
      const room = TOLERANCE * Math.max(size, 1);
      Object.assign(lines[r], { value, lower: lower - room, upper: upper + room, price: 0 });
    });
    const change = ({ slope, bend }: Part, step: number): number => step * (Math.abs(slope) + step * Math.abs(bend));
    const gain = movable.reduce((sum, j) => sum + change(columns[j].objective, model.step[j]), 0) / movable.length;
    for (const j of movable) {
      for (const part of columns[j].rows) part.line.price = Math.max(part.line.price, change(part, model.step[j]));
    }
    for (const line of lines) line.price = (gain || 1) / (line.price || 1);
    this.work += 10 * this.scan;
  }

  private shift(j: number, by: number): void {
    const { objective, rows, linked, rates } = this.columns[j];
    this.objective.value += by * (objective.slope + by * objective.bend);
    for (const { line, slope, bend } of rows) line.value += by * (slope + by * bend);
    for (let k = 0; k < linked.length; k++) linked[k].slope += by * rates[k];
    this.work += 20 + 3 * linked.length;
  }

  /** Returns the sum of what the rows are missed by. */
  private reprice(): number {
    let missed = 0;
    for (const line of this.lines) {
      const own = excess(line, line.value);
      missed += own;
      if (own > 0 && line.price < 1e100) line.price *= 1.1;
    }
    if (missed === 0) for (const line of this.lines) if (line.price > 1e-100) line.price /= 1.1;
    return missed;
  }

  /** The best move that is not tabu, or that reaches a feasible value above `best`. The first of equals wins. */
  private bestMove(
    w: Float64Array,
    stride: number,
    freeFrom: Int32Array,
    now: number,
    best: number,
    first: number,
  ): { j: number; by: number } | undefined {
    const { movable, columns } = this;
    const { lower, upper, step } = this.model;
    const broken = this.lines.reduce((count, line) => count + (excess(line, line.value) > 0 ? 1 : 0), 0);
    let [chosen, chosenBy, top] = [-1, 0, -Infinity];
    for (let k = 0; k < movable.length; k++) {
      const j = movable[k + first < movable.length ? k + first : k + first - movable.length];
      const { objective, rows } = columns[j];
      for (let up = 0; up < 2; up++) {
        const room = up ? upper[j] - w[j] : w[j] - lower[j];
        if (room < step[j] / 2) continue;
        const by = (up ? step[j] : -step[j]) * (room > 2 * stride * step[j] ? stride : 1);
        const gain = by * (objective.slope + by * objective.bend);
        let score = gain;
        let left = broken;
        for (const { line, slope, bend } of rows) {
          const before = excess(line, line.value);
          const after = excess(line, line.value + by * (slope + by * bend));
          score += line.price * (before - after);
          left += (after > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
        }
        if (left === 0 && this.objective.value + gain > best + 1e-12 * Math.abs(best)) score += 1e3 * Math.abs(score);
        else if (freeFrom[2 * j + up] > now) continue;
        if (score <= top) continue;
        chosen = j;
        chosenBy = by;
        top = score;
      }
    }
    this.work += this.scan;
    return chosen < 0 ? undefined : { j: chosen, by: chosenBy };
  }
}
