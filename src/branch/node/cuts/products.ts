// Finds violated products of two linear facts, where one is a row or a split and the other is that, a bound or a tangent.
// The product of two bounds is a triangle with the constant, and is found as that.
import { dot, type Matrix } from "../../../linalg/dense.js";
import { type Ball, tangentAlong } from "../facts/balls.js";
import type { Cut } from "./cut.js";
import type { Facts, Named } from "../facts/facts.js";
import { applied, valueAt } from "../facts/polynomial.js";

const lengthOf = ({ form }: Named): number => Math.sqrt(dot(form.value, form.value));

/** The product with the tangent that faces `image`. */
function withTangent(name: string, ball: Ball, image: Float64Array, size: number): () => string {
  const direction = (): number[] => ball.forms.map((h) => valueAt(h, image) / size);
  return () => `product ${name} ${tangentAlong(ball, direction())}`;
}

export function violatedProducts(facts: Facts, Y: Matrix, least: number): Cut[] {
  const { balls } = facts;
  const moving = facts.inequalities.filter(({ form }) => form.index.some((k) => k > 0));
  if (moving.length + balls.length === 0) return [];
  const names = facts.frame.coordinates?.slice(1).flatMap((j) => [`l${j + 1}`, `u${j + 1}`]) ?? [];
  const all = [...moving, ...names.map((name) => ({ name, form: facts.linear(name) }))];
  const lengths = all.map(lengthOf);
  const radii = balls.map(({ r }) => Math.sqrt(r.toNumber()));
  const cuts: Cut[] = [];
  for (let a = 0; a < all.length; a++) {
    // The product with a form h is h(Y·form).
    const { name, form } = all[a];
    const image = applied(Y, form);
    for (let b = a + 1; a < moving.length && b < all.length; b++) {
      const depth = (-2 * valueAt(all[b].form, image)) / (lengths[a] * lengths[b]);
      if (depth > least) cuts.push({ depth, text: () => `product ${name} ${all[b].name}` });
    }
    for (let i = 0; i < balls.length; i++) {
      let square = 0;
      for (const h of balls[i].forms) square += valueAt(h, image) ** 2;
      const size = Math.sqrt(square);
      const depth = (size / radii[i] - image[0]) / lengths[a];
      if (depth > least && size > 0) cuts.push({ depth, text: withTangent(name, balls[i], image, size) });
    }
  }
  return cuts;
}
