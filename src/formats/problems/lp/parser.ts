// The syntax of the LP format, as CPLEX, Gurobi, SCIP, HiGHS, CBC and GLPK write it.
import { at, quote } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import { failAt, parseNumber } from "../../text/scanner.js";
import {
  addTerm,
  type Column,
  type ColumnModel,
  emptyExpression,
  type Expression,
  INFINITY,
  type Range,
  type Row,
  setEnd,
} from "../columns/model.js";
import { type Token, Tokens } from "./tokens.js";

const TAKEN = "quadcert takes continuous, binary and integer variables under linear and quadratic rows";
const isInfinity = ({ kind, text }: Token): boolean => kind === "name" && /^inf(?:inity)?$/i.test(text);
const numberOf = ({ line, text }: Token): Dec => at(`line ${line}`, () => parseNumber(text));

class Parser {
  /** In the order of their first appearance. */
  private readonly variables: Column[] = [];
  /** The line of the last right-hand side or bound. */
  private lastEnd = 0;
  private mentions = 0;
  private readonly indices = new Map<string, number>();

  constructor(private readonly tokens: Tokens) {}

  model(): ColumnModel {
    const { tokens } = this;
    const sense = tokens.take("max") ? "max" : tokens.take("min") ? "min" : tokens.expected("Maximize or Minimize");
    this.label();
    const objective = this.expression(true);
    const rows: Row[] = [];
    while (!tokens.take("end")) {
      if (tokens.take("rows")) while (!tokens.atSection()) rows.push(this.row(rows.length));
      else if (tokens.take("bounds")) while (!tokens.atSection()) this.bound();
      else if (tokens.take("binary")) for (const column of this.list()) column.domain = "binary";
      else if (tokens.take("integer")) for (const column of this.list()) column.domain ??= "integer";
      else if (tokens.peek().kind === "other") this.otherSection();
      else tokens.expected("a sign, Subject To, Bounds or End");
    }
    if (tokens.peek().kind !== "eof") tokens.expected("nothing after End");
    return { sense, columns: this.variables, objective, rows };
  }

  private list(): Column[] {
    const members: Column[] = [];
    while (!this.tokens.atSection()) members.push(this.variables[this.variable()]);
    const { kind, line, text } = this.tokens.peek();
    if (this.indices.has(text) && (kind !== "end" || this.tokens.peek(1).kind !== "eof")) {
      failAt(line, `${quote(text)} may be a variable or the start of a section; rename the variable`);
    }
    return members;
  }

  /** Writers put the heading of a section even where it is empty. */
  private otherSection(): void {
    const section = this.tokens.next();
    if (this.tokens.atSection()) return;
    const { line, text } = this.tokens.peek();
    const kind = /^semi/i.test(section.text) ? " of semi-continuous variables" : "";
    failAt(line, `${quote(text)} is in the section ${quote(section.text)}${kind}, which is not read; ${TAKEN}`);
  }

  private label(): string | undefined {
    if (this.tokens.peek(1).kind !== ":" || this.tokens.atSection()) return undefined;
    const { text } = this.tokens.next();
    this.tokens.next();
    return text;
  }

  private variable(): number {
    checkLimit("the number of times that a variable is named", ++this.mentions, LIMITS.entries);
    const { text: name } = this.tokens.take("name") ?? this.tokens.expected("a variable");
    if (!this.indices.has(name)) this.indices.set(name, this.variables.push({ name, lower: Dec.ZERO }) - 1);
    checkLimit("n", this.variables.length, LIMITS.n);
    return this.indices.get(name) as number;
  }

  /** The product of the signs that come next, and 0 if there is none. */
  private signs(): number {
    let sign = 0;
    for (let mark; (mark = this.tokens.take("sign"));) sign = (sign || 1) * (mark.text === "-" ? -1 : 1);
    return sign;
  }

  private two(): void {
    const token = this.tokens.peek();
    if (token.kind !== "number" || numberOf(token).cmp(Dec.from(2)) !== 0) this.tokens.expected("2");
    this.tokens.next();
  }

