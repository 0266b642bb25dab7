// Long exact inner products without a BigInt for each term. The integers on one side are cut into limbs of a few bits,
// and the decimals on the other are already cut in two. The limbs are so short that every sum of products is a whole
// number below 2⁵³, which a double holds exactly.
import type { DecArray } from "./array.js";
import { abs, Dec, pow10, POWERS } from "./dec.js";
import { peak } from "./lanes.js";

/** Each half of a packed decimal is below 2³⁰, which leaves 23 bits for the limb and the number of terms. */
const SPARE_BITS = 23;
/** Past these sizes, BigInt is as fast. */
const [MOST_LIMBS, MOST_DIGITS] = [40, 60];

export class Limbs {
  private readonly bits: number;
  /** The limbs of one integer, a multiple of four. */
  private readonly count: number;
  /** Limb l of integer k, with its sign, is at k·count + l. Empty where they would not pay. */
  private readonly limbs: Float64Array;
  /** The terms of one inner product: the two halves of each decimal, and where the limbs of its integer start. */
  private readonly terms: Int32Array;

  /** `products` is how many will be asked for in all. Too few do not repay the cutting. */
  constructor(
    private readonly ints: readonly bigint[],
    products: number,
  ) {
    this.bits = SPARE_BITS - ints.length.toString(2).length;
    this.count = this.bits > 0 ? 4 * Math.ceil(peak(ints).toString(2).length / (4 * this.bits)) : Infinity;
    const { bits, count } = this;
    this.limbs = new Float64Array(count <= Math.min(MOST_LIMBS, products / ints.length) ? count * ints.length : 0);
    this.terms = new Int32Array(this.limbs.length > 0 ? 3 * ints.length : 0);
    for (let k = 0, shift = BigInt(bits); k * count < this.limbs.length; k++) {
      const sign = ints[k] < 0n ? -1 : 1;
      for (let rest = abs(ints[k]), p = k * count; rest > 0n; rest >>= shift, p++) {
        this.limbs[p] = sign * Number(BigInt.asUintN(bits, rest));
      }
    }
  }

  /** Σ values[k]·ints[at[k]]. */
  dot(values: DecArray, at: Int32Array): Dec {
    const { ints, limbs, count, bits } = this;
    const { least, most } = values.span();
    let total = 0n;
    const fits = at.length <= ints.length && values.long.length === 0 && most - least <= MOST_DIGITS;
    if (!fits || limbs.length === 0 || at.length < 10 * count) {
      values.aligned(least).ints.forEach((a, k) => (total += a * ints[at[k]]));
      return new Dec(total, least);
    }
    const ends = most - least < 9 ? this.listAligned(values, at) : this.sortByExponent(values, at);
    const [shift, half] = [BigInt(bits), pow10(9)];
    ends.forEach((end, d) => {
      let sum = 0n;
      for (let l = count - 4, from = ends[d - 1] ?? 0; l >= 0 && from < end; l -= 4) {
        const sums = this.limbSums(from, end, l);
        for (let q = 6; q >= 0; q -= 2) sum = (sum << shift) + BigInt(sums[q]) * half + BigInt(sums[q + 1]);
      }
      total += sum * pow10(d);
    });
    return new Dec(total, least);
  }

  /** Lists the terms at their least exponent, where each is then below 10⁹, and returns where they end. */
  private listAligned(values: DecArray, at: Int32Array): Int32Array {
    const [{ cells }, { least }, { terms }] = [values, values.span(), this];
    for (let k = 0, t = 0; k < at.length; k++, t += 3) {
      terms[t] = 0;
      terms[t + 1] = cells[t + 1] === 0 ? 0 : cells[t + 1] * POWERS[cells[t + 2] - least];
      terms[t + 2] = at[k] * this.count;
    }
    return Int32Array.of(at.length);
  }

  /** Lists the terms that are not zero, by rising exponent, and returns where each exponent's terms end. */
  private sortByExponent(values: DecArray, at: Int32Array): Int32Array {
    const [{ cells }, { least, most }, { terms }] = [values, values.span(), this];
    const next = new Int32Array(most - least + 2);
    for (let k = 0; k < at.length; k++) if (!values.isZero(k)) next[cells[3 * k + 2] - least + 1]++;
    for (let d = 1; d < next.length; d++) next[d] += next[d - 1];
    for (let k = 0; k < at.length; k++) {
      if (values.isZero(k)) continue;
      const t = 3 * next[cells[3 * k + 2] - least]++;
      terms[t] = cells[3 * k];
      terms[t + 1] = cells[3 * k + 1];
      terms[t + 2] = at[k] * this.count;
    }
    return next.subarray(0, -1);
  }

  /** Over these terms, the sums of each half of the decimal times limb l, and then times each of the next three. */
  private limbSums(from: number, end: number, l: number): number[] {
    const { terms, limbs } = this;
    let [high0, low0, high1, low1, high2, low2, high3, low3] = [0, 0, 0, 0, 0, 0, 0, 0];
    for (let t = 3 * from; t < 3 * end; t += 3) {
      const high = terms[t];
      const low = terms[t + 1];
      const p = terms[t + 2] + l;
      high0 += high * limbs[p];
      low0 += low * limbs[p];
      high1 += high * limbs[p + 1];
      low1 += low * limbs[p + 1];
      high2 += high * limbs[p + 2];
      low2 += low * limbs[p + 2];
      high3 += high * limbs[p + 3];
      low3 += low * limbs[p + 3];
    }
    return [high0, low0, high1, low1, high2, low2, high3, low3];
  }
}
