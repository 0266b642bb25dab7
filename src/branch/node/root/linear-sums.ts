// Sums of the linear rows and bounds that leave one variable alone, or none, by exact linear programming.
import { Dec } from "../../../exact/dec.js";
import { Simplex } from "../../../relax/simplex.js";
import type { Bounds } from "../facts/frame.js";
import type { Geometry, Given } from "../facts/geometry.js";
import { affineOf, type Part, partOf } from "./sums.js";

/** The cells of a tableau of long integers that is still quick. */
const MOST_CELLS = 2e5;

export function* linearSums(
  { middle }: Geometry,
  { lower, upper }: Bounds,
  givens: readonly Given[],
  proceed: () => boolean,
): Generator<Part[]> {
  const rows = givens.filter(({ A }) => !A);
  const used = [...new Set(rows.flatMap(({ affine }) => [...affine.terms.keys()]))];
  const bound = (j: number, letter: string, end: Dec | undefined, side: number): Given[] => {
    const affine = end && { constant: middle[j].sub(end).times(side), terms: new Map([[j, Dec.from(side)]]) };
    return affine ? [{ name: `${letter}${j + 1}`, sign: 1, affine }] : [];
  };
  const parts = [
    ...rows,
    ...used.flatMap((j) => [...bound(j, "l", lower[j], 1), ...bound(j, "u", upper[j], -1)]),
  ].flatMap((given) => (given.equation ? [1, -1] : [1]).map((sign) => partOf(given, Dec.from(sign))));
  if (used.length === 0 || 2 * used.length * parts.length > MOST_CELLS) return;
  // Each z is the difference of two variables that are at least 0.
  const signed = (entry: (j: number) => Dec): Dec[] => [...used.map(entry), ...used.map((j) => entry(j).neg())];
  const forms = parts.map((part) => affineOf([part]));
  const G = forms.map(({ terms }) => signed((j) => terms.get(j)?.neg() ?? Dec.ZERO));
  const h = forms.map(({ constant }) => constant);
  const sumOf = (w: readonly Dec[]): Part[] =>
    parts.flatMap((part, r) => (w[r].sign > 0 ? { ...part, weight: part.weight.mul(w[r]) } : []));

  const simplex = new Simplex(G, h, 2 * used.length);
  if (simplex.empty) {
    // The least τ by which all rows must be eased is positive, and its multipliers show that.
    const eased = G.map((row) => [...row, Dec.ONE.neg()]);
    yield sumOf(new Simplex(eased, h, eased[0].length).maximise([...signed(() => Dec.ZERO), Dec.ONE.neg()])!.w);
    return;
  }
  for (const k of used) {
    for (const side of [1, -1]) {
      if ((side > 0 ? lower : upper)[k] || !proceed()) continue;
      const best = simplex.maximise(signed((j) => Dec.from(j === k ? -side : 0)));
      if (!best) continue;
      // A lemma may have tightened a bound by now, but only one that was missing, and so is no part of this sum.
      yield sumOf(best.w);
    }
  }
}
