// A JSON reader that keeps every number as written. It is ours because it is the hot loop of a large dense problem:
// it packs a row of numbers without making an object for each.
import { InputError, quote } from "../errors.js";
import { LIMITS } from "../limits.js";
import { type DecArray, DecList } from "./array.js";
import type { Dec } from "./dec.js";

/** JSON, in which a number may also be a Dec and a list of numbers a DecArray. */
export type Json = null | boolean | string | number | Dec | DecArray | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json | undefined };

/** Shorter lists of numbers are not worth packing. */
const PACK_FROM = 8;
const WORDS = { true: true, false: false, null: null };

class Reader {
  private p = 0;
  private readonly numbers = new DecList();

  constructor(private readonly text: string) {}

  read(): Json {
    try {
      const value = this.value(0);
      if (!Number.isNaN(this.peek())) this.expected("the end of the file");
      return value;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      let [line, start] = [1, 0];
      for (let next; (next = this.text.indexOf("\n", start)) >= 0 && next < this.p; line++) start = next + 1;
      throw new InputError(`line ${line}, column ${this.p - start + 1}: ${error.message}`);
    }
  }

  private expected(what: string): never {
    const found = /^(?:-?\w+|[^])/u.exec(this.text.slice(this.p, this.p + 40))?.[0];
    if (found === undefined) throw new InputError(`expected ${what}, but the file ends; it may be cut short`);
    if (/^-?(nan|inf|infinity)$/i.test(found)) throw new InputError(`${found} is not a finite number`);
    throw new InputError(`expected ${what} in JSON, found ${quote(found)}`);
  }

  /** Skips white space, and returns the code of the next character: NaN at the end. */
  private peek(): number {
    for (; this.p < this.text.length; this.p++) {
      const code = this.text.charCodeAt(this.p);
      if (code !== 32 && code !== 10 && code !== 13 && code !== 9) return code;
    }
    return NaN;
  }

  private take(mark: string): boolean {
    if (this.peek() !== mark.charCodeAt(0)) return false;
    this.p++;
    return true;
  }

  /** Appends the next value to `numbers` if it is a number. */
  private number(): boolean {
    this.peek();
    const start = this.p;
    this.p = this.numbers.scan(this.text, start);
    return this.p > start;
  }

  private value(depth: number): Json {
    if (depth > LIMITS.nesting) throw new InputError(`the nesting is past the limit of ${LIMITS.nesting}`);
    if (this.take("[")) return this.array(depth + 1);
    if (this.take("{")) return this.object(depth + 1);
    if (this.text[this.p] === '"') return this.string();
    if (this.number()) return this.numbers.takeUnpacked()[0];
    const word = Object.entries(WORDS).find(([name]) => this.text.startsWith(name, this.p)) ?? this.expected("a value");
    this.p += word[0].length;
    return word[1];
  }

  private string(): string {
    const { text, p } = this;
    let [end, plain] = [p + 1, true];
    for (let code; end < text.length && (code = text.charCodeAt(end)) !== 34; end += code === 92 ? 2 : 1) {
      if (code === 92 || code < 32) plain = false;
    }
    if (end >= text.length) throw new InputError("a string is not closed; the file may be cut short");
    try {
      const value = plain ? text.slice(p + 1, end) : (JSON.parse(text.slice(p, end + 1)) as string);
      this.p = end + 1;
      return value;
    } catch {
      throw new InputError("a string holds a line break, a control character or a bad escape");
    }
  }

  private array(depth: number): Json {
    const start = this.p - 1;
    if (this.take("]")) return [];
    let more = true;
    while (more && this.number()) more = this.take(",");
    const pack = !more && this.numbers.length >= PACK_FROM;
    const items: Json[] = pack ? [] : this.numbers.takeUnpacked();
    for (; more; more = this.take(",")) items.push(this.value(depth));
    if (!this.take("]")) this.expected('"," or "]"');
    return pack ? this.numbers.take(this.text.slice(start, this.p)) : items;
  }

  private object(depth: number): JsonObject {
    const fields = new Map<string, Json>();
    if (this.take("}")) return {};
    do {
      if (this.peek() !== 34) this.expected("a key in double quotes");
      const key = this.string();
      if (fields.has(key)) throw new InputError(`the key ${quote(key)} appears twice`);
      if (!this.take(":")) this.expected('":"');
      fields.set(key, this.value(depth));
    } while (this.take(","));
    if (!this.take("}")) this.expected('"," or "}"');
    return Object.fromEntries(fields);
  }
}

export function parseJson(text: string): Json {
  return new Reader(text).read();
}
