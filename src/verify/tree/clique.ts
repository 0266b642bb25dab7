// The fact W·(Σ_{i<j} uᵢuⱼ + (k − 1)/2) ≥ 0, for an odd number k of forms uᵢ = aᵢ/wᵢ in [−1, 1], with W = Πwᵢ.
// It is linear in each uᵢ, so it is least at a corner. There Σuᵢ is odd, and Σ_{i<j} uᵢuⱼ = ((Σuᵢ)² − k)/2 ≥ (1 − k)/2.
import { Dec, digitCount } from "../../exact/dec.js";
import { afford, cost } from "../work.js";
import { combination } from "./affine.js";
import type { References } from "./references.js";
import type { Factor, Sum } from "./sum.js";

/**
 * uᵢ = ±factor/divisor, and wᵢ = scale·divisor. Where 1/wᵢ is a short decimal, as in a graph or a QUBO, the divisor
 * is 1. All the pairs of a clique then have the same weight.
 */
interface Member {
  readonly factor: Factor;
  readonly negative: boolean;
  readonly scale: Dec;
  readonly divisor: Dec;
  readonly digits: number;
}

const { ONE } = Dec;

/** a·b, as the same object if b is 1. */
const scaled = (a: Dec, b: Dec): Dec => (b === ONE ? a : a.mul(b));

/** Adds the cliques of one witness to its sum. */
export class Cliques {
  private readonly members = new Map<string, Member>();

  constructor(
    private readonly references: References,
    private readonly sum: Sum,
  ) {}

  private read(word: string): Member {
    if (/^-[1-9]\d*$/.test(word)) return { ...this.member(word.slice(1)), negative: true };
    const { form, width } = this.references.member(word);
    const inverse = ONE.div(width, 4, "trunc");
    const exact = inverse.mul(width).cmp(ONE) === 0;
    return {
      factor: this.sum.factor(exact ? combination([Dec.parse(String(inverse))], [form]) : form),
      negative: false,
      scale: exact && width.cmp(ONE) !== 0 ? width : ONE,
      divisor: exact ? ONE : width,
      digits: digitCount(width.m) + Math.abs(width.e),
    };
  }

  private member(word: string): Member {
    return this.members.get(word) ?? this.members.set(word, this.read(word)).get(word)!;
  }

  add(weight: Dec, words: readonly string[]): void {
    const members = words.map((word) => this.member(word));
    const k = members.length;
    let digits = digitCount(weight.m) + Math.abs(weight.e) + this.sum.digits;
    for (const member of members) digits += member.digits;
    afford(cost(k * k, digits, digits), k, digits);
    // The pair (i, j) takes every divisor but its own two: those before i, those between, and those after j.
    const after = members.map(() => ONE);
    for (let j = k - 1; j > 0; j--) after[j - 1] = scaled(after[j], members[j].divisor);
    let before = weight;
    for (const { scale } of members) before = scaled(before, scale);
    for (let i = 0; i < k; i++) {
      const first = members[i];
      for (let j = i + 1, between = before; j < k; j++) {
        const { factor, negative, divisor } = members[j];
        this.sum.add(scaled(between, after[j]), first.factor, factor, negative !== first.negative);
        between = scaled(between, divisor);
      }
      before = scaled(before, first.divisor);
    }
    this.sum.add(before.times((k - 1) / 2), this.sum.one);
  }
}
