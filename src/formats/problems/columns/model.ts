// A model as rows and columns, which is how LP, MPS and QPLIB files hold one. Their readers and writers all share it.
import { InputError, quote } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { LIMITS } from "../../../limits.js";
import type { Sense } from "../format.js";

export type Product = [i: number, j: number, v: Dec];

/** Σ v·xᵢxⱼ + Σ linear[j]·xⱼ + constant. */
export interface Expression {
  readonly quadratic: Product[];
  readonly linear: Map<number, Dec>;
  constant: Dec;
}

/** An end that is undefined is infinite. */
export interface Range {
  name: string;
  lower?: Dec;
  upper?: Dec;
}

export interface Column extends Range {
  /** A continuous variable has none. The bounds hold as well. No file states "spin": see `spinRow`. */
  domain?: "binary" | "integer" | "spin";
}

export interface Row extends Range {
  readonly body: Expression;
}

export interface ColumnModel {
  readonly sense: Sense;
  readonly columns: readonly Column[];
  readonly objective: Expression;
  readonly rows: readonly Row[];
}

/** A comment of our writers. The model under it is read back as it stands, so that it is the very same problem. */
export const AS_WRITTEN = "quadcert reads this model as written";

/** LP and MPS files mean no limit by a bound or a right-hand side of this size. */
export const INFINITE = new Dec(1n, 20);
/** What the word "inf" is read as. It is beyond every number of a problem. */
export const INFINITY = new Dec(1n, LIMITS.exponent + 1);

export const emptyExpression = (): Expression => ({ quadratic: [], linear: new Map(), constant: Dec.ZERO });

export function addTerm(linear: Map<number, Dec>, j: number, v: Dec): void {
  linear.set(j, linear.get(j)?.add(v) ?? v);
}

export const equals = (a: Dec | undefined, b: Dec | undefined): boolean => !!a && !!b && a.cmp(b) === 0;

export function setEnd(range: Range, side: "lower" | "upper", end: Dec, infinite = INFINITE): void {
  const finite = end.abs().cmp(infinite) < 0;
  if (!finite && end.sign > 0 === (side === "lower")) {
    throw new InputError(`${quote(range.name)} is required to be infinite`);
  }
  range[side] = finite ? end : undefined;
}

/** A spin x is written through a binary variable b with this prefix to its name, and the row x − 2b = −1. */
export const SPIN_PREFIX = "spin_";

export function spinRow(name: string, x: number, b: number): Row {
  const [body, end] = [emptyExpression(), Dec.ONE.neg()];
  body.linear.set(x, Dec.ONE).set(b, Dec.from(-2));
  return { name, body, lower: end, upper: end };
}

export function sameExpression(p: Expression, q: Expression): boolean {
  return (
    equals(p.constant, q.constant) &&
    p.linear.size === q.linear.size &&
    p.quadratic.length === q.quadratic.length &&
    [...p.linear].every(([j, v]) => equals(v, q.linear.get(j))) &&
    p.quadratic.every(
      ([i, j, v], k) => i === q.quadratic[k][0] && j === q.quadratic[k][1] && equals(v, q.quadratic[k][2]),
    )
  );
}
