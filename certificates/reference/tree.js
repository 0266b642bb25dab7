// The check `optimum` (§14 and §16): walks the tree, and finds the bound on s·f that it proves.
import { least, MINUS, most, ONE, ZERO } from "./fractions.js";
import { needWitness, readForm } from "./facts.js";
import { constant, minus, scaled, squares } from "./polynomial.js";
import { latticeOf, middleOf, needMultiples, regionOf, symmetryFacts, tightened } from "./region.js";
import { need, Undecided } from "./verdict.js";

// A bound is a fraction, or one of these.
const [EMPTY, NONE] = ["−∞", "+∞"];
const stronger = (a, b) => (a === EMPTY || b === NONE ? a : b === EMPTY || a === NONE ? b : least(a, b));
const weaker = (a, b) => (a === NONE || b === EMPTY ? a : b === NONE || a === EMPTY ? b : most(a, b));
const reaches = (bound, claim) => bound === EMPTY || (bound !== NONE && bound.le(claim));

/** Adds a path fact. One that bounds a single coordinate tightens its range, in a copy of the list. */
function assume(scope, fact) {
  if (scope.path.push(fact) > 100_000) throw new Undecided("the tree is too deep for this checker");
  const [term, ...others] = fact.p.terms.filter(([, j]) => j > 0);
  if (!fact.linear || !term || others.length > 0 || !term[2].mul(term[2]).eq(ONE)) return;
  const [, j, sign] = term;
  const limit = fact.p.coefficient(0, 0).mul(sign).neg();
  const [low, high] = [ONE, MINUS].map((side) => (fact.equation || sign.eq(side) ? limit : undefined));
  scope.ranges = scope.ranges.with(j - 1, tightened(scope.ranges[j - 1], low, high));
}

function rootScope(problem, { center, cutoff, symmetry }) {
  const region = regionOf(problem);
  const scope = { problem, region, ranges: region, path: [], cutoff };
  if (!symmetry) return scope;
  const stated = { kind: symmetry.kind, h: readForm(symmetry.form, problem.n) };
  for (const fact of symmetryFacts(problem, region, middleOf(problem, region, center), stated)) assume(scope, fact);
  return scope;
}

/** Proves the node's lemmas and its witness, and returns the bound of that witness. */
function proveNode(scope, { lemmas = [], bound, empty, facts }) {
  const { n, s, f } = scope.problem;
  for (const lemma of lemmas) {
    const [form, ...forms] = [lemma.form, ...(lemma.squares ?? [])].map((word) => readForm(word, n));
    const p = minus(form, squares(forms));
    needWitness(scope, p, lemma.facts);
    const ball = forms.length > 0 && form.isConstant() ? { r: form.coefficient(0, 0), forms } : undefined;
    assume(scope, { p, linear: forms.length === 0, ball });
  }
  if (facts === undefined) return NONE;
  needWitness(scope, empty ? constant(MINUS) : scaled(minus(constant(bound), f), s), facts);
  return empty ? EMPTY : s.mul(bound);
}

/** The two facts of a split. Every point in question satisfies one of them. */
function casesOf({ problem, region }, { form, step = ZERO }) {
  const h = readForm(form, problem.n);
  if (step.n !== 0n) needMultiples(h, step, region);
  return [scaled(h, MINUS), minus(h, constant(step))].map((p) => ({ p, linear: true }));
}

function needTree(nodes) {
  const children = nodes.flatMap((node) => node.children ?? []);
  const inOrder = nodes.every((node, k) => (node.children ?? []).every((child) => k < child && child < nodes.length));
  need(
    inOrder && children.length === nodes.length - 1 && new Set(children).size === children.length,
    "the nodes are not a tree",
  );
}

/** The weakest bound of any leaf. It keeps its own list of what is left to do, so depth costs no stack. */
function walk(scope, nodes, rootBound) {
  let weakest = EMPTY;
  const waiting = [{ node: nodes[0], above: rootBound, ranges: scope.ranges, count: scope.path.length }];
  while (waiting.length > 0) {
    const { node, above, ranges, count, fact } = waiting.pop();
    scope.ranges = ranges;
    scope.path.length = count;
    if (fact) assume(scope, fact);
    const bound = stronger(above, proveNode(scope, node));
    const here = { above: bound, ranges: scope.ranges, count: scope.path.length };
    if (!node.split) weakest = weaker(weakest, bound);
    else
      casesOf(scope, node.split).forEach((fact, side) =>
        waiting.push({ ...here, node: nodes[node.children[side]], fact }),
      );
  }
  return weakest;
}

const withCutoff = (bound, { problem, cutoff }) => (cutoff ? weaker(bound, problem.s.mul(cutoff)) : bound);

function onLattice(bound, { problem, region }) {
  const lattice = latticeOf(problem, region);
  if (!lattice || bound === EMPTY || bound === NONE) return bound;
  const { origin, step } = lattice;
  return step.n === 0n ? stronger(bound, origin) : bound.sub(origin).div(step).floor().mul(step).add(origin);
}

/** The check `bound`, where the root's witness stands in for y. */
export function rootBound({ problem, tree, claims }) {
  const scope = rootScope(problem, tree);
  const bound = withCutoff(proveNode(scope, tree.nodes[0]), scope);
  need(reaches(bound, problem.s.mul(claims.bound)), "the root's witness misses the claimed bound");
}

/** `known` is claims.bound, if y has proved it. */
export function optimum({ problem, tree = {}, claims }, known) {
  const nodes = tree.nodes ?? [{}];
  needTree(nodes);
  const scope = rootScope(problem, tree);
  const bound = onLattice(withCutoff(walk(scope, nodes, known ? problem.s.mul(known) : NONE), scope), scope);
  need(!claims.infeasible || bound === EMPTY, "the tree does not show that there is no feasible point");
  need(!claims.optimumBound || reaches(bound, problem.s.mul(claims.optimumBound)), "the tree misses the claimed bound");
}
