// Bounds on the checker's work, so that a stranger's certificate cannot make it run without end. They decide only
// whether a check is tried. A check that is not tried is undecided.
import type { Span } from "../exact/array.js";
import type { Dec } from "../exact/dec.js";
import { LIMITS } from "../limits.js";
import type { Form } from "../problem/form.js";

export class TooMuchWork extends Error {}
export const TOO_MUCH = "it would take more work or memory than the checker's limit";

/** In products of two 64-bit words: one to a few minutes. */
export const MOST_WORK = 3e10;
const MOST_BYTES = 2e9;

/** The cost of `count` products of numbers with these many digits. */
export function cost(count: number, digits: number, otherDigits: number): number {
  return count * (8 + Math.ceil(digits / 19) * Math.ceil(otherDigits / 19));
}

export function bytesOf(count: number, digits: number): number {
  return count * (32 + digits / 2);
}

/** The work and memory that are left. Only `within` makes them finite: a tree has many steps, and they add up. */
const left = { work: Infinity, bytes: Infinity };

/** Throws unless a step of this much work, which stores this many numbers while it lasts, is within the limits. */
export function afford(work: number, stored: number, storedDigits: number): void {
  if (!(work <= Math.min(MOST_WORK, left.work)) || bytesOf(stored, storedDigits) > MOST_BYTES) throw new TooMuchWork();
  left.work -= work;
}

/** The same for numbers that stay in memory until `within` returns. */
export function hold(count: number, digits: number): void {
  left.bytes -= bytesOf(count, digits);
  if (!(left.bytes >= 0)) throw new TooMuchWork();
}

/** Runs steps whose work together may not pass `work`. It also counts against any allowance around them. */
export function within<T>(work: number, steps: () => T): T {
  const outer = { ...left };
  const granted = (left.work = Math.min(outer.work, work));
  left.bytes = Math.min(outer.bytes, MOST_BYTES / 2);
  try {
    return steps();
  } finally {
    left.work = outer.work - (granted - left.work);
    left.bytes = outer.bytes;
  }
}

export function spanOf(value: Dec): Span {
  return value.sign === 0 ? { least: 0, most: 0 } : { least: value.e, most: value.magnitude };
}

/** The digits that it takes to write all these numbers, and 1, at one exponent. */
export function width(spans: readonly Span[]): number {
  const most = spans.reduce((most, span) => Math.max(most, span.most), 0);
  return most + 1 - spans.reduce((least, span) => Math.min(least, span.least), 0);
}

/** How large a list of forms is: their listed entries, the products in a sum of them, their numbers and their digits. */
export interface Bulk {
  readonly entries: number;
  readonly products: number;
  readonly size: number;
  readonly digits: number;
}

export function bulkOf(forms: readonly Form[]): Bulk {
  const factors = forms.flatMap((form) => form.factors);
  const entries = forms.reduce((count, form) => count + form.row.length, 0);
  let products = entries;
  for (const f of factors) for (let j = 0, count = 0; j < f.length; j++) if (!f.isZero(j)) products += ++count;
  const digits = width(forms.map(({ value }) => value.span())) + 2 * width(factors.map((f) => f.span()));
  return { entries, products, size: factors.reduce((size, f) => size + f.length, entries), digits };
}

/** For Tr(A·VVᵀ) over all the forms, where V is n × r with numbers of `digits` digits. */
export function affordTraces({ entries, size, digits: own }: Bulk, n: number, r: number, digits: number): void {
  const products = (size - entries + Math.min(entries, n * n)) * r;
  const stored = n * r + (entries > n * n ? n * n : 0);
  afford(cost(products, digits + own, digits + own) + cost(size, 2 * digits, own), stored, 2 * digits);
  afford(0, Math.min(size, n * n), own);
}

/** For S = ΣyᵢAᵢ − A, where the yᵢ have `digits` digits. */
export function affordSum({ products, digits: own }: Bulk, n: number, digits: number): void {
  const stored = Math.min(products, (n * (n + 1)) / 2);
  // Each entry of S is then measured and rounded, which costs as much as a few products of its own length.
  const work = cost(products, digits + own, own) + cost(4 * stored, digits + own, digits + own);
  afford(stored > LIMITS.denseN ** 2 / 2 ? Infinity : work, stored, digits + own);
}
