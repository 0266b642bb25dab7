// The lines "name value", of which most solvers' files are made.
import { quote } from "../../errors.js";
import type { Row } from "../text/cells.js";
import { failAt } from "../text/scanner.js";
import { valueOn } from "./format.js";
import type { Named } from "./point.js";

export function namedValues(rows: readonly Row[]): Named[] {
  return rows.map(({ line, cells }) => {
    if (cells.length !== 2) failAt(line, `expected "name value", found ${quote(cells.join(" "))}; it may be cut short`);
    return [cells[0], valueOn(line, cells[1])];
  });
}

/** The objective after a heading, in a file that may have been through a spreadsheet. */
export const plainWord = (word: string): string => word.replace(/,(?=\d)/, ".").replaceAll(",", "");
