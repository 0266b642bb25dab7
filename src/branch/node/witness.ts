// Turns a node's multipliers into a witness that the checker has proved.
import { Dec } from "../../exact/dec.js";
import { objectiveAt } from "../../problem/point.js";
import type { WitnessData } from "../../verify/tree/data.js";
import type { Scope } from "../../verify/tree/scope.js";
import { type Combination, type Term, writeTerms } from "./sdp/dual.js";
import type { Fact, Facts } from "./facts/facts.js";
import { ONE, scaled, valueAt } from "./facts/polynomial.js";
import type { Relaxation } from "./relaxation.js";

/** Margins for the errors of floating point, in the order in which they are tried. */
const MARGINS = [1e-11, 1e-8, 1e-5];
const NO_OBJECTIVE = scaled(ONE, 0);

const accepted = (scope: Scope, witness: WitnessData): WitnessData | undefined =>
  scope.check(witness).status === "proved" ? witness : undefined;

/** A few facts that hold all the variables carry large multipliers, which need more digits than the many cliques. */
function toDigits({ rows, weights }: Combination, digits: number, extra = 3): Combination {
  const short = (weight: number, r: number): number =>
    Number(weight.toPrecision(rows[r].text.startsWith("clique") ? digits : digits + extra));
  return { rows, weights: weights.map(short) };
}

/** The shortest witness of a gain that is at most `enough`, or else the strongest. */
export function boundWitness(
  scope: Scope,
  { facts, dual, objective }: Relaxation,
  combination: Combination,
  enough: number,
): WitnessData | undefined {
  const { problem, base } = facts.geometry;
  const digits = [4, 6, 9].find((each) => dual.bound(objective, toDigits(combination, each)) < enough) ?? 12;
  for (const margin of MARGINS) {
    const { bound, terms } = dual.prove(objective, toDigits(combination, digits), margin);
    if (!Number.isFinite(bound)) return undefined;
    const gain = Dec.from(bound + 1e-14 * Math.abs(bound)).round(12, "ceil");
    const witness = accepted(scope, { bound: String(gain.add(base).times(problem.s)), facts: writeTerms(terms) });
    if (witness) return witness;
  }
  return undefined;
}

/** Multipliers that prove 0 to be below 0 show that the node holds no point. */
export function emptyWitness(scope: Scope, { dual }: Relaxation, combination: Combination): WitnessData | undefined {
  if (!(dual.bound(NO_OBJECTIVE, combination) < 0)) return undefined;
  for (const margin of MARGINS) {
    const { bound, terms } = dual.prove(NO_OBJECTIVE, toDigits(combination, 7), margin);
    if (!(bound < 0)) return undefined;
    const power = Math.ceil(-Math.log10(-bound / 2));
    const grown = terms.map(([multiplier, fact]): Term => [Dec.from(multiplier).shift(power).toNumber(), fact]);
    const witness = accepted(scope, { empty: true, facts: writeTerms(grown) });
    if (witness) return witness;
  }
  return undefined;
}

/** A bound that is exactly `value`. It needs the true multipliers, so it succeeds only where they are short decimals. */
export function exactWitness(scope: Scope, combination: Combination, value: string): WitnessData | undefined {
  const top = combination.weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0);
  const tries = [1, 2, 3].map((digits) =>
    toDigits(combination, digits, 0).weights.map((weight, r): Term => {
      return [Math.abs(weight) > 1e-3 * top ? weight : 0, combination.rows[r].text];
    }),
  );
  for (const facts of new Set(["", ...tries.map(writeTerms)])) {
    const witness = accepted(scope, { bound: value, facts });
    if (witness) return witness;
  }
  return undefined;
}

/** Bounds that cross, or a fact that has no variable left and fails, empty a node. Floats only choose what to try. */
export function crossedWitness(scope: Scope): WitnessData | undefined {
  const j = scope.lower.findIndex((l, j) => l && scope.upper[j] && l.cmp(scope.upper[j]) > 0);
  if (j < 0) return undefined;
  const multiplier = Dec.ONE.div(scope.lower[j]!.sub(scope.upper[j]!), 1, "ceil");
  return accepted(scope, { empty: true, facts: `${multiplier} given l${j + 1};${multiplier} given u${j + 1}` });
}

export function constantWitness(scope: Scope, rows: readonly Fact[], everyOne: boolean): WitnessData | undefined {
  for (const { text, polynomial, equation } of rows) {
    const value = polynomial.index.some((p) => p > 0) ? NaN : valueAt(polynomial, [1]);
    for (const sign of equation ? [1, -1] : [1]) {
      if (!(sign * value < (everyOne ? 1e-6 : 0))) continue;
      const witness = accepted(scope, { empty: true, facts: `${sign}e99 ${text}` });
      if (witness) return witness;
    }
  }
  return undefined;
}

/** With every variable fixed, the bound is the objective itself. */
export function pointWitness(scope: Scope, { geometry, bounds }: Facts): WitnessData | undefined {
  const [value] = objectiveAt(geometry.problem, { x: bounds.lower as Dec[], denominator: Dec.ONE });
  return accepted(scope, { bound: String(value), facts: "" });
}
