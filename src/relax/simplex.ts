// Exact linear programming over {t ≥ 0 : Gt ≤ h}: the simplex method with fraction-free pivots.
import { align, Dec } from "../exact/dec.js";

/** A vertex and the multipliers of the rows of G. All are to be divided by the denominator, which is positive. */
export interface Optimum {
  readonly t: Dec[];
  readonly w: Dec[];
  readonly value: Dec;
  readonly denominator: Dec;
}

export class Simplex {
  /** Row r says: scale·basic[r] + Σ rows[r][c]·nonbasic[c] = rows[r].at(−1). Variable count + r is the slack of row r. */
  private readonly rows: bigint[][];
  private readonly basic: number[];
  private readonly nonbasic: number[];
  private readonly exponents: number[];
  private scale = 1n;
  readonly empty: boolean;

  /** Once `proceed` says no, which it must then keep saying, nothing more is maximised. */
  constructor(
    G: readonly (readonly Dec[])[],
    h: readonly Dec[],
    private readonly count: number,
    private readonly proceed: () => boolean = () => true,
  ) {
    const aligned = G.map((row, r) => align([...row, h[r]]));
    this.rows = aligned.map(({ ints }) => ints);
    this.exponents = aligned.map(({ e }) => e);
    this.basic = G.map((_, r) => count + r);
    this.nonbasic = [...Array(count).keys()];
    this.empty = !this.findVertex();
  }

  /** Of the positions that pass, the one whose variable has the least index: Bland's rule, which cannot cycle. */
  private first(variables: number[], passes: (position: number) => boolean): number {
    return variables.reduce((best, v, p) => (passes(p) && (best < 0 || v < variables[best]) ? p : best), -1);
  }

  private pivot(r: number, c: number, objective: bigint[] = []): void {
    const source = this.rows[r];
    const sign = source[c] < 0n ? -1n : 1n;
    const pivot = sign * source[c];
    for (const row of [...this.rows, objective]) {
      if (row === source || row.length === 0 || (row[c] === 0n && pivot === this.scale)) continue;
      const factor = sign * row[c];
      for (let j = 0; j < row.length; j++) row[j] = (pivot * row[j] - factor * source[j]) / this.scale;
      row[c] = -factor;
    }
    source[c] = this.scale;
    if (sign < 0n) source.forEach((a, j) => (source[j] = -a));
    this.scale = pivot;
    [this.basic[r], this.nonbasic[c]] = [this.nonbasic[c], this.basic[r]];
  }

  /** The dual simplex method for the objective 0. */
  private findVertex(): boolean {
    for (let r; this.proceed() && (r = this.first(this.basic, (r) => this.rows[r][this.count] < 0n)) >= 0;) {
      const row = this.rows[r];
      const c = this.first(this.nonbasic, (c) => row[c] < 0n);
      if (c < 0) return false;
      this.pivot(r, c);
    }
    return true;
  }

  /** The row that stops variable c first, or −1 if none does. */
  private blocking(c: number): number {
    const { rows, basic, count } = this;
    return rows.reduce((best, row, r) => {
      if (row[c] <= 0n) return best;
      const order = best < 0 ? -1n : row[count] * rows[best][c] - rows[best][count] * row[c];
      return order < 0n || (order === 0n && basic[r] < basic[best]) ? r : best;
    }, -1);
  }

  /** The maximum of costsᵀt over a set that is not empty, from the last vertex on. Undefined if it is unbounded. */
  maximise(costs: readonly Dec[]): Optimum | undefined {
    const { rows, basic, nonbasic, count } = this;
    const { ints, e } = align(costs);
    const objective = [...nonbasic.map((v) => -this.scale * (ints[v] ?? 0n)), 0n];
    rows.forEach((row, r) => ints[basic[r]] && row.forEach((a, j) => (objective[j] += ints[basic[r]] * a)));
    for (let stalled = false; ;) {
      if (!this.proceed()) return undefined;
      const steepest = nonbasic.reduce((best, _, c) => (objective[c] < objective[best] ? c : best), 0);
      if (objective[steepest] >= 0n) break;
      const c: number = stalled ? this.first(nonbasic, (c) => objective[c] < 0n) : steepest;
      const r = this.blocking(c);
      if (r < 0) return undefined;
      stalled = rows[r][count] === 0n;
      this.pivot(r, c, objective);
    }
    const [t, w] = [costs.map(() => Dec.ZERO), rows.map(() => Dec.ZERO)];
    basic.forEach((v, r) => v < count && (t[v] = new Dec(rows[r][count], 0)));
    nonbasic.forEach((v, c) => v >= count && (w[v - count] = new Dec(objective[c], e - this.exponents[v - count])));
    return { t, w, value: new Dec(objective[count], e), denominator: new Dec(this.scale, 0) };
  }
}
