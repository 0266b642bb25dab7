import { abs, type Aligned, Dec, digitCount, pow10, POWERS } from "./dec.js";

const BASE = 1_000_000_000;
const BIG_BASE = 1_000_000_000n;
const MINUS_BASE = -BIG_BASE;
/** A `high` of this value marks a mantissa that is kept in `long`, at index `low`. */
const LONG = 2 ** 31 - 1;

/** Most numbers of a large sparse problem are short, and share these. */
const SMALL = Array.from({ length: 201 }, (_, k) => BigInt(k - 100));

function mantissaOf(high: number, low: number, long: readonly bigint[]): bigint {
  if (high === 0) return Math.abs(low) <= 100 ? SMALL[low + 100] : BigInt(low);
  return high === LONG ? long[low] : BigInt(high) * BIG_BASE + BigInt(low);
}

export interface Span {
  readonly least: number;
  readonly most: number;
}

/**
 * Exact decimals, packed: a million of them cost 12 MB and no objects. Cell k holds the three integers (high, low, e)
 * of the number (high·10⁹ + low)·10^e, where high and low do not differ in sign. It is never changed once built.
 */
export class DecArray {
  private knownSpan: Span | undefined;

  constructor(
    readonly cells: Int32Array,
    readonly long: readonly bigint[] = [],
    /** The strict JSON text that the numbers came from, which a writer may copy. */
    readonly text?: string,
  ) {}

  static from(values: ArrayLike<Dec>): DecArray {
    const list = new DecList(values.length);
    for (let k = 0; k < values.length; k++) list.push(values[k]);
    return list.take();
  }

  get length(): number {
    return this.cells.length / 3;
  }

  private mantissa(c: number): bigint {
    return mantissaOf(this.cells[c], this.cells[c + 1], this.long);
  }

  get(k: number): Dec {
    return new Dec(this.mantissa(3 * k), this.cells[3 * k + 2]);
  }

  isZero(k: number): boolean {
    return this.cells[3 * k] === 0 && this.cells[3 * k + 1] === 0;
  }

  /** Whether entry k equals entry l of `other`. */
  same(k: number, other: DecArray, l: number): boolean {
    const a = this.cells;
    const b = other.cells;
    const alike = a[3 * k] === b[3 * l] && a[3 * k + 1] === b[3 * l + 1] && a[3 * k + 2] === b[3 * l + 2];
    return (alike && a[3 * k] !== LONG) || this.get(k).cmp(other.get(l)) === 0;
  }

  toArray(): Dec[] {
    const values = new Array<Dec>(this.length);
    for (let k = 0; k < values.length; k++) values[k] = this.get(k);
    return values;
  }

  /** Every entry that is not zero is a multiple of 10^least, and is below 10^(most + 1). The largest reaches 10^most. */
  span(): Span {
    return (this.knownSpan ??= this.findSpan());
  }

  private findSpan(): Span {
    const { cells } = this;
    let [least, most] = [Infinity, -Infinity];
    for (let c = 0; c < cells.length; c += 3) {
      const high = cells[c];
      if (high === 0 && cells[c + 1] === 0) continue;
      const e = cells[c + 2];
      if (e < least) least = e;
      if (high === LONG) most = Math.max(most, digitCount(this.long[cells[c + 1]]) - 1 + e);
      else {
        const size = Math.abs(high || cells[c + 1]);
        const base = high === 0 ? e : e + 9;
        if (most < base) most = base;
        while (most - base < 9 && size >= POWERS[most - base + 1]) most++;
      }
    }
    return least === Infinity ? { least: 0, most: 0 } : { least, most };
  }

  /** The entries as multiples of 10^e, for an e no greater than the span's least. */
  aligned(e = this.span().least): Aligned {
    const { cells } = this;
    const ints = new Array<bigint>(this.length);
    for (let k = 0; k < ints.length; k++) {
      const up = cells[3 * k + 2] - e;
      ints[k] = up > 0 ? this.mantissa(3 * k) * pow10(up) : this.mantissa(3 * k);
    }
    return { ints, e };
  }

  /** The entries times 10^shift, as doubles. Barring overflow and underflow, each is rounded at most four times. */
  floats(shift = 0): Float64Array {
    const { cells } = this;
    const out = new Float64Array(this.length);
    for (let k = 0; k < out.length; k++) {
      const e = cells[3 * k + 2] + shift;
      const m = cells[3 * k] * BASE + cells[3 * k + 1];
      if (cells[3 * k] === LONG || e < -280 || e > 280) out[k] = this.get(k).shift(shift).toNumber();
      else out[k] = e < 0 ? m / POWERS[-e] : m * POWERS[e];
    }
    return out;
  }

  /** The entries from index `from` up to `to`. */
  slice(from: number, to: number): DecArray {
    return new DecArray(this.cells.subarray(3 * from, 3 * to), this.long);
  }

  /** Entry k times 10^shift(k). */
  shifted(shift: (k: number) => number): DecArray {
    const cells = this.cells.slice();
    for (let k = 0; 3 * k < cells.length; k++) cells[3 * k + 2] += shift(k);
    return new DecArray(cells, this.long);
  }
}

