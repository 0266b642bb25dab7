// Sums of facts with exact weights, from which the root's lemmas come.
import { DecArray } from "../../../exact/array.js";
import { Dec } from "../../../exact/dec.js";
import { toFloatForm } from "../../../linalg/form.js";
import { formOf } from "../../../problem/form.js";
import { type Affine, beyond, type Geometry, type Given, type Quadratic, writeForm } from "../facts/geometry.js";

export interface Part {
  readonly weight: Dec;
  readonly text: string;
  readonly quadratic: Quadratic;
}

export function partOf(given: Given, weight: Dec = Dec.ONE): Part {
  return { weight, text: `given ${given.name}`, quadratic: given };
}

/** The product of two linear facts that face each other, or of an equation p = q and its negative. It is concave. */
export function slabOf(geometry: Geometry, p: Given, q: Given): Part {
  const other = p.equation ? beyond(p, Dec.ZERO, -1).affine : q.affine;
  const text = p.equation ? `times ${p.name} ${writeForm(geometry, other)}` : `product ${p.name} ${q.name}`;
  const { constant, terms } = p.affine;
  const [[first, slope]] = terms;
  // The other form is −ratio times this one, but for its constant.
  const ratio = -other.terms.get(first)!.toNumber() / slope.toNumber();
  const factor = DecArray.from(geometry.middle.map((_, j) => terms.get(j) ?? Dec.ZERO));
  const A = toFloatForm(formOf([], [factor]), factor.length, Dec.ONE);
  const linear = new Map(
    Array.from(terms, ([j, a]) => [j, a.mul(other.constant).add(other.terms.get(j)!.mul(constant))]),
  );
  const affine = { constant: constant.mul(other.constant), terms: linear };
  return { text, weight: Dec.ONE, quadratic: { sign: -ratio, A, affine } };
}

export function affineOf(parts: readonly Part[]): Affine {
  const terms = new Map<number, Dec>();
  for (const { weight, quadratic } of parts) {
    for (const [j, a] of quadratic.affine.terms) terms.set(j, a.mul(weight).add(terms.get(j) ?? Dec.ZERO));
  }
  for (const [j, a] of terms) if (a.sign === 0) terms.delete(j);
  return { constant: Dec.sum(parts.map(({ weight, quadratic }) => weight.mul(quadratic.affine.constant))), terms };
}
