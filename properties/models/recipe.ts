// What a model is made from. Every recipe gives a valid model that bounds all its variables, so it can be shrunk freely.
import { list } from "../generators/dice.js";
import {
  added,
  type Affine,
  affine,
  lifted,
  plus,
  product,
  type Quadratic,
  type RealDomain,
  type SmallModel,
  type SmallRow,
  type SmallVariable,
  valueAt,
  valuesOf,
} from "./small.js";

export interface ModelVariable {
  readonly domain: RealDomain;
  /** Its range is from `start` to `start + width`, unless it is binary or a spin. */
  readonly start: number;
  readonly width: number;
  /** Picks its value at the planted point, about which the rows are laid. */
  readonly at: number;
  /**
   * "loose" bounds are wider by a half. "implied" leaves the upper bound to one row that all such variables share.
   * "defined" leaves both to an equation in the other variables.
   */
  readonly bounds: "stated" | "loose" | "implied" | "defined";
  /** A continuous variable is measured in units of 10^power. */
  readonly power: number;
}

export interface Coefficients {
  readonly square: readonly (readonly number[])[];
  readonly linear: readonly number[];
  /** All of them are multiplied by 10^power. */
  readonly power: number;
}

export interface ModelRow extends Coefficients {
  /**
   * "bilinear" is linear once the discrete variables are fixed. "product" holds two linear factors against 0. "slab" is
   * a listed constraint of rank 1. "ball" and "curved" have boundaries that are not flat.
   */
  readonly kind: "linear" | "bilinear" | "product" | "slab" | "ball" | "curved";
  readonly relation: "upper" | "lower" | "equation" | "range";
  /** By how much the planted point keeps the row. Below 0, the model may be infeasible. */
  readonly slack: number;
}

export interface ModelRecipe {
  readonly variables: readonly ModelVariable[];
  /** "easy" is concave where it is maximised, and convex where it is minimised. */
  readonly objective: Coefficients & { readonly shape: "linear" | "easy" | "any"; readonly c: number };
  readonly rows: readonly ModelRow[];
  readonly minimise: boolean;
  /** Whether the row of the implied bounds is an equation. */
  readonly simplex: boolean;
  /** Wishes for the way in which it is written: bounds as a box, and matrices as entries. */
  readonly box: boolean;
  readonly sparse: boolean;
}

function rangeOf({ domain, start, width }: ModelVariable): [number, number] {
  return domain === "binary" ? [0, 1] : domain === "spin" ? [-1, 1] : [start, start + width];
}

function plantedValue(variable: ModelVariable): number {
  const values = valuesOf(variable.domain === "spin" ? "spin" : "integer", ...rangeOf(variable))!;
  return values[variable.at % values.length];
}

export const centerOf = ({ variables }: ModelRecipe): number[] => variables.map(rangeOf).map(([l, u]) => (l + u) / 2);

const isImplied = ({ domain, bounds }: ModelVariable): boolean =>
  bounds === "implied" && (domain === "continuous" || domain === "integer");
const isDefined = ({ domain, bounds }: ModelVariable): boolean => bounds === "defined" && domain === "continuous";

/** The linear form with these coefficients that is 0 at the point. */
function through(point: readonly number[], coefficients: readonly number[]): Affine {
  return [0 - coefficients.reduce((sum, a, j) => sum + a * point[j], 0), ...coefficients];
}

function polynomial({ square, linear }: Coefficients, keep: (i: number, j: number) => boolean): Quadratic {
  return [[0, ...linear], ...square.map((row, i) => [0, ...row.map((a, j) => (i <= j && keep(i, j) ? a : 0))])];
}

function sided(p: Quadratic, level: number, { relation, slack }: Pick<ModelRow, "relation" | "slack">): SmallRow {
  if (relation === "equation") return { p, lower: level + Math.min(0, slack), upper: level + Math.min(0, slack) };
  return {
    p,
    ...(relation !== "upper" && { lower: level - slack }),
    ...(relation !== "lower" && { upper: level + slack }),
  };
}

function rowOf(row: ModelRow, recipe: ModelRecipe, planted: readonly number[]): SmallRow {
  const { kind, linear, square, slack } = row;
  const n = linear.length;
  if (kind === "product") {
    const walls = [plus(through(planted, linear), affine(n, 0), slack), through(planted, square[0])];
    return { ...sided(product(walls[0], walls[1]), 0, { ...row, slack: 0 }), walls };
  }
  if (kind === "slab") {
    const [h, width] = [through(centerOf(recipe), linear), 1 + Math.abs(slack)];
    return { p: product(h, h), upper: width ** 2, walls: [1, -1].map((side) => plus(h, affine(n, 0, width), side)) };
  }
  const isDiscrete = (j: number): boolean => recipe.variables[j].domain !== "continuous";
  const offsets = centerOf(recipe).map((middle, j) => affine(n, j + 1, 1, -middle));
  const p =
    kind === "ball"
      ? offsets.map((z) => product(z, z)).reduce((sum, one) => added(sum, one))
      : polynomial(row, (i, j) => kind === "curved" || (kind === "bilinear" && (isDiscrete(i) || isDiscrete(j))));
  return sided(p, valueAt(p, planted), row);
}

function objectiveOf({ objective, minimise }: ModelRecipe): Quadratic {
  const { shape, square, linear, c } = objective;
  const factors = shape === "easy" ? square.map((row) => [0, ...row]) : [];
  const plain = added(
    polynomial(objective, () => shape === "any"),
    lifted(affine(linear.length, 0, c)),
  );
  return factors.reduce((p, h) => added(p, product(h, h), minimise ? 1 : -1), plain);
}

/** The model's rows are the recipe's, in order, and then those that stand in for bounds. */
export function smallModel(recipe: ModelRecipe): SmallModel {
  const { variables, minimise, simplex } = recipe;
  const [n, planted] = [variables.length, variables.map(plantedValue)];
  const rows = recipe.rows.map((row) => rowOf(row, recipe, planted));

  const used = variables.reduce((sum, one, j) => sum + (isImplied(one) ? planted[j] - one.start : 0), 0);
  const room = Math.max(0, ...variables.filter(isImplied).map(({ width }) => width - used));
  if (variables.some(isImplied)) {
    const p = lifted(through(planted, variables.map(isImplied).map(Number)));
    rows.push(sided(p, 0, { relation: simplex ? "equation" : "upper", slack: room }));
  }
  variables.forEach((variable, j) => {
    const coefficients = list(n, (k) =>
      k === j ? 1 + variable.width : isDefined(variables[k]) ? 0 : 1 - ((j + k) % 3),
    );
    if (isDefined(variable)) rows.push({ p: lifted(through(planted, coefficients)), lower: 0, upper: 0 });
  });

  function smallVariable(variable: ModelVariable): SmallVariable {
    const { domain, bounds } = variable;
    const [lower, upper] = rangeOf(variable);
    if (isDefined(variable)) return { domain };
    if (isImplied(variable)) return { domain, lower, values: valuesOf(domain, lower, lower + used + room) };
    const values = valuesOf(domain, lower, upper);
    if (bounds === "loose") return { domain, lower: lower - 0.5, upper: upper + 0.5, values };
    return domain === "binary" || domain === "spin" ? { domain, values } : { domain, lower, upper, values };
  }
  return { minimise, objective: objectiveOf(recipe), variables: variables.map(smallVariable), rows };
}
