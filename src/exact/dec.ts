import { InputError, quote } from "../errors.js";
import { LIMITS } from "../limits.js";

export type Rounding = "floor" | "ceil" | "trunc" | "nearest";

const powers: bigint[] = [];
const longPowers = new Map<number, bigint>();
/** Powers of ten as doubles, each correctly rounded. */
export const POWERS = Float64Array.from({ length: 281 }, (_, k) => Number(`1e${k}`));

/** 10^k for k ≥ 0. */
export function pow10(k: number): bigint {
  if (k < 2048) return (powers[k] ??= 10n ** BigInt(k));
  // A certificate can ask for one long power again and again, with a few characters each time.
  if (longPowers.size > 1000) longPowers.clear();
  return longPowers.get(k) ?? longPowers.set(k, 10n ** BigInt(k)).get(k)!;
}

export function abs(a: bigint): bigint {
  return a < 0n ? -a : a;
}

export function digitCount(a: bigint): number {
  const size = Math.abs(Number(a));
  if (size >= 1e100) return abs(a).toString().length;
  let count = 1;
  while (size >= POWERS[count]) count++;
  // Rounding to a double keeps the order of two numbers, unless it makes them equal.
  if (size >= 1e15 && size === POWERS[count - 1] && abs(a) < pow10(count - 1)) count--;
  return count;
}

