// Finds the centre about which a model is of the paper's class.
import { Dec } from "../../exact/dec.js";
import { type Equation, solveCenter } from "../../formats/problems/columns/center.js";
import { coreOf } from "../../problem/core.js";
import { combine } from "../../problem/evaluate.js";
import { expand } from "../../problem/expansion.js";
import { supportOf } from "../../problem/form.js";
import { termsOf } from "../../problem/linear.js";
import type { Row } from "../../problem/model.js";
import type { Problem } from "../../problem/problem.js";
import { fixedValue, middleOf, regionOf } from "../../problem/region.js";
import { isStraight } from "./curved.js";

/** The gradient of the row's polynomial vanishes in the coordinates that move. */
function stationary({ A, linear }: Row, n: number, moves: (j: number) => boolean): Equation[] {
  if (A.row.length === 0 && linear.index.length === 0) {
    const factors = A.factors.map((f) => new Map([...f.toArray().entries()].filter(([, a]) => a.sign !== 0)));
    if (factors.every((terms) => [...terms.keys()].every(moves)))
      return factors.map((terms) => ({ terms, rhs: Dec.ZERO }));
  }
  const { row, col, ints, e } = combine([A], [Dec.ONE], n);
  const lines = new Map(linear.index.map((j) => [j, new Map<number, Dec>()]));
  const put = (i: number, j: number, a: Dec): unknown => lines.set(i, (lines.get(i) ?? new Map()).set(j, a));
  ints.forEach((m, k) => [put(row[k], col[k], new Dec(m, e)), put(col[k], row[k], new Dec(m, e))]);
  const slopes = new Map(termsOf(linear));
  return [...lines].flatMap(([j, terms]) =>
    moves(j) ? [{ terms, rhs: slopes.get(j)?.half().neg() ?? Dec.ZERO }] : [],
  );
}

/** What the row asks of a centre, or undefined if no centre will do. */
function equationsOf(row: Row, middle: readonly Dec[], moves: (j: number) => boolean): Equation[] | undefined {
  const { A, lower, upper } = row;
  if (!lower && !upper) return [];
  if (!isStraight(A, moves)) return stationary(row, middle.length, moves);
  // A slab. With the fixed values in place it is linear, and the centre lies half way between its sides.
  const origin = middle.map((mj, j) => (moves(j) ? Dec.ZERO : mj));
  const { gradient, value } = expand(row, origin);
  const terms = new Map(termsOf(gradient).filter(([j]) => moves(j)));
  if (terms.size === 0) return [];
  return lower && upper && lower.cmp(upper) < 0 ? [{ terms, rhs: lower.add(upper).half().sub(value) }] : undefined;
}

/** A centre for which `coreOf` succeeds, if there is one in decimals. */
export function findCenter(problem: Problem): Dec[] | undefined {
  const { n, model, constraints, center } = problem;
  if (coreOf(problem)) return middleOf(problem);
  const region = regionOf(problem, { ends: false });
  const { lower, upper } = region;
  if (lower.some((l, j) => !l !== !upper[j])) return undefined;
  const listed = supportOf(
    constraints.map(({ A }) => A),
    n,
  );
  const known = lower.map((l, j) => l?.add(upper[j]!).half() ?? (listed[j] ? center[j] : undefined));
  const middle = known.map((value) => value ?? Dec.ZERO);
  const equations: Equation[] = [];
  for (const row of known.includes(undefined) ? model!.rows : []) {
    const own = equationsOf(row, middle, (j) => !fixedValue(region, j));
    if (!own) return undefined;
    for (const equation of own) equations.push(equation);
  }
  const solved = solveCenter(equations, known);
  return solved?.every((value) => value !== undefined) && coreOf(problem, solved) ? solved : undefined;
}
