// How high the curved part of a sum of facts can be, over the box of those of its variables that have one.
import { Dec } from "../../../exact/dec.js";
import { combineRows, dot, factorise, identity, matrix, rowOf, solveRows, timesVector } from "../../../linalg/dense.js";
import { denseSum, isListed } from "../../../linalg/form.js";
import { supportOf } from "../../../problem/form.js";
import type { Bounds } from "../facts/frame.js";
import { type Geometry, toDigits } from "../facts/geometry.js";
import type { Part } from "./sums.js";

/** With `facts` added, the quadratic terms and the linear ones of `curved` are at most height − (z − c)ᵀH(z − c). */
export interface Peak {
  readonly curved: ReadonlySet<number>;
  readonly height: Dec;
  readonly facts: [Dec, string][];
  /** For each curved coordinate that lacks a bound: cⱼ, and its row of a W with WWᵀ = H⁻¹. */
  readonly open: { j: number; centre: number; row: Float64Array }[];
}

/** The quadratic part of a sum, and the coordinates in it. Its cost is that of those alone. */
function curvatureOf(bent: readonly Part[], n: number): { curved: number[]; Q: (j: number, k: number) => number } {
  const forms = bent.map(({ quadratic }) => quadratic.A!);
  const listed = isListed(forms) && supportOf(forms, n);
  const used = [...Array(n).keys()].filter((j) => !listed || listed[j]);
  const place = new Int32Array(n);
  used.forEach((j, a) => (place[j] = a));
  const sum = denseSum(
    forms.map((A) => ({ ...A, row: A.row.map((i) => place[i]), col: A.col.map((j) => place[j]) })),
    bent.map(({ quadratic, weight }) => quadratic.sign * weight.toNumber()),
    used.length,
  );
  const curved = used.filter((_, a) => rowOf(sum, a).some((q) => q !== 0));
  return { curved, Q: (j, k) => sum.data[place[j] * sum.cols + place[k]] };
}

/** Nothing if the sum is not concave in the coordinates that lack a bound. */
export function peakOf(
  { middle }: Geometry,
  { lower, upper }: Bounds,
  parts: readonly Part[],
  linear: ReadonlyMap<number, Dec>,
): Peak | undefined {
  const bent = parts.filter(({ quadratic }) => quadratic.A);
  if (bent.length === 0) return { curved: new Set(), height: Dec.ZERO, facts: [], open: [] };
  const { curved, Q } = curvatureOf(bent, middle.length);
  const boxes = curved.map((j) => {
    const [l, u] = [lower[j], upper[j]].map((end) => end?.sub(middle[j]).toNumber());
    return l === undefined || u === undefined ? undefined : { l, u, half: Math.max((u - l) / 2, 1e-3) };
  });
  const size = curved.reduce((sum, j, a) => {
    const reach = boxes[a]?.half ?? 0;
    return curved.reduce((more, k, b) => more + reach * Math.abs(Q(j, k)) * (boxes[b]?.half ?? reach), sum);
  }, 0);

  const withShare = (mu: number): (Peak & { top: number }) | undefined => {
    const weights = boxes.map((box) => (box ? Number((mu / box.half ** 2).toPrecision(3)) : 0));
    const H = matrix(curved.length, curved.length);
    curved.forEach((j, a) => curved.forEach((k, b) => (H.data[a * H.cols + b] = (a === b ? weights[a] : 0) - Q(j, k))));
    const { L, pivots } = factorise(H);
    if (pivots < H.rows || L.data.some((l, p) => p % (H.rows + 1) === 0 && l * l < 1e-10 * H.data[p])) return undefined;
    const slope = Float64Array.from(curved, (j, a) => {
      return ((linear.get(j)?.toNumber() ?? 0) + (boxes[a] ? weights[a] * (boxes[a].l + boxes[a].u) : 0)) / 2;
    });
    const W = solveRows(identity(H.rows), L);
    const centre = timesVector(W, combineRows(W, slope));
    const terms = [dot(slope, centre), ...boxes.map((box, a) => (box ? -weights[a] * box.l * box.u : 0))];
    const top = terms.reduce((sum, term) => sum + term + 1e-9 * Math.abs(term), 0);
    return {
      top,
      curved: new Set(curved),
      height: Dec.from(top).round(9, "ceil"),
      facts: curved.flatMap((j, a) => (boxes[a] ? [[toDigits(weights[a], 3), `product l${j + 1} u${j + 1}`]] : [])),
      open: curved.flatMap((j, a) => (boxes[a] ? [] : { j, centre: centre[a], row: rowOf(W, a) })),
    };
  };
  const shares = size > 0 ? Array.from({ length: 14 }, (_, k) => size * 3 ** (3 - k)) : [0];
  const peaks = shares.flatMap((mu) => withShare(mu) ?? []);
  return peaks.sort((a, b) => a.top - b.top)[0];
}
