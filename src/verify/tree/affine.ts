// Linear forms with a constant, on integers at one exponent.
import { Dec, digitCount, pow10 } from "../../exact/dec.js";
import type { Linear } from "../../problem/linear.js";
import { afford, cost, hold } from "../work.js";

/** Σ ints[k]·10^e·w[slots[k]], with w = (1, x): slot 0 is the constant, and slot j coordinate j, counted from 1. */
export interface Affine {
  /** None is there twice, and none has the coefficient 0. */
  readonly slots: readonly number[];
  readonly ints: readonly bigint[];
  readonly e: number;
  /** At least the length of each integer, for the estimates of work. */
  readonly digits: number;
}

export const ONE: Affine = { slots: [0], ints: [1n], e: 0, digits: 1 };

/** No slot may be given twice. */
export function affineOf(slots: readonly number[], values: readonly Dec[]): Affine {
  const kept = values.filter(({ m }) => m !== 0n);
  const e = kept.reduce((least, value) => Math.min(least, value.e), kept[0]?.e ?? 0);
  const digits = kept.reduce((most, value) => Math.max(most, value.magnitude + 1 - e), 1);
  afford(cost(values.length, digits, digits), 0, 0);
  hold(kept.length, digits);
  return { slots: slots.filter((_, k) => values[k].m !== 0n), ints: kept.map((value) => value.at(e)), e, digits };
}

/** sign·(x − origin) for the coordinate in this slot. */
export function offset(slot: number, origin: Dec, sign = 1): Affine {
  return affineOf([0, slot], [origin.times(-sign), Dec.from(sign)]);
}

/** sign·(linearᵀx − origin). */
export function offsetOf({ index, value }: Linear, origin: Dec, sign = 1): Affine {
  return affineOf([0, ...index.map((j) => j + 1)], [origin.times(-sign), ...value.map((v) => v.times(sign))]);
}

export function coefficient({ slots, ints, e }: Affine, slot: number): Dec {
  return new Dec(ints[slots.indexOf(slot)] ?? 0n, e);
}

/** The coordinates, counted from 0, with their coefficients. */
export function coordinatesOf({ slots, ints, e }: Affine): [number, Dec][] {
  return slots.flatMap((slot, k) => (slot === 0 ? [] : [[slot - 1, new Dec(ints[k], e)] as [number, Dec]]));
}

export function isConstant({ slots }: Affine): boolean {
  return slots.every((slot) => slot === 0);
}

/** The value at the point whose coordinate j is at(j). */
export function valueAt(h: Affine, at: (j: number) => Dec): Dec {
  return coordinatesOf(h).reduce((sum, [j, a]) => sum.add(affordable(a, at(j))), coefficient(h, 0));
}

/** a·b, charged for the longest sum that it can start. */
function affordable(a: Dec, b: Dec): Dec {
  const digits = digitCount(a.m) + digitCount(b.m) + Math.abs(a.e + b.e);
  afford(cost(2, digits, digits), 0, 0);
  return a.mul(b);
}

/** Σ weights[i]·forms[i]. */
export function combination(weights: readonly Dec[], forms: readonly Affine[]): Affine {
  const e = forms.reduce((least, form, i) => Math.min(least, weights[i].e + form.e), 0);
  const top = forms.reduce((most, form, i) => Math.max(most, weights[i].magnitude + 1 + form.e + form.digits), e);
  const [count, digits] = [
    forms.reduce((sum, { slots }) => sum + slots.length + 1, 0),
    top - e + digitCount(BigInt(forms.length)),
  ];
  afford(cost(2 * count, digits, digits), count, digits);
  const sums = new Map<number, bigint>();
  forms.forEach(({ slots, ints, e: own }, i) => {
    const scale = weights[i].m * pow10(weights[i].e + own - e);
    slots.forEach((slot, k) => sums.set(slot, (sums.get(slot) ?? 0n) + scale * ints[k]));
  });
  hold(sums.size, digits);
  const slots = [...sums.keys()].filter((slot) => sums.get(slot) !== 0n);
  return { slots, ints: slots.map((slot) => sums.get(slot)!), e, digits };
}
