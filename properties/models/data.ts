// Writes a small model as a problem, and leaves out whatever has its default value.
import type { ProblemData, RowData } from "../../src/problem/data.js";
import { shifted } from "../generators/matrices.js";
import { centerOf, type ModelRecipe, smallModel } from "./recipe.js";
import { affinePart, type Quadratic, type SmallModel, type SmallRow } from "./small.js";

/** How a model is written: each variable's unit as a power of ten, and whether matrices list their entries. */
interface Style {
  readonly units: readonly number[];
  readonly sparse: boolean;
}

/** The parts of 10^power·p but its constant. */
function terms(p: Quadratic, power: number, { units, sparse }: Style): Pick<RowData, "A" | "linear"> {
  const size = units.length;
  const rows = units.map((ui, i) =>
    units.map((uj, j) => shifted((p[i + 1][j + 1] + p[j + 1][i + 1]) / 2, power + ui + uj)),
  );
  const entries = rows.flatMap((row, i) =>
    row.flatMap((a, j): [number, number, number][] => (a === 0 ? [] : [[i, j, a]])),
  );
  const linear = units.map((uj, j) => shifted(affinePart(p)[j + 1], power + uj));
  const listed = linear.flatMap((a, j): [number, number][] => (a === 0 ? [] : [[j, a]]));
  return {
    ...(entries.length > 0 && { A: sparse ? { size, entries } : rows }),
    ...((listed.length > 0 || entries.length === 0) && { linear: sparse ? { size, entries: listed } : linear }),
  };
}

function rowData({ p, lower, upper }: SmallRow, power: number, style: Style): RowData {
  return {
    ...terms(p, power, style),
    ...(lower !== undefined && { lower: shifted(lower - p[0][0], power) }),
    ...(upper !== undefined && { upper: shifted(upper - p[0][0], power) }),
  };
}

const oneOrAll = <T>(items: T[]): T | T[] => (items.every((item) => item === items[0]) ? items[0] : items);

/** `powers` scale the objective, and then the rows. */
export function smallData(model: SmallModel, style?: Style, [power = 0, ...powers]: number[] = []): ProblemData {
  const { minimise, objective, variables, rows } = model;
  style ??= { units: variables.map(() => 0), sparse: false };
  const [lower, upper] = (["lower", "upper"] as const).map((side) =>
    oneOrAll(variables.map((one, j) => (one[side] === undefined ? null : shifted(one[side], -style.units[j])))),
  );
  const domain = oneOrAll(variables.map((one) => one.domain));
  return {
    ...(minimise && { sense: "min" }),
    objective: {
      A: variables.map(() => variables.map(() => 0)),
      ...terms(objective, power, style),
      ...(objective[0][0] !== 0 && { c: shifted(objective[0][0], power) }),
    },
    ...(domain !== "continuous" && { domain }),
    ...(lower !== null && { lower }),
    ...(upper !== null && { upper }),
    ...(rows.length > 0 && { rows: rows.map((row, i) => rowData(row, powers[i] ?? 0, style)) }),
  };
}

export function modelData(recipe: ModelRecipe): ProblemData {
  const model = smallModel(recipe);
  const units = recipe.variables.map(({ domain, power }) => (domain === "continuous" ? power : 0));
  const isRow = (_: unknown, i: number): boolean => recipe.rows[i]?.kind !== "slab";
  const powers = [recipe.objective, ...recipe.rows.filter(isRow)].map(({ power }) => power);
  const data = smallData({ ...model, rows: model.rows.filter(isRow) }, { units, sparse: recipe.sparse }, powers);
  const constraints = recipe.rows.flatMap(({ linear }, i) =>
    isRow(linear, i)
      ? []
      : [{ A: { factors: [linear.map((a, j) => shifted(a, units[j]))] }, rhs: model.rows[i].upper }],
  );
  const widths = model.variables.map(({ lower = NaN, upper = NaN }) => (upper - lower) / 2);
  const asBox = recipe.box && widths.every((width) => width > 0);
  if (asBox) {
    data.box = oneOrAll(widths.map((width, j) => shifted(width, -units[j])));
    delete data.lower;
    delete data.upper;
  }
  const center = centerOf(recipe).map((middle, j) => shifted(middle, -units[j]));
  if (constraints.length > 0) data.constraints = constraints;
  if ((asBox || constraints.length > 0) && center.some((middle) => middle !== 0)) data.center = center;
  return data;
}
