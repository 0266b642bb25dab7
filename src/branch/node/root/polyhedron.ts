// Sums of the linear rows and bounds that leave one variable alone, or none, by linear programming.
import { Dec } from "../../../exact/dec.js";
import { Simplex } from "../../../relax/simplex.js";
import type { Bounds } from "../facts/frame.js";
import { type Affine, type Geometry, type Given, toDigits } from "../facts/geometry.js";
import { FloatSimplex } from "./float-simplex.js";
import type { RoughSum } from "./rough-bounds.js";
import { affineOf, type Part, partOf } from "./sums.js";

/** The most cells of a tableau: of long integers, and of doubles. */
const MOST_CELLS = { exact: 2e5, rough: 1e6 };
/** Up to so many variables, the exact method is quick, and its bounds are the shorter. */
const EXACT_UP_TO = 8;

type Wanted = Pick<RoughSum, "j" | "side">;

export class Polyhedron {
  /** The coordinates that the linear rows hold. */
  readonly used: number[];
  /** The bounds that they lack. */
  readonly missing: Wanted[];
  private readonly parts: Part[];
  private readonly forms: Affine[];

  constructor(
    { middle }: Geometry,
    { lower, upper }: Bounds,
    givens: readonly Given[],
    private readonly proceed: () => boolean,
  ) {
    const rows = givens.filter(({ A }) => !A);
    const used = (this.used = [...new Set(rows.flatMap(({ affine }) => [...affine.terms.keys()]))]);
    const bound = (j: number, letter: string, end: Dec | undefined, side: number): Given[] => {
      const affine = end && { constant: middle[j].sub(end).times(side), terms: new Map([[j, Dec.from(side)]]) };
      return affine ? [{ name: `${letter}${j + 1}`, sign: 1, affine }] : [];
    };
    this.parts = [
      ...rows,
      ...used.flatMap((j) => [...bound(j, "l", lower[j], 1), ...bound(j, "u", upper[j], -1)]),
    ].flatMap((given) => (given.equation ? [1, -1] : [1]).map((sign) => partOf(given, Dec.from(sign))));
    this.forms = this.parts.map((part) => affineOf([part]));
    this.missing = used.flatMap((j) => [1, -1].flatMap((side) => ((side > 0 ? lower : upper)[j] ? [] : { j, side })));
  }

  private sumOf(w: readonly Dec[]): Part[] {
    return this.parts.flatMap((part, r) => (w[r].sign > 0 ? { ...part, weight: part.weight.mul(w[r]) } : []));
  }

  /** One for each missing bound that binary64 finds. Nothing if the polyhedron is small, or seems empty. */
  roughSums(): RoughSum[] | undefined {
    const { used, forms } = this;
    if (used.length <= EXACT_UP_TO || used.length * forms.length > MOST_CELLS.rough) return undefined;
    const floats = forms.map(({ constant, terms }) =>
      Float64Array.from([...used.map((j) => terms.get(j)?.toRoughNumber() ?? 0), constant.toRoughNumber()]),
    );
    const simplex = new FloatSimplex(floats, used.length, this.proceed);
    if (!simplex.started) return undefined;
    return this.missing.flatMap(({ j, side }) => {
      const w = simplex.bound(used.indexOf(j), side);
      return w?.every(Number.isFinite) ? { j, side, parts: this.sumOf(Array.from(w, (wr) => toDigits(wr, 13))) } : [];
    });
  }

  /** Sums that are exactly these bounds, or one that shows the polyhedron to be empty. */
  *exactSums(wanted: readonly Wanted[] = this.missing): Generator<Part[]> {
    const { used, forms, proceed } = this;
    if (used.length === 0 || 2 * used.length * forms.length > MOST_CELLS.exact) return;
    // Each z is the difference of two variables that are at least 0.
    const signed = (entry: (j: number) => Dec): Dec[] => [...used.map(entry), ...used.map((j) => entry(j).neg())];
    const G = forms.map(({ terms }) => signed((j) => terms.get(j)?.neg() ?? Dec.ZERO));
    const h = forms.map(({ constant }) => constant);
    const simplex = new Simplex(G, h, 2 * used.length, proceed);
    if (simplex.empty) {
      // The least τ by which all rows must be eased is positive, and its multipliers show that.
      const eased = G.map((row) => [...row, Dec.ONE.neg()]);
      const least = new Simplex(eased, h, eased[0].length, proceed).maximise([
        ...signed(() => Dec.ZERO),
        Dec.ONE.neg(),
      ]);
      if (least) yield this.sumOf(least.w);
      return;
    }
    for (const { j: k, side } of wanted) {
      const best = simplex.maximise(signed((j) => Dec.from(j === k ? -side : 0)));
      // A lemma may have tightened a bound by now, but only one that was missing, and so is no part of this sum.
      if (best) yield this.sumOf(best.w);
    }
  }
}
