// QPLIB's format. After the name, three letters and the sense, only its place gives a line its meaning.
import { quote } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import { Scanner } from "../../text/scanner.js";
import {
  addTerm,
  type Column,
  type ColumnModel,
  emptyExpression,
  equals,
  type Expression,
  INFINITY,
  type Range,
  type Row,
  setEnd,
} from "../columns/model.js";
import { readColumns } from "../columns/read.js";
import type { Format, Sense } from "../format.js";

/** The letters for the objective, the variables and the rows, with the sense on the next line. */
const HEADER = /^[ \t]*([LDCQ])([CBMIG])([NBLDCQ])\b[^\n]*\n\s*(?:[!%#][^\n]*\n\s*){0,20}(min|max)imi[sz]e\b/im;
/** The types of variables, by their numbers. */
const TYPES = [undefined, "integer", "binary"] as const;

class Parser {
  private readonly scanner: Scanner;
  private entries = 0;

  constructor(text: string) {
    this.scanner = new Scanner(text, "", "#!%");
  }

  /** Reads one line. Words may follow its values, but a further number means that the lines are out of step. */
  private line<T>(what: string, read: (what: string) => T): T {
    const { scanner } = this;
    if (!scanner.next()) scanner.fail(`expected ${what}, but the file ends; it may be cut short`);
    const value = read(what);
    if (/^[-+.,]?\d/.test(scanner.peek())) {
      scanner.fail(`expected ${what}, but ${quote(scanner.peek())} is left over; a count above may be wrong`);
    }
    scanner.skipLine();
    return value;
  }

  private count(what: string, least: number, most: number): number {
    return this.line(`the number of ${what}`, (text) => this.scanner.integer(text, least, most));
  }

  private index(what: string, count: number): number {
    return this.scanner.integer(what, 1, count) - 1;
  }

  private readonly number = (what: string): Dec => this.scanner.decimal(what);

  private readonly end = (what: string): Dec => {
    if (!/^[+-]?inf(?:inity)?$/i.test(this.scanner.peek())) return this.number(what);
    return this.scanner.word(what).startsWith("-") ? INFINITY.neg() : INFINITY;
  };

  private terms(what: string, read: () => void): void {
    const count = this.count(what, 0, LIMITS.entries);
    checkLimit("the number of terms", (this.entries += count), LIMITS.entries);
    for (let k = 0; k < count; k++) this.line(`one of the ${what}`, read);
  }

  /** An entry adds ½·v·xᵢxⱼ, and is not mirrored. */
  private product({ quadratic }: Expression, n: number): void {
    quadratic.push([this.index("a variable", n), this.index("a variable", n), this.number("a value").half()]);
  }

  private exceptions<T>(what: string, length: number, read: (what: string) => T): Map<number, T> {
    const values = new Map<number, T>();
    for (let count = this.count(`non-default ${what}`, 0, length); count > 0; count--) {
      this.line(`one of the ${what}`, () => {
        const k = this.index("an index", length);
        if (values.has(k)) this.scanner.fail(`entry ${k + 1} of the ${what} is given twice`);
        values.set(k, read("a value"));
      });
    }
    return values;
  }

  /** A default, and its exceptions. */
  private vector<T>(what: string, length: number, read: (what: string) => T): T[] {
    const values = new Array<T>(length).fill(this.line(`the default of the ${what}`, read));
    this.exceptions(what, length, read).forEach((value, k) => (values[k] = value));
    return values;
  }

  private ends(what: string, ranges: readonly Range[], infinite: Dec): void {
    for (const side of ["lower", "upper"] as const) {
      const ends = this.vector(`${side} ${what}`, ranges.length, this.end);
      ranges.forEach((range, k) => setEnd(range, side, ends[k], infinite));
    }
  }

  private columns(n: number, letter: string, infinite: Dec): Column[] {
    const columns = Array.from({ length: n }, (_, j): Column => ({ name: `variable ${j + 1}` }));
    if (letter !== "B") this.ends("bounds", columns, infinite);
    const types = "MG".includes(letter)
      ? this.vector("types of variables", n, (what) => this.scanner.integer(what, 0, 2))
      : new Array<number>(n).fill("CIB".indexOf(letter));
    // The solutions that QPLIB publishes keep the number 1 for the objective.
    return columns.map(({ lower, upper }, j) => {
      const binary = types[j] === 2 || (types[j] === 1 && lower?.sign === 0 && equals(upper, Dec.ONE));
      return { name: `${binary ? "b" : types[j] === 1 ? "i" : "x"}${j + 2}`, lower, upper, domain: TYPES[types[j]] };
    });
  }

  /** The starting point is not needed, but its lines show that the file is whole, and the names come after it. */
  private tail(columns: readonly Column[], rows: readonly Row[], hasRows: boolean): void {
    const { scanner } = this;
    this.vector("starting values", columns.length, this.end);
    if (hasRows) this.vector("starting multipliers of rows", rows.length, this.end);
    this.vector("starting multipliers of bounds", columns.length, this.end);
    const word = (what: string): string => scanner.word(what);
    this.exceptions("names of variables", columns.length, word).forEach((name, j) => (columns[j].name = name));
    if (!hasRows && !scanner.next()) return;
    this.exceptions("names of rows", rows.length, word).forEach((name, i) => (rows[i].name = name));
    if (scanner.next()) scanner.fail("expected nothing after the names of the rows");
  }

  model(): ColumnModel {
    const { scanner } = this;
    const header = HEADER.exec(scanner.text) ?? scanner.fail("expected a name, a type such as QCL, and the sense");
    const [ofObjective, ofColumns, ofRows] = header.slice(1, 4).map((letter) => letter.toUpperCase());
    scanner.moveTo(header.index + header[0].length);
    scanner.skipLine();
    const hasRows = !"NB".includes(ofRows);
    const n = this.count("variables", 1, LIMITS.n);
    const m = hasRows ? this.count("rows", 0, LIMITS.m) : 0;
    const objective = emptyExpression();
    const rows = Array.from({ length: m }, (_, i): Row => ({ name: `c${i + 1}`, body: emptyExpression() }));
    const body = (): Expression => rows[this.index("a row", m)].body;
    if (ofObjective !== "L") this.terms("products in the objective", () => this.product(objective, n));
    this.vector("costs", n, this.number).forEach((v, j) => v.sign !== 0 && objective.linear.set(j, v));
    objective.constant = this.line("the objective's constant", this.number);
    if (hasRows && ofRows !== "L") this.terms("products in rows", () => this.product(body(), n));
    if (hasRows) {
      this.terms("linear terms in rows", () =>
        addTerm(body().linear, this.index("a variable", n), this.number("a value")),
      );
    }
    const infinite = this.line("the value for infinity", this.end);
    if (infinite.sign <= 0) scanner.fail("the value for infinity must be above 0; a count above may be wrong");
    if (hasRows) this.ends("sides of rows", rows, infinite);
    const columns = this.columns(n, ofColumns, infinite);
    this.tail(columns, rows, hasRows);
    return { sense: header[4].toLowerCase() as Sense, columns, objective, rows };
  }
}

export const qplib: Format = {
  names: ["qplib"],
  hasNames: true,
  marked: ({ head }) => HEADER.test(head.slice(0, 10_000)),
  read: (source) => readColumns({ ...new Parser(source.text).model(), warnings: [] }, "a QPLIB model", source),
};