/** a / b, rounded to an integer, for b > 0. */
export function divide(a: bigint, b: bigint, mode: Rounding): bigint {
  const q = a / b;
  if (mode === "trunc") return q;
  const rest = a - q * b;
  if (mode === "nearest") return 2n * abs(rest) < b ? q : rest > 0n ? q + 1n : q - 1n;
  return mode === "floor" ? (rest < 0n ? q - 1n : q) : rest > 0n ? q + 1n : q;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

/** ⌊√a⌋ for a ≥ 0, by Newton's iteration from above. */
export function isqrt(a: bigint): bigint {
  if (a === 0n) return 0n;
  let root = 1n << BigInt(2 * a.toString(16).length);
  for (let next = (root + a / root) >> 1n; next < root; next = (root + a / root) >> 1n) root = next;
  return root;
}

const NUMBER = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** The exact decimal m·10^e. Only the methods that take a Rounding lose anything. */
export class Dec {
  static readonly ZERO = new Dec(0n, 0);
  static readonly ONE = new Dec(1n, 0);

  constructor(
    readonly m: bigint,
    readonly e: number,
  ) {}

  /** Exactly the decimal that is written, which must be within the limits on input. */
  static parse(text: string): Dec {
    return Dec.read(text, true);
  }

  /** A number of one of our own results. A product of inputs can lie past their limits, so none applies. */
  static derived(text: string): Dec {
    return Dec.read(text, false);
  }

  private static read(text: string, limited: boolean): Dec {
    const [, sign, whole = "", fraction = "", power = "0"] = NUMBER.exec(text) ?? [];
    const digits = whole + fraction;
    if (digits === "") throw new InputError(`${quote(text)} is not a finite decimal number`);
    let [start, end] = [0, digits.length];
    while (digits[start] === "0") start++;
    if (start === end) return Dec.ZERO;
    while (digits[end - 1] === "0") end--;
    if (limited && end - start > LIMITS.witnessDigits) {
      throw new InputError(`${quote(text)} has more digits than the limit of ${LIMITS.witnessDigits}`);
    }
    const e = Number(power) + whole.length - end;
    if (limited && Math.abs(e + end - start - 1) > LIMITS.witnessExponent) {
      const limits = `±${LIMITS.exponent} in a problem and ±${LIMITS.witnessExponent} elsewhere`;
      throw new InputError(`the exponent of ${quote(text)} is past the limit, which is ${limits}`);
    }
    return new Dec(BigInt(sign + digits.slice(start, end)), e);
  }

  /** A double means its shortest round-trip decimal. */
  static from(value: number): Dec {
    return Number.isSafeInteger(value) ? new Dec(BigInt(value), 0) : Dec.parse(String(value));
  }

  static sum(terms: readonly Dec[]): Dec {
    return terms.reduce((sum, term) => sum.add(term), Dec.ZERO);
  }

  static dot(a: readonly Dec[], b: readonly Dec[]): Dec {
    return a.reduce((sum, term, k) => sum.add(term.mul(b[k])), Dec.ZERO);
  }

  get sign(): number {
    return this.m > 0n ? 1 : this.m < 0n ? -1 : 0;
  }

  /** ⌊log₁₀|this|⌋, and −∞ for zero. */
  get magnitude(): number {
    return this.m === 0n ? -Infinity : digitCount(this.m) - 1 + this.e;
  }

  /** The integer k with this = k·10^e, for e ≤ this.e. */
  at(e: number): bigint {
    return e === this.e || this.m === 0n ? this.m : this.m * pow10(this.e - e);
  }

  add(other: Dec): Dec {
    if (this.m === 0n) return other;
    if (other.m === 0n) return this;
    const e = Math.min(this.e, other.e);
    return new Dec(this.at(e) + other.at(e), e);
  }

  sub(other: Dec): Dec {
    return other.m === 0n ? this : this.add(other.neg());
  }

  mul(other: Dec): Dec {
    return new Dec(this.m * other.m, this.e + other.e);
  }

  /** this·k for an integer k. */
  times(k: number): Dec {
    return k === 1 || this.m === 0n ? this : new Dec(this.m * BigInt(k), this.e);
  }

  pow(k: number): Dec {
    return new Dec(this.m ** BigInt(k), this.e * k);
  }

  neg(): Dec {
    return new Dec(-this.m, this.e);
  }

  abs(): Dec {
    return this.m < 0n ? this.neg() : this;
  }

  half(): Dec {
    return this.m % 2n === 0n ? new Dec(this.m / 2n, this.e) : new Dec(this.m * 5n, this.e - 1);
  }

  /** this·10^k. */
  shift(k: number): Dec {
    return new Dec(this.m, this.e + k);
  }

  /** −1, 0 or 1, as this is below, equal to or above `other`. */
  cmp(other: Dec): number {
    if (this.m === 0n || other.m === 0n) return this.sign - other.sign;
    const e = Math.min(this.e, other.e);
    const a = this.at(e);
    const b = other.at(e);
    return a > b ? 1 : a < b ? -1 : 0;
  }

  max(other: Dec): Dec {
    return this.cmp(other) < 0 ? other : this;
  }

  min(other: Dec): Dec {
    return this.cmp(other) > 0 ? other : this;
  }

  /** Rounded to a multiple of 10^e. */
  roundAt(e: number, mode: Rounding): Dec {
    return e <= this.e ? this : new Dec(divide(this.m, pow10(e - this.e), mode), e);
  }

  /** Rounded to origin + step·ℤ, for step > 0. */
  roundTo(origin: Dec, step: Dec, mode: Rounding): Dec {
    const rest = this.sub(origin);
    const e = Math.min(rest.e, step.e);
    return origin.add(new Dec(divide(rest.at(e), step.at(e), mode) * step.m, step.e));
  }

  /** Whether this lies in step·ℤ, for step > 0. */
  isMultipleOf(step: Dec): boolean {
    const e = Math.min(this.e, step.e);
    return this.at(e) % step.at(e) === 0n;
  }

  /** Rounded to `digits` significant digits. */
  round(digits: number, mode: Rounding): Dec {
    return this.roundAt(this.magnitude + 1 - digits, mode);
  }

  /** this / other to `digits` significant digits, for other ≠ 0. */
  div(other: Dec, digits: number, mode: Rounding): Dec {
    const k = Math.max(0, digits + 1 + digitCount(other.m) - digitCount(this.m));
    const q = divide(this.m * pow10(k) * BigInt(other.sign), abs(other.m), mode === "nearest" ? "trunc" : mode);
    return new Dec(q, this.e - other.e - k).round(digits, mode);
  }

  /** √this, rounded down to `digits` significant digits, for this ≥ 0. */
  sqrtFloor(digits: number): Dec {
    const k = 2 * digits + Math.abs(this.e % 2);
    return new Dec(isqrt(this.m * pow10(k)), (this.e - k) / 2).round(digits, "floor");
  }

  /** A double within 1.01 unit roundoffs, barring overflow and underflow. The language rounds 20 digits correctly. */
  toNumber(): number {
    const { m, e } = abs(this.m) < pow10(20) ? this : this.round(20, "trunc");
    return Number(`${m}e${e}`);
  }

  /** The same more quickly, with at most three roundings. */
  toRoughNumber(): number {
    const m = Number(this.m);
    if (!Number.isFinite(m) || Math.abs(this.e) >= POWERS.length) return this.toNumber();
    return this.e < 0 ? m / POWERS[-this.e] : m * POWERS[this.e];
  }

  /** The shortest exact spelling, which is also a JSON number. */
  toString(): string {
    if (this.m === 0n) return "0";
    const all = abs(this.m).toString();
    if (this.e === 0 && all.length <= 21) return this.m < 0n ? `-${all}` : all;
    let length = all.length;
    while (all[length - 1] === "0") length--;
    const sign = this.m < 0n ? "-" : "";
    const digits = all.slice(0, length);
    const point = all.length + this.e;
    if (point > 21 || point < -4) return `${sign}${digits[0]}${length > 1 ? "." : ""}${digits.slice(1)}e${point - 1}`;
    if (point <= 0) return `${sign}0.${"0".repeat(-point)}${digits}`;
    return sign + (point >= length ? digits.padEnd(point, "0") : `${digits.slice(0, point)}.${digits.slice(point)}`);
  }
}

/** The numbers ints[k]·10^e: decimals brought to one exponent, so that inner loops run on plain BigInts. */
export interface Aligned {
  ints: bigint[];
  e: number;
}

export function align(values: readonly Dec[]): Aligned {
  const least = values.reduce((e, value) => (value.m === 0n ? e : Math.min(e, value.e)), Infinity);
  const e = least === Infinity ? 0 : least;
  return { ints: values.map((value) => value.at(e)), e };
}
