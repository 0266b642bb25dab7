// Builds the matrix S of the rule: a sum of products of linear forms, as wᵀSw, with the fixed coordinates substituted.
// The weights of each pair of forms are summed first, since a leaf names the same few forms thousands of times.
import { Dec, pow10 } from "../../exact/dec.js";
import { combine, type Symmetric } from "../../problem/evaluate.js";
import type { Form } from "../../problem/form.js";
import { afford, affordSum, bulkOf, cost, hold, spanOf, width } from "../work.js";
import { type Affine, affineOf, coordinatesOf, offset, ONE, valueAt } from "./affine.js";
import { Cells } from "./cells.js";

/** A linear form after substitution. Its slots are rows of S. */
export interface Factor extends Affine {
  readonly order: number;
  /** The weight of its product with itself or a later factor, in units of the sum's 10^e. */
  readonly partners: Map<Factor, { weight: bigint }>;
}

export class Sum {
  private readonly factors = new Map<Affine, Factor>();
  /** The row of S for each slot that has been met. A coordinate that no fact mentions needs none. */
  private readonly rows = new Map([[0, 0]]);
  /** The matrices to be added, by the point that they are written about. */
  private readonly matrices = new Map<readonly Dec[] | undefined, { forms: Form[]; weights: Dec[] }>();
  /** Each weight that was added is a multiple of 10^e, and below 10^top. `pairs` counts their sums. */
  private e = 0;
  private top = 1;
  private pairs = 0;
  /** The weight that was added last, and the same in units of 10^e. A clique adds one weight many times. */
  private last = { weight: Dec.ZERO, units: 0n };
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
      factor = { slots: rows, ints, e, digits, order: this.factors.size, partners: new Map() };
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

  /** The length of the weights so far. */
  get digits(): number {
    return this.top - this.e;
  }

  private unitsOf(weight: Dec): bigint {
    if (weight.m === 0n) return 0n;
    this.top = Math.max(this.top, weight.magnitude + 1);
    if (weight.e < this.e) {
      const [scale, digits] = [pow10(this.e - weight.e), this.top - weight.e];
      afford(cost(this.pairs + this.factors.size, digits, digits), this.pairs, digits);
      for (const { partners } of this.factors.values()) for (const pair of partners.values()) pair.weight *= scale;
      this.e = weight.e;
    }
    afford(cost(4, this.digits, this.digits), this.pairs, this.digits);
    return weight.at(this.e);
  }

  /** Adds weight·a·b, or takes it away if `negative`. */
  add(weight: Dec, a: Factor, b: Factor = this.one, negative = false): void {
    if (a.order > b.order) return this.add(weight, b, a, negative);
    if (weight !== this.last.weight) this.last = { weight, units: this.unitsOf(weight) };
    const { units } = this.last;
    const pair = a.partners.get(b);
    if (pair) pair.weight = negative ? pair.weight - units : pair.weight + units;
    else {
      this.pairs++;
      hold(3, this.digits);
      a.partners.set(b, { weight: negative ? -units : units });
    }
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
      const known = new Array<Factor | undefined>(this.n);
      const z = (j: number): Factor => (known[j] ??= this.factor(offset(j + 1, center?.[j] ?? Dec.ZERO)));
      ints.forEach((a, k) => this.add(new Dec(row[k] === col[k] ? a : 2n * a, e), z(row[k]), z(col[k])));
    }
  }

  /** Throws unless the products can be multiplied out. Gives the least exponent of a factor, and the most entries. */
  private affordProducts(): { least: number; entries: number } {
    let [least, most, work, entries] = [0, 0, 0, 0];
    for (const { slots, e, digits, partners } of this.factors.values()) {
      let reach = 0;
      for (const partner of partners.keys()) reach += partner.slots.length;
      least = Math.min(least, e);
      most = Math.max(most, e + digits);
      entries += slots.length * Math.min(reach, this.rows.size);
      work += reach + partners.size;
    }
    const digits = this.digits + 2 * (most - least);
    const stored = Math.min(entries, this.rows.size ** 2 / 2);
    // Each entry of S is then measured and rounded, which costs as much as a few products of its own length.
    afford(cost(work + 2 * entries + 4 * stored, digits, digits), 0, 0);
    hold(3 * stored, digits);
    return { least, entries };
  }

  /** 2S. Call it once, after the last term. */
  matrix(): Symmetric {
    this.expandMatrices();
    const [n, { least, entries }] = [this.rows.size, this.affordProducts()];
    const cells = new Cells(n, entries);
    const sums = new Array<bigint | undefined>(n).fill(undefined);
    for (const a of this.factors.values()) {
      // The partners of a factor are summed before it multiplies them.
      const touched: number[] = [];
      a.partners.forEach(({ weight }, { slots, ints, e }) => {
        const scale = weight * pow10(a.e + e - 2 * least);
        for (let k = 0; k < slots.length; k++) {
          const sum = sums[slots[k]];
          if (sum === undefined) touched.push(slots[k]);
          sums[slots[k]] = (sum ?? 0n) + scale * ints[k];
        }
      });
      for (const j of touched) {
        for (let k = 0; k < a.slots.length; k++) cells.add(a.slots[k], j, a.ints[k] * sums[j]!);
        sums[j] = undefined;
      }
    }
    return cells.twiceMatrix(this.e + 2 * least);
  }
}
