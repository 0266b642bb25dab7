// Sums of facts with exact weights, from which the root's lemmas come.
import { Dec } from "../../exact/dec.js";
import type { Affine, Given, Quadratic } from "./geometry.js";

export interface Part {
  readonly weight: Dec;
  readonly text: string;
  readonly quadratic: Quadratic;
}

export function partOf(given: Given, weight: Dec = Dec.ONE): Part {
  return { weight, text: `given ${given.name}`, quadratic: given };
}

export function affineOf(parts: readonly Part[]): Affine {
  const terms = new Map<number, Dec>();
  for (const { weight, quadratic } of parts) {
    for (const [j, a] of quadratic.affine.terms) terms.set(j, a.mul(weight).add(terms.get(j) ?? Dec.ZERO));
  }
  for (const [j, a] of terms) if (a.sign === 0) terms.delete(j);
  return { constant: Dec.sum(parts.map(({ weight, quadratic }) => weight.mul(quadratic.affine.constant))), terms };
}
