// Between the solvers' numbers in ẑ and exact decimals in z.
import { Dec } from "../exact/dec.js";
import { type Field, largest, type Mat } from "../linalg/field.js";
import { type Factor, project } from "../problem/evaluate.js";
import type { Conditioned } from "../relax/condition.js";

/** The places after the point that give the largest entry of V `digits` digits. */
export function placesFor<T>(k: Field<T>, V: Mat<T>, digits: number): number {
  const top = largest(k.toFloats(V.data));
  return digits - 1 - (top > 1e-200 && top < 1e200 ? Math.floor(Math.log10(top)) : 0);
}

/** θ·V, to so many places after the point. */
export function rounded<T>(k: Field<T>, V: Mat<T>, theta: Dec, places: number): Factor {
  const data = k.scaled(V.data, k.fromDec(theta));
  const unit = 10 ** places;
  const whole = (entry: T): bigint => {
    const quick = k.toNumber(entry) * unit;
    return Math.abs(quick) < 1e14 ? BigInt(Math.round(quick)) : k.toDec(entry).roundAt(-places, "nearest").at(-places);
  };
  const rows = new Array<bigint[]>(V.rows);
  for (let j = 0, p = 0; j < V.rows; j++) {
    const row = (rows[j] = new Array<bigint>(V.cols));
    for (let c = 0; c < V.cols; c++) row[c] = whole(data[p++]);
  }
  return { rows, e: -places };
}

/** D·W·V̂: the same factor in the coordinates of the normal form. */
export function toNormalFactor({ W, exponents }: Conditioned, V: Factor): Factor {
  const rows = W ? W.rows.map((row) => project(V, row)) : V.rows;
  const least = exponents.reduce((a, b) => Math.min(a, b));
  return {
    rows: rows.map((row, j) => (exponents[j] === least ? row : row.map((m) => new Dec(m, exponents[j]).at(least)))),
    e: V.e + (W?.e ?? 0) + least,
  };
}

/** θ, made smaller so that loads that overshoot by the factor `overshoot` fit, with the relative `margin` to spare. */
export function shrunk(theta: Dec, overshoot: Dec, margin: Dec, digits: number): Dec {
  const square = theta.mul(theta).div(overshoot.max(Dec.ONE), digits, "floor");
  return square.sqrtFloor(digits).div(Dec.ONE.add(margin), digits, "floor");
}