  /** The terms after "[". In the objective the bracket is halved, and must say so. */
  private bracket(into: Expression, outer: number, objective: boolean): void {
    const { tokens } = this;
    for (let first = true; !tokens.take("]"); first = false) {
      const sign = this.signs() || (first ? 1 : tokens.expected('a sign or "]"'));
      const number = tokens.take("number");
      if (number) tokens.take("*");
      const v = (number ? numberOf(number) : Dec.ONE).times(sign * outer);
      const i = this.variable();
      const square = tokens.take("^");
      if (square) this.two();
      else if (!tokens.take("*")) tokens.expected('"^ 2" or "* variable" inside a bracket');
      into.quadratic.push([i, square ? i : this.variable(), objective ? v.half() : v]);
    }
    if (!objective) return;
    if (!tokens.take("/")) tokens.expected(`"/ 2" after the objective's bracket`);
    this.two();
  }

  private expression(objective: boolean): Expression {
    const { tokens } = this;
    const sum = emptyExpression();
    for (let first = true; !tokens.atSection(); first = false) {
      const sign = this.signs() || (first && tokens.peek().kind !== "relation" ? 1 : 0);
      if (sign === 0) break;
      if (tokens.take("[")) {
        this.bracket(sum, sign, objective);
        continue;
      }
      const number = tokens.take("number");
      const v = (number ? numberOf(number) : Dec.ONE).times(sign);
      if (number && !tokens.take("*") && tokens.peek().kind !== "name") sum.constant = sum.constant.add(v);
      else addTerm(sum.linear, this.variable(), v);
    }
    return sum;
  }

  /** A signed number or infinity. */
  private end(): Dec {
    const sign = this.signs() || 1;
    const { kind } = this.tokens.peek();
    if (kind !== "number" && !isInfinity(this.tokens.peek())) this.tokens.expected("a number");
    const token = this.tokens.next();
    this.lastEnd = token.line;
    return (kind === "number" ? numberOf(token) : INFINITY).times(sign);
  }

  /** Reads "end relation", if that comes next. */
  private leading(): [relation: string, end: Dec] | undefined {
    const k = this.tokens.peek().kind === "sign" ? 1 : 0;
    const token = this.tokens.peek(k);
    if ((token.kind !== "number" && !isInfinity(token)) || this.tokens.peek(k + 1).kind !== "relation")
      return undefined;
    const end = this.end();
    const { text } = this.tokens.next();
    return [text.includes("<") ? ">" : text.includes(">") ? "<" : "=", end];
  }

  private trailing(): [relation: string, end: Dec] {
    return [(this.tokens.take("relation") ?? this.tokens.expected('a sign, "<=", ">=" or "="')).text, this.end()];
  }

  private row(index: number): Row {
    const { tokens } = this;
    checkLimit("the number of rows", index + 1, 2 * LIMITS.m);
    const first = tokens.peek();
    const label = this.label();
    const runsOn = label === undefined && first.line === this.lastEnd;
    const leading = this.leading();
    const row = { name: label ?? `R${index + 1}`, body: this.expression(false) };
    // Otherwise the y of "x <= 2 y" would be taken for the start of the row below.
    if (runsOn && (tokens.peek().line > first.line || tokens.atSection()) && !leading) {
      failAt(
        first.line,
        `${quote(first.text)} follows a right-hand side, which must be one number; move it to the left`,
      );
    }
    if (leading) restrict(row, leading);
    if (!leading || tokens.peek().kind === "relation") restrict(row, this.trailing());
    if (tokens.peek().kind === "arrow") {
      failAt(first.line, `row ${quote(row.name)} is an indicator constraint, which is not read; ${TAKEN}`);
    }
    return row;
  }

  private bound(): void {
    const leading = this.leading();
    const variable = this.variables[this.variable()];
    const next = this.tokens.peek();
    if (leading) restrict(variable, leading);
    if (!leading && next.text.toLowerCase() === "free") {
      this.tokens.next();
      variable.lower = variable.upper = undefined;
    } else if (!leading || next.kind === "relation") restrict(variable, this.trailing());
  }
}

function restrict(range: Range, [relation, end]: [string, Dec]): void {
  if (!relation.includes(">")) setEnd(range, "upper", end);
  if (!relation.includes("<")) setEnd(range, "lower", end);
}

export function parseLp(text: string): ColumnModel {
  return new Parser(new Tokens(text)).model();
}
