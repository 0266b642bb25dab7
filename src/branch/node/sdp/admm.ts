// Maximises ⟨C, Y⟩ over Y in the cone and in the polyhedron, by the alternating direction method in the form of Douglas and
// Rachford. With the penalty ρ, the state t tends to Y + S/ρ, where S is the matrix of the dual:
//
//   z = the projection of t + C/ρ on the polyhedron,   Y = that of 2z − t on the cone,   t += α(Y − z).
//
// The first projection is never finished. Its multipliers are kept from step to step, and two sweeps bring them up to
// date. So no system of equations is factorised, and facts come and go at no cost.
import type { Matrix } from "../../../linalg/dense.js";
import type { Cone } from "./cone.js";
import { type Halfspace, Halfspaces, metricOf } from "./halfspaces.js";
import { dense, place, type Polynomial, unpacked } from "../facts/polynomial.js";

/** Over-relaxation. Any α below 2 converges, and this one takes a third fewer steps than 1. */
const ALPHA = 1.6;

/** The weight of the multipliers in the ratio. Without them, a small penalty would keep S still, and so shrink for ever. */
const NU_SHARE = 0.1;

export interface Progress {
  /** ⟨C, Y⟩, and what the dual would prove if S were PSD. The relaxation's optimum is near both. */
  readonly primal: number;
  readonly dual: number;
  /** How far Y is from z, and z from the polyhedron, over ‖Y‖. The second shows in the pace of the multipliers. */
  readonly error: number;
  /** How far S and the multipliers moved in these steps, over how far Y did. A good penalty is near this. */
  readonly ratio: number;
}

export class Admm {
  readonly metric: Float64Array;
  private readonly C: Float64Array;
  private readonly Y: Float64Array;
  private readonly z: Float64Array;
  private readonly t: Float64Array;

  constructor(
    private readonly N: number,
    private readonly cone: Cone,
    objective: Polynomial,
    public penalty: number,
  ) {
    this.metric = metricOf(N);
    this.C = dense(objective, this.metric.length).map((c, p) => c * this.metric[p]);
    [this.Y, this.z, this.t] = [0, 1, 2].map(() => new Float64Array(this.metric.length));
  }

  /** Starts from Y and the rows' multipliers. */
  start(Y: Matrix, rows: readonly Halfspace[]): void {
    const { N, metric, z, t, penalty } = this;
    for (let i = 0, p = 0; i < N; i++) for (let j = 0; j <= i; j++, p++) z[p] = Y.data[i * N + j] / metric[p];
    const S = this.C.map((c) => -c);
    for (const { polynomial, multiplier, norm } of rows) {
      const { index, value } = polynomial;
      for (let k = 0; k < index.length; k++) S[index[k]] -= (multiplier / norm) * value[k] * metric[index[k]];
    }
    // The multiplier of Y₀₀ = 1 is free. This one makes (SY)₀₀ = 0, as at an optimum.
    S[0] = 0;
    for (let i = 1; i < N; i++) S[0] -= (S[place(i, 0)] * z[place(i, 0)]) / 2;
    for (let p = 0; p < t.length; p++) t[p] = z[p] + S[p] / penalty;
    this.Y.set(z);
  }

  setPenalty(penalty: number): void {
    const { z, t } = this;
    const ratio = this.penalty / penalty;
    for (let p = 0; p < t.length; p++) t[p] = z[p] + ratio * (t[p] - z[p]);
    this.penalty = penalty;
  }

  /** Takes up to `steps` steps, and updates the rows' multipliers. A row may be left out once its multiplier is 0. */
  run(rows: readonly Halfspace[], steps: number, proceed: () => boolean): Progress {
    const halfspaces = new Halfspaces(rows, this.metric, this.penalty);
    const { z } = halfspaces;
    z.set(this.z);
    const before = { Y: this.Y.slice(), t: this.t.slice() };
    for (let step = 0; step < steps && (step === 0 || proceed()); step++) {
      halfspaces.sweep(false);
      halfspaces.sweep(true);
      this.z.set(z);
      this.throughCone(z);
    }
    const progress = this.progress(rows, before, halfspaces.settle(), steps);
    this.z.set(z);
    return progress;
  }

  /** Finds Y and moves t. z moves with it, since it is t + C/ρ plus the rows' part, which stays. */
  private throughCone(z: Float64Array): void {
    const { N, cone, t, Y } = this;
    const { entries, stride } = cone;
    for (let i = 0, p = 0; i < N; i++) {
      const row = i * stride;
      for (let j = 0; j < i; j++, p++) entries[row + j] = Math.SQRT1_2 * (2 * z[p] - t[p]);
      entries[row + i] = 2 * z[p] - t[p++];
    }
    cone.project();
    for (let i = 0, p = 0; i < N; i++) {
      const row = i * stride;
      for (let j = 0; j <= i; j++, p++) {
        Y[p] = j < i ? Math.SQRT2 * entries[row + j] : entries[row + j];
        const move = ALPHA * (Y[p] - z[p]);
        t[p] += move;
        z[p] += move;
      }
    }
    z[0] = 1;
  }

  private progress(
    rows: readonly Halfspace[],
    before: { Y: Float64Array; t: Float64Array },
    movedNu: number,
    steps: number,
  ): Progress {
    const { C, Y, z, t, penalty } = this;
    let [primal, apart, size, movedY, movedS] = [0, 0, 0, 0, 0];
    for (let p = 0; p < Y.length; p++) {
      primal += C[p] * Y[p];
      apart += (Y[p] - z[p]) ** 2;
      size += Y[p] ** 2;
      movedY += (Y[p] - before.Y[p]) ** 2;
      movedS += (t[p] - before.t[p] - Y[p] + before.Y[p]) ** 2;
    }
    let dual = C[0] + penalty * (t[0] - 1);
    for (const { polynomial, multiplier, norm } of rows) {
      const k = polynomial.index.indexOf(0);
      if (k >= 0) dual += (multiplier / norm) * polynomial.value[k];
    }
    return {
      primal,
      dual,
      error: Math.sqrt((apart + movedNu / steps ** 2) / size),
      ratio: penalty * Math.sqrt((movedS + NU_SHARE * movedNu) / movedY),
    };
  }

  solution(): Matrix {
    return unpacked(this.Y, this.N, Math.SQRT1_2);
  }
}
