// Quadratic equations. Holding some coordinates still makes most of them linear in the rest. One that stays curved,
// such as a sphere, is met by a rational point of its own.
import { digitCount } from "../../exact/dec.js";
import { entriesOf, type Form, isZero } from "../../problem/form.js";
import { termsOf } from "../../problem/linear.js";
import type { Row } from "../../problem/model.js";
import { gradientOf } from "../../search/model/float-model.js";
import { onQuadric, type Quadratic } from "./quadric.js";
import { Ratio } from "./ratio.js";
import type { System } from "./system.js";

export const isEquation = ({ lower, upper }: Row): boolean => upper !== undefined && lower?.cmp(upper) === 0;

/** Groups of coordinates that the form multiplies together: each member with each other one, or alone with itself. */
function productsOf({ row, col, factors }: Form): number[][] {
  const supports = factors.map((f) => [...Array(f.length).keys()].filter((j) => !f.isZero(j)));
  return [...Array.from(row, (i, k) => (i === col[k] ? [i] : [i, col[k]])), ...supports.flat().map((j) => [j])];
}

/** Whether the form has no quadratic term in the coordinates that move. */
export function isStraight(A: Form, moves: (j: number) => boolean): boolean {
  return !productsOf(A).some((group) => group.every(moves));
}

/** The row's polynomial less its lower side, as a function of the whole point. */
function residualOf({ A, linear, lower }: Row): Quadratic {
  const products = entriesOf(A).map(([i, j, a]) => ({ i, j, a: Ratio.of(i === j ? a : a.times(2)) }));
  const sumOf = (terms: [number, Ratio][]) => (x: readonly Ratio[]) =>
    terms.reduce((sum, [j, a]) => sum.add(a.mul(x[j])), Ratio.ZERO);
  const plain = sumOf(termsOf(linear).map(([j, a]) => [j, Ratio.of(a)]));
  const factors = A.factors.map((f) => sumOf(f.toArray().map((a, j) => [j, Ratio.of(a)])));
  return (x) => {
    const listed = products.reduce(
      (sum, { i, j, a }) => sum.add(a.mul(x[i]).mul(x[j])),
      plain(x).sub(Ratio.of(lower!)),
    );
    return factors.map((f) => f(x)).reduce((sum, g) => sum.add(g.mul(A.sign > 0 ? g : g.neg())), listed);
  };
}

/** xⱼ = constant + Σ terms[k]·xₖ. */
interface Solved {
  readonly j: number;
  readonly constant: Ratio;
  readonly terms: Map<number, Ratio>;
}

/** Solves each linear equation for one of the coordinates `own`, in terms of those that no earlier one took. */
function eliminate(equations: readonly Row[], own: ReadonlySet<number>, x: readonly Ratio[]): Solved[] {
  const solved: Solved[] = [];
  for (const { linear, lower } of equations) {
    const terms = new Map<number, Ratio>();
    let constant = Ratio.of(lower!).neg();
    for (const [j, a] of termsOf(linear)) {
      if (own.has(j)) terms.set(j, Ratio.of(a));
      else constant = constant.add(Ratio.of(a).mul(x[j]));
    }
    for (const earlier of solved) {
      const a = terms.get(earlier.j);
      if (!a) continue;
      terms.delete(earlier.j);
      constant = constant.add(a.mul(earlier.constant));
      for (const [k, b] of earlier.terms) terms.set(k, a.mul(b).add(terms.get(k) ?? Ratio.ZERO));
    }
    const size = ([, a]: [number, Ratio]): number => Math.abs(a.toNumber());
    const [pivot, ...rest] = [...terms].filter(([, a]) => a.sign !== 0).sort((a, b) => size(b) - size(a));
    if (!pivot) continue;
    const over = (a: Ratio): Ratio => a.div(pivot[1]).neg();
    solved.push({ j: pivot[0], constant: over(constant), terms: new Map(rest.map(([k, a]) => [k, over(a)])) });
  }
  return solved;
}

