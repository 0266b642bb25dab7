// A ball whose axes are the coordinates. It costs the checker one matrix, and each bound that follows from it none.
import { Dec } from "../../../exact/dec.js";
import { binary64 } from "../../../linalg/binary64.js";
import { dot, type Matrix, multiply } from "../../../linalg/dense.js";
import { leastEigenvalue } from "../../../linalg/eigen.js";
import type { LemmaData } from "../../../verify/tree/data.js";
import { type Affine, type Geometry, toDigits, writeForm } from "../facts/geometry.js";
import type { Peak } from "./peak.js";

/** The form (zⱼ − centre)/unit. The unit is a power of two, so that its inverse is a decimal too. */
export interface Axis {
  readonly j: number;
  readonly centre: Dec;
  readonly unit: Dec;
  readonly inverse: Dec;
}

/** Its unit is from `half` up to twice that. */
export function axisOf(j: number, centre: number, half: number): Axis {
  const power = Math.ceil(Math.log2(half));
  const powerOfTwo = (k: number): Dec => (k < 0 ? new Dec(5n, -1) : new Dec(2n, 0)).pow(Math.abs(k));
  const unit = powerOfTwo(power);
  return { j, centre: Dec.from(centre).roundAt(unit.magnitude - 6, "nearest"), unit, inverse: powerOfTwo(-power) };
}

export class AxisBall {
  /** The squares of the axes add up to at most r. That is to be the path fact `name`. */
  constructor(
    private readonly geometry: Geometry,
    private readonly axes: readonly Axis[],
    private readonly r: Dec,
    private readonly name: string,
  ) {}

  lemma(facts: string): LemmaData {
    const squares = this.axes.map(({ j, centre, inverse }) =>
      writeForm(this.geometry, { constant: centre.neg().mul(inverse), terms: new Map([[j, inverse]]) }),
    );
    return { form: String(this.r), squares, facts };
  }

  /** A bound on side·zⱼ, from a tangent. If a fact is `near` that bound, the tangent only cancels the difference. */
  bound(j: number, side: number, near?: { affine: Affine; name: string }): LemmaData {
    const { axes } = this;
    const stray = axes.map((axis) =>
      (near?.affine.terms.get(axis.j) ?? Dec.ZERO).sub(Dec.from(axis.j === j ? side : 0)),
    );
    const u = axes.map(({ unit }, a) => stray[a].mul(unit));
    const rho = toDigits(1.01 * Math.sqrt(this.r.mul(Dec.dot(u, u)).toNumber()), 3);
    const ends = [near?.affine.constant ?? Dec.ZERO, rho, ...axes.map(({ centre }, a) => stray[a].mul(centre))];
    const affine = { constant: Dec.sum(ends).round(9, "ceil"), terms: new Map([[j, Dec.from(side)]]) };
    const tangent = `1 given ${this.name}~${rho},${u.join(",")}`;
    return { form: writeForm(this.geometry, affine), facts: near ? `1 given ${near.name};${tangent}` : tangent };
  }
}

/** A ball around the ellipsoid (z − c)ᵀH(z − c) ≤ height, and the multiple of that fact which proves it. */
export function ballAround(
  geometry: Geometry,
  open: Peak["open"],
  height: number,
  name: string,
): { ball: AxisBall; weight: Dec } {
  const top = Math.max(height, ...open.map(({ centre, row }) => (1e-12 * (1 + centre * centre)) / dot(row, row)));
  const axes = open.map(({ j, centre, row }) => axisOf(j, centre, Math.sqrt(top * dot(row, row))));
  const rows = open.map(({ row }, a) => row.map((w) => w * axes[a].inverse.toNumber()));
  const W = binary64.fromRows(rows, rows[0].length) as Matrix;
  const gram = multiply(W, W, { transposeB: true, symmetric: true });
  const weight = -1.05 * leastEigenvalue({ ...gram, data: gram.data.map((g) => -g) }, 40);
  return { ball: new AxisBall(geometry, axes, toDigits(1.02 * weight * top, 4), name), weight: toDigits(weight, 6) };
}
