// The checker's Cholesky factorisation in binary64: sparse columns first, then the rest as one dense block.
// Every entry of L is (aᵢⱼ − Σ lᵢₖlⱼₖ)/lⱼⱼ, or the root of aⱼⱼ − Σ lⱼₖ², with the sum taken in some order.
// That is all that the error bound in docs/soundness.md asks of it.
import { kernels, upload } from "./dense.js";
import { Chains, type Plan } from "./plan.js";

export { type Plan, planFor } from "./plan.js";

export interface Factorisation {
  readonly plan: Plan;
  /** The entries of the sparse columns, beside the plan's `rows`. */
  readonly sparse: Float64Array;
  /** The dense block, in its lower triangle. It lies in the kernels' memory, and is lost when they next run. */
  readonly dense: Float64Array;
  /** n, or else the index of the first pivot that is not a positive finite number. */
  readonly pivots: number;
}

/** Fills in the sparse columns of L, up to the first pivot that fails. Returns the number that it has finished. */
function sparseColumns(plan: Plan, values: Float64Array, L: Float64Array): number {
  const { n, pattern, place, entries, split, start, rows } = plan;
  // List j holds the finished columns whose next unused row is j, and used[c] is where that row stands in `rows`.
  const [waiting, used, sums] = [new Chains(n, split), start.slice(0, split), new Float64Array(n)];
  const advance = (c: number): unknown => ++used[c] < start[c + 1] && waiting.add(rows[used[c]], c);
  for (let j = 0; j < split; j++) {
    for (let k = entries.first[j]; k >= 0; k = entries.next[k]) {
      sums[Math.max(place[pattern.row[k]], place[pattern.col[k]])] = values[k];
    }
    for (let c = waiting.first[j]; c >= 0;) {
      const following = waiting.next[c];
      subtract(sums, 0, rows, L, L[used[c]], used[c], start[c + 1]);
      advance(c);
      c = following;
    }
    if (!(sums[j] > 0 && sums[j] < Infinity)) return j;
    const pivot = (L[start[j]] = Math.sqrt(sums[j]));
    for (let p = start[j] + 1; p < start[j + 1]; p++) {
      L[p] = sums[rows[p]] / pivot;
      sums[rows[p]] = 0;
    }
    advance(j);
  }
  return split;
}

/** Takes a multiple of a stretch of a sparse column away from the vector at sums[offset]. */
// prettier-ignore
function subtract(
  sums: Float64Array, offset: number, rows: Int32Array, L: Float64Array, multiplier: number, from: number, end: number,
): void {
  for (let p = from; p < end; p++) sums[offset + rows[p]] -= multiplier * L[p];
}

/** Writes what the sparse columns leave of the matrix into a block of zeros. */
function remainder(plan: Plan, values: Float64Array, L: Float64Array, block: Float64Array): void {
  const { n, pattern, place, split, start, rows } = plan;
  const offset = (i: number): number => (i - split) * (n - split) - split;
  for (let k = 0; k < pattern.row.length; k++) {
    const i = place[pattern.row[k]];
    const j = place[pattern.col[k]];
    if (i >= split && j >= split) block[offset(Math.max(i, j)) + Math.min(i, j)] = values[k];
  }
  // Row by row, so that one row of the block stays in the cache. The lists are as in `sparseColumns`.
  const [waiting, first] = [new Chains(n, split), start.slice(0, split)];
  for (let c = 0; c < split; c++) {
    while (first[c] < start[c + 1] && rows[first[c]] < split) first[c]++;
    if (first[c] < start[c + 1]) waiting.add(rows[first[c]], c);
  }
  const used = first.slice();
  for (let i = split; i < n; i++) {
    for (let c = waiting.first[i]; c >= 0;) {
      const following = waiting.next[c];
      subtract(block, offset(i), rows, L, L[used[c]], first[c], ++used[c]);
      if (used[c] < start[c + 1]) waiting.add(rows[used[c]], c);
      c = following;
    }
  }
}

/** Factors the matrix whose entries are `values`, in the order of the plan's pattern. */
export function factorSparse(plan: Plan, values: Float64Array): Factorisation {
  const [sparse, size] = [new Float64Array(plan.rows.length), plan.n - plan.split];
  const finished = sparseColumns(plan, values, sparse);
  if (finished < plan.split) return { plan, sparse, dense: new Float64Array(0), pivots: finished };
  const [block, scratch] = upload([size * size], size);
  const dense = kernels.doubles(block, size * size);
  remainder(plan, values, sparse, dense);
  return { plan, sparse, dense, pivots: finished + kernels.run.cholesky(block, size, scratch) };
}

/** Solves Lᵀv = v in place, in the order of elimination. From a failed pivot on, v is taken as solved. */
export function backSubstitute({ plan, sparse, dense, pivots }: Factorisation, v: Float64Array): void {
  const { n, split, start, rows } = plan;
  for (let i = Math.min(pivots, n - 1); i >= split; i--) {
    const offset = (i - split) * (n - split) - split;
    const vi = i < pivots ? (v[i] /= dense[offset + i]) : v[i];
    for (let j = split; j < i; j++) v[j] -= dense[offset + j] * vi;
  }
  for (let j = Math.min(pivots, split) - 1; j >= 0; j--) {
    let rest = v[j];
    for (let p = start[j] + 1; p < start[j + 1]; p++) rest -= sparse[p] * v[rows[p]];
    v[j] = rest / sparse[start[j]];
  }
}

/** For a factorisation that failed: v is 1 at the failed pivot, and Lᵀv is 0 before it. */
export function failedDirection(factorisation: Factorisation): Float64Array {
  const v = new Float64Array(factorisation.plan.n);
  v[factorisation.pivots] = 1;
  backSubstitute(factorisation, v);
  return v.map((_, j) => v[factorisation.plan.place[j]]);
}

/** Nothing if every pivot is a positive finite number. Otherwise a direction v along which vᵀAv is probably not positive. */
export function obstacle(plan: Plan, values: Float64Array): Float64Array | undefined {
  const factorisation = factorSparse(plan, values);
  return factorisation.pivots === plan.n ? undefined : failedDirection(factorisation);
}
