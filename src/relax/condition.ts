// Restates the normal form, exactly, in units and variables in which the solvers can work: ẑ with z = DWẑ, each Aᵢ
// divided by its limit, and A divided by its size. It refuses a problem that leaves a direction unbounded.
import { InputError } from "../errors.js";
import { Dec } from "../exact/dec.js";
import { binary64 } from "../linalg/binary64.js";
import { hasFactor, type Matrix } from "../linalg/dense.js";
import { largest } from "../linalg/field.js";
import { expand } from "../linalg/field-form.js";
import { type FloatForm, toFloatForm, withoutSparseFactors } from "../linalg/form.js";
import { pivotedColumns } from "../linalg/pivoted.js";
import type { Factor } from "../problem/evaluate.js";
import { type Form, sizeOf } from "../problem/form.js";
import type { NormalForm } from "../problem/normal.js";
import { type Problem, variableLabel } from "../problem/problem.js";
import { Run } from "../run.js";
import { admit, showDirection } from "./admit.js";
import { budgetShape, type ScaledBudget } from "./budget.js";
import { balancingExponents, rescale, transform } from "./coordinates.js";
import { cheaperAsAtoms } from "./operator.js";
import { type FloatBudget, type FloatProblem, hasFewConstraints } from "./scaled.js";
import { chooseCoordinates, magnitudeOf } from "./weights.js";

export interface Conditioned {
  readonly problem: Problem;
  readonly form: NormalForm;
  readonly n: number;
  /** The exact forms in ẑ, and what each is to be divided by. */
  readonly A: Form;
  readonly objectiveUnit: Dec;
  readonly constraints: readonly Form[];
  readonly units: readonly Dec[];
  readonly budget?: ScaledBudget;
  /** The weights y° of H. */
  readonly interior: Float64Array;
  /** D has the powers of ten 10^exponents[j] on its diagonal. Without W, that is all. */
  readonly exponents: readonly number[];
  readonly W?: Factor;
  readonly float: FloatProblem;
  readonly warnings: readonly string[];
}

/** The same matrix as a few factors, if it has a low rank to within binary64's accuracy. */
function asFactors(form: FloatForm, n: number, m: number): FloatForm {
  if (4 * form.value.length < n * n || n < 12) return form;
  // A leading block that is definite with room to spare shows at little cost that the rank is not low.
  const [size, { row, col, value }] = [Math.floor(n / 3) + 1, form];
  const leading = (data: Float64Array): void => {
    for (let k = 0; row[k] < size; k++) data[row[k] * size + col[k]] = value[k] * (row[k] === col[k] ? 1 - 1e-9 : 1);
  };
  if (hasFactor(size, leading)) return form;
  const full = expand(binary64, form, n);
  const noise = 1e-14 * largest(full.data);
  const factors = [];
  for (const f of pivotedColumns(binary64, full, noise)) {
    if (!cheaperAsAtoms(factors.push(f), m * factors.length, n, m) || 3 * factors.length > n) return form;
  }
  const F = binary64.fromRows(factors, n) as Matrix;
  const low = { row: new Int32Array(0), col: new Int32Array(0), value: new Float64Array(0), F, sign: 1 as const };
  return largest(binary64.plus(full, -1, expand(binary64, low, n)).data) <= 4 * noise ? low : form;
}

function floatBudget(budget: ScaledBudget): FloatBudget {
  if (budget.kind === "norm") return { kind: "norm", p: budget.p.toNumber() };
  const rows = budget.G.map((row, r) => Float64Array.from([...row, budget.h[r]], (g) => g.toNumber()));
  const all = [...rows, ...rows.slice(rows.length - budget.equalities).map((row) => row.map((g) => -g))];
  return { kind: "polytope", G: all.map((row) => row.slice(0, -1)), h: Float64Array.from(all, (row) => row.at(-1)!) };
}

/** Past these condition numbers of H, binary64 would lose digits that the default gap needs, or that a finer one does. */
const TOLERATED = { usual: 1e6, fine: 1e3 };

/**
 * Without `whiten`, the variables are only scaled, however ill conditioned that leaves H. With `fine`, they are changed
 * sooner, where that is cheap.
 */
export function condition(
  problem: Problem,
  form: NormalForm,
  { whiten = true, fine = false, run = new Run() } = {},
): Conditioned {
  const { n, tau } = form;
  admit(problem);
  const shape = budgetShape(problem);
  const units = form.limits.map((r, i) => r ?? shape.units[i]);
  const exponents = balancingExponents(form.constraints, units, n);
  const remedy = "add a constraint or a box that does";
  const loose = exponents.findIndex(Number.isNaN);
  if (loose >= 0) throw new InputError(`nothing bounds ${variableLabel(problem, loose)}; ${remedy}`);

  const uneven = exponents.some(Boolean);
  const balance = (A: Form): Form => (uneven ? rescale(A, exponents) : A);
  const few = hasFewConstraints(n, units.length);
  const toFloat = (A: Form, unit: Dec): FloatForm =>
    few ? withoutSparseFactors(toFloatForm(A, n, unit), n) : toFloatForm(A, n, unit);
  const toFloats = (forms: Form[]): FloatForm[] => {
    let last: FloatForm;
    // The squares of a box share their numbers.
    const repeats = ({ value, factors }: Form, i: number): boolean =>
      factors.length === 0 &&
      value === forms[i - 1]?.value &&
      forms[i - 1].factors === factors &&
      units[i].cmp(units[i - 1]) === 0;
    return forms.map((A, i) => (last = repeats(A, i) ? { ...last, row: A.row, col: A.col } : toFloat(A, units[i])));
  };
  const balanced = form.constraints.map(balance);
  const plain = toFloats(balanced);
  const cheap = n * balanced.reduce((size, A) => size + sizeOf(A), n * n) < 1e7;
  const chosen = chooseCoordinates(balanced, units, plain, n, TOLERATED[fine && cheap ? "fine" : "usual"], run);
  const { interior, free } = chosen;
  const warnings: string[] = [];
  if (free) {
    const top = exponents.reduce((most, e) => Math.max(most, e));
    const v = free.slice(0, problem.n).map((vj, j) => vj * 10 ** (exponents[j] - top));
    const main = variableLabel(problem, v.map(Math.abs).indexOf(largest(v)));
    const where = `the direction ${showDirection(v)}, which moves ${main} most`;
    warnings.push(
      interior
        ? `only the last digits of the constraints bound x along ${where}. They are taken as written; ` +
            `if they are rounding errors, the problem is unbounded`
        : `nothing bounds x along ${where}, or no more than rounding errors do; ${remedy}`,
    );
  }
  if (!interior) throw new InputError(warnings[0]);

  const W = whiten ? chosen.W : undefined;
  const constraints = W ? balanced.map((Ai) => transform(Ai, W)) : balanced;
  const A = W ? transform(balance(form.A), W) : balance(form.A);
  const objectiveUnit = new Dec(1n, Number.isFinite(magnitudeOf(A)) ? magnitudeOf(A) : 0);
  const float: FloatProblem = {
    n,
    A: toFloat(A, objectiveUnit),
    constraints: (W ? toFloats(constraints) : plain).map((Ai) => asFactors(Ai, n, units.length)),
    budgeted: shape.scaled ? shape.units.length : 0,
    budget: shape.scaled && floatBudget(shape.scaled),
    tau,
  };
  return {
    problem,
    form,
    n,
    A,
    objectiveUnit,
    constraints,
    units,
    budget: shape.scaled,
    interior,
    exponents,
    W,
    float,
    warnings,
  };
}
