// The search over a general model. Each attempt draws a point, dives to values of the discrete coordinates, improves
// those by tabu search, and climbs on the continuous ones.
import { dot, type Matrix, rowOf, timesVector } from "../../linalg/dense.js";
import type { Random } from "../../linalg/random.js";
import { normals } from "../metric.js";
import { Progress } from "../progress.js";
import { climb } from "./continuous.js";
import { Diver } from "./dive.js";
import { type FloatModel, measure, nearestValue, TOLERANCE, violationOf } from "./float-model.js";
import { Tabu } from "./tabu.js";

export interface ModelRequest {
  /** The relaxation's mean x and a factor of its covariance. Without it, points are drawn from within the bounds. */
  readonly hint?: { readonly x: Float64Array; readonly spread: Matrix };
  /** Only values above this are wanted. */
  readonly bar: number;
  readonly effort: number;
  readonly random: Random;
  readonly proceed: () => boolean;
}

export interface Candidate {
  readonly w: Float64Array;
  readonly value: number;
  /** The value, less a generous guess at what mending will cost. */
  readonly worth: number;
  readonly violation: number;
  readonly excess: number;
}

/** A point that misses the rows by no more than this can usually be mended. */
export const MENDABLE = 1e3 * TOLERANCE;

/** One search: the request, and what it has met so far. */
interface State extends ModelRequest {
  readonly progress: Progress;
  readonly met: Candidate[];
  /** The best point that is feasible up to rounding. */
  best?: Candidate;
  work: number;
}

export class ModelSearch {
  private readonly discrete: number[];
  private readonly continuous: number[];
  private readonly diver: Diver;
  private readonly tabu: Tabu;
  /** The stored numbers of the model. */
  private readonly size: number;

  constructor(private readonly model: FloatModel) {
    const { n, lower, upper, step, rows } = model;
    const open = [...Array(n).keys()].filter((j) => lower[j] < upper[j]);
    this.discrete = open.filter((j) => step[j] > 0);
    this.continuous = open.filter((j) => step[j] === 0);
    this.diver = new Diver(model);
    this.tabu = new Tabu(model, this.discrete);
    this.size = [model, ...rows].reduce((sum, { A }) => sum + 5 + A.value.length + A.F.data.length, n);
  }

  /** The points that were met: first those that can be mended, the best leading, and then the rest, the nearest leading. */
  run(request: ModelRequest): Candidate[] {
    const { model } = this;
    const { effort, hint, proceed, random } = request;
    const [attempts, work] = [effort * (1 + model.n / 4 + this.discrete.length / 4), effort * (4e6 + 100 * this.size)];
    this.diver.work = this.tabu.work = 0;
    let attempt = 0;
    const share = (): number => Math.max(attempt / attempts, (state.work + this.diver.work + this.tabu.work) / work);
    const state: State = { ...request, progress: new Progress(proceed, share), met: [], work: 0 };
    if (hint) {
      const mean = model.lower.map((_, j) => hint.x[j] ?? 1);
      this.record(
        mean.map((wj, j) => nearestValue(model, model, j, wj)),
        state,
      );
      this.attempt(mean, [], 1e3, state);
    }
    // A symmetric relaxation has its mean where nothing can be learnt, so one point is always drawn.
    while (attempt === 0 || state.progress.unfinished()) {
      const stiffness = 4 * 100 ** random.uniform();
      if (state.best && this.discrete.length > 0 && attempt % 3 > 0) this.vary(state.best.w, stiffness, state);
      else this.attempt(this.draw(state), [], stiffness, state);
      attempt++;
    }
    // A search that is cut short may meet nothing feasible, where doing nothing is.
    if (!state.best)
      this.record(
        model.lower.map((_, j) => nearestValue(model, model, j, 0)),
        state,
      );
    const rank = ({ violation, excess }: Candidate): number => (violation > MENDABLE ? excess : 0);
    return state.met.sort((a, b) => rank(a) - rank(b) || b.worth - a.worth);
  }

