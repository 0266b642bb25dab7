// Sparse and factored constraints, as sums of atoms weight·(b_p·b_qᵀ + b_q·b_pᵀ)/2, where each b is a unit vector or a
// factor. Two atoms meet in a few products, whatever n is.
import type { Field, Mat, Vector } from "../linalg/field.js";
import type { Factored, FieldForm } from "../linalg/field-form.js";

export class Atoms<T> {
  private readonly m: number;
  /** The atoms of constraint i are those from start[i] up to start[i + 1]. */
  private readonly start: Int32Array;
  /** Indices of b. The rows of F come first, and then the unit vectors of the coordinates in `units`. */
  private readonly p: Int32Array;
  private readonly q: Int32Array;
  private readonly weight: Vector<T>;
  private readonly F: Mat<T>;
  private readonly units: number[];
  private readonly rooms = new Map<string, Vector<T>>();

  constructor(
    private readonly k: Field<T>,
    forms: readonly FieldForm<T>[],
    private readonly n: number,
  ) {
    this.m = forms.length;
    this.F = k.fromRows(
      forms.flatMap(({ F }) => Array.from({ length: F.rows }, (_, l) => k.row(F, l))),
      n,
    );
    // Without factors, every coordinate is listed, so that bᵀXb′ is X itself.
    this.units = [...(this.F.rows > 0 ? new Set(forms.flatMap(({ row, col }) => [...row, ...col])) : Array(n).keys())];
    const index = new Map(this.units.map((j, u) => [j, this.F.rows + u]));
    const total = forms.reduce((count, { value }) => count + value.length, this.F.rows);
    [this.start, this.p, this.q] = [new Int32Array(this.m + 1), new Int32Array(total), new Int32Array(total)];
    this.weight = k.zeros(total);
    let [a, factor] = [0, 0];
    const put = (p: number, q: number, weight: T): void => {
      [this.p[a], this.q[a], this.weight[a++]] = [p, q, p === q ? weight : k.add(weight, weight)];
    };
    forms.forEach(({ row, col, value, F, sign }, i) => {
      for (let e = 0; e < value.length; e++) put(index.get(row[e])!, index.get(col[e])!, value[e]);
      for (let l = 0; l < F.rows; l++, factor++) put(factor, factor, k.of(sign));
      this.start[i + 1] = a;
    });
  }

  /** Storage that is kept between calls. */
  private room(name: string, length: number): Vector<T> {
    if (this.rooms.get(name)?.length !== length) this.rooms.set(name, this.k.zeros(length));
    return this.rooms.get(name)!;
  }

  /** Tr(AᵢX) for a symmetric X. */
  traces(X: Mat<T>): Vector<T> {
    const { k, n, F, p, q, start, weight, units } = this;
    // fᵀXf = fᵀLf, where L is the lower triangle of X, doubled off the diagonal.
    const L = k.matrix(n, n, this.room("triangle", F.rows > 0 ? n * n : 0));
    for (let i = 0; F.rows > 0 && i < n; i++) {
      for (let j = 0; j < i; j++) L.data[i * n + j] = k.add(X.data[i * n + j], X.data[i * n + j]);
      L.data[i * n + i] = X.data[i * n + i];
    }
    const FL = F.rows > 0 ? k.multiply(F, L, { reuse: this.room("factors", F.data.length) }).data : F.data;
    const out = k.zeros(this.m);
    for (let i = 0; i < this.m; i++) {
      for (let a = start[i]; a < start[i + 1]; a++) {
        let entry = k.zero;
        if (p[a] >= F.rows) entry = X.data[units[p[a] - F.rows] * n + units[q[a] - F.rows]];
        else for (let j = p[a] * n, end = j + n; j < end; j++) entry = k.add(entry, k.mul(FL[j], F.data[j]));
        out[i] = k.add(out[i], k.mul(weight[a], entry));
      }
    }
    return out;
  }

  /** ΣyᵢAᵢ. */
  sum(y: Vector<T>): Mat<T> {
    const { k, n, F, p, q, start, weight, units } = this;
    const weighted = k.matrix(F.rows, n, this.room("factors", F.data.length));
    for (let i = 0; i < this.m; i++) {
      for (let a = start[i]; a < start[i + 1]; a++) {
        const w = k.mul(y[i], weight[a]);
        if (p[a] < F.rows) for (let j = p[a] * n, end = j + n; j < end; j++) weighted.data[j] = k.mul(w, F.data[j]);
      }
    }
    const out = F.rows > 0 ? k.multiply(weighted, F, { transposeA: true, symmetric: true }) : k.matrix(n, n);
    const half = k.of(0.5);
    for (let i = 0; i < this.m; i++) {
      for (let a = start[i]; a < start[i + 1]; a++) {
        if (p[a] < F.rows) continue;
        const u = units[p[a] - F.rows];
        const v = units[q[a] - F.rows];
        const w = k.mul(y[i], u === v ? weight[a] : k.mul(half, weight[a]));
        out.data[u * n + v] = out.data[v * n + u] = k.add(out.data[u * n + v], w);
      }
    }
    return out;
  }

  /** bᵀXb′ for all b and b′. */
  private lift({ whole, root }: Factored<T>, name: string): Vector<T> {
    const { k, F, units } = this;
    if (F.rows === 0) return whole.data;
    const size = F.rows + units.length;
    const projected = k.matrix(size, root.cols, this.room("projected", size * root.cols));
    const top = k.multiply(F, root, { reuse: this.room("top", F.rows * root.cols) }).data;
    k.setRow(k.matrix(1, top.length, projected.data), 0, top);
    units.forEach((j, u) => k.setRow(projected, F.rows + u, k.row(root, j)));
    return k.gram(projected, this.room(name, size * size)).data;
  }

  /** Tr(AᵢXAⱼZ) for j ≤ i, row by row. It is valid until the next call. */
  pairs(X: Factored<T>, Z: Factored<T>): Vector<T> {
    const { k, m, p, q, start, weight } = this;
    const [P, Q, out] = [this.lift(X, "P"), this.lift(Z, "Q"), this.room("pairs", m * m)];
    const [size, quarter] = [this.F.rows + this.units.length, k.of(0.25)];
    for (let i = 0; i < m; i++) {
      for (let j = 0; j <= i; j++) out[i * m + j] = k.zero;
      for (let a = start[i]; a < start[i + 1]; a++) {
        const u = p[a] * size;
        const v = q[a] * size;
        for (let j = 0; j <= i; j++) {
          let sum = k.zero;
          for (let b = start[j]; b < start[j + 1]; b++) {
            let term = k.mul(P[u + p[b]], Q[v + q[b]]);
            if (u !== v || p[b] !== q[b]) {
              term = k.add(term, k.mul(P[u + q[b]], Q[v + p[b]]));
              term = k.add(term, k.mul(P[v + p[b]], Q[u + q[b]]));
              term = k.mul(quarter, k.add(term, k.mul(P[v + q[b]], Q[u + p[b]])));
            }
            sum = k.add(sum, k.mul(weight[b], term));
          }
          out[i * m + j] = k.add(out[i * m + j], k.mul(weight[a], sum));
        }
      }
    }
    return out;
  }
}
