// Takes fixed and helper variables out of a model. Each step is exact: it keeps the optimum, and where the rest may lie.
import { Dec } from "../../../exact/dec.js";
import { exactQuotient } from "../decimals.js";
import type { Eliminated } from "../problem-file.js";
import {
  addTerm,
  type Column,
  type ColumnModel,
  emptyExpression,
  equals,
  type Expression,
  type Row,
  sameExpression,
  SPIN_PREFIX,
  spinRow,
} from "./model.js";

/** A model on its way. Those of its variables that are `gone` keep their places, and dead terms, until `compacted`. */
export interface Reduced extends ColumnModel {
  /** The value of a fixed variable, and undefined for a helper. */
  readonly gone: ReadonlyMap<number, Dec | undefined>;
}

/** The expression with these variables at their values. */
function substituted(sum: Expression, fixed: ReadonlyMap<number, Dec>): Expression {
  if (fixed.size === 0) return sum;
  const out = { ...emptyExpression(), constant: sum.constant };
  const add = (j: number, v: Dec): void => {
    const xj = fixed.get(j);
    if (xj) out.constant = out.constant.add(v.mul(xj));
    else addTerm(out.linear, j, v);
  };
  sum.linear.forEach((v, j) => add(j, v));
  for (const [i, j, v] of sum.quadratic) {
    const [xi, xj] = [fixed.get(i), fixed.get(j)];
    if (xi) add(j, v.mul(xi));
    else if (xj) add(i, v.mul(xj));
    else out.quadratic.push([i, j, v]);
  }
  return out;
}

const within = (v: Dec, { lower = v, upper = v }: Pick<Row, "lower" | "upper">): boolean =>
  lower.cmp(v) <= 0 && v.cmp(upper) <= 0;

function admits(column: Column, v: Dec): boolean {
  const whole = !column.domain || equals(v.roundAt(0, "floor"), v);
  return whole && within(v, column) && (column.domain !== "binary" || v.sign === 0 || equals(v, Dec.ONE));
}

/** Variables that their bounds fix, or an equation of their own. One that cannot have its value stays, to be proved so. */
export function withoutFixed(model: ColumnModel): Reduced {
  const { columns, rows } = model;
  const gone = new Map<number, Dec>();
  const fix = (j: number, v: Dec | undefined): unknown => v && !gone.has(j) && admits(columns[j], v) && gone.set(j, v);
  columns.forEach(({ lower, upper }, j) => equals(lower, upper) && fix(j, lower));
  for (const { body, lower, upper } of rows) {
    if (!lower || !equals(lower, upper) || body.quadratic.length > 0 || body.linear.size !== 1) continue;
    const [[j, a]] = body.linear;
    if (a.sign !== 0) fix(j, exactQuotient(lower.sub(body.constant), a));
  }
  const rest = rows.map((row) => ({ ...row, body: substituted(row.body, gone) }));
  // A row with no side stays: it sets the order of the slabs, which a stored certificate relies on.
  const saysNothing = (row: Row): boolean =>
    row.body.quadratic.length + row.body.linear.size === 0 && within(row.body.constant, row);
  return {
    ...model,
    gone,
    objective: substituted(model.objective, gone),
    rows: rest.filter((row) => !saysNothing(row)),
  };
}

/** For each row, the terms a·xⱼ of the variables that are in no product and no other row. */
function ownTerms({ columns, objective, rows }: ColumnModel): [j: number, a: Dec][][] {
  const uses = new Int32Array(columns.length);
  for (const { quadratic } of [objective, ...rows.map(({ body }) => body)]) {
    for (const [i, j] of quadratic) uses[i] = uses[j] = 2;
  }
  for (const { body } of rows) body.linear.forEach((a, j) => (uses[j] += Math.abs(a.sign)));
  return rows.map(({ body }) => [...body.linear].filter(([j, a]) => uses[j] === 1 && a.sign !== 0));
}

const costOf = ({ objective }: ColumnModel, j: number): Dec => objective.linear.get(j) ?? Dec.ZERO;

/**
 * A free t with the cost c, which the objective pushes against one end of its one row, as SCIP's quadobjvar is. At any
 * optimum the row is at that end, so c·t is (c/a)·(end − the rest of the row).
 */
