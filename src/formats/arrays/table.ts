// A table of numbers in CSV or plain text, perhaps under a title or headings, and perhaps with a name on each row.
import { at, InputError } from "../../errors.js";
import { DecList } from "../../exact/array.js";
import { Dec } from "../../exact/dec.js";
import type { Row } from "../text/cells.js";
import { failAt, isNumber, parseNumber } from "../text/scanner.js";
import type { Grid } from "./grid.js";

/** The parts of a complex number as NumPy and MATLAB print it: (1+2j), 1-2i or 2j. */
function complexParts(cell: string): string[] | undefined {
  const body = /^\(?([^()]+)[ij]\)?$/.exec(cell)?.[1];
  if (body === undefined) return undefined;
  const cut = body.search(/(?<=[\d.])[+-]/);
  const parts = cut < 0 ? ["0", body] : [body.slice(0, cut), body.slice(cut).replace("+-", "-")];
  return parts.every(isNumber) ? parts : undefined;
}

/** A row of numbers that was not split, because the last row is cut short and shows no delimiter. */
const UNSPLIT = /^[-+.\d][-+.\de]*[,;][-+.\de,;]*$/i;

const isValue = (cell: string): boolean => isNumber(cell) || complexParts(cell) !== undefined;

/** Takes off the empty columns to the left of the table. */
function flushLeft(rows: readonly Row[]): readonly Row[] {
  const indent = (cells: string[]): number => cells.findIndex((cell) => cell !== "");
  const margin = rows.reduce((least, { cells }) => Math.min(least, indent(cells)), Infinity);
  return margin > 0 ? rows.map(({ line, cells }) => ({ line, cells: cells.slice(margin) })) : rows;
}

/** Turns the columns "value, name" round. */
function namesFirst(rows: readonly Row[]): readonly Row[] {
  const tail = rows.slice(-2).map(({ cells }) => cells);
  const turned =
    tail.length === 2 && tail.every((cells) => cells.length === 2 && isValue(cells[0]) && !isValue(cells[1]));
  return turned ? rows.map(({ line, cells }) => ({ line, cells: cells.toReversed() })) : rows;
}

/** Whether the numbers are 0, 1, 2… or 1, 2, 3… */
export function counts(numbers: ArrayLike<number>): boolean {
  return (numbers[0] === 0 || numbers[0] === 1) && Array.from(numbers).every((v, j) => v === numbers[0] + j);
}

function readCells(body: readonly Row[], skip: number): Pick<Grid, "re" | "im"> {
  const width = body[0].cells.length;
  const re = new DecList();
  let im: DecList | undefined;
  for (const { line, cells } of body) {
    if (cells.length !== width) {
      const cause = `it has ${cells.length} cells, but line ${body[0].line} has ${width}`;
      failAt(line, `${cause}; the file may be cut short, or use commas both as delimiters and in numbers`);
    }
    at(`line ${line}`, () => {
      for (let k = skip; k < width; k++) {
        const { length } = re;
        if (cells[k] === "") throw new InputError(`cell ${k + 1} is empty; write 0 for a zero`);
        if (re.scan(cells[k], 0) < cells[k].length) {
          re.length = length;
          const [real, imaginary] = complexParts(cells[k]) ?? [cells[k]];
          re.push(parseNumber(real));
          if (imaginary === undefined) continue;
          for (im ??= new DecList(); im.length < length;) im.push(Dec.ZERO);
          im.push(parseNumber(imaginary));
        }
      }
    });
  }
  while (im && im.length < re.length) im.push(Dec.ZERO);
  return { re: re.take(), im: im?.take() };
}

export function readTable(all: readonly Row[]): Grid {
  const rows = namesFirst(flushLeft(all));
  const last = rows.at(-1)?.cells ?? [];
  if (!rows.some(({ cells }) => cells.some(isValue))) throw new InputError("it holds no numbers");
  const named = last.length > 1 && !isValue(last[0]) && isValue(last[1]);
  // A row with a slip in it is data too, to be refused below. It must not pass for a heading.
  const isData = ({ cells }: Row): boolean =>
    named
      ? cells[0] !== "" && cells.length > 1 && cells.slice(1).every(isValue)
      : isValue(cells[0]) ||
        UNSPLIT.test(cells[0]) ||
        (cells[0] !== "" && cells.length === last.length && cells.some(isValue));
  let start = Math.max(0, rows.findIndex(isData));
  // pandas numbers the columns from 0 where they have no names.
  const counted = rows[start].cells.every((cell, k) => cell === String(k));
  if (counted && last.length > 1 && rows.length - start === last.length + 1) start++;
  const heading = rows[start - 1]?.cells;
  // pandas and R leave the corner empty above a column of row labels, which may be numbers.
  const skip = named || (heading?.length === last.length && heading[0] === "" && last.length > 1) ? 1 : 0;
  const body = rows.slice(start);
  if (heading?.[0] === "" && heading.length === last.length && !named && heading.slice(1).every(isValue)) {
    // Numbers are labels only if they count. Otherwise this is a matrix that lacks its first entry.
    const labels = [heading.slice(1), body.map(({ cells }) => cells[0])];
    if (!labels.every((list) => counts(list.map(Number))))
      failAt(rows[start - 1].line, "cell 1 is empty; write 0 for a zero");
  }
  const width = body[0].cells.length - skip;
  return {
    shape: [body.length, width],
    ...readCells(body, skip),
    rowNames: named ? body.map(({ cells }) => cells[0]) : undefined,
    columnNames:
      heading && heading.length >= width && heading.length <= width + skip ? heading.slice(-width) : undefined,
  };
}
