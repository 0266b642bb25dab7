// An array that does not say which part of an answer it is. Its shape and the name of its file tell.
import { InputError, quote } from "../../errors.js";
import type { DecArray } from "../../exact/array.js";
import { describeShape, gather, type Grid, isVector } from "../arrays/grid.js";
import { counts } from "../arrays/table.js";
import { isNumber } from "../text/scanner.js";
import type { Answer } from "./answer.js";
import type { Given } from "./given.js";
import { lowerRows } from "./lifted.js";
import { type Named, setNamedPoint, setPoint, valuesOf } from "./point.js";
import { lowValue } from "./two-valued.js";

const WORDS = { y: /^(?:y|duals?|multipliers?)$/i, V: /^(?:V|factors?)$/i, X: /^X$/ };
export type Role = keyof typeof WORDS;

/** The part that a name such as "y", "run3_y" or "V-best" speaks of. */
export function roleOf(name: string): Role | undefined {
  const words = name.split(/[-_. ]/).reverse();
  return words.flatMap((word) => (Object.keys(WORDS) as Role[]).filter((role) => WORDS[role].test(word)))[0];
}

/** The entries of a vector that are fractions, by their place. The grid holds zeros there. */
type Fractions = ReadonlyMap<number, string>;

const columnOf = (values: DecArray, k: number): DecArray =>
  gather(
    values,
    new Int32Array(values.length / 2).map((_, j) => 2 * j + k),
  );

function setVector(grid: Grid, role: Role | undefined, answer: Answer, fractions: Fractions): void {
  const { length } = grid.re;
  const labels = [grid.rowNames, grid.columnNames];
  const names = labels.find((list) => list?.length === length);
  const heading = labels.find((list) => list?.length === 1)?.[0] ?? "";
  const named = names?.some((name) => answer.knows(name) && !(role === "y" && isNumber(name)));
  if (!named && (role ?? roleOf(heading)) === "y" && fractions.size === 0) return answer.setMultipliers(grid);
  const values = valuesOf(grid, answer).map((value, j) => fractions.get(j) ?? value);
  // The words of a title can pass for headings, so those must look like names.
  if (names && (named || (length > 1 && (names === grid.rowNames || names.every((name) => /\d/.test(name)))))) {
    const entries = names.map((name, j): Named => [name, values[j]]);
    setNamedPoint(answer, entries);
  } else setPoint(answer, values);
}

/** The first of two columns, if it labels the second: it counts, in some order, or it holds the variables' names. */
function labelsIn(
  { shape: [rows], re, columnNames }: Grid,
  role: Role | undefined,
  answer: Answer,
): string[] | undefined {
  if (rows <= 2 && !columnNames && lowValue(answer) === undefined) return undefined;
  const first = columnOf(re, 0);
  const labels = first.toArray().map(String);
  if (counts(first.floats())) return labels;
  if (role || answer.problem.complex) return undefined;
  return counts(first.floats().sort()) || labels.every((label) => answer.knows(label)) ? labels : undefined;
}

/** The rows of a matrix are taken in order, so names that say otherwise must not be passed over. */
function checkOrder({ rowNames, columnNames }: Grid, { problem: { variables = [] } }: Answer): void {
  const own = new Set(variables);
  for (const names of [rowNames, columnNames]) {
    const j = names?.every((name) => own.has(name)) ? names.findIndex((name, j) => name !== variables[j]) : -1;
    if (j >= 0 && names!.length >= own.size) {
      throw new InputError(`it has ${quote(names![j])} in place ${j + 1}; list the variables in the problem's order`);
    }
  }
}

function setTable(grid: Grid, role: Role | undefined, answer: Answer, fractions: Fractions): void {
  const { shape, re } = grid;
  const { size, complex } = answer.problem;
  const [rows, columns] = shape;
  const square = shape.length === 2 && rows === columns;
  const pairs = shape.length === 2 && columns === 2 && !grid.im;
  const labels = pairs && role !== "V" && !(role === "X" && square) ? labelsIn(grid, role, answer) : undefined;
  if (labels && !grid.rowNames) {
    const vector = { shape: [rows], re: columnOf(re, 1), rowNames: labels, columnNames: grid.columnNames?.slice(1) };
    return setVector(vector, role, answer, fractions);
  }
  if (fractions.size > 0) throw new InputError("only a row or a column of x may hold fractions");
  checkOrder(grid, answer);
  if (role === "V") return answer.setFactor(grid);
  if (role === "X" && square) return answer.setMatrix(grid);
  if (pairs && complex && rows === size) {
    return setPoint(answer, valuesOf({ shape: [size], re: columnOf(re, 0), im: columnOf(re, 1) }, answer));
  }
  if (square && lowerRows(re, rows).asymmetry < 1e-3) return answer.setMatrix(grid);
  if (square || grid.columnNames || grid.rowNames || answer.problem.model || !answer.fitsRows(rows)) {
    const letter = "if it is X or V, put that letter in the file's name, as in run_V.csv";
    const remedy = `it may be cut short; if one column is x, give it the heading "value"; ${letter}`;
    const expected = `x with ${size} entries, a symmetric X or a factor V`;
    throw new InputError(`expected ${expected}, found ${describeShape(shape)}; ${remedy}`);
  }
  answer.warn(`it is ${describeShape(shape)}, so it is read as a factor V of X = VVᵀ`);
  answer.setFactor(grid);
}

export function readBareArray(grid: Grid, stem: string, answer: Answer, fractions: Fractions = new Map()): Given {
  (isVector(grid) ? setVector : setTable)(grid, roleOf(stem), answer, fractions);
  return answer.done();
}
