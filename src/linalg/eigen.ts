// Eigenvalues of symmetric matrices: all of them at any precision, and the least one quickly.
import { dot, type Matrix, timesVector } from "./dense.js";
import { type Field, largest, type Mat, type Vector } from "./field.js";
import { Random } from "./random.js";

/** A = Σ values[j]·vectors[j]·vectors[j]ᵀ, with the values falling. Jacobi's method, for a small A. */
export function eigen<T>(k: Field<T>, A: Mat<T>): { values: T[]; vectors: Vector<T>[] } {
  const n = A.rows;
  const a = k.symmetricPart(A).data;
  const Q = k.identity(n);
  const one = k.of(1);
  const negligible = k.epsilon * Math.max(largest(k.toFloats(a)), k.digits > 16 ? 1 : 0);
  for (let sweep = 0, turned = true; turned && sweep < 40; sweep++) {
    turned = false;
    for (let p = 1; p < n; p++) {
      for (let q = 0; q < p; q++) {
        const [app, aqq, apq] = [a[p * n + p], a[q * n + q], a[p * n + q]];
        if (!(Math.abs(k.toNumber(apq)) > negligible)) continue;
        turned = true;
        const t = tangent(k, k.sub(aqq, app), k.add(apq, apq));
        const c = k.div(one, k.sqrt(k.add(one, k.mul(t, t))));
        turnRows(k, a, n, p * n, q * n, c, k.mul(t, c));
        turnRows(k, Q.data, n, p * n, q * n, c, k.mul(t, c));
        a[p * n + p] = k.sub(app, k.mul(t, apq));
        a[q * n + q] = k.add(aqq, k.mul(t, apq));
        a[p * n + q] = a[q * n + p] = k.zero;
        for (let j = 0; j < n; j++) {
          a[j * n + p] = a[p * n + j];
          a[j * n + q] = a[q * n + j];
        }
      }
    }
  }
  const order = [...Array(n).keys()].sort((p, q) => k.toNumber(k.sub(a[q * n + q], a[p * n + p])));
  return { values: order.map((p) => a[p * n + p]), vectors: order.map((p) => k.row(Q, p)) };
}

/** The smaller root t of t² + 2t·(x/y) = 1. No square is taken of a number above 1. */
function tangent<T>(k: Field<T>, x: T, y: T): T {
  const one = k.of(1);
  const steep = Math.abs(k.toNumber(x)) > Math.abs(k.toNumber(y));
  const ratio = steep ? k.div(y, x) : k.div(x, y);
  const root = k.sqrt(k.add(one, k.mul(ratio, ratio)));
  if (steep) return k.div(ratio, k.add(one, root));
  return k.div(one, k.toNumber(ratio) < 0 ? k.sub(ratio, root) : k.add(ratio, root));
}

function turnRows<T>(k: Field<T>, a: Vector<T>, n: number, p: number, q: number, c: T, s: T): void {
  for (let j = 0; j < n; j++) {
    const x = a[p + j];
    const y = a[q + j];
    a[p + j] = k.sub(k.mul(c, x), k.mul(s, y));
    a[q + j] = k.add(k.mul(s, x), k.mul(c, y));
  }
}

/** An estimate, from above, of the least eigenvalue of A, by at most `steps` steps of Lanczos's method. */
export function leastEigenvalue(A: Matrix, steps = 20): number {
  return leastEigenvalueOf((v) => timesVector(A, v), A.rows, steps);
}

/** The same for an n × n matrix that is known by its products. */
export function leastEigenvalueOf(times: (v: Float64Array) => Float64Array, n: number, steps: number): number {
  const random = new Random(1);
  const basis: Float64Array[] = [];
  const [diagonal, beside] = [[] as number[], [] as number[]];
  let w = new Float64Array(n).map(() => random.uniform() - 0.5) as Float64Array;
  while (basis.length < Math.min(steps, n)) {
    const norm = Math.sqrt(dot(w, w));
    if (!(norm > 1e-12 * largest(diagonal))) break;
    const v = w;
    for (let j = 0; j < v.length; j++) v[j] /= norm;
    beside.push(basis.length === 0 ? 0 : norm);
    basis.push(v);
    w = times(v);
    diagonal.push(dot(w, v));
    for (let l = basis.length - 1; l >= 0; l--) {
      const u = basis[l];
      const overlap = dot(w, u);
      for (let j = 0; j < w.length; j++) w[j] -= overlap * u[j];
    }
  }
  // Bisection: the tridiagonal matrix minus x·I is positive definite just where x is below its least eigenvalue.
  let high = Math.min(...diagonal);
  let low = high - 2 * largest(beside);
  for (let round = 0; round < 50 && high - low > 1e-4 * Math.abs(low); round++) {
    const x = (low + high) / 2;
    let pivot = 1;
    for (let j = 0; j < diagonal.length && pivot > 0; j++) pivot = diagonal[j] - x - beside[j] ** 2 / pivot;
    if (pivot > 0) low = x;
    else high = x;
  }
  return low;
}
