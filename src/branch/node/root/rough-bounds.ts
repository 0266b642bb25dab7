// Exact bounds from multipliers in binary64. A rough sum reads ±zₖ + εᵀz + c ≥ 0, with a tiny ε. The products of the
// opposite sums hold z in a ball, and the tangent of that ball along ε cancels it.
import { Dec } from "../../../exact/dec.js";
import type { LemmaData } from "../../../verify/tree/data.js";
import type { Bounds } from "../facts/frame.js";
import { type Geometry, writeForm } from "../facts/geometry.js";
import { AxisBall, axisOf } from "./axis-ball.js";
import { affineOf, type Part } from "./sums.js";

/** A sum of facts that is nearly a bound on coordinate j. Side 1 is the lower one. */
export interface RoughSum {
  readonly j: number;
  readonly side: number;
  readonly parts: readonly Part[];
}

/** `sums` has one for each bound that the coordinates `used` lack. The first lemma becomes path fact `first`. */
export function roughBounds(
  geometry: Geometry,
  { lower, upper }: Bounds,
  used: readonly number[],
  sums: readonly RoughSum[],
  first: number,
): LemmaData[] {
  const forms = sums.map(({ parts }) => affineOf(parts));
  const near = sums.map(({ parts }, k) => ({
    form: writeForm(geometry, forms[k]),
    facts: parts.map(({ weight, text }) => `${weight} ${text}`).join(";"),
  }));
  const places = new Map(sums.map(({ j, side }, k) => [side * (j + 1), k]));
  const endOf = (j: number, side: number): { name: string; at: Dec } => {
    const k = places.get(side * (j + 1));
    if (k !== undefined) return { name: `p${first + k}`, at: forms[k].constant.times(-side) };
    return { name: `${side > 0 ? "l" : "u"}${j + 1}`, at: (side > 0 ? lower : upper)[j]!.sub(geometry.middle[j]) };
  };
  const sides = used.map((j) => [endOf(j, 1), endOf(j, -1)]);
  const axes = used.map((j, a) => {
    const [l, u] = sides[a].map(({ at }) => at.toNumber());
    return axisOf(j, (l + u) / 2, Math.max((u - l) / 2, 1e-6 * (1 + Math.abs(l))));
  });
  // Twice a product is at most 2 less twice the square of its axis, which leaves room for ε.
  const products = axes.map(
    ({ inverse }, a) => `${inverse.pow(2).times(2)} product ${sides[a][0].name} ${sides[a][1].name}`,
  );
  const ball = new AxisBall(geometry, axes, Dec.from(2 * axes.length + 1), `p${first + sums.length}`);
  const bounds = sums.map(({ j, side }, k) => ball.bound(j, side, { affine: forms[k], name: `p${first + k}` }));
  return [...near, ball.lemma(products.join(";")), ...bounds];
}