/** Moves the coordinates `own` of x onto a curved equation, and the linear ones that no other coordinate can mend. */
function meet(row: Row, linear: readonly Row[], own: ReadonlySet<number>, x: Ratio[]): boolean {
  const solved = eliminate(linear, own, x).reverse();
  const free = [...own].filter((j) => !solved.some((each) => each.j === j));
  const target = free.map((j) => x[j].toNumber());
  const place = (y: readonly Ratio[]): Ratio[] => {
    free.forEach((j, k) => (x[j] = y[k]));
    for (const { j, constant, terms } of solved) {
      x[j] = [...terms].reduce((sum, [k, a]) => sum.add(a.mul(x[k])), constant);
    }
    return x;
  };
  const residual = residualOf(row);
  const error = 1e-14 * target.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // Long coefficients make a trial costly, and all but hopeless.
  const { p, q } = residual(place(free.map(() => Ratio.ONE)));
  const trials = Math.ceil(3000 / (8 + own.size + row.A.row.length + digitCount(p * q) ** 2 / 4));
  const y = free.length > 0 ? onQuadric((y) => residual(place(y)), target, error, trials + 4) : [];
  return y !== undefined && residual(place(y)).sign === 0;
}

/**
 * Moves x onto the equations that stay curved, and returns coordinates in which the others are linear. Of the `open`
 * coordinates, those `inside` their bounds are used first. Undefined if some equation has no rational point to be found.
 */
export function straighten(
  { rows, float }: System,
  x: Ratio[],
  open: readonly number[],
  inside: (j: number) => boolean,
): Set<number> | undefined {
  const w = Float64Array.from([...x.map((xj) => xj.toNumber()), 1]);
  const quadratic = [...rows.keys()].filter((i) => isEquation(rows[i]) && !isZero(rows[i].A));
  const partners = new Map(open.map((j) => [j, [] as number[]]));
  for (const [i, j = i] of quadratic.flatMap((r) => productsOf(rows[r].A))) {
    partners.get(i)?.push(j);
    partners.get(j)?.push(i);
  }
  const [moving, still] = [new Set<number>(), new Set<number>()];
  const mayMove = (j: number): boolean => !still.has(j) && partners.get(j)!.every((k) => k !== j && !moving.has(k));
  const linear = rows.filter((row) => isEquation(row) && isZero(row.A));
  for (const r of quadratic) {
    const slopes = [...gradientOf(float.rows[r].A, w, (j) => partners.has(j))].filter(([, g]) => g !== 0);
    const rank = ([j, g]: [number, number]): number =>
      Math.abs(g) * (inside(j) ? 1 : 1e-6) * (moving.has(j) ? 1e-3 : 1);
    const best = slopes.sort((a, b) => rank(b) - rank(a)).find(([j]) => inside(j) && mayMove(j));
    if (best) moving.add(best[0]);
    if (best || residualOf(rows[r])(x).sign === 0) continue;
    const { A, linear: own } = rows[r];
    const mentioned = [...productsOf(A).flat(), ...own.index].filter((j) => partners.has(j));
    const inner = new Set(mentioned.filter((j) => inside(j) && !still.has(j) && !moving.has(j)));
    const tied = linear.filter(({ linear }) =>
      linear.index.every((j) => inner.has(j) || !partners.has(j) || !inside(j)),
    );
    const before = [...inner].map((j) => x[j]);
    if (meet(rows[r], tied, inner, x)) for (const j of mentioned) still.add(j);
    else {
      [...inner].forEach((j, k) => (x[j] = before[k]));
      const last = slopes.find(([j]) => mayMove(j));
      if (!last) return undefined;
      moving.add(last[0]);
    }
  }
  for (const j of [...open.filter(inside), ...open]) if (mayMove(j)) moving.add(j);
  return moving;
}