  private draw(state: State): Float64Array {
    const { hint, random } = state;
    const { lower, upper } = this.diver.implied;
    if (hint && random.uniform() < 0.8) {
      const noise = timesVector(hint.spread, normals(hint.spread.cols, random));
      if (noise.some(Boolean)) return lower.map((_, j) => (j < noise.length ? hint.x[j] + noise[j] : 1));
    }
    // A wide bound often only stands in for a missing one, so not every draw spreads over all of it.
    const reach = 10 ** (6 * random.uniform() ** 2);
    const w = lower.map((low, j) => {
      const middle = Math.max(low, Math.min(upper[j], 0));
      const far = upper[j] - low < Infinity ? reach : Math.sqrt(reach);
      const half = this.model.step[j] / 2;
      const [from, to] = [Math.max(low, middle - far) - half, Math.min(upper[j], middle + far) + half];
      return from + (to - from) * random.uniform();
    });
    // A local maximum with the domains relaxed stands in for the relaxation, where flips alone cannot go far.
    const mixed = this.discrete.some((j) => this.continuous.length > 0 || upper[j] - lower[j] > 4 * this.model.step[j]);
    if (mixed && random.below(2) === 0) {
      const all = [...this.discrete, ...this.continuous].sort((i, j) => i - j);
      this.climb(w, all, 10, Infinity, state);
    }
    return w;
  }

  /** An attempt from a point in which a few discrete coordinates are moved. The dive makes the others give way. */
  private vary(from: Float64Array, stiffness: number, state: State): void {
    const { discrete, model } = this;
    const { random } = state;
    const w = from.slice();
    const count = 1 + random.below(this.continuous.length > 0 ? 2 : discrete.length / 4);
    const moved = Array.from({ length: count }, () => discrete[random.below(discrete.length)]);
    for (const j of moved) {
      const up = from[j] <= model.lower[j] || (from[j] < model.upper[j] && random.sign() > 0);
      w[j] = from[j] + (up ? 1 : -1) * model.step[j];
    }
    this.attempt(w, moved, stiffness, state);
  }

  /** Goes from w to a good point nearby. The dive fixes the coordinates `first`, and then the surest of the others. */
  private attempt(w: Float64Array, first: readonly number[], stiffness: number, state: State): void {
    const { model, discrete, continuous } = this;
    const { random, progress } = state;
    // A coordinate that is raised from its lower bound is the one that uses up a row, so it goes before one that is not.
    const doubt = w.map((wj, j) => {
      const value = nearestValue(model, model, j, wj);
      return Math.abs(value - wj) / (model.step[j] || 1) + (value > model.lower[j] ? 0 : 1) + 0.01 * random.uniform();
    });
    const order = [...first, ...discrete.toSorted((i, j) => doubt[i] - doubt[j])];
    this.complete(w, order, stiffness, state);
    if (discrete.length === 0) return;
    const before = w.slice();
    this.tabu.search(w, continuous.length > 0 ? 8 : 10 * (discrete.length + 2), random, progress);
    if (continuous.length === 0) this.record(w, state);
    else if (w.some((wj, j) => wj !== before[j])) this.complete(w, order, stiffness, state);
  }

  /** Dives, and then climbs on the continuous coordinates that the dive has not pressed onto a bound. */
  private complete(w: Float64Array, order: readonly number[], stiffness: number, state: State): void {
    const { model } = this;
    const { lower, upper } = this.diver.dive(order, w);
    const pressed = (j: number): number | undefined => {
      const close = 1e-7 * Math.min(model.upper[j] - model.lower[j], 1);
      return [model.lower[j], model.upper[j]].find((end) => end - lower[j] <= close && upper[j] - end <= close);
    };
    for (const j of this.continuous) w[j] = pressed(j) ?? nearestValue(model, model, j, w[j]);
    const free = this.continuous.filter((j) => pressed(j) === undefined);
    this.climb(w, free, stiffness, Math.max(state.bar, state.best?.value ?? -Infinity), state);
    this.record(w, state);
  }

  private climb(w: Float64Array, free: readonly number[], stiffness: number, bar: number, state: State): void {
    if (free.length === 0) return;
    const { lower, upper } = this.diver.implied;
    const scale = free.map((j) => {
      const spread = state.hint && rowOf(state.hint.spread, j);
      const size = Math.max(1, Math.abs(w[j]), spread ? Math.sqrt(dot(spread, spread)) : 0);
      const half = (upper[j] - lower[j]) / 2;
      return half > 1e-7 * Math.abs(w[j]) ? Math.min(half, size) : size;
    });
    state.work += climb(this.model, w, { free, scale, stiffness, bar }, state.progress);
  }

  private record(w: Float64Array, state: State): void {
    const [{ value, size }, missed] = [measure(this.model.A, w), violationOf(this.model, w)];
    const met = { w: w.slice(), value, worth: value - 100 * missed.violation * size, ...missed };
    state.work += 20 * this.size + 2000;
    if (!Number.isFinite(met.worth)) return;
    state.met.push(met);
    if (met.violation <= TOLERANCE && !(state.best && state.best.worth >= met.worth)) state.best = met;
  }
}
