// Draws a recipe at random.
import { Matrix } from "ml-matrix";
import { type Dice, list } from "./dice.js";
import {
  type BudgetRecipe,
  type ConstraintRecipe,
  type Family,
  type Layout,
  type MatrixRecipe,
  type Pair,
  type Recipe,
  unitVector,
  type Vector,
  ZERO,
} from "./recipe.js";

export interface Wishes {
  readonly families: readonly Family[];
  readonly maxVariables: number;
  readonly maxConstraints: number;
}

const LAYOUTS: Layout[] = ["rows", "diagonal", "factors", "entries"];

const drawPair = (dice: Dice): Pair => [dice.int(-3, 3), dice.int(-3, 3)];

function drawVectors(dice: Dice, count: number, n: number): Vector[] {
  const sparse = dice.oneIn(4);
  return list(count, () => list(n, () => (sparse && dice.oneIn(2) ? ZERO : drawPair(dice))));
}

function drawObjective(dice: Dice, n: number): Pick<MatrixRecipe, "kind" | "vectors"> {
  const identity = list(n, (j) => unitVector(n, j));
  const choice = dice.int(1, 16);
  if (choice <= 8) return { kind: "symmetric", vectors: drawVectors(dice, n, n) };
  if (choice <= 12) return { kind: "gram", vectors: drawVectors(dice, dice.int(1, n + 1), n) };
  if (choice <= 14) return { kind: "negative", vectors: drawVectors(dice, dice.int(1, n + 1), n) };
  return { kind: "gram", vectors: choice === 15 ? identity : [] };
}

function drawGraph(dice: Dice, n: number): Pick<MatrixRecipe, "kind" | "vectors"> {
  const [least, most] = dice.pick([
    [1, 1],
    [1, 9],
    [-2, 3],
  ]);
  const sparseness = dice.int(1, 3);
  const weight = (): Pair => [dice.oneIn(sparseness) ? dice.int(least, most) : 0, 0];
  return { kind: "graph", vectors: list(n, () => list(n, weight)) };
}

/** Multiples of the rows of one reflection, which are orthogonal. Each row is used at least once. */
function commuting(dice: Dice, n: number, m: number): Vector[][] {
  const v = Matrix.columnVector(list(n, (j) => (j === 0 ? 1 : dice.int(-1, 1))));
  const reflection = Matrix.eye(n, n, v.dot(v)).sub(v.mmul(v.transpose()).mul(2));
  return list(m, (i) =>
    reflection.to2DArray().flatMap((row, j) => {
      const weight = j % m === i ? dice.int(1, 3) : dice.int(0, 2);
      return weight === 0 ? [] : [row.map((entry): Pair => [weight * entry, 0])];
    }),
  );
}

/** The vectors of each constraint, and the power of ten that brings them to a size near 1. */
function drawShapes(dice: Dice, n: number, m: number, degenerate: boolean): { shapes: Vector[][]; power: number } {
  const mostRank = dice.pick([1, 2, n, n]);
  const shapes = list(m, () => drawVectors(dice, dice.int(1, Math.min(n, mostRank)), n));
  const relation = degenerate && m > 1 ? dice.pick(["repeated", "commuting", "parallel"]) : undefined;
  if (relation === "commuting") return { shapes: commuting(dice, n, m), power: 0 };
  if (relation === "repeated") return { shapes: shapes.map((_, i) => shapes[i >> 1]), power: 0 };
  if (relation !== "parallel") return { shapes, power: 0 };
  const places = dice.int(2, 6);
  const nudged = (f: Vector): Vector => f.map(([re, im]) => [re * 10 ** places + dice.int(-1, 1), im * 10 ** places]);
  const originals = dice.int(1, Math.ceil(m / 2));
  return { shapes: shapes.map((_, i) => shapes[i % originals].map(nudged)), power: -2 * places };
}

function drawBudget(dice: Dice): BudgetRecipe {
  if (dice.oneIn(2)) return { norm: dice.pick([1, 1.5, 2, 2, 3, 10, "inf"] as const), radius: dice.int(1, 5) };
  return { slacks: list(dice.int(1, 3), () => dice.int(0, 3)), flat: dice.oneIn(5) };
}

/** Mostly few variables, since few are enough for most faults. Only a box comes with more than 14. */
function drawSize(dice: Dice, most: number, boxAlone: boolean): number {
  if (boxAlone && dice.oneIn(12)) return dice.int(Math.ceil(0.8 * most), most);
  return dice.int(1, Math.min(most, dice.oneIn(8) ? 14 : 6));
}

export function drawRecipe(dice: Dice, main: Family, { families, maxVariables, maxConstraints }: Wishes): Recipe {
  const has = (family: Family, odds: number): boolean =>
    family === main || (main !== "graphs" && families.includes(family) && dice.oneIn(odds));
  const boxAlone = main === "graphs" || (main === "boxes" && !dice.oneIn(3));
  const n = drawSize(dice, maxVariables, boxAlone);
  const count = dice.pick([1, 2, dice.int(1, n), n, n + dice.int(1, 3), dice.int(3 * n, 5 * n + 3)]);
  const m = boxAlone ? 0 : Math.min(maxConstraints, main === "degenerate" ? Math.max(2, count) : count);

  const [linear, layouts, scaled] = [has("linear", 4), has("layouts", 3), has("scaled", 6)];
  const [wildObjective, wildConstraints, wildVariables] = list(3, () => scaled && !dice.oneIn(3));
  const layout = (): Layout => (layouts ? dice.pick(LAYOUTS) : "rows");
  const [shifted, even] = [linear && dice.oneIn(2), main === "graphs" || dice.oneIn(2)];
  const { shapes, power } = drawShapes(dice, n, m, has("degenerate", 6));
  const constraint = (vectors: Vector[]): ConstraintRecipe => ({
    kind: "gram",
    vectors,
    power: power + (wildConstraints ? dice.int(-9, 9) : 0),
    layout: layout(),
    rhs: even ? 1 : dice.int(1, 9),
    column: list(3, () => dice.int(-1, 3)),
  });
  return {
    variables: list(n, () => ({
      b: linear ? drawPair(dice) : ZERO,
      center: shifted ? drawPair(dice) : ZERO,
      width: even ? 1 : dice.int(1, 3),
      power: wildVariables ? dice.int(-5, 5) : 0,
    })),
    objective: {
      ...(main === "graphs" ? drawGraph : drawObjective)(dice, n),
      power: wildObjective ? dice.int(-9, 9) : 0,
      layout: layout(),
    },
    constraints: shapes.map(constraint),
    c: shifted ? dice.int(-9, 9) : 0,
    minimise: linear && dice.oneIn(3),
    box: boxAlone || has("boxes", 10),
    complex: n <= 14 && has("complex", 10),
    budget: has("budgets", 10) ? drawBudget(dice) : undefined,
    rounding: has("rounded", 12) ? dice.pick(["double", "double", "single", "printed"] as const) : undefined,
  };
}
