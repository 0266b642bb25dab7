// The recipes of models that are one step simpler than a given one. None leaves the family that it was drawn from.
import { type Keep, nearerZero, subsets, withOneChanged } from "../generators/shrink.js";
import type { Coefficients, ModelRecipe, ModelRow, ModelVariable } from "./recipe.js";

function withVariables(recipe: ModelRecipe, keep: Keep): ModelRecipe {
  const cut = <C extends Coefficients>(part: C): C => ({
    ...part,
    square: part.square.filter(keep).map((row) => row.filter(keep)),
    linear: part.linear.filter(keep),
  });
  const { variables, objective, rows } = recipe;
  return { ...recipe, variables: variables.filter(keep), objective: cut(objective), rows: rows.map(cut) };
}

function* simplerCoefficients<C extends Coefficients>(part: C): Generator<C> {
  yield { ...part, power: 0 };
  yield { ...part, square: part.square.map((row) => row.map(() => 0)) };
  for (const linear of withOneChanged(part.linear, nearerZero)) yield { ...part, linear };
  for (const square of withOneChanged(part.square, (row) => withOneChanged(row, nearerZero))) yield { ...part, square };
}

function* simplerRows(row: ModelRow): Generator<ModelRow> {
  yield { ...row, relation: "upper" };
  for (const slack of nearerZero(row.slack)) yield { ...row, slack };
  yield* simplerCoefficients(row);
}

function* simplerVariables(variable: ModelVariable): Generator<ModelVariable> {
  yield { ...variable, bounds: "stated" };
  for (const key of ["power", "start", "width", "at"] as const) {
    for (const value of nearerZero(variable[key])) yield { ...variable, [key]: value };
  }
}

export function* simplerModels(recipe: ModelRecipe): Generator<ModelRecipe> {
  for (const keep of subsets(recipe.variables.length, 1)) yield withVariables(recipe, keep);
  for (const keep of subsets(recipe.rows.length, 0)) yield { ...recipe, rows: recipe.rows.filter(keep) };
  for (const key of ["sparse", "box", "simplex", "minimise"]) yield { ...recipe, [key]: false };
  yield { ...recipe, objective: { ...recipe.objective, c: 0 } };
  for (const variables of withOneChanged(recipe.variables, simplerVariables)) yield { ...recipe, variables };
  for (const objective of simplerCoefficients(recipe.objective)) yield { ...recipe, objective };
  for (const rows of withOneChanged(recipe.rows, simplerRows)) yield { ...recipe, rows };
}
