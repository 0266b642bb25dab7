// The recipes that are one step simpler than a given one, boldest step first. Each step may cost a run of a slow
// solver, so whole variables, constraints and features go before single numbers do.
import { type MatrixRecipe, type Pair, type Recipe, type VariableRecipe, type Vector, ZERO } from "./recipe.js";

export type Keep = (item: unknown, index: number) => boolean;

/** Ways to keep a part of a list: one item, one half, or all but one. */
export function* subsets(length: number, least: number): Generator<Keep> {
  if (length <= least) return;
  if (length > 2) yield (_, k) => k === 0;
  if (length > 3) yield* [(_, k) => k < length / 2, (_, k) => k >= length / 2] as Keep[];
  for (let dropped = length - 1; dropped >= 0; dropped--) yield (_, k) => k !== dropped;
}

export function nearerZero(value: number): number[] {
  return [...new Set([0, Math.sign(value), Math.trunc(value / 2) + 0, Math.abs(value)])].filter((v) => v !== value);
}

export function* withOneChanged<T>(items: readonly T[], simplerOf: (item: T) => Iterable<T>): Generator<T[]> {
  for (const [k, item] of items.entries()) for (const simpler of simplerOf(item)) yield items.with(k, simpler);
}

function simplerPairs([re, im]: Pair): Pair[] {
  return [...nearerZero(re).map((v): Pair => [v, im]), ...nearerZero(im).map((v): Pair => [re, v])];
}

function eachMatrix(recipe: Recipe, change: (matrix: MatrixRecipe) => Partial<MatrixRecipe>): Recipe {
  const changed = <M extends MatrixRecipe>(matrix: M): M => ({ ...matrix, ...change(matrix) });
  return { ...recipe, objective: changed(recipe.objective), constraints: recipe.constraints.map(changed) };
}

const isSquare = ({ kind }: MatrixRecipe): boolean => kind === "symmetric" || kind === "graph";

function withVariables(recipe: Recipe, keep: Keep): Recipe {
  return eachMatrix({ ...recipe, variables: recipe.variables.filter(keep) }, (matrix) => ({
    vectors: (isSquare(matrix) ? matrix.vectors.filter(keep) : matrix.vectors).map((f) => f.filter(keep)),
  }));
}

function* smaller(recipe: Recipe): Generator<Recipe> {
  const { variables, constraints } = recipe;
  for (const keep of subsets(variables.length, 1)) yield withVariables(recipe, keep);
  for (const keep of subsets(constraints.length, recipe.box ? 0 : 1)) {
    yield { ...recipe, constraints: constraints.filter(keep) };
  }
}

/** Each takes one feature away. */
const PLAINER: ((recipe: Recipe) => Recipe)[] = [
  ...[{ budget: undefined }, { complex: false }, { rounding: undefined }, { c: 0 }, { minimise: false }].map(
    (plain) => (recipe: Recipe) => ({ ...recipe, ...plain }),
  ),
  ...[{ power: 0 }, { center: ZERO }, { b: ZERO }, { width: 1 }].map((plain) => (recipe: Recipe) => ({
    ...recipe,
    variables: recipe.variables.map((variable) => ({ ...variable, ...plain })),
  })),
  (recipe) => ({ ...recipe, box: recipe.constraints.length === 0 }),
  (recipe) => ({ ...recipe, constraints: recipe.constraints.map((constraint) => ({ ...constraint, rhs: 1 })) }),
  (recipe) => eachMatrix(recipe, () => ({ power: 0 })),
  (recipe) => eachMatrix(recipe, () => ({ layout: "rows" })),
];

/** One variable, one constraint and no feature: where a solver that always hangs gets to in one step. */
function simplest(recipe: Recipe): Recipe {
  const constraints = recipe.constraints.slice(0, 1).map((constraint) => ({ ...constraint, vectors: [] }));
  const small = withVariables({ ...recipe, constraints }, (_, j) => j === 0);
  return PLAINER.reduce((plainer, step) => step(plainer), small);
}

function* simplerMatrices<M extends MatrixRecipe>(matrix: M): Generator<M> {
  const { vectors } = matrix;
  for (const power of nearerZero(matrix.power)) yield { ...matrix, power };
  if (!isSquare(matrix))
    for (const keep of subsets(vectors.length, 0)) yield { ...matrix, vectors: vectors.filter(keep) };
  yield { ...matrix, vectors: vectors.map((f) => f.map(([re, im]): Pair => [Math.sign(re), Math.sign(im)])) };
  for (const changed of withOneChanged<Vector>(vectors, (f) => withOneChanged(f, simplerPairs))) {
    yield { ...matrix, vectors: changed };
  }
}

function* simplerVariables(variable: VariableRecipe): Generator<VariableRecipe> {
  for (const power of nearerZero(variable.power)) yield { ...variable, power };
  for (const b of simplerPairs(variable.b)) yield { ...variable, b };
  for (const center of simplerPairs(variable.center)) yield { ...variable, center };
}

function* candidates(recipe: Recipe): Generator<Recipe> {
  yield simplest(recipe);
  yield* smaller(recipe);
  for (const step of PLAINER) yield step(recipe);
  for (const objective of simplerMatrices(recipe.objective)) yield { ...recipe, objective };
  for (const constraints of withOneChanged(recipe.constraints, simplerMatrices)) yield { ...recipe, constraints };
  for (const variables of withOneChanged(recipe.variables, simplerVariables)) yield { ...recipe, variables };
}

/** Every step lowers a count or a number, so shrinking ends. */
export function* simplerRecipes(recipe: Recipe): Generator<Recipe> {
  const own = JSON.stringify(recipe);
  for (const candidate of candidates(recipe)) if (JSON.stringify(candidate) !== own) yield candidate;
}
