// A file that holds one array and does not say which part of an answer it is. Its shape and its name tell.
import { InputError } from "../../errors.js";
import type { DecArray } from "../../exact/array.js";
import { describeShape, gather, type Grid, isVector } from "../arrays/grid.js";
import { counts, readTable } from "../arrays/table.js";
import { commaColumn, rowsOf } from "../text/cells.js";
import type { Codecs } from "../text/codecs.js";
import type { Answer } from "./answer.js";
import type { Given } from "./given.js";
import { lowerRows } from "./lifted.js";
import { setNamedPoint } from "./variable-names.js";

const WORDS = { y: /^(?:y|duals?|multipliers?)$/i, V: /^(?:V|factors?)$/i, X: /^X$/ };
type Role = keyof typeof WORDS;

/** The part that a name such as "y", "run3_y" or "V-best" speaks of. */
function roleOf(name: string): Role | undefined {
  const words = name.split(/[-_. ]/).reverse();
  return words.flatMap((word) => (Object.keys(WORDS) as Role[]).filter((role) => WORDS[role].test(word)))[0];
}

const columnOf = (values: DecArray, k: number): DecArray =>
  gather(
    values,
    new Int32Array(values.length / 2).map((_, j) => 2 * j + k),
  );

function setVector(grid: Grid, role: Role | undefined, answer: Answer): void {
  const { length } = grid.re;
  const labels = [grid.rowNames, grid.columnNames];
  const names = labels.find((list) => list?.length === length);
  const heading = labels.find((list) => list?.length === 1)?.[0] ?? "";
  const known = new Set(answer.problem.variables);
  const named = names?.some((name) => known.has(name));
  if (!named && (role ?? roleOf(heading)) === "y") answer.setMultipliers(grid);
  // The words of a title can pass for headings, so those must look like names.
  else if (names && (named || (length > 1 && (names === grid.rowNames || names.every((name) => /\d/.test(name)))))) {
    setNamedPoint(answer, names, grid, false);
  } else answer.setPoint(grid);
}

function setTable(grid: Grid, role: Role | undefined, answer: Answer): void {
  const { shape, re } = grid;
  const { size, complex } = answer.problem;
  const [rows, columns] = shape;
  const square = shape.length === 2 && rows === columns;
  if (role === "V") return answer.setFactor(grid);
  if (role === "X" && square) return answer.setMatrix(grid);
  const pairs = shape.length === 2 && columns === 2 && !grid.im;
  if (pairs && (rows > 2 || grid.columnNames) && counts(columnOf(re, 0).floats())) {
    return setVector({ shape: [rows], re: columnOf(re, 1), columnNames: grid.columnNames?.slice(1) }, role, answer);
  }
  if (pairs && complex && rows === size)
    return answer.setPoint({ shape: [size], re: columnOf(re, 0), im: columnOf(re, 1) });
  if (square && lowerRows(re, rows).asymmetry < 1e-3) return answer.setMatrix(grid);
  if (square || grid.columnNames || !answer.fitsRows(rows)) {
    const expected = `x with ${size} entries, a symmetric X or a factor V with ${answer.form.n} rows`;
    const remedy = "it may be cut short; if it is X or V, put that letter in the file's name, as in run_V.csv";
    throw new InputError(`expected ${expected}, found ${describeShape(shape)}; ${remedy}`);
  }
  answer.warn(`it is ${describeShape(shape)}, so it is read as a factor V of X = VVᵀ`);
  answer.setFactor(grid);
}

export function readBareArray(grid: Grid, stem: string, answer: Answer): Given {
  (isVector(grid) ? setVector : setTable)(grid, roleOf(stem), answer);
  return answer.done();
}

/** Lines such as "0,5" are numbers with decimal commas if that makes a vector, and cannot well be anything else. */
function hasDecimalCommas(text: string, role: Role | undefined, answer: Answer): boolean {
  const lines = role === "V" || role === "X" ? undefined : commaColumn(text);
  if (lines?.length !== (role === "y" ? answer.form.limits.length : answer.problem.size)) return false;
  const pairs = lines.map((line) => line.split(","));
  if (lines.length === 1 || pairs.some((pair) => pair.length === 1 || /^0\d/.test(pair[1]) || pair[0] === "-0"))
    return true;
  const indexed = counts(pairs.map(([index]) => Number(index)));
  if (indexed && lines.length > 3) return false;
  if (!indexed && !answer.problem.complex && (lines.length > 2 || pairs[0][1] !== pairs[1][0])) return true;
  throw new InputError(
    "its commas may be decimal commas or divide two columns; write decimal points, or use semicolons",
  );
}

export function readBareText(text: string, stem: string, answer: Answer, codecs: Codecs | undefined): Given {
  const delimiter = hasDecimalCommas(text, roleOf(stem), answer) ? " " : undefined;
  return readBareArray(readTable(rowsOf(text, codecs, delimiter)), stem, answer);
}
