// Weighted sums of sparse forms, factored as the checker would factor them.
import { checkLimit, LIMITS } from "../limits.js";
import { type Union, unionOf } from "../problem/union.js";
import { backSubstitute, type Factorisation, factorSparse, failedDirection } from "../verify/kernel/cholesky.js";
import { type Plan, planFor, rowSizes } from "../verify/kernel/plan.js";
import { shiftUnits } from "../verify/psd-rounded.js";
import { dot } from "./dense.js";
import { type FloatForm, sumOver } from "./form.js";

/** A sum is definite, and then it can be solved with, or it has a direction along which it is not. */
export type Definiteness =
  { solve: (b: Float64Array) => Float64Array; obstacle?: undefined } | { solve?: undefined; obstacle: Float64Array };

function solve(factorisation: Factorisation, b: Float64Array): Float64Array {
  const { sparse, dense } = factorisation;
  const { n, place, split, start, rows } = factorisation.plan;
  const v = new Float64Array(n);
  for (let j = 0; j < n; j++) v[place[j]] = b[j];
  for (let j = 0; j < split; j++) {
    const vj = (v[j] /= sparse[start[j]]);
    for (let p = start[j] + 1; p < start[j + 1]; p++) v[rows[p]] -= sparse[p] * vj;
  }
  const tail = v.subarray(split);
  for (let i = 0, p = 0; i < tail.length; i++, p += tail.length) {
    tail[i] = (tail[i] - dot(dense.subarray(p, p + i), tail)) / dense[p + i];
  }
  backSubstitute(factorisation, v);
  const x = new Float64Array(n);
  for (let j = 0; j < n; j++) x[j] = v[place[j]];
  return x;
}

export class Pencil {
  readonly plan: Plan;
  private readonly union: Union;
  /** For each entry of the sum, the share of it that the checker gives up for rounding errors. */
  private readonly doubt: Float64Array;

  /** The forms have no factors. `spare` is the least share of the diagonal to give up. */
  constructor(
    private readonly forms: readonly FloatForm[],
    n: number,
    spare = 0,
  ) {
    const { row, col } = (this.union = unionOf(forms, n));
    [this.plan, this.doubt] = [planFor({ row, col }, n), new Float64Array(row.length)];
    checkLimit(
      "the size of the dense block that the sparse matrices fill in to",
      n - this.plan.split,
      2 * LIMITS.denseN,
    );
    const sizes = rowSizes(this.plan);
    for (let k = 0; k < row.length; k++) {
      if (row[k] === col[k]) this.doubt[k] = Math.max(spare, shiftUnits(sizes[row[k]]) * Number.EPSILON);
    }
  }

  /** Factors the sum, less the checker's share of its diagonal. */
  factor(weights: ArrayLike<number>): Definiteness {
    const { plan, doubt } = this;
    const values = sumOver(this.union, this.forms, weights);
    for (let k = 0; k < values.length; k++) values[k] *= 1 - doubt[k];
    const found = factorSparse(plan, values);
    if (found.pivots < plan.n) return { obstacle: failedDirection(found) };
    const kept = { ...found, dense: found.dense.slice() };
    return { solve: (b) => solve(kept, b) };
  }
}
