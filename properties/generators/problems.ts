import type { Arbitrary } from "fast-check";
import type { ProblemData } from "../../src/problem/data.js";
import { readChoice, readInteger, readList, readObject, refuse } from "../../src/problem/fields.js";
import { modelData } from "../models/data.js";
import { drawModel } from "../models/draw.js";
import { simplerModels } from "../models/shrink.js";
import { build } from "./build.js";
import { type Drawn, drawn, fromDice } from "./dice.js";
import { drawRecipe, type Wishes } from "./draw.js";
import { ALL_FAMILIES, FAMILIES, type Family, isModelFamily } from "./recipe.js";
import { simplerRecipes } from "./shrink.js";

export interface ProblemOptions {
  /** The kinds of problem to draw. Default: all those of the paper's class, and no models. */
  families?: readonly Family[];
  /** Default 14. Only boxes and graphs are ever drawn with more than that. */
  maxVariables?: number;
  /** The most constraints to list, beside those of a box. Default 80. */
  maxConstraints?: number;
}

export function readFamilies(value: unknown): Family[] {
  const names = readList(value, "families").map((name) => readChoice(name, "families", ALL_FAMILIES));
  return names.length > 0
    ? ALL_FAMILIES.filter((name) => names.includes(name))
    : refuse("families", "name at least one");
}

export function readWishes(options: ProblemOptions): Wishes {
  readObject(options, "options", ["families", "maxVariables", "maxConstraints"]);
  const { families = FAMILIES, maxVariables = 14, maxConstraints = 80 } = options;
  return {
    families: readFamilies(families),
    maxVariables: readInteger(maxVariables, "maxVariables", 1, 200),
    maxConstraints: readInteger(maxConstraints, "maxConstraints", 1, 1000),
  };
}

/**
 * A fast-check generator of valid problems. They shrink to problems that are smaller, plainer and still valid.
 * @throws InputError if an option is not valid.
 */
export function problems(options: ProblemOptions = {}): Arbitrary<ProblemData> {
  const wishes = readWishes(options);
  return fromDice((dice): Drawn<ProblemData> => {
    const main = dice.pick(wishes.families);
    if (isModelFamily(main)) return drawn(drawModel(dice, main, wishes), modelData, simplerModels);
    return drawn(drawRecipe(dice, main, wishes), build, simplerRecipes);
  });
}
