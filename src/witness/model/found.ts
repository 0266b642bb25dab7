// A point that has been checked in exact arithmetic, with its value.
import { Dec, digitCount } from "../../exact/dec.js";
import { LIMITS } from "../../limits.js";
import type { Matrix } from "../../linalg/dense.js";
import type { Coordinate } from "../../problem/data.js";
import { normalForm } from "../../problem/normal.js";
import {
  type Fraction,
  loadsAt,
  objectiveAt,
  type Point,
  worstViolation,
  writeFraction,
  writePoint,
} from "../../problem/point.js";
import type { Problem } from "../../problem/problem.js";
import type { Limits } from "../../verify/certificate.js";
import { limitsFor } from "../limits.js";

export interface Found {
  readonly point: Point;
  /** In the user's sense. It is exact if it is a decimal, and otherwise rounded to the safe side. */
  readonly value: Dec;
  readonly budget?: Limits;
}

/** What a relaxation X says of where good points lie, in the user's real coordinates. */
export interface Hint {
  /** The mean. */
  readonly x: Float64Array;
  /** n × r, with X − xxᵀ = spread·spreadᵀ. */
  readonly spread: Matrix;
  /** The bounds of the node, which may be infinite. A point is welcome outside them too. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

const DIGITS = 20;

function decimalOf(fraction: Fraction, side: "floor" | "ceil"): Dec {
  const [above, below] = fraction;
  if (below.cmp(Dec.ONE) === 0) return above;
  const written = digitCount(below.m) < 200 ? writeFraction(fraction) : "/";
  return written.includes("/") ? above.div(below, DIGITS, side) : Dec.parse(written);
}

/** The point with its value, if it is feasible and a certificate can hold it. */
export function checkPoint(problem: Problem, point: Point): Found | undefined {
  const { denominator } = point;
  // A numerator may be longer than its denominator by the size of x.
  if (digitCount(denominator.m) > LIMITS.witnessDigits - LIMITS.exponent) return undefined;
  if (worstViolation(problem, point)) return undefined;
  const value = decimalOf(objectiveAt(problem, point), problem.s > 0 ? "floor" : "ceil");
  if (!problem.budget) return { point, value };
  const loads = loadsAt(problem, point).map((load) => decimalOf([load, denominator.pow(2)], "ceil"));
  const budget = limitsFor({ ...normalForm(problem), limits: loads.map(() => undefined) }, loads);
  return budget && { point, value, budget };
}

/** Whether a value is strictly better than another, or than none. */
export function beats({ s }: Problem, value: Dec, other: Dec | undefined): boolean {
  return !other || value.cmp(other) === s;
}

/** A point that is not feasible, as a result shows it. The violation is exact for these digits. */
export function approximateOf(
  problem: Problem,
  x: Float64Array,
): { x: Coordinate[]; value: string; violation: string } {
  const point = { x: Array.from(x.subarray(0, problem.n), Dec.from), denominator: Dec.ONE };
  return {
    x: writePoint(problem, point),
    value: String(objectiveAt(problem, point)[0].round(17, "nearest")),
    violation: writeFraction(worstViolation(problem, point)?.excess ?? [Dec.ZERO, Dec.ONE]),
  };
}
