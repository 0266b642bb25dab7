// Any problem as one list of rows on bounded coordinates, both exactly and in binary64.
import type { DecArray } from "../../exact/array.js";
import { Dec } from "../../exact/dec.js";
import { type FloatForm, toFloatForm } from "../../linalg/form.js";
import { expand } from "../../problem/expansion.js";
import { bordered, type Form, negated, ZERO_FORM } from "../../problem/form.js";
import { linearOf, termsOf } from "../../problem/linear.js";
import type { Row } from "../../problem/model.js";
import { squares } from "../../problem/normal.js";
import type { Problem } from "../../problem/problem.js";
import type { Region } from "../../problem/region.js";
import { type FloatModel, measure } from "../../search/model/float-model.js";

/** The coordinates are the problem's, and then a limit tᵢ for each constraint that a budget governs. */
export interface System {
  readonly problem: Problem;
  readonly region: Region;
  /** Row i of `float` is row i here, divided by a power of ten. */
  readonly rows: readonly Row[];
  /** Its objective is s·(f − c)/unit. */
  readonly float: FloatModel;
  readonly unit: Dec;
}

const NONE = linearOf([]);

/** zᵀAz ≤ limit, with z = x − center. With `t`, that coordinate is added to the limit. */
function centred({ center }: Problem, A: Form, limit: Dec, t?: number): Row {
  const { gradient, value } = expand({ A, linear: NONE }, center);
  const terms = termsOf(gradient).map(([j, g]): [number, Dec] => [j, g.neg()]);
  if (t !== undefined) terms.push([t, Dec.ONE.neg()]);
  return { A, linear: linearOf(terms), upper: limit.sub(value) };
}

/** The set T. A norm other than the 1-, 2- and ∞-norms is narrowed to the largest cube in its ball. */
function budgetRows({ n, budget, constraints }: Problem): Row[] {
  if (!budget) return [];
  const t = constraints.map((_, i) => n + i);
  const sum = (weights: readonly Dec[], upper: Dec): Row => ({
    A: ZERO_FORM,
    linear: linearOf(weights.map((weight, i) => [t[i], weight])),
    upper,
  });
  if (budget.kind === "polytope") return budget.G.map((g, k) => sum(g, budget.h[k]));
  const [{ radius }, p] = [budget, budget.p?.toNumber() ?? Infinity];
  if (p === 1) return [sum(new Array(t.length).fill(Dec.ONE), radius)];
  if (p === 2) return [{ A: squares(t), linear: NONE, upper: radius.pow(2) }];
  const side = radius.mul(Dec.from(t.length ** (-1 / p)).round(14, "floor"));
  return t.map((j) => ({ A: ZERO_FORM, linear: linearOf([[j, Dec.ONE]]), upper: side }));
}

function rowsOf(problem: Problem): Row[] {
  const { n, size, complex, constraints, box = [], model } = problem;
  const units = (model?.domain ?? []).flatMap((domain, j) =>
    domain === "unit" ? [{ A: squares([j, size + j]), linear: NONE, lower: Dec.ONE, upper: Dec.ONE }] : [],
  );
  return [
    ...constraints.map(({ A, rhs }, i) => centred(problem, A, rhs ?? Dec.ZERO, rhs ? undefined : n + i)),
    ...(complex ? box.map((width, j) => centred(problem, squares([j, size + j]), width.pow(2))) : []),
    ...units,
    ...(model?.rows ?? []).filter(({ lower, upper }) => lower ?? upper),
    ...budgetRows(problem),
  ];
}

/** The row's polynomial as a form in (x, 1), where x has n coordinates, over the power of ten of its largest term. */
function homogeneous({ A, linear }: Row, n: number): { A: FloatForm; unit: Dec } {
  const form = bordered(
    A,
    n,
    termsOf(linear).map(([j, a]) => [j, a.half()]),
  );
  const power = (numbers: DecArray): number => (numbers.length > 0 ? numbers.span().most : -Infinity);
  const largest = form.factors.reduce((most, f) => Math.max(most, 2 * power(f)), power(form.value));
  const unit = new Dec(1n, Number.isFinite(largest) ? largest : 0);
  return { A: toFloatForm(form, n + 1, unit), unit };
}

export function systemOf(problem: Problem, own: Region): System {
  const limits = new Array<undefined>(problem.budget ? problem.constraints.length : 0).fill(undefined);
  const region = {
    lower: [...own.lower, ...limits.map(() => Dec.ZERO)],
    upper: [...own.upper, ...limits],
    step: [...own.step, ...limits],
    anchor: [...own.anchor, ...limits],
  };
  const [n, rows, { s }] = [region.lower.length, rowsOf(problem), problem];
  const linear = linearOf(problem.b.map((bj, j) => [j, bj.times(2 * s)]));
  const { A, unit } = homogeneous({ A: s > 0 ? problem.A : negated(problem.A), linear }, n);
  const floats = (values: readonly (Dec | undefined)[], missing: number, last: number): Float64Array =>
    Float64Array.from([...values.map((value) => value?.toNumber() ?? missing), last]);
  const float: FloatModel = {
    n,
    A,
    rows: rows.map((row) => {
      const { A, unit } = homogeneous(row, n);
      const [lower = -Infinity, upper = Infinity] = [row.lower, row.upper].map((v) => v?.shift(-unit.e).toNumber());
      return { A, lower, upper };
    }),
    lower: floats(region.lower, -Infinity, 1),
    upper: floats(region.upper, Infinity, 1),
    step: floats(region.step, 0, 0),
    anchor: floats(region.anchor, 0, 0),
  };
  return { problem, region, rows, float, unit };
}

/** w = (x, t, 1), where each limit tᵢ is the load of x. */
export function extended({ problem, float }: System, x: ArrayLike<number>): Float64Array {
  const w = new Float64Array(float.n + 1).with(float.n, 1);
  w.set(x);
  for (let j = problem.n; j < float.n; j++) {
    const { A, upper } = float.rows[j - problem.n];
    // The term −tᵢ is the last entry of its row.
    w[j] = Math.max(0, (upper - measure(A, w).value) / (2 * A.value[A.value.length - 1]));
  }
  return w;
}

/** A value in the user's sense, as one of the float objective. */
export function floatValue({ problem: { s, c }, unit }: System, value: Dec): number {
  return value.sub(c).times(s).shift(-unit.e).toNumber();
}
