// The coefficients of a quadratic form wᵀSw, while they are summed.
import type { Symmetric } from "../../problem/evaluate.js";

/** The place of entry (i, j) in a lower triangle, row by row. */
const cellOf = (i: number, j: number): number => (i > j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i);

export class Cells {
  private readonly values: bigint[];
  /** Where each cell stands in `values`. Where most cells are used, each stands at its own number. */
  private readonly places?: Map<number, number>;

  /** w has n entries, and `add` is called at most `count` times. */
  constructor(
    private readonly n: number,
    count: number,
  ) {
    const dense = cellOf(n, 0) <= 4 * count;
    this.values = new Array<bigint>(dense ? cellOf(n, 0) : 0).fill(0n);
    this.places = dense ? undefined : new Map();
  }

  /** Adds value·wᵢwⱼ. */
  add(i: number, j: number, value: bigint): void {
    const cell = cellOf(i, j);
    const place = this.places ? this.places.get(cell) : cell;
    if (place === undefined) this.places!.set(cell, this.values.push(value) - 1);
    else this.values[place] += value;
  }

  /** 2S, which is PSD just if S is, where the values are in units of 10^e. */
  twiceMatrix(e: number): Symmetric {
    const { n, values, places } = this;
    const cells = places && new Float64Array([...places.keys()]).sort();
    const [row, col, ints] = [[] as number[], [] as number[], [] as bigint[]];
    for (let k = 0, i = 0; k < values.length; k++) {
      const cell = cells ? cells[k] : k;
      const value = values[places ? places.get(cell)! : k];
      if (value === 0n) continue;
      while (cellOf(i, i) < cell) i++;
      row.push(i);
      col.push(cell - cellOf(i, 0));
      ints.push(cell === cellOf(i, i) ? 2n * value : value);
    }
    return { n, row: new Int32Array(row), col: new Int32Array(col), ints, e };
  }
}
