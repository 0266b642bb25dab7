// The one rule, and the facts that it may cite (§15). A fact is {p, linear, equation, ball}, and says p ≥ 0, or p = 0.
// A scope is {problem, region, ranges, path, cutoff}: what is known at one node.
import { decimal, dot, HALF, MINUS, ONE, whole, ZERO } from "./fractions.js";
import { constant, coordinate, isPsd, minus, product, scaled, squares, zero } from "./polynomial.js";
import { isFixed, isTwoValued, needMultiples } from "./region.js";
import { needBudgetBound } from "./relaxation.js";
import { need } from "./verdict.js";

function number(word) {
  need(/^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/.test(word) && decimal(word), `"${word}" is not a number`);
  return decimal(word);
}

/** The number, from 1 to `count`, of a coordinate, a row, a constraint or a path fact. */
function counted(word, count) {
  need(/^[1-9]\d*$/.test(word) && BigInt(word) <= count, `"${word}" names nothing that is known here`);
  return Number(word);
}

export function readForm(word, n) {
  const [first, ...pairs] = word.split(",");
  const [h, seen] = [constant(number(first)), new Set()];
  for (const [j, q, extra] of pairs.map((pair) => pair.split(":"))) {
    need(extra === undefined && !seen.has(j), `"${word}" is not a form`);
    seen.add(j);
    h.put(0, counted(j, n), number(q));
  }
  return h;
}

/** A polynomial in z, as one in x. */
const inX = (p, { center }) => p.substitute((j) => coordinate(j).put(0, 0, center[j - 1].neg()));

/** p − limit with the sign 1, and limit − p with the sign −1. */
function side(p, limit, sign) {
  need(limit, "a side or a bound that is cited does not exist");
  return scaled(minus(p, constant(limit)), sign);
}

function given(scope, word) {
  const { problem, ranges, path, cutoff } = scope;
  const pick = (list) => list[counted(word.slice(1), list.length) - 1];
  if (word === "1") return { p: constant(ONE), linear: true };
  if (word === "f") return { p: side(problem.f, cutoff, problem.s), linear: problem.linear };
  if (word[0] === "p") return pick(path);
  if (word[0] === "l" || word[0] === "u") {
    const limit = pick(ranges)[word[0]];
    return { p: side(coordinate(Number(word.slice(1))), limit, word[0] === "l" ? ONE : MINUS), linear: true };
  }
  if (word[0] === "c") {
    const { p, r, factors } = pick(problem.constraints);
    return {
      p: side(inX(p, problem), r, MINUS),
      ball: !factors?.length ? undefined : { r, forms: factors.map((h) => inX(h, problem)) },
    };
  }
  need(/^[LUE]/.test(word), `"${word}" is not a reference`);
  const { p, lower, upper, linear } = pick(problem.rows);
  need(word[0] !== "E" || (lower && upper && lower.eq(upper)), `${word} is not an equation`);
  return { p: word[0] === "U" ? side(p, upper, MINUS) : side(p, lower, ONE), linear, equation: word[0] === "E" };
}

function reference(scope, word) {
  const [name, numbers, extra] = word.split("~");
  if (numbers === undefined) return given(scope, name);
  const [{ ball }, [rho, ...u]] = [given(scope, name), numbers.split(",").map(number)];
  need(extra === undefined && ball?.forms.length === u.length, `"${word}" is not the tangent of a ball`);
  need(ZERO.le(rho) && ball.r.mul(dot(u, u)).le(rho.mul(rho)), "a tangent cuts into its ball");
  return { p: ball.forms.reduce((p, h, i) => p.add(h, u[i].neg()), constant(rho)), linear: true };
}

function linearFact(scope, word) {
  const fact = reference(scope, word);
  need(fact.linear, `${word} is not linear`);
  return fact;
}

