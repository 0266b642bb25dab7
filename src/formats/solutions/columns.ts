// A table that lists x beside other things: an index, bounds, reduced costs. Its headings tell which column is x.
import type { Row } from "../text/cells.js";
import { isNumber } from "../text/scanner.js";
import type { Answer } from "./answer.js";
import { isFraction } from "./format.js";

/** The first of these that matches a heading decides. */
const VALUE_HEADINGS = [
  /^(?:(?:final|optimal|primal|solution|var(?:iable)?)[ _]?)?(?:values?|val)$/i,
  /^(?:x|primal|solution|level|activity)$/i,
];
const NAME_HEADING = /^(?:(?:var(?:iable)?|col(?:umn)?)[ _]?)?name$|^(?:var|variable|column|label|node|vertex)$/i;
const INDEX_HEADING = /^(?:index|idx|no\.?|id|i|j)$/i;

const isWord = (cell: string): boolean => cell !== "" && !isNumber(cell) && !isFraction(cell);

function valueColumn(heading: readonly string[]): number | undefined {
  const matches = VALUE_HEADINGS.map((word) => [...heading.keys()].filter((c) => word.test(heading[c])));
  const first = matches.find((columns) => columns.length > 0);
  return first?.length === 1 ? first[0] : undefined;
}

function labelColumn(heading: readonly string[], last: readonly string[], answer: Answer): number | undefined {
  return [
    last.findIndex((cell) => isWord(cell) && answer.knows(cell)),
    heading.findIndex((cell) => NAME_HEADING.test(cell)),
    heading.findIndex((cell) => INDEX_HEADING.test(cell) && !answer.knows(cell)),
    isWord(last[0]) || heading[0] === "" ? 0 : -1,
  ].find((c) => c >= 0);
}

/** The rows "label, value" of a table with more columns than that, if its headings single out the values. */
export function labelledValues(rows: readonly Row[], answer: Answer): Row[] | undefined {
  const top = rows.findIndex(({ cells }) => cells.length > 2 && valueColumn(cells) !== undefined);
  if (top < 0 || top === rows.length - 1) return undefined;
  const [heading, body] = [rows[top].cells, rows.slice(top + 1)];
  // Headings that are the variables' own names stand over one row of x, or over a matrix.
  if (heading.some((cell) => isNumber(cell)) || heading.filter((cell) => answer.knows(cell)).length > 1)
    return undefined;
  const [label, value] = [labelColumn(heading, body.at(-1)!.cells, answer), valueColumn(heading)!];
  if (label === undefined || label === value) return undefined;
  // Where spaces divide the columns, a heading of two words or an empty cell shifts all those after it.
  if (Math.max(label, value) > 1 && body.every(({ cells }) => cells.length !== heading.length)) return undefined;
  return body.map(({ line, cells }) => ({ line, cells: [cells[label] ?? "", cells[value] ?? ""] }));
}
