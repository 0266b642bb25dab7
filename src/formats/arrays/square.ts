// A square matrix in a file of its own: CSV or text, .npy, or Matrix Market.
import { InputError, quote } from "../../errors.js";
import type { Json } from "../../exact/json.js";
import { rowsOf } from "../text/cells.js";
import { type Codecs, type Content, isMarket, isNpy, isZip } from "../text/codecs.js";
import { decodeText, plainSigns } from "../text/decode.js";
import { describeShape, type Grid, isComplex, nested } from "./grid.js";
import { marketGrid, readMarket } from "./matrix-market.js";
import { readNpy } from "./npy.js";
import { readTable } from "./table.js";

export interface Square {
  /** As a problem file writes it. */
  readonly A: Json;
  readonly complex: boolean;
  /** The labels, if the rows and the columns have the same. */
  readonly names?: readonly string[];
}

function checkSquare(shape: readonly number[]): void {
  if (shape.length === 2 && shape[0] === shape[1]) return;
  const hint = shape.length === 2 ? "; it may be cut short, or have numbers for labels" : "";
  throw new InputError(`expected a square matrix, found ${describeShape(shape)}${hint}`);
}

/** Whether the rows have the names of the `others`. In another order they make another matrix, which is refused. */
export function checkOrder(rows: readonly string[], others: readonly unknown[], kind: string): boolean {
  const known = new Set(others);
  if (new Set(rows).size !== others.length || !rows.every((name) => known.has(name))) return false;
  const k = rows.findIndex((name, j) => name !== others[j]);
  if (k < 0) return true;
  const cause = `row ${k + 1} is ${quote(rows[k])}, but ${kind} ${k + 1} is ${quote(String(others[k]))}`;
  throw new InputError(`${cause}; put the rows and the ${kind}s in the same order`);
}

function squareOf(grid: Grid): Square {
  checkSquare(grid.shape);
  const { rowNames, columnNames } = grid;
  const labelled = rowNames && columnNames && checkOrder(rowNames, columnNames, "column");
  return { A: nested(grid), complex: isComplex(grid), names: labelled ? rowNames : undefined };
}

export function readSquare(content: Content, codecs: Codecs | undefined): Square {
  if (isNpy(content)) return squareOf(readNpy(content as Uint8Array));
  if (isZip(content)) throw new InputError("it is a zip file; save the matrix as CSV, .npy or Matrix Market");
  const text = plainSigns(decodeText(content));
  if (/^# type: (?:sparse|diagonal)/m.test(text.slice(0, 1000))) {
    throw new InputError("it lists the entries of a sparse matrix, in Octave's layout; save full(A) instead");
  }
  if (!isMarket(text)) return squareOf(readTable(rowsOf(text, codecs)));
  const market = readMarket(text);
  if (market.dense) return squareOf(marketGrid(market));
  checkSquare(market.shape);
  const complex = market.entries.some((entry) => entry[3].sign !== 0);
  const entries = market.entries.map(([i, j, re, im]) => [i, j, complex ? [re, im] : re]);
  return { A: { size: market.shape[0], entries }, complex };
}
