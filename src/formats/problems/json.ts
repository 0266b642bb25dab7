// A JSON problem file, and the matrix files that it names.
import { at, InputError, quote } from "../../errors.js";
import type { Json } from "../../exact/json.js";
import { checkLimit, LIMITS } from "../../limits.js";
import { isObject, readObject, readText } from "../../problem/fields.js";
import { describeShape, type Grid, isComplex, nested } from "../arrays/grid.js";
import { marketGrid, readMarket } from "../arrays/matrix-market.js";
import { readNpy } from "../arrays/npy.js";
import { readTable } from "../arrays/table.js";
import { rowsOf } from "../text/cells.js";
import { type Codecs, type Content, isMarket, isNpy, isZip, unpacked } from "../text/codecs.js";
import { decodeText, plainSigns } from "../text/decode.js";
import { readPlainJson } from "./plain-json.js";
import type { ProblemFile } from "./problem-file.js";

/** Reads a file that the problem file names. */
export type Load = (relativePath: string) => Uint8Array;

function checkMatrix(shape: readonly number[], imaginary: boolean, complex: boolean): void {
  if (shape.length !== 2 || shape[0] !== shape[1]) {
    const hint = shape.length === 2 ? "; it may be cut short, or have numbers for labels" : "";
    throw new InputError(`expected a square matrix, found ${describeShape(shape)}${hint}`);
  }
  if (imaginary && !complex) throw new InputError('it holds complex numbers; add "field": "complex" to the problem');
}

function readMatrixFile(content: Content, complex: boolean, codecs: Codecs | undefined): Json {
  const rows = (grid: Grid): Json => {
    checkMatrix(grid.shape, isComplex(grid), complex);
    return nested(grid);
  };
  if (isNpy(content)) return rows(readNpy(content as Uint8Array));
  if (isZip(content)) throw new InputError("it is a zip file; save the matrix as CSV, .npy or Matrix Market");
  const text = plainSigns(decodeText(content));
  if (!isMarket(text)) return rows(readTable(rowsOf(text, codecs)));
  const market = readMarket(text);
  if (market.dense) return rows(marketGrid(market));
  const imaginary = market.entries.some((entry) => entry[3].sign !== 0);
  checkMatrix(market.shape, imaginary, complex);
  return { size: market.shape[0], entries: market.entries.map(([i, j, re, im]) => [i, j, imaginary ? [re, im] : re]) };
}

export function readJsonProblem(text: string, load: Load | undefined, codecs: Codecs | undefined): ProblemFile {
  const file = readPlainJson(text);
  const { data } = file;
  let bytes = text.length;
  // Anything that is out of shape is left for parseProblem to name.
  const resolve = (owner: unknown, place: string): void => {
    if (!isObject(owner) || !isObject(owner.A) || !("file" in owner.A)) return;
    const path = readText(readObject(owner.A, place, ["file"]).file, `${place}.file`);
    owner.A = at(`${place}: ${quote(path)}`, () => {
      if (!load) throw new InputError("no other file can be read here; write the matrix itself");
      const content = unpacked(load(path), codecs);
      checkLimit("the size in bytes of the problem with its matrix files", (bytes += content.length), LIMITS.fileBytes);
      return readMatrixFile(content, data.field === "complex", codecs);
    });
  };
  resolve(data.objective, "objective.A");
  if (Array.isArray(data.constraints)) data.constraints.forEach((item, i) => resolve(item, `constraints[${i}].A`));
  return file;
}
