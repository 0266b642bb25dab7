// A row, written about a point m.
import { Dec } from "../exact/dec.js";
import { type Linear, linearAt, linearOf, termsOf } from "./linear.js";
import type { Row } from "./model.js";

/** With z = x − m, xᵀAx + linearᵀx is zᵀAz + gradientᵀz + value. Its cost is the size of the row, and not n. */
export function expand({ A, linear }: Row, m: readonly Dec[]): { gradient: Linear; value: Dec } {
  const product: [number, Dec][] = [];
  for (let k = 0; k < A.row.length; k++) {
    const i = A.row[k];
    const j = A.col[k];
    if (m[i].sign === 0 && m[j].sign === 0) continue;
    const a = A.value.get(k);
    product.push([i, a.mul(m[j])]);
    if (i !== j) product.push([j, a.mul(m[i])]);
  }
  for (const f of A.factors.map((factor) => factor.toArray())) {
    const weight = Dec.dot(f, m).times(A.sign);
    f.forEach((fj, j) => product.push([j, fj.mul(weight)]));
  }
  const Am = linearOf(product);
  const twice = termsOf(Am).map(([j, v]): [number, Dec] => [j, v.times(2)]);
  return { gradient: linearOf([...twice, ...termsOf(linear)]), value: linearAt(Am, m).add(linearAt(linear, m)) };
}
