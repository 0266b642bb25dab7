// The kinds of fact (certificates/SPEC.md, "Facts"). Each tests that its fact holds, and adds a multiple of it to a sum.
import { Dec } from "../../exact/dec.js";
import { supportFault } from "../budget.js";
import { offset, ONE } from "./affine.js";
import type { Cliques } from "./clique.js";
import { Fault, refute } from "./fault.js";
import type { Path } from "./path.js";
import { addPolynomial, isLinear } from "./polynomial.js";
import { bounds, type References } from "./references.js";
import type { Sum } from "./sum.js";
import { formIn, indexIn, numberIn } from "./words.js";

/** What the terms of one witness share. */
export interface Witness {
  readonly path: Path;
  readonly references: References;
  readonly cliques: Cliques;
  readonly sum: Sum;
}

interface Kind {
  /** The number of its arguments, where that is always the same. */
  readonly arity?: number;
  /** Adds weight times the fact, and says whether the fact is an equation. */
  add(witness: Witness, weight: Dec, words: readonly string[]): "= 0" | "≥ 0";
}

const given: Kind = {
  arity: 1,
  add({ references, sum }, weight, [word]) {
    const polynomial = references.polynomial(word);
    addPolynomial(sum, weight, polynomial);
    return polynomial.equation ? "= 0" : "≥ 0";
  },
};

/** Signs multiply. */
const product: Kind = {
  arity: 2,
  add({ references, sum }, weight, [first, second]) {
    sum.add(weight, sum.factor(references.linear(first)), sum.factor(references.linear(second)));
    return "≥ 0";
  },
};

/** Zero times anything is zero. */
const times: Kind = {
  arity: 2,
  add({ path, references, sum }, weight, [word, form]) {
    const polynomial = references.polynomial(word);
    if (!polynomial.equation || !isLinear(polynomial)) refute("its first factor is not a linear equation");
    sum.add(weight, sum.factor(polynomial.linear), sum.factor(formIn(form, path.problem.n)));
    return "= 0";
  },
};

/** (x − l)(u − x) = 0 where no value lies between the bounds. */
const ends: Kind = {
  arity: 1,
  add({ path, references, sum }, weight, [word]) {
    const { j, l, u } = bounds(path, word);
    const step = path.region.step[j] ?? refute(`coordinate ${word} is not discrete`);
    if (u.cmp(l) !== 0 && u.sub(l).cmp(step) !== 0) refute(`the bounds of coordinate ${word} are not one step apart`);
    sum.add(weight, sum.factor(references.linear(`l${word}`)), sum.factor(references.linear(`u${word}`)));
    return "= 0";
  },
};

const unit: Kind = {
  arity: 1,
  add({ path: { problem }, sum }, weight, [word]) {
    const j = indexIn(word, "variable", problem.size);
    if (problem.model?.domain[j] !== "unit") refute(`the domain of variable ${word} is not "unit"`);
    const squares = [j, problem.size + j].map((k) => offset(k + 1, Dec.ZERO));
    addPolynomial(sum, weight, { linear: ONE, squares });
    return "= 0";
  },
};

/** h(h − d) ≥ 0, since no multiple of d lies between 0 and d. */
const whole: Kind = {
  arity: 2,
  add({ path, sum }, weight, [step, form]) {
    const [d, h] = [numberIn(step), formIn(form, path.problem.n)];
    path.requireWhole(h, d);
    sum.add(weight, sum.factor(h), sum.factor(h));
    sum.add(weight.mul(d).neg(), sum.factor(h));
    return "≥ 0";
  },
};

const clique: Kind = {
  add({ cliques }, weight, words) {
    if (words.length % 2 === 0) refute("a clique needs an odd number of members");
    cliques.add(weight, words);
    return "≥ 0";
  },
};

/** Σyᵢ·zᵀAᵢz ≤ yᵀt ≤ σ, for the limits t in T that the point keeps. */
const budget: Kind = {
  add({ path: { problem }, sum }, weight, words) {
    const { constraints, center } = problem;
    const T = problem.budget ?? refute("the problem has no budget");
    const count = 1 + constraints.length + (T.kind === "polytope" ? T.h.length : 0);
    if (words.length !== count) refute(`this budget takes ${count} numbers`);
    const [sigma, ...rest] = words.map(numberIn);
    const [y, w] = [rest.slice(0, constraints.length), rest.slice(constraints.length)];
    if (y.some((yi) => yi.sign < 0)) refute("one of its y is negative");
    const fault = supportFault(T, y, sigma, w);
    if (fault) throw new Fault(fault);
    sum.add(weight.mul(sigma), sum.one);
    y.forEach((yi, i) => sum.addMatrix(weight.mul(yi).neg(), constraints[i].A, center));
    return "≥ 0";
  },
};

export const KINDS: ReadonlyMap<string, Kind> = new Map(
  Object.entries({ given, product, times, ends, unit, whole, clique, budget }),
);