/** Short lists are cut from one block, since a buffer of their own would cost more than all else about them. */
const BLOCK = 3 << 12;
let [block, blockUsed] = [new Int32Array(0), 0];

function zeroCells(count: number): Int32Array {
  if (8 * count > BLOCK) return new Int32Array(count);
  if (blockUsed + count > block.length) [block, blockUsed] = [new Int32Array(BLOCK), 0];
  return block.subarray(blockUsed, (blockUsed += count));
}

/** Builds DecArrays, entry by entry. */
export class DecList {
  length = 0;
  /** Whether `scan` has met a number that strict JSON does not allow, such as +1, .5, 5. or 007. */
  private loose = false;
  /** The entries start at cells[first]. The cells before that belong to arrays that were taken. */
  private cells: Int32Array;
  private first = 0;
  private long: bigint[] = [];

  constructor(capacity = 16) {
    this.cells = zeroCells(3 * capacity);
  }

  private grow(): void {
    const cells = new Int32Array(Math.max(6 * this.length + 3, Math.min(2 * this.cells.length, 3 << 16)));
    cells.set(this.cells.subarray(this.first));
    [this.cells, this.first] = [cells, 0];
  }

  private put(high: number, low: number, e: number): void {
    if (this.first + 3 * this.length === this.cells.length) this.grow();
    const c = this.first + 3 * this.length++;
    this.cells[c] = high;
    this.cells[c + 1] = low;
    this.cells[c + 2] = e;
  }

  push({ m, e }: Dec): void {
    if (m < BIG_BASE && m > MINUS_BASE) this.put(0, Number(m), e);
    else if (abs(m) < pow10(18)) this.put(Number(m / BIG_BASE), Number(m % BIG_BASE), e);
    else this.put(LONG, this.long.push(m) - 1, e);
  }

  /** Appends entry k of `source`. */
  copy(source: DecArray, k: number): void {
    const { cells } = source;
    if (cells[3 * k] === LONG) this.push(source.get(k));
    else this.put(cells[3 * k], cells[3 * k + 1], cells[3 * k + 2]);
  }

  /**
   * Appends the number that starts at text[start], and returns the index after it: `start` itself if no number starts
   * there. The syntax is that of Dec.parse, which takes over for numbers that are too long or too large to pack.
   */
  scan(text: string, start: number): number {
    let p = start;
    let code = text.charCodeAt(p);
    const sign = code === 45 ? -1 : 1;
    const plus = code === 43;
    if (code === 45 || plus) code = text.charCodeAt(++p);
    const zeroFirst = code === 48;
    // The first nine significant digits go to `head`, the next nine to `tail`.
    let head = 0;
    let tail = 0;
    let count = 0;
    let seen = 0;
    let point = -1;
    for (; ; code = text.charCodeAt(++p)) {
      if (code >= 48 && code <= 57) {
        seen++;
        if (count < 9) head = head * 10 + code - 48;
        else if (count < 18) tail = tail * 10 + code - 48;
        if (head !== 0) count++;
      } else if (code === 46 && point < 0) point = seen;
      else break;
    }
    if (seen === 0) return start;
    if (plus || point === 0 || point === seen || (zeroFirst && (point < 0 ? seen : point) > 1)) this.loose = true;
    let e = point < 0 ? 0 : point - seen;
    if (code === 101 || code === 69) {
      const mark = text.charCodeAt(p + 1);
      let power = 0;
      for (let q = p + (mark === 45 || mark === 43 ? 2 : 1); (code = text.charCodeAt(q)) >= 48 && code <= 57; p = ++q) {
        power = power * 10 + code - 48;
      }
      e += mark === 45 ? -power : power;
    }
    if (count > 18 || e < -999 || e > 999) this.push(Dec.parse(text.slice(start, p)));
    else if (count <= 9) this.put(0, (sign * head) | 0, e);
    else {
      const unit = POWERS[18 - count];
      const high = Math.floor(head / unit);
      this.put((sign * high) | 0, (sign * ((head - high * unit) * POWERS[count - 9] + tail)) | 0, e);
    }
    return p;
  }

  /** The entries so far. The list starts again, empty. */
  take(text?: string): DecArray {
    const whole = 3 * this.length === this.cells.length;
    const cells = whole ? this.cells : this.cells.subarray(this.first, this.first + 3 * this.length);
    this.first += cells.length;
    const array = new DecArray(cells, this.long, this.loose ? undefined : text);
    this.restart();
    return array;
  }

  /** `take`, for a list that is too short to be worth an array of its own. */
  takeUnpacked(): Dec[] {
    const { cells, long } = this;
    const values = new Array<Dec>(this.length);
    for (let k = 0, c = this.first; k < values.length; k++, c += 3) {
      values[k] = new Dec(mantissaOf(cells[c], cells[c + 1], long), cells[c + 2]);
    }
    this.restart();
    return values;
  }

  private restart(): void {
    this.length = 0;
    this.loose = false;
    this.long = [];
  }
}
