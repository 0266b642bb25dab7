// A model as a problem with bounds, domains and rows.
import { Dec } from "../../../exact/dec.js";
import type { Json, JsonObject } from "../../../exact/json.js";
import { type Column, type ColumnModel, equals, type Expression, type Row, sameExpression } from "./model.js";

/** Joins the rows r_l_N_ and r_u_N_, in which Pyomo and our writers put the two sides of a range. */
function joinedRanges(rows: readonly Row[]): Row[] {
  const joined: Row[] = [];
  for (const row of rows) {
    const [first, name] = [joined.at(-1), /^r_u_(.+)_$/.exec(row.name)?.[1]];
    if (name && first?.name === `r_l_${name}_` && !first.upper && !row.lower && sameExpression(first.body, row.body)) {
      joined[joined.length - 1] = { ...first, name, upper: row.upper };
    } else joined.push(row);
  }
  return joined;
}

/** The column without the bounds that its domain implies. */
function plain(column: Column): Column {
  const { domain, lower, upper } = column;
  if (domain !== "binary" && domain !== "spin") return column;
  const least = domain === "spin" ? Dec.ONE.neg() : Dec.ZERO;
  return {
    ...column,
    lower: lower?.cmp(least) === 1 ? lower : undefined,
    upper: upper?.cmp(Dec.ONE) === -1 ? upper : undefined,
  };
}

/** One value if all are the same. */
function each(values: (Dec | string | null)[]): Json {
  return values.every((value) => String(value) === String(values[0])) ? values[0] : values;
}

function formsOf({ quadratic, linear }: Expression, size: number): JsonObject {
  const entries = [...linear].filter(([, v]) => v.sign !== 0);
  const products = quadratic.filter(([, , v]) => v.sign !== 0);
  const dense = 2 * entries.length > size && Array.from({ length: size }, (_, j) => linear.get(j) ?? Dec.ZERO);
  return {
    ...(products.length > 0 && { A: { size, entries: products } }),
    ...(entries.length > 0 && { linear: dense || { size, entries } }),
  };
}

/** Whole numbers from 0 to 1 are what MPS and QPLIB files have for binary variables. */
export function withBinaries(model: ColumnModel): ColumnModel {
  const isBinary = ({ domain, lower, upper }: Column): boolean =>
    domain === "integer" && lower?.sign === 0 && equals(upper, Dec.ONE);
  return {
    ...model,
    columns: model.columns.map((column) => (isBinary(column) ? { ...column, domain: "binary" } : column)),
  };
}

export function generalProblem({ sense, columns: written, objective, rows }: ColumnModel): JsonObject {
  const columns = written.map(plain);
  const n = columns.length;
  const data: JsonObject = {
    variables: columns.map(({ name }) => name),
    sense,
    objective: {
      A: { size: n, entries: [] },
      ...formsOf(objective, n),
      ...(objective.constant.sign !== 0 && { c: objective.constant }),
    },
    domain: each(columns.map(({ domain }) => domain ?? "continuous")),
  };
  for (const side of ["lower", "upper"] as const) {
    if (columns.some((column) => column[side])) data[side] = each(columns.map((column) => column[side] ?? null));
  }
  if (rows.length === 0) return data;
  data.rows = joinedRanges(rows).map(({ name, body, lower, upper }) => ({
    name,
    ...formsOf(body, n),
    ...(lower && { lower: lower.sub(body.constant) }),
    ...(upper && { upper: upper.sub(body.constant) }),
  }));
  return data;
}
