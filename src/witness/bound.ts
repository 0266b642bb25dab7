// Turns multipliers into the exact witness y, by moving them inward until the checker's test of S passes.
import { Dec } from "../exact/dec.js";
import type { NormalForm } from "../problem/normal.js";
import type { Conditioned } from "../relax/condition.js";
import { checkSlack } from "../verify/slack.js";
import { support } from "./limits.js";

export interface ProvedBound {
  readonly y: readonly Dec[];
  readonly w?: readonly Dec[];
  /** No feasible X has a larger Tr(AX). */
  readonly gain: Dec;
}

/** The bound of a y whose S is known to be PSD. */
export function boundOf(form: NormalForm, y: readonly Dec[], digits: number): ProvedBound {
  const { value, w } = support(form, y, digits);
  return { y, w, gain: value };
}

/** y = 0, if A is negative semidefinite: the trivial case of §2. */
export function trivialBound({ form }: Conditioned, mostWork?: number): ProvedBound | undefined {
  const { row, col, value, factors, sign } = form.A;
  // A row of a negative semidefinite matrix is zero, or has a negative diagonal entry.
  const falls = new Set(row.filter((i, k) => i === col[k] && value.get(k).sign < 0));
  const rises = (factors.length === 0 || sign > 0) && !row.every((i, k) => falls.has(i) && falls.has(col[k]));
  const y = form.limits.map(() => Dec.ZERO);
  return !form.tau && !rises && checkSlack(form, y, { mostWork }).status === "proved" ? boundOf(form, y, 1) : undefined;
}

/**
 * Scaled multipliers, raised by half the share η of their sum along y°, and with `grow` by as much in proportion.
 * That gains more margin for its cost, but can lose some where a constraint is PSD only up to rounding.
 */
export function movedInward(scaled: Conditioned, y: readonly Dec[], eta: Dec, digits: number, grow = true): Dec[] {
  const { interior, units, objectiveUnit } = scaled;
  const total = Dec.sum(y.map((yi) => yi.max(Dec.ZERO).round(5, "ceil")));
  const lift = (total.sign > 0 ? total : new Dec(1n, -digits)).mul(eta.half());
  const step = lift.div(Dec.from(interior.reduce((a, b) => a + b)), 3, "ceil");
  const growth = grow ? Dec.ONE.add(eta.half()) : Dec.ONE;
  return y.map((yi, i) => {
    const moved = yi
      .max(Dec.ZERO)
      .mul(growth)
      .add(step.mul(Dec.from(interior[i])));
    return moved.mul(objectiveUnit).div(units[i], digits, "ceil");
  });
}

interface Inward {
  readonly digits: number;
  readonly margin: number;
  /** The most work for the checker's routes after binary64. */
  readonly mostWork?: number;
}

const firstShare = (margin: number): Dec => Dec.from(margin).round(2, "ceil");

/** The first y that `proveBound` would try, with S not yet checked. */
export function likelyBound(scaled: Conditioned, y: readonly Dec[], { digits, margin }: Inward): ProvedBound {
  return boundOf(scaled.form, movedInward(scaled, y, firstShare(margin), digits), digits);
}

/** Starts with η = `margin`, and raises it up to `tries` times. A large enough η always passes. */
export function proveBound(
  scaled: Conditioned,
  y: readonly Dec[],
  { digits, margin, mostWork }: Inward,
  tries = 100,
): ProvedBound | undefined {
  let eta = firstShare(margin);
  for (let k = 0; k < tries; k++) {
    const moved = movedInward(scaled, y, eta, digits, k % 2 === 0);
    if (checkSlack(scaled.form, moved, { mostWork }).status === "proved") return boundOf(scaled.form, moved, digits);
    eta = eta.times(4).shift(Math.floor(k / 4));
  }
  return undefined;
}
