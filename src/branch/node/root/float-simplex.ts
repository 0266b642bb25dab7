// The simplex method in binary64, for polyhedra on which the exact one in relax/ would drown in digits.
import { largest } from "../../../linalg/field.js";

/** An entry below this counts as 0, where each row has the size 1. */
const ZERO = 1e-9;
/** Each row is eased by up to this much, so that no vertex is degenerate. The multipliers do not depend on that. */
const EASE = 1e-7;

/** The geometric mean of the sizes that are not 0. */
function meanSize(numbers: readonly number[]): number {
  const logs = numbers.filter(Boolean).map((a) => Math.log(Math.abs(a)));
  return Math.exp(logs.reduce((sum, log) => sum + log / logs.length, 0));
}

/** The place of the least score, or −1 if none is finite. */
const leastFinite = (scores: readonly number[]): number =>
  scores.reduce((best, score, k) => (score < (scores[best] ?? Infinity) ? k : best), -1);

export class FloatSimplex {
  /** Row r says: basic[r] = Σ rows[r][c]·nonbasic[c] + rows[r][n]. Variable j is zⱼ in its unit, and n + i is form i over its size. */
  private readonly rows: Float64Array[];
  private readonly basic: number[];
  private readonly nonbasic: number[];
  private readonly units: number[];
  private readonly sizes: number[];
  /** Whether a vertex was found. If not, the polyhedron may be empty. */
  readonly started: boolean;

  /** The polyhedron on which each form, of n free variables and then a constant, is at least 0. */
  constructor(
    forms: readonly Float64Array[],
    private readonly n: number,
    private readonly proceed: () => boolean,
  ) {
    this.units = Array.from({ length: n }, (_, j) => 1 / meanSize(forms.map((form) => form[j])));
    const scaled = forms.map((form) => form.map((a, j) => a * (this.units[j] ?? 1)));
    this.sizes = scaled.map((form) => largest(form.subarray(0, n)) || 1);
    this.rows = scaled.map((form, i) => form.map((a) => a / this.sizes[i]));
    this.rows.forEach((row, i) => (row[n] += EASE * (1 + Math.abs(row[n])) * (1 + Math.abs(Math.sin(i)))));
    this.basic = forms.map((_, i) => n + i);
    this.nonbasic = [...Array(n).keys()];
    for (let c = 0; c < n && proceed(); c++) {
      const r = this.leastRow((row) => (Math.abs(row[c]) > ZERO ? -Math.abs(row[c]) : Infinity));
      if (r >= 0) this.pivot(r, c);
    }
    this.started = this.findVertex();
  }

  /** Of the rows whose variable is a form, the one with the least finite score, or −1. */
  private leastRow(score: (row: Float64Array) => number): number {
    return leastFinite(this.rows.map((row, r) => (this.basic[r] < this.n ? Infinity : score(row))));
  }

  private leastColumn(score: (c: number) => number): number {
    return leastFinite(this.nonbasic.map((v, c) => (v < this.n ? Infinity : score(c))));
  }

  private pivot(r: number, c: number, ...more: Float64Array[]): void {
    const source = this.rows[r];
    const factor = -1 / source[c];
    source[c] = -1;
    for (let j = 0; j < source.length; j++) source[j] *= factor;
    for (const row of [...this.rows, ...more]) {
      const a = row[c];
      if (row === source || a === 0) continue;
      row[c] = 0;
      for (let j = 0; j < row.length; j++) row[j] += a * source[j];
    }
    [this.basic[r], this.nonbasic[c]] = [this.nonbasic[c], this.basic[r]];
  }

  private goesOn(steps: number): boolean {
    return steps < 20 * this.rows.length && this.proceed();
  }

  /** The dual simplex method, for costs that make the present corner optimal. */
  private findVertex(): boolean {
    const costs = new Float64Array(this.n + 1).map((_, c) => 2 + Math.sin(c));
    for (let steps = 0; this.goesOn(steps); steps++) {
      const r = this.leastRow((row) => (row[this.n] < 0 ? row[this.n] : Infinity));
      if (r < 0) return true;
      const c = this.leastColumn((c) => (this.rows[r][c] > ZERO ? costs[c] / this.rows[r][c] : Infinity));
      if (c < 0) return false;
      this.pivot(r, c, costs);
    }
    return false;
  }

  /** The weights w ≥ 0 under which the forms add up to about side·zₖ and the least constant. None if that is unbounded. */
  bound(k: number, side: number): Float64Array | undefined {
    const { n, nonbasic } = this;
    const own = this.rows[this.basic.indexOf(k)] as Float64Array | undefined;
    if (!own || nonbasic.some((v, c) => v < n && Math.abs(own[c]) > ZERO)) return undefined;
    for (let steps = 0; this.goesOn(steps); steps++) {
      const c = this.leastColumn((c) => (side * own[c] < -1e-3 * ZERO ? side * own[c] : Infinity));
      if (c < 0) {
        const w = new Float64Array(this.rows.length);
        nonbasic.forEach(
          (v, c) => v >= n && (w[v - n] = (Math.max(0, side * own[c]) * this.units[k]) / this.sizes[v - n]),
        );
        return w;
      }
      const r = this.leastRow((row) => (row[c] < -ZERO ? Math.max(0, row[n]) / -row[c] : Infinity));
      if (r < 0) return undefined;
      this.pivot(r, c);
    }
    return undefined;
  }
}
