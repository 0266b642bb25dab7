// The scaled problem in the numbers of one field, as the solvers take it.
import type { Dec } from "../exact/dec.js";
import type { Field, Mat, Vector } from "../linalg/field.js";
import type { FieldForm } from "../linalg/field-form.js";
import type { Form } from "../problem/form.js";
import type { Conditioned } from "./condition.js";

/**
 * The set T, scaled so that t = (1, …, 1) is about in it. The last `equalities` rows of a polytope hold with equality,
 * and are independent.
 */
export type FieldBudget<T> =
  { kind: "polytope"; G: Mat<T>; h: Vector<T>; equalities: number } | { kind: "norm"; p: T; count: number };

/** Maximise Tr(AX) subject to Tr(AᵢX) ≤ 1, or ≤ tᵢ for the first constraints if there is a budget. */
export interface Program<T> {
  readonly n: number;
  readonly A: FieldForm<T>;
  readonly constraints: readonly FieldForm<T>[];
  /** Weights y° in (0, 1] for which Σy°ᵢAᵢ is positive definite and well conditioned. */
  readonly interior: Float64Array;
  readonly budget?: FieldBudget<T>;
}

/** A nearly optimal pair of the relaxation and its dual, with X = VVᵀ. */
export interface Relaxed<T> {
  readonly V: Mat<T>;
  readonly y: Vector<T>;
  /** Whether the solver has tested S as the checker will. */
  readonly tested?: boolean;
  /** Whether the solver spent its budget of work short of the gap. */
  readonly exhausted?: boolean;
}

function inField<T>(k: Field<T>, form: Form, n: number, unit: Dec): FieldForm<T> {
  const digits = k.digits + 5;
  const root = unit.sqrtFloor(digits);
  const over = (value: Dec, by: Dec): T => (value.sign === 0 ? k.zero : k.fromDec(value.div(by, digits, "trunc")));
  const factors = form.factors.map((f) => k.vector(n, (j) => (j < f.length ? over(f.get(j), root) : k.zero)));
  const value = k.vector(form.value.length, (p) => over(form.value.get(p), unit));
  return { row: form.row, col: form.col, value, F: k.fromRows(factors, n), sign: form.sign };
}

function budgetIn<T>(k: Field<T>, { budget }: Conditioned): FieldBudget<T> | undefined {
  if (budget?.kind !== "polytope") return budget && { ...budget, p: k.fromDec(budget.p) };
  const numbers = (values: readonly Dec[]): Vector<T> => k.vector(values.length, (j) => k.fromDec(values[j]));
  return { ...budget, G: k.fromRows(budget.G.map(numbers), budget.G[0].length), h: numbers(budget.h) };
}

export function programIn<T>(k: Field<T>, scaled: Conditioned): Program<T> {
  const { n, interior, float } = scaled;
  const budget = budgetIn(k, scaled);
  if (k.digits === 16) return { ...(float as unknown as Program<T>), interior, budget };
  const constraints = scaled.constraints.map((form, i) => inField(k, form, n, scaled.units[i]));
  return { n, A: inField(k, scaled.A, n, scaled.objectiveUnit), constraints, interior, budget };
}
