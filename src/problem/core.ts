// The core of a model: the same problem, in the shape of the paper's class (certificates/SPEC.md, "The core").
// It keeps the model's coordinates. Every feasible point of the model is feasible in it, with the same objective; and
// moving the fixed, two-valued and unit variables of one of its points to their values gives one that is no worse.
import { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { LIMITS } from "../limits.js";
import { applyForm } from "./evaluate.js";
import { expand } from "./expansion.js";
import { diagonalOf, entriesOf, type Entry, type Form, formOf, isZero, negated, supportOf } from "./form.js";
import { termsOf } from "./linear.js";
import type { Row } from "./model.js";
import { squares } from "./normal.js";
import { type Constraint, type Problem, variableLabel } from "./problem.js";
import { fixedValue, isTwoValued, middleOf, regionOf } from "./region.js";

/** A variable with |z| ≤ width. One that is `extreme` has |z| = width. */
interface Variable {
  readonly width?: Dec;
  readonly fixed?: boolean;
  readonly extreme?: boolean;
}

function complexVariable({ size, center, box, model }: Problem, m: readonly Dec[], j: number): Variable | undefined {
  if (box && [j, size + j].some((k) => m[k].cmp(center[k]) !== 0)) return undefined;
  if (model!.domain[j] !== "unit") return { width: box?.[j] };
  const whole = m[j].sign === 0 && m[size + j].sign === 0 && (!box || box[j].cmp(Dec.ONE) >= 0);
  return whole ? { width: Dec.ONE, extreme: true } : undefined;
}

function realVariable(problem: Problem, m: readonly Dec[], j: number): Variable | undefined {
  const region = regionOf(problem, { ends: false });
  const [l, u, step] = [region.lower[j], region.upper[j], region.step[j]];
  if (!l || !u) return l || u || step ? undefined : {};
  if (l.cmp(u) > 0 || l.add(u).cmp(m[j].times(2)) !== 0) return undefined;
  // Nothing in the core depends on a fixed variable, so any width will do.
  if (fixedValue(region, j)) return { width: Dec.ONE, fixed: true };
  return !step || isTwoValued(region, j) ? { width: u.sub(m[j]), extreme: step !== undefined } : undefined;
}

/** The matrix with zeros in the rows and columns of the fixed coordinates. */
function without(A: Form, fixed: ReadonlySet<number>): Form {
  if (fixed.size === 0) return A;
  const entries = entriesOf(A).filter(([i, j]) => !fixed.has(i) && !fixed.has(j));
  const factors = A.factors.map((f) => DecArray.from(f.toArray().map((fj, j) => (fixed.has(j) ? Dec.ZERO : fj))));
  return formOf(entries, factors, A.sign);
}

/** The row as a constraint about m; as none, if it always holds; or undefined, if it is not centred there. */
function constraintsOf(
  row: Row,
  name: string,
  m: readonly Dec[],
  fixed: ReadonlySet<number>,
): Constraint[] | undefined {
  if (!row.lower && !row.upper) return [];
  const [{ gradient, value }, A] = [expand(row, m), without(row.A, fixed)];
  const slope = new Map(termsOf(gradient).filter(([j]) => !fixed.has(j)));
  const [below, above] = [row.lower && value.sub(row.lower), row.upper?.sub(value)];
  if (slope.size > 0) {
    if (!isZero(A) || !above || above.sign <= 0 || below?.cmp(above) !== 0) return undefined;
    const factor = DecArray.from(m.map((_, j) => slope.get(j) ?? Dec.ZERO));
    return [{ A: formOf([], [factor]), rhs: above.mul(above), name }];
  }
  const sides: Constraint[] = [];
  // A sum of squares is never below 0.
  if (below && (A.row.length > 0 || below.sign < 0)) sides.push({ A: negated(A), rhs: below, name });
  if (above && (!isZero(A) || above.sign < 0)) sides.push({ A, rhs: above, name });
  return sides.length < 2 && sides.every(({ rhs }) => rhs!.sign > 0) ? sides : undefined;
}

/** The objective with the fixed values put in, and without the concave squares that are constant on the model. */
function objectiveOf(
  problem: Problem,
  m: readonly Dec[],
  variables: readonly Variable[],
  fixed: ReadonlySet<number>,
): Pick<Problem, "A" | "b" | "c"> {
  const { n, size, s } = problem;
  const values = m.map((mj, j) => (fixed.has(j) ? mj : Dec.ZERO));
  const pull = fixed.size > 0 ? applyForm(problem.A, values) : values;
  const A = without(problem.A, fixed);
  const b = problem.b.map((bj, j) => (fixed.has(j) ? Dec.ZERO : bj.add(pull[j])));
  let c = problem.c.add(Dec.dot(values, pull)).add(Dec.dot(values, problem.b).times(2));
  const moved: Entry[] = [];
  diagonalOf(A, n).forEach((a, j) => {
    const { extreme, width } = variables[j % size];
    if (!extreme || s * a.sign >= 0) return;
    // Take away a·(zⱼ² − width²). The two coordinates of a unit variable have the same a, and share one width².
    moved.push([j, j, a.neg()]);
    b[j] = b[j].add(a.mul(m[j]));
    c = c.sub(a.mul(m[j].pow(2).sub(j < size ? width!.pow(2) : Dec.ZERO)));
  });
  return { A: moved.length > 0 ? formOf([...entriesOf(A), ...moved], A.factors, A.sign) : A, b, c };
}

/**
 * The core about the middle, or nothing if the model has none there. A problem that is no model is its own core.
 * Like parseProblem, it does not ask whether the Aᵢ are PSD, or bound every direction. Its `data` is the model's.
 */
export function coreOf(problem: Problem, center?: readonly Dec[]): Problem | undefined {
  const { n, size, complex, model } = problem;
  if (!model) return problem;
  // A slab becomes a dense factor, however sparse its row is.
  if (model.rows.filter(({ A }) => isZero(A)).length * n > LIMITS.cells) return undefined;
  const m = middleOf(problem, center);
  const variables = model.domain.map((_, j) => (complex ? complexVariable : realVariable)(problem, m, j));
  if (!variables.every((variable) => variable !== undefined)) return undefined;
  const listed = supportOf(
    problem.constraints.map(({ A }) => A),
    n,
  );
  if (m.some((mj, j) => listed[j] && mj.cmp(problem.center[j]) !== 0)) return undefined;

  const fixed = new Set([...variables.keys()].filter((j) => variables[j].fixed));
  const constraints = problem.constraints.map((each): Constraint => ({ ...each, A: without(each.A, fixed) }));
  for (const [i, row] of model.rows.entries()) {
    const own = constraintsOf(row, row.name ?? `row ${i + 1}`, m, fixed);
    if (!own) return undefined;
    constraints.push(...own);
  }
  const held = supportOf(
    constraints.map(({ A }) => A),
    n,
  );
  if (held.some((isHeld, j) => isHeld && variables[j % size].extreme)) return undefined;

  const widths = variables.map(({ width }) => width);
  const box = widths.every((width) => width !== undefined) ? widths : undefined;
  widths.forEach((width, j) => {
    if (!width || box) return;
    constraints.push({ A: squares(complex ? [j, size + j] : [j]), rhs: width.pow(2), name: variableLabel(problem, j) });
  });
  if (constraints.length === 0 && !box) return undefined;
  return { ...problem, ...objectiveOf(problem, m, variables, fixed), center: m, constraints, box, model: undefined };
}
