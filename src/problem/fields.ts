// Readers of single fields of untrusted data. Each takes the field's place, to name it in an error.
import { at, InputError, quote } from "../errors.js";
import { DecArray, DecList } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { LIMITS } from "../limits.js";

export function refuse(place: string, cause: string): never {
  throw new InputError(`${place}: ${cause}`);
}

export function isList(value: unknown): boolean {
  return Array.isArray(value) || value instanceof DecArray || ArrayBuffer.isView(value);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !(value instanceof Dec) && !isList(value);
}

function expected(what: string, value: unknown, place: string): never {
  const kind = isList(value) ? "a list" : isObject(value) ? "an object" : String(value ?? "nothing").slice(0, 40);
  return refuse(place, `expected ${what}, found ${typeof value === "string" ? quote(value) : kind}`);
}

/** An object with no key but `keys`. */
export function readObject(value: unknown, place: string, keys: readonly string[]): Record<string, unknown> {
  if (!isObject(value)) expected("an object", value, place);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) refuse(place, `unknown key ${quote(unknown)}; the keys here are ${keys.join(", ")}`);
  return value;
}

function checkLength(found: number, place: string, length = found): void {
  if (found !== length) refuse(place, `expected ${length} ${length === 1 ? "entry" : "entries"}, found ${found}`);
}

export function readList(value: unknown, place: string, length?: number): unknown[] {
  if (!isList(value)) expected("a list", value, place);
  checkLength((value as unknown[]).length, place, length);
  return value instanceof DecArray ? value.toArray() : Array.from(value as unknown[]);
}

export function readText(value: unknown, place: string): string {
  return typeof value === "string" ? value : expected("a string", value, place);
}

export function readChoice<T extends string>(value: unknown, place: string, choices: readonly T[]): T {
  return choices.find((choice) => choice === value) ?? expected(choices.map(quote).join(" or "), value, place);
}

export function readNumber(value: unknown, place: string): Dec {
  if (value instanceof Dec) return value;
  if (typeof value === "number") return at(place, () => Dec.from(value));
  if (typeof value === "string" || typeof value === "bigint") return at(place, () => Dec.parse(String(value)));
  return expected("a number", value, place);
}

export function readInteger(value: unknown, place: string, least: number, most: number): number {
  const exact = readNumber(value, place);
  const whole = exact.roundAt(0, "floor");
  const k = Number(whole.at(0));
  if (whole.cmp(exact) === 0 && k >= least && k <= most) return k;
  return expected(`a whole number from ${least} to the limit of ${most}`, exact, place);
}

export function readVector(value: unknown, place: string, length?: number): DecArray {
  if (value instanceof DecArray) {
    checkLength(value.length, place, length);
    return value;
  }
  const items = readList(value, place, length);
  const list = new DecList(items.length);
  items.forEach((item, k) => {
    // The scanner is the fast way; readNumber takes the rest, and words the errors.
    const text = typeof item === "number" || typeof item === "string" ? String(item) : "";
    if (item instanceof Dec) list.push(item);
    else if (SHORT_NUMBER.test(text)) list.scan(text, 0);
    else list.push(readNumber(item, `${place}[${k}]`));
  });
  return list.take();
}

const SHORT_NUMBER = /^-?\d{1,30}(?:\.\d{1,300})?(?:e[+-]?\d{1,3})?$/;

/** A list of numbers or pairs [re, im], as all the real parts followed by all the imaginary parts. */
export function readComplexVector(value: unknown, place: string, length?: number): DecArray {
  const pairs = readList(value, place, length).map((item, k) =>
    isList(item) ? readVector(item, `${place}[${k}]`, 2).toArray() : [readNumber(item, `${place}[${k}]`), Dec.ZERO],
  );
  return DecArray.from([...pairs.map(([re]) => re), ...pairs.map(([, im]) => im)]);
}

/** Holds the numbers of a problem to the limits on digits and exponent. */
export function limited(values: DecArray, place: string): DecArray {
  const { least, most } = values.span();
  if (least >= -LIMITS.exponent && most <= LIMITS.exponent) return values;
  for (const value of values.toArray()) {
    if (value.sign !== 0 && Math.abs(value.magnitude) > LIMITS.exponent) {
      refuse(place, `the exponent of ${value.round(3, "nearest")} is past the limit of ±${LIMITS.exponent}`);
    }
    if (value.round(LIMITS.digits, "trunc").cmp(value) !== 0) {
      refuse(place, `a number has more digits than the limit of ${LIMITS.digits}`);
    }
  }
  return values;
}

/** Numbers of a problem. */
export function readReals(value: unknown, place: string, length?: number): Dec[] {
  return limited(readVector(value, place, length), place).toArray();
}

export function readReal(value: unknown, place: string): Dec {
  return readReals([readNumber(value, place)], place)[0];
}

export function optional<T>(value: unknown, read: (value: unknown) => T): T | undefined {
  return value === undefined ? undefined : read(value);
}

/** A key that says so by being there. */
export function readTrue(value: unknown, place: string): true {
  return value === true ? value : expected("true", value, place);
}
