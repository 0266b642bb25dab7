// From any multipliers to a bound, and to the terms of its witness. S is made PSD by μ times the interior facts and by
// the bound itself, in the cheapest mix.
import type { Matrix } from "../../../linalg/dense.js";
import type { Cone } from "./cone.js";
import type { Fact, Facts } from "../facts/facts.js";
import { rounded, writeForm } from "../facts/geometry.js";
import type { NullSpace } from "./null-space.js";
import { dense, type Polynomial, sparse, unpacked } from "../facts/polynomial.js";

/** Facts with the multipliers of their own polynomials. */
export interface Combination {
  readonly rows: readonly Fact[];
  readonly weights: readonly number[];
}

/** Pays for rounding up the weights of the interior facts. */
const SURCHARGE = 1 + 3e-9;

/** The last pivot of a tridiagonal matrix plus μI, or −∞ if an earlier one is not positive. */
function lastPivot(d: Float64Array, e: Float64Array, mu: number): number {
  let pivot = 1;
  for (let i = 0; i < d.length; i++) {
    if (!(pivot > 0)) return -Infinity;
    pivot = d[i] + mu - (e[i] * e[i]) / pivot;
  }
  return pivot;
}

/** Where a convex function of μ is least between two positive ends, by golden section on the logarithm. */
function leastOf(cost: (mu: number) => number, from: number, to: number): number {
  const golden = (Math.sqrt(5) - 1) / 2;
  let [low, high] = [Math.log(from), Math.log(to)];
  for (let step = 0; step < 36; step++) {
    const [left, right] = [high - golden * (high - low), low + golden * (high - low)];
    if (cost(Math.exp(left)) < cost(Math.exp(right))) high = right;
    else low = left;
  }
  return Math.exp(high);
}

export class Dual {
  constructor(
    private readonly facts: Facts,
    private readonly space: NullSpace,
    private readonly cone: Cone,
  ) {}

  /** −objective − Σ weight·fact, as a matrix. */
  private slack(objective: Polynomial, { rows, weights }: Combination): Matrix {
    const { N } = this.facts.frame;
    const sum = dense(objective, (N * (N + 1)) / 2);
    for (let r = 0; r < rows.length; r++) {
      const { index, value } = rows[r].polynomial;
      for (let k = 0; k < index.length; k++) sum[index[k]] += weights[r] * value[k];
    }
    for (let p = 0; p < sum.length; p++) sum[p] = -sum[p];
    return unpacked(sum, N, 0.5);
  }

  /** S + μI + γe₀e₀ᵀ is PSD on the null space, which proves the bound γ + μ(T + 1). */
  private repair(S: Matrix): { mu: number; gamma: number; size: number } {
    const { reach } = this.space;
    if (reach === 0) return { mu: 1, gamma: -3 * (this.facts.interior.T + 1), size: 1 };
    const { d, e } = this.cone.tridiagonal(this.space.compress(S));
    const size = d.reduce((most, di, i) => Math.max(most, Math.abs(di) + 2 * Math.abs(e[i])), 1e-100);
    const gammaAt = (mu: number): number => -lastPivot(d, e, mu) / reach;
    const mu = leastOf((mu) => gammaAt(mu) + mu * (this.facts.interior.T + 1) * SURCHARGE, 1e-15 * size, 4 * size);
    return { mu, gamma: gammaAt(mu), size };
  }

  /** What these multipliers prove of the objective. */
  bound(objective: Polynomial, combination: Combination): number {
    const { mu, gamma } = this.repair(this.slack(objective, combination));
    return gamma + mu * (this.facts.interior.T + 1) * SURCHARGE;
  }

  /** The terms that prove `bound`, with `margin`, relative to the size of S, to spare for the errors of floating point. */
  prove(objective: Polynomial, combination: Combination, margin: number): { bound: number; terms: Term[] } {
    const { interior, frame, geometry } = this.facts;
    const S = this.slack(objective, combination);
    const repaired = this.repair(S);
    const size = S.data.reduce((most, s) => Math.max(most, Math.abs(s)), repaired.size);
    // Each interior weight is rounded up by less than 2e-9 of itself.
    const mu = repaired.mu + margin * size;
    for (let k = 0; k < frame.N; k++) S.data[k * (frame.N + 1)] += mu;
    S.data[0] += repaired.gamma;
    const terms = [
      ...combination.rows.map(({ text }, r): Term => [combination.weights[r], text]),
      ...interior.terms.map(([text, weight]): Term => [Number((mu * weight * (1 + 1e-9)).toPrecision(10)), text]),
      ...this.space.lift(S, size).map(({ name, form }): Term => {
        return [1, `times ${name} ${writeForm(geometry, rounded(frame.inZ(sparse(form)), 16))}`];
      }),
    ];
    return { bound: repaired.gamma + mu * (interior.T + 1) * SURCHARGE, terms };
  }
}

export type Term = [multiplier: number, fact: string];

export function writeTerms(terms: readonly Term[]): string {
  return terms.flatMap(([multiplier, fact]) => (multiplier === 0 ? [] : `${multiplier} ${fact}`)).join(";");
}
