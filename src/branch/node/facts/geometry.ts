// The problem as the node solver sees it: polynomials in z = x − m, for a point m amid the problem. Index j + 1 stands for zⱼ.
// The shift is exact, so a problem far from the origin loses no digits.
import { Dec } from "../../../exact/dec.js";
import { type FloatForm, toFloatForm } from "../../../linalg/form.js";
import { applyForm } from "../../../problem/evaluate.js";
import { type Form, formOf, sizeOf } from "../../../problem/form.js";
import type { Problem } from "../../../problem/problem.js";
import { cached, middleOf, regionOf } from "../../../problem/region.js";
import type { Linear } from "./polynomial.js";

/** An exact affine form: `terms` has the coefficient of each coordinate, from 0, that has one. */
export interface Affine {
  readonly constant: Dec;
  readonly terms: ReadonlyMap<number, Dec>;
}

/** sign·zᵀAz + affine(z). */
export interface Quadratic {
  readonly sign: number;
  readonly A?: FloatForm;
  readonly affine: Affine;
}

/** A polynomial that is at least 0, or is 0, and its name in a certificate. */
export interface Given extends Quadratic {
  readonly name: string;
  readonly equation?: boolean;
}

export interface Geometry {
  readonly problem: Problem;
  readonly middle: readonly Dec[];
  /** s·f − s·f(m), which is the gain, and s·f(m). */
  readonly objective: Quadratic;
  readonly base: Dec;
  /** The sides of the rows, and the constraints with a limit of their own. A real box is left to the bounds. */
  readonly givens: readonly Given[];
  /** zᵀAᵢz, for each constraint that the budget governs. */
  readonly loads: readonly Quadratic[];
}

export const NOTHING: Affine = { constant: Dec.ZERO, terms: new Map() };

export function inFloats({ constant, terms }: Affine): Linear {
  return {
    index: [0, ...Array.from(terms.keys(), (j) => j + 1)],
    value: [constant, ...terms.values()].map((v) => v.toNumber()),
  };
}

/** sign·(q − limit). */
export function beyond({ sign: own, A, affine }: Quadratic, limit: Dec, sign: number): Quadratic {
  const terms = new Map(Array.from(affine.terms, ([j, v]) => [j, v.times(sign)]));
  return { sign: own * sign, A, affine: { constant: affine.constant.sub(limit).times(sign), terms } };
}

/** vᵀAv + linear(v), at v = z + offset. */
function shifted(A: Form, linear: Iterable<[number, Dec]>, offset: readonly Dec[]): Quadratic {
  const terms = new Map(linear);
  let constant = Dec.sum(Array.from(terms, ([j, v]) => v.mul(offset[j])));
  const curved = sizeOf(A) > 0;
  if (curved && offset.some((v) => v.sign !== 0)) {
    const slope = applyForm(A, offset);
    constant = constant.add(Dec.dot(slope, offset));
    slope.forEach((v, j) => terms.set(j, v.times(2).add(terms.get(j) ?? Dec.ZERO)));
  }
  for (const [j, v] of terms) if (v.sign === 0) terms.delete(j);
  return { sign: 1, A: curved ? toFloatForm(A, offset.length, Dec.ONE) : undefined, affine: { constant, terms } };
}

function rowGivens({ model }: Problem, middle: readonly Dec[]): Given[] {
  return (model?.rows ?? []).flatMap(({ A, linear, lower, upper }, i): Given[] => {
    const row = shifted(
      A,
      linear.index.map((j, k) => [j, linear.value[k]]),
      middle,
    );
    if (lower && upper?.cmp(lower) === 0) return [{ ...beyond(row, lower, 1), name: `E${i + 1}`, equation: true }];
    return [
      ...(lower ? [{ ...beyond(row, lower, 1), name: `L${i + 1}` }] : []),
      ...(upper ? [{ ...beyond(row, upper, -1), name: `U${i + 1}` }] : []),
    ];
  });
}

/** |xⱼ|² of a complex variable. */
function modulus({ size }: Problem, j: number): Form {
  return formOf([j, size + j].map((k) => [k, k, Dec.ONE]));
}

/** Whether a bound of a model is so far out that it may only be there to have one. */
export function standsForNone(problem: Problem, j: number, bound: Dec): boolean {
  const { lower, upper, step } = regionOf(problem);
  const width = lower[j] && upper[j]?.sub(lower[j]);
  const roomy = !width || (width.toNumber() >= 50 && step[j]?.cmp(width) !== 0);
  return problem.model !== undefined && roomy && Math.abs(bound.toNumber()) >= 25;
}

/** The middle, but near 0 where a bound may stand for none: half of 10⁹ would drown the digits that matter. */
function originOf(problem: Problem): Dec[] {
  const { lower, upper } = regionOf(problem);
  return middleOf(problem).map((mj, j) => {
    const [l, u] = [lower[j], upper[j]];
    const far = problem.constraints.length === 0 && [l, u].some((bound) => bound && standsForNone(problem, j, bound));
    return far ? Dec.ZERO.max(l ?? Dec.ZERO).min(u ?? l!.abs()) : mj;
  });
}

export const geometryOf = cached((problem): Geometry => {
  const { s, A, b, c, center, constraints, box, complex, budget } = problem;
  const middle = originOf(problem);
  const offset = middle.map((mj, j) => mj.sub(center[j]));
  const f = shifted(
    A,
    b.map((bj, j) => [j, bj.times(2)]),
    middle,
  );
  const discs = complex && box ? box.map((w, j) => ({ A: modulus(problem, j), rhs: w.mul(w) })) : [];
  const all = [...constraints, ...discs].map(({ A, rhs }) => ({ load: shifted(A, [], offset), rhs }));
  const limited = all.flatMap(({ load, rhs }, i) => (rhs ? [{ ...beyond(load, rhs, -1), name: `c${i + 1}` }] : []));
  return {
    problem,
    middle,
    objective: beyond(f, f.affine.constant, s),
    base: f.affine.constant.add(c).times(s),
    givens: [...rowGivens(problem, middle), ...limited],
    loads: budget ? all.slice(0, constraints.length).map(({ load }) => load) : [],
  };
});

/** The gain that a value of the user's objective stands for. */
export function gainOf({ problem, base }: Geometry, value: string): Dec {
  return Dec.parse(value).times(problem.s).sub(base);
}

/** A form in z, as the word FORM of a certificate, which speaks of x. */
export function writeForm({ middle }: Geometry, { constant, terms }: Affine): string {
  const atZero = constant.sub(Dec.sum(Array.from(terms, ([j, v]) => v.mul(middle[j]))));
  return [String(atZero), ...Array.from(terms, ([j, v]) => `${j + 1}:${v}`)].join(",");
}

export function readForm({ middle }: Geometry, word: string): Affine {
  const [first, ...pairs] = word.split(",");
  const terms = new Map(pairs.map((pair) => pair.split(":")).map(([j, v]) => [Number(j) - 1, Dec.parse(v)]));
  return { constant: Dec.sum([Dec.parse(first), ...Array.from(terms, ([j, v]) => v.mul(middle[j]))]), terms };
}

export function toDigits(value: number, digits: number): Dec {
  return Dec.parse(value.toPrecision(digits));
}

/** A form in floats, with each number rounded. */
export function rounded({ index, value }: Linear, digits: number): Affine {
  const terms = new Map(index.map((j, k) => [j - 1, toDigits(value[k], digits)]));
  const constant = terms.get(-1) ?? Dec.ZERO;
  terms.delete(-1);
  return { constant, terms };
}
