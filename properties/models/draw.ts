// Draws the recipe of a model at random.
import { type Dice, list } from "../generators/dice.js";
import type { Wishes } from "../generators/draw.js";
import type { Family } from "../generators/recipe.js";
import type { Coefficients, ModelRecipe, ModelRow, ModelVariable } from "./recipe.js";
import type { RealDomain } from "./small.js";

/** Brute force tries every discrete point, and at each every face of the continuous variables. */
const [MOST_VARIABLES, MOST_CONTINUOUS, MOST_ROWS] = [6, 3, 4];

function drawCoefficients(dice: Dice, n: number, scaled: boolean): Coefficients {
  const sparse = dice.oneIn(3);
  const numbers = (): number[] => list(n, () => (sparse && dice.oneIn(2) ? 0 : dice.int(-4, 4)));
  return { square: list(n, numbers), linear: numbers(), power: scaled ? dice.int(-4, 4) : 0 };
}

function drawDomains(dice: Dice, n: number, discrete: readonly RealDomain[], mixed: boolean): RealDomain[] {
  if (discrete.length === 0) return list(Math.min(n, MOST_CONTINUOUS + 1), () => "continuous");
  const choices = dice.oneIn(2) ? discrete : [dice.pick(discrete)];
  let left = mixed ? Math.min(MOST_CONTINUOUS, n - 1, MOST_VARIABLES - n + 1) : 0;
  return list(n, () => (dice.oneIn(2) && left-- > 0 ? "continuous" : dice.pick(choices)));
}

export function drawModel(dice: Dice, main: Family, { families, maxVariables, maxConstraints }: Wishes): ModelRecipe {
  // These two are for solvers that take nothing else, so they mix with no other kind of model.
  const pure = main === "milp" || main === "convex";
  const has = (family: Family): boolean => family === main || (!pure && families.includes(family) && dice.oneIn(2));
  const [discrete, linearRows, quadraticRows] = (["discrete", "rows", "quadratic-rows"] as const).map(has);
  const scaled = families.includes("scaled") && dice.oneIn(5);
  const kinds: ModelRow["kind"][] = [
    ...(linearRows || pure ? list(3, () => "linear" as const) : []),
    ...(quadraticRows ? (["bilinear", "product", "slab", "ball", "curved"] as const) : []),
  ];
  const choices: RealDomain[] = main === "milp" ? ["binary", "integer"] : discrete ? ["binary", "spin", "integer"] : [];
  const domains = drawDomains(dice, dice.int(1, Math.min(maxVariables, MOST_VARIABLES)), choices, dice.oneIn(2));
  const n = domains.length;
  const [centred, open] = [dice.oneIn(4), kinds.includes("linear") && dice.oneIn(3)];

  function variable(domain: RealDomain, j: number): ModelVariable {
    const width = centred ? 2 * dice.int(1, 2) : dice.oneIn(15) ? 0 : dice.int(1, n > 4 ? 3 : 6);
    const bounds = open && j < 3 && !dice.oneIn(3) ? dice.pick(["implied", "implied", "defined"] as const) : "stated";
    return {
      domain,
      start: centred ? -width / 2 : dice.pick([0, 0, -1, dice.int(-5, 3)]),
      width,
      at: dice.int(0, bounds === "implied" ? 1 : 6),
      bounds: dice.oneIn(10) ? "loose" : bounds,
      power: scaled ? dice.int(-2, 2) : 0,
    };
  }
  const row = (): ModelRow => ({
    ...drawCoefficients(dice, n, scaled),
    kind: dice.pick(kinds),
    relation: dice.pick(["upper", "upper", "lower", "equation", "range"] as const),
    slack: dice.oneIn(6) ? -dice.int(1, 9) : dice.int(0, 4),
  });
  const objective = drawCoefficients(dice, n, scaled);
  const shape = dice.pick(["any", "any", "any", "any", "easy", "linear"] as const);
  return {
    variables: domains.map(variable),
    objective: {
      ...objective,
      // Without a linear term, a centred model has a symmetry.
      linear: centred && !pure && dice.oneIn(2) ? list(n, () => 0) : objective.linear,
      shape: main === "milp" ? "linear" : main === "convex" ? "easy" : shape,
      c: dice.oneIn(3) ? dice.int(-9, 9) : 0,
    },
    rows: kinds.length > 0 ? list(Math.min(maxConstraints, dice.pick([1, 1, 2, dice.int(1, MOST_ROWS)])), row) : [],
    minimise: dice.oneIn(2),
    simplex: dice.oneIn(2),
    box: quadraticRows && dice.oneIn(3),
    sparse: families.includes("layouts") && dice.oneIn(2),
  };
}
