// The Matrix Market exchange format, with every field and symmetry.
import { InputError } from "../../errors.js";
import { DecArray } from "../../exact/array.js";
import { Dec } from "../../exact/dec.js";
import { checkLimit, LIMITS } from "../../limits.js";
import { Scanner } from "../text/scanner.js";
import type { Grid } from "./grid.js";

/** A matrix as a sum of entries, with both triangles written out. */
export interface Market {
  readonly shape: readonly [number, number];
  /** Whether the file lists every entry. */
  readonly dense: boolean;
  readonly entries: readonly (readonly [i: number, j: number, re: Dec, im: Dec])[];
}

const BANNER =
  /^\s*%%?MatrixMarket\s+matrix\s+(coordinate|array)\s+(real|double|(?:unsigned-)?integer|complex|pattern)\s+(general|symmetric|skew-symmetric|hermitian)\b/i;

export function readMarket(text: string): Market {
  const [, storage, field, symmetry] = BANNER.exec(text)?.map((word) => word.toLowerCase()) ?? [];
  if (!storage)
    throw new InputError('line 1: expected a banner such as "%%MatrixMarket matrix coordinate real general"');
  const scanner = new Scanner(text);
  const [dense, mirrored, skew] = [storage === "array", symmetry !== "general", symmetry === "skew-symmetric"];
  scanner.next();
  const rows = scanner.integer("the number of rows", 1, LIMITS.m);
  const columns = scanner.integer("the number of columns", 1, LIMITS.m);
  if (mirrored && rows !== columns) scanner.fail(`a ${symmetry} matrix must be square`);
  const full = mirrored ? (rows * (rows + (skew ? -1 : 1))) / 2 : rows * columns;
  const count = dense ? full : scanner.integer("the number of entries", 0, LIMITS.entries);
  checkLimit("the number of entries", count, LIMITS.entries);
  scanner.endLine(`the sizes are "rows columns${dense ? "" : " entries"}"`);

  const entries: [number, number, Dec, Dec][] = [];
  const seen = new Set<number>();
  // An array runs down its columns, and starts each at the diagonal if it is mirrored.
  const top = (column: number): number => (mirrored ? column + (skew ? 1 : 0) : 0);
  let [i, j] = [top(0) - 1, 0];
  for (let k = 0; k < count; k++) {
    if (!scanner.next()) throw new InputError(`the header promises ${count} entries, found ${k}; it may be cut short`);
    if (!dense) [i, j] = [scanner.integer("a row", 1, rows) - 1, scanner.integer("a column", 1, columns) - 1];
    else if (++i === rows) i = top(++j);
    const re = field === "pattern" ? Dec.ONE : scanner.decimal("a value");
    const im = field === "complex" ? scanner.decimal("an imaginary part") : Dec.ZERO;
    scanner.endLine("a line holds one entry, with a decimal point");
    entries.push([i, j, re, im]);
    if (!mirrored || i === j) continue;
    if (seen.has(j * rows + i)) scanner.fail(`a ${symmetry} file lists one triangle, but this entry is in both`);
    if (!dense) seen.add(i * rows + j);
    entries.push([j, i, skew ? re.neg() : re, symmetry === "symmetric" ? im : im.neg()]);
  }
  if (scanner.next()) scanner.fail(`the header promises ${count} entries, but there are more; correct the count`);
  return { shape: [rows, columns], dense, entries };
}

export function marketGrid({ shape, entries }: Market): Grid {
  checkLimit("the number of entries", shape[0] * shape[1], LIMITS.denseN ** 2);
  const part = (which: 2 | 3): DecArray => {
    const sums = new Array<Dec>(shape[0] * shape[1]).fill(Dec.ZERO);
    for (const entry of entries) {
      const k = entry[0] * shape[1] + entry[1];
      sums[k] = sums[k].add(entry[which]);
    }
    return DecArray.from(sums);
  };
  return { shape, re: part(2), im: entries.some((entry) => entry[3].sign !== 0) ? part(3) : undefined };
}
