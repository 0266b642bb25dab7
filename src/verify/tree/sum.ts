// Builds the matrix S of the rule: a sum of products of linear forms, as wᵀSw, with the fixed coordinates substituted.
// It takes two passes. The first only lists the products, so that their exponent and cost are known before the second.
import { Dec, digitCount, pow10 } from "../../exact/dec.js";
import { combine, type Symmetric } from "../../problem/evaluate.js";
import type { Form } from "../../problem/form.js";
import { afford, affordSum, bulkOf, cost, hold, spanOf, width } from "../work.js";
import { type Affine, affineOf, coordinatesOf, offset, ONE, valueAt } from "./affine.js";

/** A linear form after substitution. Its slots are rows of S. It lists the products that it is the first factor of. */
export interface Factor extends Affine {
  readonly order: number;
  readonly weights: Dec[];
  readonly partners: Factor[];
}

/** The place of entry (i, j) in a lower triangle, row by row. */
const cellOf = (i: number, j: number): number => (i > j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i);

export class Sum {
  private readonly factors = new Map<Affine, Factor>();
  /** The row of S for each slot that has been met. A coordinate that no fact mentions needs none. */
  private readonly rows = new Map([[0, 0]]);
  /** The matrices to be added, by the point that they are written about. */
  private readonly matrices = new Map<readonly Dec[] | undefined, { forms: Form[]; weights: Dec[] }>();
  readonly one: Factor;

  /** `fixed` gives the value of a coordinate, counted from 0, that has only one. */
  constructor(
    private readonly n: number,
    private readonly fixed: (j: number) => Dec | undefined,
  ) {
    this.one = this.factor(ONE);
  }

  factor(form: Affine): Factor {
    let factor = this.factors.get(form);
    if (!factor) {
      const { slots, ints, e, digits } = this.substituted(form);
      const rows = slots.map((slot) => this.rows.get(slot) ?? this.rows.set(slot, this.rows.size).size - 1);
      afford(cost(10 + slots.length, 1, 1), 0, 0);
      hold(10 + slots.length, 0);
      factor = { slots: rows, ints, e, digits, order: this.factors.size, weights: [], partners: [] };
      this.factors.set(form, factor);
    }
    return factor;
  }

  private substituted(form: Affine): Affine {
    if (form.slots.every((slot) => slot === 0 || !this.fixed(slot - 1))) return form;
    const free = coordinatesOf(form).filter(([j]) => !this.fixed(j));
    const constant = valueAt(form, (j) => this.fixed(j) ?? Dec.ZERO);
    return affineOf([0, ...free.map(([j]) => j + 1)], [constant, ...free.map(([, a]) => a)]);
  }

  /** Adds weight·a·b. The factor that was met first tends to be met most, so its partners are summed before it multiplies. */
  add(weight: Dec, a: Factor, b: Factor = this.one): void {
    if (a.order > b.order) return this.add(weight, b, a);
    a.weights.push(weight);
    a.partners.push(b);
  }

  /** Adds weight·zᵀAz, with z = x − center. */
  addMatrix(weight: Dec, A: Form, center?: readonly Dec[]): void {
    const list = this.matrices.get(center) ?? { forms: [], weights: [] };
    afford(cost(1 + A.factors.length * this.n, 1, 1), 0, 0);
    hold(4 + A.factors.length, 0);
    list.forms.push(A);
    list.weights.push(weight);
    this.matrices.set(center, list);
  }

  /** The matrices are summed as the check `bound` sums them, and each entry of the result becomes a product. */
  private expandMatrices(): void {
    for (const [center, { forms, weights }] of this.matrices) {
      afford(cost(10 * this.n, 1, 1), 0, 0);
      affordSum(bulkOf(forms), this.n, width(weights.map(spanOf)));
      const { row, col, ints, e } = combine(forms, weights, this.n);
      hold(2 * ints.length, 0);
      const known = new Array<Factor | undefined>(this.n);
      const z = (j: number): Factor => (known[j] ??= this.factor(offset(j + 1, center?.[j] ?? Dec.ZERO)));
      ints.forEach((a, k) => this.add(new Dec(row[k] === col[k] ? a : 2n * a, e), z(row[k]), z(col[k])));
    }
  }

  /** The exponent of all the products, once their cost is known to be within the limit. */
  private exponent(): number {
    let [least, most, peak, own, work, entries] = [0, 0, 0n, 1, 0, 0];
    for (const { slots, e, digits, weights, partners } of this.factors.values()) {
      let reach = 0;
      for (let k = 0; k < weights.length; k++) {
        const { m } = weights[k];
        const power = weights[k].e + e + partners[k].e;
        if (power < least) least = power;
        if (power > most) most = power;
        if (m > peak || -m > peak) peak = m < 0n ? -m : m;
        reach += partners[k].slots.length;
      }
      own = Math.max(own, digits);
      entries += slots.length * Math.min(reach, this.rows.size);
      work += reach + weights.length;
    }
    const digits = digitCount(peak) + most - least + 2 * own;
    const stored = Math.min(entries, cellOf(this.rows.size, 0));
    // Each entry of S is then measured and rounded, which costs as much as a few products of its own length.
    afford(cost(work + 2 * entries + 4 * stored, digits, digits), 0, 0);
    hold(3 * stored, digits);
    return least;
  }

  /** 2S. Call it once, after the last term. */
  matrix(): Symmetric {
    this.expandMatrices();
    const [n, e] = [this.rows.size, this.exponent()];
    const cells = new Map<number, bigint>();
    const sums = new Array<bigint | undefined>(n).fill(undefined);
    for (const a of this.factors.values()) {
      const touched: number[] = [];
      a.partners.forEach(({ slots, ints, e: own }, p) => {
        const up = a.weights[p].e + a.e + own - e;
        const scale = up === 0 ? a.weights[p].m : a.weights[p].m * pow10(up);
        for (let k = 0; k < slots.length; k++) {
          const sum = sums[slots[k]];
          if (sum === undefined) touched.push(slots[k]);
          sums[slots[k]] = (sum ?? 0n) + scale * ints[k];
        }
      });
      for (const j of touched) {
        a.slots.forEach((i, k) => cells.set(cellOf(i, j), (cells.get(cellOf(i, j)) ?? 0n) + a.ints[k] * sums[j]!));
        sums[j] = undefined;
      }
    }
    return twiceMatrixOf(cells, n, e);
  }
}

/** 2S, from the coefficients of wᵀSw. It is PSD just if S is. */
function twiceMatrixOf(cells: ReadonlyMap<number, bigint>, n: number, e: number): Symmetric {
  const [row, col, ints] = [[] as number[], [] as number[], [] as bigint[]];
  let i = 0;
  for (const cell of Float64Array.from(cells.keys()).sort()) {
    const value = cells.get(cell)!;
    if (value === 0n) continue;
    while (cellOf(i, i) < cell) i++;
    row.push(i);
    col.push(cell - cellOf(i, 0));
    ints.push(cell === cellOf(i, i) ? 2n * value : value);
  }
  return { n, row: new Int32Array(row), col: new Int32Array(col), ints, e };
}
