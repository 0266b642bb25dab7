// The fact W·(Σ_{i<j} uᵢuⱼ + (k − 1)/2) ≥ 0, for an odd number k of forms uᵢ = aᵢ/wᵢ in [−1, 1], with W = Πwᵢ.
// It is linear in each uᵢ, so it is least at a corner. There Σuᵢ is odd, and Σ_{i<j} uᵢuⱼ = ((Σuᵢ)² − k)/2 ≥ (1 − k)/2.
import { Dec, digitCount } from "../../exact/dec.js";
import { afford, cost, hold } from "../work.js";
import type { References } from "./references.js";
import type { Factor, Sum } from "./sum.js";

/** uᵢ = ±factor/width. */
interface Member {
  readonly factor: Factor;
  readonly negative: boolean;
  readonly width: Dec;
  readonly digits: number;
}

/** Adds the cliques of one witness to its sum. */
export class Cliques {
  private readonly members = new Map<string, Member>();

  constructor(
    private readonly references: References,
    private readonly sum: Sum,
  ) {}

  private member(word: string): Member {
    let member = this.members.get(word);
    if (member) return member;
    if (/^-[1-9]\d*$/.test(word)) member = { ...this.member(word.slice(1)), negative: true };
    else {
      const { form, width } = this.references.member(word);
      member = { factor: this.sum.factor(form), negative: false, width, digits: digitCount(width.m) };
    }
    this.members.set(word, member);
    return member;
  }

  add(weight: Dec, words: readonly string[]): void {
    const [members, k] = [words.map((word) => this.member(word)), words.length];
    const digits = members.reduce((sum, member) => sum + member.digits, digitCount(weight.m));
    afford(cost(k * k, digits, digits), 0, 0);
    hold(k * k, digits);
    // The pair (i, j) takes every width but its own two: those before i, those between, and those after j.
    const after = new Array<Dec>(k).fill(Dec.ONE);
    for (let j = k - 1; j > 0; j--) after[j - 1] = scaled(after[j], members[j].width);
    let before = weight;
    members.forEach((first, i) => {
      let [same, opposite] = [before, before.neg()];
      for (let j = i + 1; j < k; j++) {
        const { factor, negative, width } = members[j];
        this.sum.add(scaled(negative === first.negative ? same : opposite, after[j]), first.factor, factor);
        same = scaled(same, width);
        opposite = scaled(opposite, width);
      }
      before = scaled(before, first.width);
    });
    this.sum.add(before.times((k - 1) / 2), this.sum.one);
  }
}

/** a·b. The widths in a graph are all 1, and its cliques are most of a large certificate. */
function scaled(a: Dec, b: Dec): Dec {
  return b.e === 0 && b.m === 1n ? a : a.mul(b);
}
