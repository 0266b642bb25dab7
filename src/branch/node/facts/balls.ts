// Balls ‖h(z)‖² ≤ r, and their tangents. A tangent is a linear fact, so it can be multiplied by a split.
import { Dec } from "../../../exact/dec.js";
import { rowOf } from "../../../linalg/dense.js";
import type { LemmaData } from "../../../verify/tree/data.js";
import { type Geometry, inFloats, readForm, toDigits } from "./geometry.js";
import { type Linear, sparse } from "./polynomial.js";

export interface Ball {
  readonly name: string;
  readonly r: Dec;
  readonly forms: readonly Linear[];
}

/** The constraints that are written as factors, and the lemmas that are balls. The first lemma is path fact `first`. */
export function ballsOf(geometry: Geometry, lemmas: readonly LemmaData[], first: number): Ball[] {
  const factored = geometry.givens.flatMap(({ name, A, affine }): Ball[] => {
    if (name[0] !== "c" || !A || A.value.length > 0) return [];
    const forms = Array.from({ length: A.F.rows }, (_, l) => sparse([0, ...rowOf(A.F, l)]));
    return [{ name, r: affine.constant, forms }];
  });
  const proved = lemmas.flatMap(({ form, squares }, k): Ball[] => {
    const forms = squares?.map((square) => inFloats(readForm(geometry, square)));
    return forms ? [{ name: `p${first + k}`, r: Dec.parse(form), forms }] : [];
  });
  return [...factored, ...proved];
}

/** The name of the tangent where the ball's forms point along this unit vector. */
export function tangentAlong({ name, r }: Ball, direction: ArrayLike<number>): string {
  const u = Array.from(direction, (v) => new Dec(BigInt(Math.round(1e4 * v)), -4));
  const square = r.mul(Dec.dot(u, u));
  const root = toDigits(Math.sqrt(square.toNumber()), 9);
  const rho = root.pow(2).cmp(square) >= 0 ? root : root.add(new Dec(1n, root.magnitude - 8));
  return `${name}~${rho},${u.join(",")}`;
}
