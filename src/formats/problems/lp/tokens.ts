// The words of an LP file. Line ends matter only in that a section's keyword must start a line.
import { quote } from "../../../errors.js";
import { failAt } from "../../text/scanner.js";

export interface Token {
  /** A section (a key of SECTIONS), eof, number, name, sign, relation, arrow, or the mark itself. */
  readonly kind: string;
  readonly text: string;
  readonly line: number;
}

const SECTIONS = {
  max: "max(?:imi[sz]e|imum)?",
  min: "min(?:imi[sz]e|imum)?",
  rows: "subject[ \\t]+to|such[ \\t]+that|s\\.t\\.|st\\.?|lazy[ \\t]+constraints|user[ \\t]+cuts",
  bounds: "bounds?",
  other: "gen(?:eral)?[ \\t]+constr(?:aint)?s?|gencons|semi-continuous|semi-integer|semis?|sos[12]?|pwl(?:obj)?",
  binary: "binary|binaries|bin",
  integer: "generals?|gen|integers?",
  end: "end",
};
const KEYWORDS = Object.entries(SECTIONS).map(([kind, words]) => `(?<${kind}>${words})`);
/** A keyword that is followed by a colon, an operator or "free" is the name of a row or a variable. */
const SECTION = new RegExp(`(?:${KEYWORDS.join("|")})(?=\\s|\\\\|$)(?![ \\t]*(?:[:<>=^*]|free\\b))`, "iy");

const LETTER = String.raw`[^\s+\-*^<>=:[\]\\]`;
const WORDS: [kind: string, pattern: RegExp][] = [
  ["arrow", /<?->/y],
  ["sign", /[+-]/y],
  // Only e starts an exponent: 2d+3 x is 2·d + 3·x.
  ["number", /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ["relation", /<=?|>=?|=[<>=]?/y],
  ["mark", /[[\]*^:/]/y],
  // Gurobi's names may hold an index in brackets, as x[0,1] does.
  ["name", new RegExp(String.raw`(?![,;])${LETTER}+(?:\[[^\s[\]*^]+\]${LETTER}*){0,9}`, "y")],
];

export function isKeyword(word: string): boolean {
  SECTION.lastIndex = 0;
  return SECTION.test(word);
}

export class Tokens {
  private p = 0;
  private line = 1;
  private lastLine = 0;
  private readonly ahead: Token[] = [];

  constructor(private readonly text: string) {
    // A title above the model is no part of it.
    while (this.peek().kind !== "eof" && this.peek().kind !== "max" && this.peek().kind !== "min") {
      if (this.atSection()) return;
      this.ahead.length = 0;
      this.skipLine();
    }
  }

  private skipLine(): void {
    const end = this.text.indexOf("\n", this.p);
    this.p = end < 0 ? this.text.length : end;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.p;
    const found = pattern.exec(this.text);
    if (found) this.p = pattern.lastIndex;
    return found;
  }

  private read(): Token {
    const { text } = this;
    while (this.p < text.length && /[\s\\]/.test(text[this.p])) {
      if (text[this.p] === "\\") this.skipLine();
      else if (text[this.p++] === "\n") this.line++;
    }
    const { line } = this;
    if (this.p >= text.length) return { kind: "eof", text: "", line };
    const section = line > this.lastLine ? this.match(SECTION) : null;
    this.lastLine = line;
    const kind = section && Object.keys(SECTIONS).find((name) => section.groups?.[name]);
    if (kind) return { kind, text: section[0], line };
    for (const [kind, pattern] of WORDS) {
      const found = this.match(pattern)?.[0];
      if (found) return { kind: kind === "mark" ? found : kind, text: found, line };
    }
    return { kind: "stray", text: text[this.p++], line };
  }

  peek(k = 0): Token {
    while (this.ahead.length <= k) this.ahead.push(this.read());
    return this.ahead[k];
  }

  next(): Token {
    return this.ahead.shift() ?? this.read();
  }

  take(kind: string): Token | undefined {
    return this.peek().kind === kind ? this.next() : undefined;
  }

  atSection(): boolean {
    return this.peek().kind === "eof" || this.peek().kind in SECTIONS;
  }

  expected(what: string): never {
    const { kind, text, line } = this.peek();
    if (kind === "eof") failAt(line, `expected ${what}, but the file ends; it may be cut short`);
    return failAt(line, `expected ${what}, found ${quote(text)}${text === "," ? "; write decimal points" : ""}`);
  }
}
