// A small model in plain numbers, which the oracle reads without quadcert's help. Every number is a whole number or
// has a small power of 2 as its denominator, so binary64 holds it, and its sums and products, exactly.
import { list } from "../generators/dice.js";

/** The constant, and then a coefficient for each variable. */
export type Affine = readonly number[];
/** With w = (1, x), the polynomial Σ p[i][j]·wᵢwⱼ. */
export type Quadratic = readonly Affine[];

export type RealDomain = "continuous" | "binary" | "spin" | "integer";

export interface SmallVariable {
  readonly domain: RealDomain;
  readonly lower?: number;
  readonly upper?: number;
  /** For a discrete variable: all the values that it can take at a feasible point, and perhaps more. */
  readonly values?: readonly number[];
}

export interface SmallRow {
  readonly p: Quadratic;
  readonly lower?: number;
  readonly upper?: number;
  /** If the row is quadratic and its boundary is flat all the same: the forms that vanish there. */
  readonly walls?: readonly Affine[];
}

export interface SmallModel {
  readonly minimise: boolean;
  readonly objective: Quadratic;
  readonly variables: readonly SmallVariable[];
  readonly rows: readonly SmallRow[];
}

/** factor·xⱼ + constant, where j counts from 1. With j = 0 it is a constant. */
export const affine = (n: number, j: number, factor = 1, constant = 0): Affine =>
  list(n + 1, (k) => (k === j ? factor : 0) + (k === 0 ? constant : 0));

export const plus = (a: Affine, b: Affine, factor = 1): Affine => a.map((ak, k) => ak + factor * b[k] + 0);
export const scaled = (a: Affine, factor: number): Affine => a.map((ak) => factor * ak + 0);
export const product = (a: Affine, b: Affine): Quadratic => a.map((ai) => scaled(b, ai));
export const lifted = (a: Affine): Quadratic => product(affine(a.length - 1, 0), a);
export const added = (p: Quadratic, q: Quadratic, factor = 1): Quadratic => p.map((row, i) => plus(row, q[i], factor));

/** The constant and the linear part. */
export const affinePart = (p: Quadratic): Affine => p[0].map((entry, j) => (j === 0 ? entry : entry + p[j][0]));

export function valueAt(p: Quadratic, x: readonly number[]): number {
  const w = [1, ...x];
  return p.reduce((sum, row, i) => row.reduce((total, entry, j) => total + entry * w[i] * w[j], sum), 0);
}

/** The values that the domain allows between two bounds. */
export function valuesOf(domain: RealDomain, lower: number, upper: number): number[] | undefined {
  if (domain === "continuous") return undefined;
  const whole = list(Math.max(0, Math.floor(upper) - Math.ceil(lower) + 1), (k) => Math.ceil(lower) + k + 0);
  return whole.filter((v) => domain === "integer" || v === 1 || v === (domain === "spin" ? -1 : 0));
}
