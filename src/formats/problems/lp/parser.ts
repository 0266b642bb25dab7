// The syntax of the LP format, as CPLEX, Gurobi and SCIP write it.
import { at, InputError, quote } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import { failAt, parseNumber } from "../../text/scanner.js";
import { type Token, Tokens } from "./tokens.js";

/** Σ v·xᵢxⱼ + Σ linear[j]·xⱼ + constant. */
export interface Expression {
  readonly quadratic: [i: number, j: number, v: Dec][];
  readonly linear: Map<number, Dec>;
  constant: Dec;
}

/** An end that is undefined is infinite. */
export interface Range {
  lower?: Dec;
  upper?: Dec;
}

export interface LpModel {
  readonly sense: "max" | "min";
  /** In the order of their first appearance. */
  readonly variables: (Range & { name: string })[];
  readonly objective: Expression;
  readonly rows: (Range & { name: string; body: Expression })[];
}

/** The solvers take a bound of this size for no bound. */
const INFINITE = new Dec(1n, 20);
const isInfinity = ({ kind, text }: Token): boolean => kind === "name" && /^inf(?:inity)?$/i.test(text);
const numberOf = ({ line, text }: Token): Dec => at(`line ${line}`, () => parseNumber(text));

class Parser {
  private readonly variables: LpModel["variables"] = [];
  private mentions = 0;
  private readonly indices = new Map<string, number>();

  constructor(private readonly tokens: Tokens) {}

  model(): LpModel {
    const { tokens } = this;
    const sense = tokens.take("max") ? "max" : tokens.take("min") ? "min" : tokens.expected("Maximize or Minimize");
    this.label();
    const objective = this.expression(true);
    const rows: LpModel["rows"] = [];
    while (!tokens.take("end")) {
      if (tokens.take("rows")) while (!tokens.atSection()) rows.push(this.row(rows.length));
      else if (tokens.take("bounds")) while (!tokens.atSection()) this.bound();
      else if (tokens.peek().kind === "other") this.otherSection();
      else tokens.expected("a sign, Subject To, Bounds or End");
    }
    if (tokens.peek().kind !== "eof") tokens.expected("nothing after End");
    return { sense, variables: this.variables, objective, rows };
  }

  private otherSection(): void {
    const section = this.tokens.next();
    if (this.tokens.atSection()) return;
    const { line, text } = this.tokens.peek();
    const rule = "quadcert takes continuous variables under ellipsoids and slabs";
    failAt(line, `${quote(text)} is in the section ${quote(section.text)}, but ${rule}`);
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
    const sum: Expression = { quadratic: [], linear: new Map(), constant: Dec.ZERO };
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
      else {
        const j = this.variable();
        sum.linear.set(j, v.add(sum.linear.get(j) ?? Dec.ZERO));
      }
    }
    return sum;
  }

  /** A signed number or infinity. */
  private end(): Dec {
    const sign = this.signs() || 1;
    const { kind } = this.tokens.peek();
    if (kind !== "number" && !isInfinity(this.tokens.peek())) this.tokens.expected("a number");
    const token = this.tokens.next();
    return (kind === "number" ? numberOf(token) : new Dec(1n, LIMITS.exponent + 1)).times(sign);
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

  private row(index: number): LpModel["rows"][number] {
    checkLimit("the number of rows", index + 1, 2 * LIMITS.m);
    const name = this.label() ?? `R${index + 1}`;
    const leading = this.leading();
    const row = { name, body: this.expression(false) };
    const huge = new Dec(1n, row.body.quadratic.length > 0 ? LIMITS.exponent + 1 : 30);
    if (leading) restrict(row, leading, huge);
    if (!leading || this.tokens.peek().kind === "relation") restrict(row, this.trailing(), huge);
    return row;
  }

  private bound(): void {
    const leading = this.leading();
    const variable = this.variables[this.variable()];
    const next = this.tokens.peek();
    if (leading) restrict(variable, leading, INFINITE);
    if (!leading && next.text.toLowerCase() === "free") {
      this.tokens.next();
      variable.lower = variable.upper = undefined;
    } else if (!leading || next.kind === "relation") restrict(variable, this.trailing(), INFINITE);
  }
}

function restrict(range: Range & { name: string }, [relation, end]: [string, Dec], infinite: Dec): void {
  const finite = end.abs().cmp(infinite) < 0 ? end : undefined;
  if (!finite && !relation.includes(end.sign > 0 ? "<" : ">")) {
    throw new InputError(`${quote(range.name)} is required to be infinite`);
  }
  if (!relation.includes(">")) range.upper = finite;
  if (!relation.includes("<")) range.lower = finite;
}

export function parseLp(text: string): LpModel {
  return new Parser(new Tokens(text)).model();
}
