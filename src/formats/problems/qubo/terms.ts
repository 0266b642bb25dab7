// A QUBO or an Ising problem that is listed term by term.
import { InputError } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import type { JsonObject } from "../../../exact/json.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import type { Scanner } from "../../text/scanner.js";
import { extremum, type Reading, type Sense, type TwoValued } from "../format.js";

/** v·xᵢxⱼ, or v·xᵢ if i = j. */
export type Term = [i: number, j: number, v: Dec];

export interface Qubo {
  readonly n: number;
  readonly terms: readonly Term[];
  readonly domain: TwoValued;
  readonly offset?: Dec;
  readonly labels?: string[];
}

/** The remaining lines "i j v", whose indices run from 0 to `most`. */
export function readTerms(scanner: Scanner, most: number): Term[] {
  const terms: Term[] = [];
  for (; scanner.next(); scanner.endLine('a term is "i j value"')) {
    const [i, j] = [scanner.integer("a variable", 0, most), scanner.integer("a variable", 0, most)];
    checkLimit("the number of terms", terms.push([i, j, scanner.decimal("a value")]), LIMITS.entries);
  }
  return terms;
}

/** In a format that lists one triangle, a pair that comes twice may be meant once or twice. It counts from `first`. */
export function refuseRepeats(terms: readonly Term[], n: number, first: number): void {
  const seen = new Set<number>();
  for (const [i, j] of terms) {
    const key = Math.min(i, j) * n + Math.max(i, j);
    if (seen.has(key)) throw new InputError(`the pair ${i + first} ${j + first} is given twice; list one triangle`);
    seen.add(key);
  }
}

/** The constant that a comment states, as in "# ObjectiveOffset 12". `key` matches what comes before the number. */
export function offsetAfter(key: RegExp, scanner: Scanner): Dec | undefined {
  if (!scanner.skipPast(key)) return undefined;
  const offset = scanner.decimal("the objective's offset");
  scanner.endLine("the offset is one number, with a decimal point");
  return offset;
}

export const kindOf = (domain: TwoValued): string => (domain === "binary" ? "a QUBO" : "an Ising problem");

export function quboProblem({ n, terms, domain, offset, labels }: Qubo, layout: string, sense: Sense = "min"): Reading {
  const linear = new Array<Dec>(n).fill(Dec.ZERO);
  for (const [i, j, v] of terms) if (i === j) linear[i] = linear[i].add(v);
  const objective: JsonObject = { A: { size: n, entries: terms.filter(([i, j]) => i !== j) } };
  if (linear.some((v) => v.sign !== 0)) objective.linear = linear;
  if (offset?.sign) objective.c = offset;
  return {
    data: { ...(labels && { variables: labels }), sense, objective, domain },
    reading: `${extremum(sense)} of ${kindOf(domain)} in ${layout}`,
    warnings: [],
  };
}
