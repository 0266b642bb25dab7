// One array in CSV, plain text or Matrix Market, from a script or a spreadsheet.
import { InputError, quote } from "../../errors.js";
import { type Grid, isVector } from "../arrays/grid.js";
import { marketGrid, readMarket } from "../arrays/matrix-market.js";
import { counts, readTable } from "../arrays/table.js";
import { commaColumn, type Row, rowsOf } from "../text/cells.js";
import { isMarket } from "../text/codecs.js";
import { failAt, isNumber } from "../text/scanner.js";
import type { Answer } from "./answer.js";
import { readBareArray, type Role, roleOf } from "./bare-array.js";
import { labelledValues } from "./columns.js";
import { isFraction, type SolutionText, type TextFormat, valueOn } from "./format.js";
import type { Given } from "./given.js";
import { type Named, setNamedPoint } from "./point.js";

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

/** A first entry with a slip in it passes for a heading. That shows in a column that is too short for x. */
function checkHeading(rows: readonly Row[], { shape: [count] }: Grid, answer: Answer): void {
  const above = rows.at(-count - 1);
  if (!above || count >= answer.problem.size || above.cells.length !== rows.at(-1)!.cells.length) return;
  const isName = (cell: string): boolean => answer.knows(cell);
  const slip = above.cells.findLast((cell) => !isNumber(cell) && !isName(cell));
  if (slip === undefined) return;
  if (/^[-+.\d#]|\.\d/.test(slip) || (above.cells.length === 2 && above.cells.some(isName))) {
    failAt(above.line, `expected a number, found ${quote(slip)}`);
  }
}

/** Of the last rows, which make the grid: the fractions of a single row by their column, and else by their row. */
function fractionsIn(rows: readonly Row[], { shape: [count, width] }: Grid): Map<number, string> {
  const body = rows.slice(-count);
  const words = count === 1 ? body[0].cells.slice(-width) : body.map(({ cells }) => cells.findLast(isFraction) ?? "");
  return new Map([...words.entries()].filter(([, word]) => isFraction(word)));
}

/** pandas and R leave the corner empty above an index. It need not be in order, if the rows were sorted. */
function withIndex(rows: readonly Row[], grid: Grid): Grid {
  const [count, width] = grid.shape;
  const body = rows.slice(-count).map(({ cells }) => cells.filter((cell) => cell !== ""));
  const indexed = width === 1 && !grid.rowNames && body.every((cells) => cells.length === 2);
  return indexed ? { ...grid, rowNames: body.map(([label]) => label) } : grid;
}

function readText({ text, stem, codecs }: SolutionText, answer: Answer): Given {
  if (isMarket(text)) return readBareArray(marketGrid(readMarket(text)), stem, answer);
  const role = roleOf(stem);
  const rows = rowsOf(text, codecs, hasDecimalCommas(text, role, answer) ? " " : undefined);
  const labelled = role ? undefined : labelledValues(rows, answer);
  if (labelled) {
    const entries = labelled.map(({ line, cells: [name, word] }): Named => [name, valueOn(line, word)]);
    setNamedPoint(answer, entries);
    return answer.done();
  }
  const zeroed = ({ line, cells }: Row): Row => ({ line, cells: cells.map((cell) => (isFraction(cell) ? "0" : cell)) });
  const grid = readTable(text.includes("/") ? rows.map(zeroed) : rows);
  if (isVector(grid)) checkHeading(rows, grid, answer);
  return readBareArray(withIndex(rows, grid), stem, answer, fractionsIn(rows, grid));
}

export const table: TextFormat = {
  names: ["table", "csv", "tsv", "txt", "text", "mtx", "npy"],
  recognises: () => true,
  read: readText,
};
