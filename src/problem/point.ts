// A point in fractions: how it is written, its objective, and what it violates. All arithmetic is exact.
import { InputError, quote } from "../errors.js";
import { align, Dec, digitCount, gcd, pow10 } from "../exact/dec.js";
import { LIMITS } from "../limits.js";
import type { Coordinate, Domain } from "./data.js";
import { column, traces } from "./evaluate.js";
import { isList, readComplexVector, readList, readNumber, readVector, refuse } from "./fields.js";
import { linearAt } from "./linear.js";
import { constraintLabel, type Problem, rowLabel, variableLabel } from "./problem.js";

/** The real coordinates x[j]/denominator, with denominator > 0. */
export interface Point {
  readonly x: readonly Dec[];
  readonly denominator: Dec;
}

/** A numerator, and a denominator above 0. */
export type Fraction = [Dec, Dec];

export interface Violation {
  readonly kind: "row" | "bound" | "domain" | "constraint";
  /** Of the row, the variable, or the constraint of the normal form, from 0. */
  readonly index: number;
  readonly label: string;
  readonly excess: Fraction;
}

const isFraction = (value: unknown): value is string => typeof value === "string" && value.includes("/");

/** Whether x, as it is written, holds a fraction. */
export function hasFraction(value: unknown): boolean {
  return Array.isArray(value) && value.some((xj) => isFraction(xj) || (Array.isArray(xj) && xj.some(isFraction)));
}

function readFraction(value: unknown, place: string): [Dec, bigint] {
  if (!isFraction(value)) return [readNumber(value, place), 1n];
  const [, p, q] = /^([+-]?\d+)\/(0*[1-9]\d*)$/.exec(value) ?? [];
  if (!q) refuse(place, `${quote(value)} is not a fraction p/q of whole numbers with q above 0`);
  return [readNumber(p, place), readNumber(q, place).at(0)];
}

export function readPoint({ complex, size }: Problem, value: unknown, place = "x"): Point {
  if (!hasFraction(value)) {
    return { x: (complex ? readComplexVector : readVector)(value, place, size).toArray(), denominator: Dec.ONE };
  }
  const pairs = readList(value, place, size).map((item, j) => {
    const parts = complex && isList(item) ? readList(item, `${place}[${j}]`, 2) : [item, 0];
    return parts.map((part) => readFraction(part, `${place}[${j}]`));
  });
  const fractions = [...pairs.map(([re]) => re), ...(complex ? pairs.map(([, im]) => im) : [])];
  let common = 1n;
  for (const q of new Set(fractions.map(([, q]) => q))) {
    common *= q / gcd(common, q);
    if (digitCount(common) > LIMITS.witnessDigits) {
      throw new InputError(
        `${place}: its common denominator has more digits than the limit of ${LIMITS.witnessDigits}`,
      );
    }
  }
  return { x: fractions.map(([p, q]) => new Dec(p.m * (common / q), p.e)), denominator: new Dec(common, 0) };
}

/** A decimal if it is one, and otherwise p/q in lowest terms. */
export function writeFraction([above, below]: Fraction): string {
  if (below.cmp(Dec.ONE) === 0) return String(above);
  const { ints } = align([above, below]);
  const common = gcd(ints[0], ints[1]);
  const [p, q] = [ints[0] / common, ints[1] / common];
  // If q divides any power of ten, it divides this one.
  const places = q.toString(2).length;
  return pow10(places) % q === 0n ? String(new Dec((p * pow10(places)) / q, -places)) : `${p}/${q}`;
}

export function writePoint({ complex, size }: Problem, { x, denominator }: Point): Coordinate[] {
  const parts = x.map((xj) => writeFraction([xj, denominator]));
  return complex ? parts.slice(0, size).map((re, j) => [re, parts[size + j]]) : parts;
}

/** f(x), in the user's sense. */
export function objectiveAt({ A, b, c }: Problem, { x, denominator: q }: Point): Fraction {
  const [quadratic] = traces([A], column(x));
  return [quadratic.add(Dec.dot(b, x).times(2).add(c.mul(q)).mul(q)), q.mul(q)];
}

/** zᵀAᵢz for each listed constraint, times the square of the denominator. */
export function loadsAt({ center, constraints }: Problem, { x, denominator }: Point): Dec[] {
  const forms = constraints.map(({ A }) => A);
  return traces(forms, column(x.map((xj, j) => xj.sub(center[j].mul(denominator)))));
}

/** The distance from p/q to the nearest value of a real domain, times q. */
function distanceTo(domain: Domain, p: Dec, q: Dec): Dec {
  if (domain === "binary") return p.abs().min(p.sub(q).abs());
  if (domain === "spin") return p.abs().sub(q).abs();
  return domain === "integer" ? p.sub(p.roundTo(Dec.ZERO, q, "nearest")).abs() : Dec.ZERO;
}

function labelOf(problem: Problem, kind: Violation["kind"], index: number): string {
  if (kind === "row") return rowLabel(problem, index);
  if (kind === "constraint") return constraintLabel(problem, index);
  return `the ${kind === "bound" ? "bounds" : `domain "${problem.model!.domain[index]}"`} of ${variableLabel(problem, index)}`;
}

/**
 * The largest absolute excess, or nothing if there is none. For a unit variable it is that of |x|² over or under 1.
 * The constraints that a budget governs have no limit here, and are passed over.
 */
export function worstViolation(problem: Problem, point: Point): Violation | undefined {
  const { size, complex, center, constraints, box, model } = problem;
  const { x, denominator: q } = point;
  const scale = q.mul(q);
  let worst = { kind: "row" as Violation["kind"], index: -1, excess: Dec.ZERO };
  /** Every excess is taken times q². */
  const note = (kind: Violation["kind"], index: number, excess: Dec | undefined): void => {
    if (excess && excess.cmp(worst.excess) > 0) worst = { kind, index, excess };
  };
  const between = (kind: Violation["kind"], index: number, value: Dec, lower?: Dec, upper?: Dec): void => {
    note(kind, index, lower?.mul(scale).sub(value));
    note(kind, index, upper && value.sub(upper.mul(scale)));
  };
  const squared = (v: readonly Dec[], j: number): Dec => v[j].pow(2).add(complex ? v[size + j].pow(2) : Dec.ZERO);

  loadsAt(problem, point).forEach((load, i) => between("constraint", i, load, undefined, constraints[i].rhs));
  const z = x.map((xj, j) => xj.sub(center[j].mul(q)));
  box?.forEach((w, j) => between("constraint", constraints.length + j, squared(z, j), undefined, w.mul(w)));
  model?.domain.forEach((domain, j) => {
    between("bound", j, x[j].mul(q), model.lower[j], model.upper[j]);
    note("domain", j, domain === "unit" ? squared(x, j).sub(scale).abs() : distanceTo(domain, x[j], q).mul(q));
  });
  const rows = model?.rows ?? [];
  const forms = rows.map(({ A }) => A);
  traces(forms, column(x)).forEach((quadratic, i) => {
    between("row", i, quadratic.add(linearAt(rows[i].linear, x).mul(q)), rows[i].lower, rows[i].upper);
  });
  const { kind, index, excess } = worst;
  return index < 0 ? undefined : { kind, index, label: labelOf(problem, kind, index), excess: [excess, scale] };
}