/** A member of a clique, as a linear a with |a| ≤ width. */
function member(scope, word) {
  if (word === "0") return { a: constant(ONE), width: ONE };
  const [, negative, j] = /^(-?)(\d+)$/.exec(word) ?? [];
  const names = j === undefined ? word.split("|") : negative ? [`u${j}`, `l${j}`] : [`l${j}`, `u${j}`];
  need(names.length === 2, `"${word}" is not a member`);
  const [p, q] = names.map((name) => linearFact(scope, name).p);
  const width = scaled(p, HALF).add(q, HALF);
  need(width.isConstant() && width.coefficient(0, 0).n > 0n, `the member ${word} has no positive width`);
  return { a: scaled(minus(p, q), HALF), width: width.coefficient(0, 0) };
}

/** For each kind: how many words follow it, if that is set, and its fact. */
const KINDS = new Map(
  Object.entries({
    given: [1, (scope, [R]) => reference(scope, R)],
    product: [2, (scope, [R, S]) => ({ p: product(linearFact(scope, R).p, linearFact(scope, S).p) })],
    times: [2, times],
    ends: [1, ends],
    unit: [1, unit],
    whole: [2, wholeValued],
    clique: [undefined, clique],
    budget: [undefined, budget],
  }),
);

function times(scope, [R, form]) {
  const { p, equation } = linearFact(scope, R);
  need(equation, `${R} is not an equation`);
  return { p: product(p, readForm(form, scope.problem.n)), equation };
}

function ends(scope, [j]) {
  const range = scope.ranges[counted(j, scope.problem.n) - 1];
  need(range.step && (isTwoValued(range) || isFixed(range)), `coordinate ${j} may lie between its bounds`);
  return { p: product(given(scope, `l${j}`).p, given(scope, `u${j}`).p), equation: true };
}

function unit({ problem: { size, domain } }, [word]) {
  const j = counted(word, size);
  need(domain[j - 1] === "unit", `variable ${j} is not on the unit circle`);
  return { p: minus(constant(ONE), squares([j, j + size].map(coordinate))), equation: true };
}

function wholeValued({ problem, region }, [step, form]) {
  const [d, h] = [number(step), readForm(form, problem.n)];
  needMultiples(h, d, region);
  return { p: product(h, minus(h, constant(d))) };
}

function clique(scope, words) {
  need(words.length % 2 === 1, "a clique has an even number of members");
  const [pairs, earlier] = [constant(whole(words.length - 1).mul(HALF)), zero()];
  let W = ONE;
  for (const { a, width } of words.map((word) => member(scope, word))) {
    const u = scaled(a, ONE.div(width));
    pairs.addProduct(earlier, u);
    earlier.add(u);
    W = W.mul(width);
  }
  return { p: scaled(pairs, W) };
}

function budget({ problem }, words) {
  const { budget, listed, constraints } = problem;
  need(budget && words.length === 1 + listed + (budget.G?.length ?? 0), "the numbers do not fit a budget");
  const [sigma, ...numbers] = words.map(number);
  const y = numbers.slice(0, listed);
  needBudgetBound(budget, y, numbers.slice(listed), sigma);
  return { p: y.reduce((p, yi, i) => p.add(inX(constraints[i].p, problem), yi.neg()), constant(sigma)) };
}

/** The rule: that g − Σ multiplier·fact is wᵀSw with S PSD, once the fixed coordinates are substituted. */
export function needWitness(scope, g, terms) {
  const rest = zero().add(g);
  for (const term of terms === "" ? [] : terms.split(";")) {
    const [first, kind, ...words] = term.split(" ");
    const [count = words.length, build] = KINDS.get(kind) ?? [];
    need(build && count === words.length, `"${term}" is not a term`);
    const [multiplier, { p, equation }] = [number(first), build(scope, words)];
    need(equation || ZERO.le(multiplier), `the multiplier of "${term}" is negative`);
    rest.add(p, multiplier.neg());
  }
  const image = (j) => (isFixed(scope.ranges[j - 1]) ? constant(scope.ranges[j - 1].l) : coordinate(j));
  need(isPsd(rest.substitute(image)), "S is not PSD");
}