export function withoutObjectiveVariables(model: Reduced): Reduced {
  const { columns, sense, objective: old } = model;
  const gone = new Map(model.gone);
  const objective = { quadratic: [...old.quadratic], linear: new Map(old.linear), constant: old.constant };
  const own = ownTerms(model);
  const rows = model.rows.filter(({ body, lower, upper }, i) => {
    const free = own[i].filter(([j]) => !columns[j].domain && !columns[j].lower && !columns[j].upper);
    if (free.length !== 1 || (lower && upper && !equals(lower, upper))) return true;
    const [[t, a]] = free;
    const ratio = exactQuotient(costOf(model, t), a);
    const end = ratio?.sign === (sense === "max" ? 1 : -1) ? upper : lower;
    if (!ratio?.sign || !end) return true;
    for (const [j, k, v] of body.quadratic) objective.quadratic.push([j, k, v.mul(ratio).neg()]);
    body.linear.forEach((v, j) => addTerm(objective.linear, j, v.mul(ratio).neg()));
    objective.constant = objective.constant.add(ratio.mul(end.sub(body.constant)));
    gone.set(t, undefined);
    return false;
  });
  return { ...model, gone, objective, rows };
}

/** A continuous s with no cost, in one equation alone, which then says that the rest lies in end − a·[lower, upper]. */
export function withoutSlacks(model: Reduced, chosen: (column: Column) => boolean): Reduced {
  const { columns } = model;
  const gone = new Map(model.gone);
  const own = ownTerms(model);
  const rows = model.rows.map((row, i): Row => {
    const slack = own[i].findLast(([j]) => !columns[j].domain && costOf(model, j).sign === 0 && chosen(columns[j]));
    const end = row.lower;
    if (!slack || !end || !equals(end, row.upper)) return row;
    const [j, a] = slack;
    const ends = [columns[j].lower, columns[j].upper].map((bound) => bound && end.sub(a.mul(bound)));
    const [lower, upper] = a.sign < 0 ? ends : ends.reverse();
    gone.set(j, undefined);
    return { ...row, lower, upper };
  });
  return { ...model, gone, rows };
}

/** Undoes `spinRow`. */
export function withSpins(model: Reduced): Reduced {
  if (!model.columns.some(({ name }) => name.startsWith(SPIN_PREFIX))) return model;
  const [columns, gone, own] = [[...model.columns], new Map(model.gone), ownTerms(model)];
  const rows = model.rows.filter(({ body, lower, upper }, i) => {
    const b = own[i].find(([j]) => columns[j].name.startsWith(SPIN_PREFIX) && costOf(model, j).sign === 0)?.[0];
    const x = [...body.linear.keys()].find((j) => j !== b);
    if (b === undefined || x === undefined || columns[x].domain) return true;
    const expected = spinRow("", x, b);
    const binary = columns[b].domain === "binary" && within(Dec.ZERO, columns[b]) && within(Dec.ONE, columns[b]);
    if (!binary || !sameExpression(body, expected.body) || !equals(lower, expected.lower) || !equals(lower, upper)) {
      return true;
    }
    columns[x] = { ...columns[x], domain: "spin" };
    gone.set(b, undefined);
    return false;
  });
  return { ...model, columns, gone, rows };
}

/** The model with its remaining variables numbered afresh, and those that it has lost. */
export function compacted({ sense, columns, objective, rows, gone }: Reduced): ColumnModel & { lost: Eliminated[] } {
  if (gone.size === 0) return { sense, columns, objective, rows, lost: [] };
  let n = 0;
  const places = columns.map((_, j) => (gone.has(j) ? -1 : n++));
  const moved = ({ quadratic, linear, constant }: Expression): Expression => ({
    quadratic: quadratic.map(([i, j, v]) => [places[i], places[j], v]),
    linear: new Map([...linear].filter(([j]) => places[j] >= 0).map(([j, v]) => [places[j], v])),
    constant,
  });
  return {
    sense,
    columns: columns.filter((_, j) => places[j] >= 0),
    objective: moved(objective),
    rows: rows.map((row) => ({ ...row, body: moved(row.body) })),
    lost: columns.flatMap(({ name }, index) => (gone.has(index) ? [{ name, index, value: gone.get(index) }] : [])),
  };
}
