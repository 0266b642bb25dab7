// What is known at a node: the problem, the facts on the path from the root, and the bounds that they leave.
import { Dec } from "../../exact/dec.js";
import type { Problem } from "../../problem/problem.js";
import { type Region, regionOf } from "../../problem/region.js";
import { afford, bytesOf, cost } from "../work.js";
import { type Affine, coefficient, coordinatesOf, valueAt } from "./affine.js";
import { refute } from "./fault.js";
import { isLinear, type Polynomial } from "./polynomial.js";

interface Entry {
  readonly fact: Polynomial;
  /** The bounds that coordinate j had before the fact tightened them. */
  readonly before?: { j: number; lower?: Dec; upper?: Dec };
  /** The memory of the path up to here. */
  readonly bytes: number;
}

export class Path {
  readonly region: Region;
  readonly lower: (Dec | undefined)[];
  readonly upper: (Dec | undefined)[];
  private readonly entries: Entry[] = [];

  constructor(
    readonly problem: Problem,
    readonly cutoff?: Dec,
  ) {
    this.region = regionOf(problem);
    this.lower = [...this.region.lower];
    this.upper = [...this.region.upper];
  }

  get count(): number {
    return this.entries.length;
  }

  fact(k: number): Polynomial {
    return this.entries[k].fact;
  }

  push(fact: Polynomial): void {
    const own = [fact.linear, ...(fact.squares ?? [])].map(({ slots, digits }) => bytesOf(slots.length, digits));
    const bytes = own.reduce((sum, part) => sum + part, this.entries.at(-1)?.bytes ?? 0);
    afford(0, bytes / bytesOf(1, 0), 0);
    this.entries.push({ fact, before: this.tighten(fact), bytes });
  }

  /** A linear fact ±xⱼ + constant is a bound. */
  private tighten(fact: Polynomial): Entry["before"] {
    const terms = isLinear(fact) ? coordinatesOf(fact.linear) : [];
    if (terms.length !== 1 || terms[0][1].abs().cmp(Dec.ONE) !== 0) return undefined;
    const [[j, { sign }]] = terms;
    const [lower, upper, step] = [this.lower[j], this.upper[j], this.region.step[j]];
    const level = coefficient(fact.linear, 0).times(-sign);
    const inward = (mode: "ceil" | "floor"): Dec => (step ? level.roundTo(this.region.anchor[j]!, step, mode) : level);
    if (sign > 0 || fact.equation) this.lower[j] = inward("ceil").max(lower ?? level);
    if (sign < 0 || fact.equation) this.upper[j] = inward("floor").min(upper ?? level);
    return { j, lower, upper };
  }

  /** Forgets all but the first `count` facts. */
  rewind(count: number): void {
    while (this.entries.length > count) {
      const { before } = this.entries.pop()!;
      if (before) [this.lower[before.j], this.upper[before.j]] = [before.lower, before.upper];
    }
  }

  /** Refutes unless d > 0, and h takes only values in dℤ throughout the region. */
  requireWhole(h: Affine, d: Dec): void {
    const { step, anchor } = this.region;
    if (d.sign <= 0) refute(`the step ${d} is not above 0`);
    const digits = h.digits + Math.abs(h.e - d.e) + d.magnitude - d.e;
    afford(cost(4 * h.slots.length, digits, digits), 0, 0);
    for (const [j, a] of coordinatesOf(h)) {
      if (!step[j]) refute(`the form is taken as whole, but coordinate ${j + 1} is not discrete`);
      if (!a.mul(step[j]).isMultipleOf(d)) refute(`coordinate ${j + 1} moves the form by no multiple of its step`);
    }
    if (!valueAt(h, (j) => anchor[j]!).isMultipleOf(d)) refute("the values of the form are no multiples of its step");
  }
}
