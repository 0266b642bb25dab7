// Finds violated products of two linear facts, where one is a row or a split and the other is that, a bound or a tangent.
// The product of two bounds is a triangle with the constant, and is found as that.
import { dot, type Matrix } from "../../linalg/dense.js";
import { tangentAlong } from "./balls.js";
import type { Cut } from "./cut.js";
import type { Facts, Named } from "./facts.js";
import { applied, valueAt } from "./polynomial.js";

const lengthOf = ({ form }: Named): number => Math.sqrt(dot(form.value, form.value));

export function violatedProducts(facts: Facts, Y: Matrix, least: number): Cut[] {
  const moving = facts.inequalities.filter(({ form }) => form.index.some((k) => k > 0));
  if (moving.length + facts.balls.length === 0) return [];
  const names = facts.frame.coordinates?.slice(1).flatMap((j) => [`l${j + 1}`, `u${j + 1}`]) ?? [];
  const all = [...moving, ...names.map((name) => ({ name, form: facts.linear(name) }))];
  const lengths = all.map(lengthOf);
  const radii = facts.balls.map(({ r }) => Math.sqrt(r.toNumber()));
  const cuts: Cut[] = [];
  all.forEach(({ name, form }, a) => {
    // The product with a form h is h(Y·form).
    const image = applied(Y, form);
    for (let b = a + 1; a < moving.length && b < all.length; b++) {
      const depth = (-2 * valueAt(all[b].form, image)) / (lengths[a] * lengths[b]);
      if (depth > least) cuts.push({ depth, text: () => `product ${name} ${all[b].name}` });
    }
    facts.balls.forEach((ball, i) => {
      const h = ball.forms.map((each) => valueAt(each, image));
      const size = Math.sqrt(dot(h, h));
      const depth = (size / radii[i] - image[0]) / lengths[a];
      const direction = (): number[] => h.map((hk) => hk / size);
      if (depth > least && size > 0)
        cuts.push({ depth, text: () => `product ${name} ${tangentAlong(ball, direction())}` });
    });
  });
  return cuts;
}
