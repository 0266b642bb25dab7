// Splits text into cells as spreadsheets and scripts save them: any usual delimiter, quotes and decimal commas.
import { at, InputError, quote } from "../../errors.js";
import { checkLimit, LIMITS } from "../../limits.js";
import { type Codecs, needed } from "./codecs.js";
import { failAt, isNumber } from "./scanner.js";

export interface Row {
  readonly line: number;
  readonly cells: string[];
}

const DECIMAL_COMMA = /^[+-]?\d+,\d+(?:[ed][+-]?\d+)?$/i;
/** A spreadsheet's #N/A or #DIV/0! is a cell, not a comment. */
const COMMENT = /^\s*(?:#(?!N\/A|[A-Z/0]+[!?])|%|"?sep=)/;
const THOUSANDS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** The lines that hold something, with their numbers. Spreadsheets pad them with delimiters, which are taken off. */
function linesOf(text: string): { line: number; text: string }[] {
  const lines = [];
  for (let start = 0, line = 1; start < text.length; line++) {
    const next = text.indexOf("\n", start) + 1 || text.length;
    let end = next;
    while (end > start && " \t\r\n,;".includes(text[end - 1])) end--;
    const content = text.slice(start, end);
    if (/[^\s",;]/.test(content) && !COMMENT.test(content)) lines.push({ line, text: content });
    checkLimit("the number of lines", lines.length, LIMITS.entries);
    start = next;
  }
  return lines;
}

/** The delimiter of a line of data; a space stands for any white space. */
function delimiterOf(line: string): string {
  const bare = line.replace(/"[^"]*"/g, "0").trim();
  if (bare.includes(";")) return ";";
  const words = bare.split(/\s+/);
  const last = words[words.length - 1];
  const spaced = words.length > 1 && (isNumber(last) || DECIMAL_COMMA.test(last)) && !/,\s|\s,/.test(bare);
  if (bare.includes(",") && !spaced) return ",";
  return bare.includes("\t") && !/\d +[-+.\d]/.test(bare) ? "\t" : " ";
}

function split(line: string, delimiter: string, codecs: Codecs | undefined): string[] {
  if (line.includes('"')) {
    return needed(codecs).splitQuoted(delimiter === " " ? line.trim().replace(/\s+/g, " ") : line, delimiter);
  }
  return delimiter === " " ? line.trim().split(/\s+/) : line.split(delimiter).map((cell) => cell.trim());
}

/** Turns decimal commas into points, unless they could as well set off thousands. */
function mendCommas(rows: Row[], delimiter: string): void {
  const find = (test: (cell: string) => boolean): Row | undefined => rows.find(({ cells }) => cells.some(test));
  const first = find((cell) => DECIMAL_COMMA.test(cell));
  if (!first) return;
  const shown = quote(first.cells.find((cell) => DECIMAL_COMMA.test(cell)) ?? "");
  const remedy = "write numbers with a decimal point and no thousands separator";
  const point = find((cell) => cell.includes(".") && isNumber(cell));
  if (point) failAt(first.line, `${shown} has a comma, but line ${point.line} has a decimal point; ${remedy}`);
  if (delimiter !== ";" && !find((cell) => DECIMAL_COMMA.test(cell) && !THOUSANDS.test(cell))) {
    failAt(first.line, `the comma in ${shown} may be a decimal comma or set off thousands; ${remedy}`);
  }
  for (const { cells } of rows) {
    cells.forEach((cell, k) => DECIMAL_COMMA.test(cell) && (cells[k] = cell.replace(",", ".")));
  }
}

/** Counts the cells of a text that is long enough to have too many, before any is made. */
function checkCells(text: string): void {
  if (text.length <= LIMITS.cells) return;
  let count = 0;
  for (let p = 0, previous = 0; p < text.length && count <= LIMITS.cells; p++) {
    const code = text.charCodeAt(p);
    if (code === 44 || code === 59 || code === 9 || (code <= 32 && previous > 32 && previous !== 44)) count++;
    previous = code;
  }
  if (count > LIMITS.cells)
    throw new InputError(`it has more cells than the limit of ${LIMITS.cells}; save it as .npy`);
}

/** The rows that are neither empty nor comments. Unless it is given, the last row with a digit tells the delimiter. */
export function rowsOf(text: string, codecs: Codecs | undefined, delimiter?: string): Row[] {
  checkCells(text);
  const lines = linesOf(text);
  const mark = delimiter ?? delimiterOf(lines.findLast(({ text }) => /\d/.test(text))?.text ?? "");
  const rows = lines.map(({ line, text }) => ({ line, cells: at(`line ${line}`, () => split(text, mark, codecs)) }));
  if (text.includes(",")) mendCommas(rows, mark);
  return rows;
}

/** The same lines with spaces between their cells and with decimal points, which is what a Scanner reads. */
export function spaced(text: string, codecs: Codecs | undefined): string {
  if (!/[,;"]/.test(text)) return text;
  let previous = 1;
  const lines = rowsOf(text, codecs).map(({ line, cells }) => {
    const start = cells.findIndex((cell) => cell !== "");
    if (isNumber(cells[start] ?? "") && cells.includes("", start)) failAt(line, "a cell is empty; fill it in");
    const breaks = "\n".repeat(line - previous);
    previous = line;
    return breaks + cells.join(" ");
  });
  return lines.join("");
}

/** The lines of a text that may be one column of numbers with decimal commas, or else two columns of integers. */
export function commaColumn(text: string): string[] | undefined {
  if (!text.includes(",")) return undefined;
  const lines = linesOf(text).map(({ text }) => text.trim());
  const start = lines.findIndex((line) => DECIMAL_COMMA.test(line) || isNumber(line));
  const body = lines.slice(start);
  const twoHeadings = start > 0 && /^[^,]*,[^ ,][^,]*$/.test(lines[start - 1]);
  const fits = body.every((line) => DECIMAL_COMMA.test(line) || /^[+-]?\d+$/.test(line));
  return start >= 0 && fits && !twoHeadings && body.some((line) => line.includes(",")) ? body : undefined;
}
