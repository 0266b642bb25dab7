// Reads lines of numbers without making a string or an object for each.
import { at, InputError, quote } from "../../errors.js";
import { DecList } from "../../exact/array.js";
import { Dec } from "../../exact/dec.js";
import { LIMITS } from "../../limits.js";

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i;
const NOT_FINITE = /^[+-]?(?:nan|inf|infinity)$/i;

/** Whether a word is meant as a number, even if it is not a finite one. */
export const isNumber = (word: string): boolean => NUMBER.test(word) || NOT_FINITE.test(word);

/** A number in any of the spellings that programs print, Fortran's 1.0D-03 included. */
export function parseNumber(word: string): Dec {
  if (NOT_FINITE.test(word)) throw new InputError(`${word} is not a finite number`);
  if (!NUMBER.test(word)) throw new InputError(`expected a number, found ${quote(word)}`);
  return Dec.parse(word.replace(/d/i, "e"));
}

/** The same, with its trailing zeros: the last place that is written is 10^e. */
export function parseWritten(word: string): Dec {
  const value = parseNumber(word);
  const [, fraction = "", power = "0"] = /^[^.ed]*(?:\.(\d*))?(?:[ed](.*))?$/i.exec(word) ?? [];
  const e = Math.max(-LIMITS.witnessExponent, Math.min(Number(power) - fraction.length, LIMITS.witnessExponent));
  return e <= value.e ? new Dec(value.at(e), e) : value;
}

export function failAt(line: number, cause: string): never {
  throw new InputError(`line ${line}: ${cause}`);
}

const LF = 10;

export class Scanner {
  p = 0;
  line = 1;
  private readonly blank = new Uint8Array(128);
  private readonly one = new DecList(1);

  /** `punctuation` counts as white space. A line that starts with one of `comments` is skipped. */
  constructor(
    readonly text: string,
    punctuation = "",
    private readonly comments = "#%",
  ) {
    for (const mark of ` \t\r\f${punctuation}`) this.blank[mark.charCodeAt(0)] = 1;
  }

  fail(cause: string): never {
    return failAt(this.line, cause);
  }

  private endsWord(p: number): boolean {
    if (p >= this.text.length) return true;
    const code = this.text.charCodeAt(p);
    return code === LF || (code < 128 && this.blank[code] === 1);
  }

  /** Moves to the next word of this line, and says whether there is one. */
  more(): boolean {
    const { text, blank } = this;
    for (; this.p < text.length; this.p++) {
      const code = text.charCodeAt(this.p);
      if (code >= 128 || blank[code] === 0) return code !== LF;
    }
    return false;
  }

  skipLine(): void {
    const end = this.text.indexOf("\n", this.p);
    this.p = end < 0 ? this.text.length : end;
  }

  /** Moves to the next word, past line ends and comments, and says whether there is one. */
  next(): boolean {
    for (; ; this.p++, this.line++) {
      if (this.more()) {
        const code = this.text.charCodeAt(this.p);
        if ((code >= 48 && code <= 57) || !this.comments.includes(this.text[this.p])) return true;
        this.skipLine();
      }
      if (this.p >= this.text.length) return false;
    }
  }

  /** The next word of this line, which is left unread. It is empty at the end of the line. */
  peek(): string {
    this.more();
    let end = this.p;
    while (!this.endsWord(end)) end++;
    return this.text.slice(this.p, end);
  }

  /** The numbers with which the rest of this line starts, as words, up to `most` of them. They are left unread. */
  peekNumbers(most: number): string[] {
    const [start, words] = [this.p, [] as string[]];
    for (let word; words.length < most && isNumber((word = this.peek())); this.p += word.length) words.push(word);
    this.p = start;
    return words;
  }

  /** Skips titles and headings: the lines before the next one that starts with a number. */
  skipTitles(): boolean {
    while (this.next() && !/^[+-]?\.?\d/.test(this.peek()) && !isNumber(this.peek())) this.skipLine();
    return this.next();
  }

  moveTo(p: number): void {
    [this.p, this.line] = [p, lineAt(this.text, p)];
  }

  /** Moves past the first match of `pattern` in the text, and says whether there is one. */
  skipPast(pattern: RegExp): boolean {
    const found = pattern.exec(this.text);
    if (found) this.moveTo(found.index + found[0].length);
    return found !== null;
  }

  word(what: string): string {
    const word = this.peek();
    this.p += word.length;
    if (word !== "") return word;
    const { line } = this;
    return failAt(line, `expected ${what}, but the ${this.next() ? "line ends" : "file ends; it may be cut short"}`);
  }

  /** Appends the next word of this line to `list`. */
  number(list: DecList, what: string): void {
    this.more();
    const { length } = list;
    try {
      const end = list.scan(this.text, this.p);
      if (end > this.p && this.endsWord(end)) return void (this.p = end);
    } catch {
      // The number is past a limit. The slow way below says so, with the line.
    }
    list.length = length;
    const word = this.word(what);
    list.push(at(`line ${this.line}`, () => parseNumber(word)));
  }

  decimal(what: string): Dec {
    this.number(this.one, what);
    return this.one.take().get(0);
  }

  integer(what: string, least: number, most: number): number {
    this.more();
    const { text } = this;
    let end = this.p;
    let k = 0;
    for (let code; end < text.length && (code = text.charCodeAt(end)) >= 48 && code <= 57; end++)
      k = k * 10 + code - 48;
    if (end > this.p && k >= least && k <= most && this.endsWord(end)) {
      this.p = end;
      return k;
    }
    // NumPy and MATLAB write whole numbers as 1.000e+00.
    const word = this.word(what);
    k = NUMBER.test(word) ? Number(word.replace(/d/i, "e")) : NaN;
    if (Number.isInteger(k) && k >= least && k <= most) return k;
    return this.fail(`expected ${what}, a whole number from ${least} to the limit of ${most}, found ${quote(word)}`);
  }

  /** Refuses anything more on this line but a comment. */
  endLine(layout: string): void {
    if (!this.more()) return;
    if (!this.comments.includes(this.text[this.p])) this.fail(`${quote(this.peek())} is left over; ${layout}`);
    this.skipLine();
  }
}

/** The number of the line that holds text[p]. */
export function lineAt(text: string, p: number): number {
  let line = 1;
  for (let end = text.indexOf("\n"); end >= 0 && end < p; end = text.indexOf("\n", end + 1)) line++;
  return line;
}
