// The bounds and the steps of each real coordinate, before any split (certificates/SPEC.md, "The region").
import { Dec } from "../exact/dec.js";
import type { Domain } from "./data.js";
import { diagonalOf, supportOf } from "./form.js";
import type { Problem } from "./problem.js";

type PerCoordinate = readonly (Dec | undefined)[];

/** A coordinate with a step is discrete: it takes only values in anchor + step·ℤ, and so do its bounds. */
export interface Region {
  readonly lower: PerCoordinate;
  readonly upper: PerCoordinate;
  readonly step: PerCoordinate;
  readonly anchor: PerCoordinate;
}

const { ZERO, ONE } = Dec;
const OF_DOMAIN: Record<Domain, { lower?: Dec; upper?: Dec; step?: Dec; anchor?: Dec }> = {
  continuous: {},
  binary: { lower: ZERO, upper: ONE, step: ONE, anchor: ZERO },
  spin: { lower: ONE.neg(), upper: ONE, step: ONE.times(2), anchor: ONE },
  integer: { step: ONE, anchor: ZERO },
  unit: { lower: ONE.neg(), upper: ONE },
};

/** `compute`, run once for each problem. */
export function cached<T>(compute: (problem: Problem) => T): (problem: Problem) => T {
  const known = new WeakMap<Problem, T>();
  return (problem) => (known.has(problem) ? known : known.set(problem, compute(problem))).get(problem)!;
}

const higher = (a?: Dec, b?: Dec): Dec | undefined => (a && b ? a.max(b) : (a ?? b));
const lesser = (a?: Dec, b?: Dec): Dec | undefined => (a && b ? a.min(b) : (a ?? b));

const statedRegion = cached(({ n, size, center, box, model }): Region => {
  const [lower, upper, step, anchor] = [0, 1, 2, 3].map(() => new Array<Dec | undefined>(n).fill(undefined));
  for (let j = 0; j < n; j++) {
    const [own, w] = [OF_DOMAIN[model?.domain[j % size] ?? "continuous"], box?.[j % size]];
    const l = higher(higher(own.lower, model?.lower[j]), w && center[j].sub(w));
    const u = lesser(lesser(own.upper, model?.upper[j]), w && center[j].add(w));
    lower[j] = own.step ? l?.roundTo(own.anchor!, own.step, "ceil") : l;
    upper[j] = own.step ? u?.roundTo(own.anchor!, own.step, "floor") : u;
    step[j] = own.step;
    anchor[j] = own.anchor;
  }
  return { lower, upper, step, anchor };
});

/** Ends suffice: where s·f is convex along a variable that only its bounds hold, one of them is as good as any value. */
const regionWithEnds = cached((problem): Region => {
  const { n, s, A, complex, constraints, box, model } = problem;
  const stated = statedRegion(problem);
  if (complex || !(box ?? model)) return stated;
  const rows = model?.rows ?? [];
  const forms = [...constraints, ...rows].map((each) => each.A);
  const held = supportOf(forms, n);
  for (const { linear } of rows) for (const j of linear.index) held[j] = 1;
  const [{ lower, upper }, step, anchor] = [stated, [...stated.step], [...stated.anchor]];
  diagonalOf(A, n).forEach((curvature, j) => {
    const [l, u] = [lower[j], upper[j]];
    if (step[j] || held[j] || s * curvature.sign < 0 || !l || !u || l.cmp(u) >= 0) return;
    step[j] = u.sub(l);
    anchor[j] = l;
  });
  return { lower, upper, step, anchor };
});

/** Without `ends`, every feasible point lies in the region. With them, a point that is no worse does. */
export function regionOf(problem: Problem, { ends = true }: { ends?: boolean } = {}): Region {
  return ends ? regionWithEnds(problem) : statedRegion(problem);
}

/** The one value that the bounds leave coordinate j, if they do. */
export function fixedValue({ lower, upper }: Pick<Region, "lower" | "upper">, j: number): Dec | undefined {
  return upper[j] && lower[j]?.cmp(upper[j]) === 0 ? lower[j] : undefined;
}

export function isTwoValued({ lower, upper, step }: Region, j: number): boolean {
  return step[j] !== undefined && lower[j] !== undefined && upper[j]?.sub(lower[j]).cmp(step[j]) === 0;
}

/** The point about which symmetry and the core are judged. `center` is that of the tree, if it has one. */
export function middleOf(problem: Problem, center?: readonly Dec[]): Dec[] {
  if (center ?? problem.constraints.length > 0) return [...(center ?? problem.center)];
  const { lower, upper } = statedRegion(problem);
  return problem.center.map((x0, j) => (lower[j] && upper[j] ? lower[j].add(upper[j]).half() : x0));
}
