// The two routes to "S is PSD" that round: binary64 and decimal.js. Both rest on one theorem, derived in
// docs/soundness.md. Let u be the unit roundoff, and δᵢ ≥ 1.02(nᵢ + 4)²u, where nᵢ is n, or less for a sparse row. Scale
// S exactly so that its diagonal lies in [1, 100), round its entries, and multiply diagonal entry i by 1 − δᵢ. If the
// Cholesky factorisation then finishes, S is positive definite. A zero row of S gets a 1 on the diagonal, which changes
// nothing about the rest.
import type { Decimal } from "decimal.js";
import { Dec } from "../exact/dec.js";
import { fromDecimal, toDecimal } from "../exact/enclosure.js";
import { LIMITS } from "../limits.js";
import type { Symmetric } from "../problem/evaluate.js";
import { obstacle } from "./kernel/cholesky.js";
import { type Plan, planFor, rowSizes } from "./kernel/plan.js";
import type { Route } from "./psd-route.js";
import { cost } from "./work.js";

/** DSD, where D has the powers of ten 10^scale[j] on its diagonal, and the plan of its factorisation. */
export interface Balanced {
  readonly plan: Plan;
  readonly scale: readonly number[];
  /** Entry k of the plan's pattern. */
  entry(k: number): Dec;
}

/** For an S in which each row is zero or has a positive diagonal entry. */
export function balance({ n, row, col, ints }: Symmetric, diagonal: readonly bigint[]): Balanced {
  const scale = diagonal.map((s) => (s === 0n ? 0 : -Math.floor(new Dec(s, 0).magnitude / 2)));
  const empty = [...diagonal.keys()].filter((j) => diagonal[j] === 0n);
  const extended = (indices: Int32Array): Int32Array => {
    const all = new Int32Array(indices.length + empty.length);
    all.set(indices);
    all.set(empty, indices.length);
    return all;
  };
  const entry = (k: number): Dec => (k < ints.length ? new Dec(ints[k], scale[row[k]] + scale[col[k]]) : Dec.ONE);
  return { plan: planFor({ row: extended(row), col: extended(col) }, n), scale, entry };
}

/** δ/2u, as a whole number. */
export function shiftUnits(n: number): number {
  return Math.ceil(0.51 * (n + 4) * (n + 4)) + 1;
}

export function binaryRoute({ plan, scale, entry }: Balanced): Route {
  const { row, col } = plan.pattern;
  return {
    name: "a Cholesky factorisation in binary64 with a proved error bound",
    work: plan.n - plan.split > 2 * LIMITS.denseN ? Infinity : plan.work / 2 + plan.denseWork / 20,
    run() {
      const [rounded, shifted] = [new Float64Array(row.length), new Float64Array(row.length)];
      for (let k = 0; k < row.length; k++) rounded[k] = entry(k).toRoughNumber();
      const sizes = rowSizes(plan);
      // 2u = 2⁻⁵², so 1 + times·δᵢ is exact.
      const attempt = (times: number): Float64Array | undefined => {
        for (let k = 0; k < row.length; k++) {
          const factor = row[k] === col[k] ? 1 + times * shiftUnits(sizes[row[k]]) * Number.EPSILON : 1;
          shifted[k] = rounded[k] * factor;
        }
        return obstacle(plan, shifted);
      };
      if (!attempt(-1)) return true;
      // What stops the factorisation with the diagonal raised is no accident of rounding. Failing that, guess.
      const v = attempt(2) ?? attempt(0);
      return v?.every(Number.isFinite) ? Array.from(v, (vj, j) => Dec.from(vj).shift(scale[j])) : undefined;
    },
  };
}

/** The counterpart of `obstacle` in decimal.js, where `zero` sets the precision. Its columns are all sparse. */
function decimalObstacle(plan: Plan, values: readonly Decimal[], zero: Decimal): Decimal[] | undefined {
  const { n, place, pattern } = plan;
  const diagonal = new Array<Decimal>(n).fill(zero);
  const below = Array.from({ length: n }, () => new Map<number, Decimal>());
  values.forEach((s, k) => {
    const [i, j] = [place[pattern.row[k]], place[pattern.col[k]]];
    if (i === j) diagonal[j] = s;
    else below[Math.min(i, j)].set(Math.max(i, j), s);
  });
  let j = 0;
  for (; j < n && diagonal[j].gt(0); j++) {
    const pivot = (diagonal[j] = diagonal[j].sqrt());
    const column = (below[j] = new Map([...below[j]].map(([i, s]) => [i, s.div(pivot)])));
    for (const [k, lk] of column) {
      diagonal[k] = diagonal[k].minus(lk.times(lk));
      for (const [i, li] of column) if (i > k) below[k].set(i, (below[k].get(i) ?? zero).minus(li.times(lk)));
    }
  }
  if (j === n) return undefined;
  const v = diagonal.map((_, k) => zero.plus(k === j ? 1 : 0));
  while (j-- > 0) v[j] = [...below[j]].reduce((sum, [i, l]) => sum.minus(l.times(v[i])), zero).div(diagonal[j]);
  return Array.from(place, (k) => v[k]);
}

export function decimalRoute({ plan, scale, entry }: Balanced, digits: number): Route {
  const { row, col } = plan.pattern;
  const attempt = (times: number): Decimal[] | undefined => {
    // 2u = 10^(1 − digits).
    const factors = Array.from(rowSizes(plan), (size) =>
      Dec.ONE.add(Dec.from(times * shiftUnits(size)).shift(1 - digits)),
    );
    const shifted = Array.from(row, (i, k) => (i === col[k] ? entry(k).mul(factors[i]) : entry(k)));
    const rounded = shifted.map((s) => toDecimal(s.round(digits, "nearest"), digits));
    return decimalObstacle(plan, rounded, toDecimal(Dec.ZERO, digits));
  };
  return {
    name: `a Cholesky factorisation in decimal.js at ${digits} digits with a proved error bound`,
    work: 3 * cost(plan.work + plan.denseWork + row.length, 3 * digits + 100, 3 * digits + 100),
    run() {
      if (!attempt(-1)) return true;
      const v = attempt(2)?.map(fromDecimal);
      // A component far below the largest tells nothing, and would make the exact evaluation long.
      const top = v?.reduce((most, vj) => Math.max(most, vj.magnitude), 0) ?? 0;
      return v?.map((vj, j) => (vj.magnitude < top - 2 * digits ? Dec.ZERO : vj.shift(scale[j])));
    },
  };
}
