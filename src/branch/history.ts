// The course of a search: what a line of progress shows, and what the report plots.
import type { Dec } from "../exact/dec.js";
import { optimumGap } from "../verify/result.js";

/** The most samples that are kept. Past that, every other one goes. */
const MOST_SAMPLES = 1000;

/** Where a search stands. Its numbers are in the user's sense. */
export interface Standing {
  readonly nodes: number;
  readonly open: number;
  readonly value?: Dec;
  readonly bound?: Dec;
}

export interface Sample {
  readonly nodes: number;
  readonly value?: number;
  readonly bound: number;
}

export function describe({ nodes, open, value, bound }: Standing): string {
  const [shownValue, shownBound] = [value, bound].map((number) => number?.round(8, "nearest") ?? "none");
  const distance = value && bound ? `  distance ${optimumGap(bound, value).shift(2)}%` : "";
  return `value ${shownValue}  bound ${shownBound}${distance}  ${open} open  ${nodes} solved`;
}

export class History {
  samples: Sample[] = [];
  private stride = 1;

  isDue(nodes: number): boolean {
    return nodes % this.stride === 0;
  }

  record({ nodes, value, bound }: Standing): void {
    if (!bound) return;
    if (this.samples.at(-1)?.nodes === nodes) this.samples.pop();
    if (this.samples.length === MOST_SAMPLES) {
      this.samples = this.samples.filter((_, k) => k % 2 === 0);
      this.stride *= 2;
    }
    this.samples.push({ nodes, value: value?.toNumber(), bound: bound.toNumber() });
  }
}
