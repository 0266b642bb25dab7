// What a problem is made from: small integers and powers of ten. Every recipe gives a valid problem, so a recipe can
// be shrunk freely.

/** The kinds of problem in the paper's class. One problem may mix several of those that are asked for. */
export const FAMILIES = [
  "ellipsoids",
  "boxes",
  "graphs",
  "linear",
  "layouts",
  "degenerate",
  "scaled",
  "rounded",
  "budgets",
  "complex",
] as const;

/** The kinds of model, which have bounds, domains and rows. */
export const MODEL_FAMILIES = ["discrete", "rows", "quadratic-rows", "milp", "convex"] as const;

export const ALL_FAMILIES = [...FAMILIES, ...MODEL_FAMILIES];

export type Family = (typeof ALL_FAMILIES)[number];

export const isModelFamily = (family: Family): boolean => MODEL_FAMILIES.some((name) => name === family);

/** A Gaussian integer. A real problem ignores its second half. */
export type Pair = readonly [re: number, im: number];
export type Vector = readonly Pair[];

export type Layout = "rows" | "diagonal" | "factors" | "entries";

export interface MatrixRecipe {
  /**
   * "gram" is Σffᴴ over the vectors f, and "negative" its negative. "symmetric" mirrors their upper triangle, and
   * "graph" takes it as the weights of edges.
   */
  readonly kind: "gram" | "negative" | "symmetric" | "graph";
  readonly vectors: readonly Vector[];
  /** The matrix is multiplied by 10^power. */
  readonly power: number;
  /** A wish: a matrix that cannot be written so is written as rows. */
  readonly layout: Layout;
}

export interface ConstraintRecipe extends MatrixRecipe {
  readonly rhs: number;
  /** Its column of a polytope's G. */
  readonly column: readonly number[];
}

export interface VariableRecipe {
  readonly b: Pair;
  readonly center: Pair;
  readonly width: number;
  /** The variable is measured in units of 10^power. */
  readonly power: number;
}

/** A polytope holds t = (1, …, 1), with these slacks. A `flat` one holds its last row with equality. */
export type BudgetRecipe = { slacks: readonly number[]; flat: boolean } | { norm: number | "inf"; radius: number };

export interface Recipe {
  readonly variables: readonly VariableRecipe[];
  readonly objective: MatrixRecipe;
  readonly constraints: readonly ConstraintRecipe[];
  readonly c: number;
  readonly minimise: boolean;
  readonly box: boolean;
  readonly complex: boolean;
  readonly budget?: BudgetRecipe;
  /** The constraints are computed in floating point, and then kept in this precision. */
  readonly rounding?: "double" | "single" | "printed";
}

export const ZERO: Pair = [0, 0];

export function unitVector(n: number, j: number, length = 1): Vector {
  return Array.from({ length: n }, (_, k) => (k === j ? [length, 0] : ZERO));
}
