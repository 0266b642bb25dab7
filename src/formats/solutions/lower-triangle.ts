// The lower triangle of a symmetric matrix whose entries come in any order. This is the hot loop of a large solution.
import { DecArray, DecList } from "../../exact/array.js";
import { checkLimit, LIMITS } from "../../limits.js";
import type { Scanner } from "../text/scanner.js";
import { slice } from "../arrays/grid.js";

/** A double as CSDP prints it, with 19 digits, or as DSDP does, with 23. */
const PRINTED_DOUBLE = /-?[1-9]\.\d{18}(?:\d{4})?e[+-]\d\d(?=\s)/y;

function digitsAt(text: string, start: number, count: number): number {
  let value = 0;
  for (let p = start; p < start + count; p++) value = value * 10 + text.charCodeAt(p) - 48;
  return value;
}

export class LowerTriangle {
  /** Whether a digit that is not zero was cut from some entry. */
  cut = false;
  private readonly cells: Int32Array;
  private readonly seen: Uint8Array;
  /** The numbers that are spelled in any other way, and their places. */
  private readonly others = new DecList();
  private readonly places: number[] = [];

  constructor(private readonly n: number) {
    checkLimit("the number of rows of X", n, LIMITS.denseN);
    this.seen = new Uint8Array((n * (n + 1)) / 2);
    this.cells = new Int32Array(3 * this.seen.length);
  }

  /** Reads entry (i, j). Of a printed double it keeps 18 digits, which fit a cell and are one more than identify it. */
  read(scanner: Scanner, i: number, j: number): void {
    const place = i > j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i;
    if (this.seen[place]++) scanner.fail("this entry of X is given twice; give (i, j) or (j, i), once");
    scanner.more();
    const { text, p } = scanner;
    PRINTED_DOUBLE.lastIndex = p;
    if (!PRINTED_DOUBLE.test(text)) {
      scanner.number(this.others, "a value");
      this.places.push(place);
      return;
    }
    const end = (scanner.p = PRINTED_DOUBLE.lastIndex);
    const sign = text.charCodeAt(p) === 45 ? -1 : 1;
    const first = sign < 0 ? p + 1 : p;
    for (let q = first + 19; !this.cut && q < end - 4; q++) this.cut = text.charCodeAt(q) !== 48;
    this.cells[3 * place] = sign * (digitsAt(text, first, 1) * 100_000_000 + digitsAt(text, first + 2, 8));
    this.cells[3 * place + 1] = sign * digitsAt(text, first + 10, 9);
    this.cells[3 * place + 2] = (text.charCodeAt(end - 3) === 45 ? -1 : 1) * digitsAt(text, end - 2, 2) - 17;
  }

  /** Row j has j + 1 entries. Those that were not read are zero. */
  rows(): DecArray[] {
    const { cells, long } = this.others.take();
    this.places.forEach((place, k) => {
      for (let part = 0; part < 3; part++) this.cells[3 * place + part] = cells[3 * k + part];
    });
    const all = new DecArray(this.cells, long);
    return Array.from({ length: this.n }, (_, j) => slice(all, (j * (j + 1)) / 2, ((j + 1) * (j + 2)) / 2));
  }
}
