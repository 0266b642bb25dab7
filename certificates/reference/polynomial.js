// Polynomials of degree at most 2, as sums of terms q·wᵢwⱼ. Here w₀ = 1, and w₁, w₂, … are the coordinates.
import { dot, gcd, MINUS, ONE, sum, ZERO } from "./fractions.js";
import { Undecided } from "./verdict.js";

export class Polynomial {
  /** Each is [i, j, q], with i ≤ j and q ≠ 0. The key only tells pairs apart. */
  #terms = new Map();

  get terms() {
    return [...this.#terms.values()];
  }

  /** The coordinates that appear in it, some of them more than once. */
  get coordinates() {
    return this.terms.flatMap(([i, j]) => [i, j]).filter((j) => j > 0);
  }

  /** Adds q·wᵢwⱼ, in place. */
  put(i, j, q) {
    if (i > j) [i, j] = [j, i];
    const total = this.#terms.get(j * j + i)?.[2].add(q) ?? q;
    if (total.n === 0n) this.#terms.delete(j * j + i);
    else this.#terms.set(j * j + i, [i, j, total]);
    return this;
  }

  /** Adds factor·p, in place. */
  add(p, factor = ONE) {
    for (const [i, j, q] of p.terms) this.put(i, j, q.mul(factor));
    return this;
  }

  /** Adds factor·a·b for linear a and b, in place. */
  addProduct(a, b, factor = ONE) {
    if (!a.isLinear() || !b.isLinear()) throw new RangeError("a product of degree above 2");
    for (const [, i, p] of a.terms) for (const [, j, q] of b.terms) this.put(i, j, p.mul(q).mul(factor));
    return this;
  }

  coefficient(i, j) {
    return this.#terms.get(i > j ? i * i + j : j * j + i)?.[2] ?? ZERO;
  }

  isLinear() {
    return this.terms.every(([i]) => i === 0);
  }

  isConstant() {
    return this.terms.every(([, j]) => j === 0);
  }

  /** The value at a list of coordinates. */
  at(x) {
    const w = [ONE, ...x];
    return sum(this.terms.map(([i, j, q]) => q.mul(w[i]).mul(w[j])));
  }

  /** The same with the linear polynomial image(j) in place of each coordinate j. */
  substitute(image) {
    const w = (j) => (j === 0 ? constant(ONE) : image(j));
    return this.terms.reduce((result, [i, j, q]) => result.addProduct(w(i), w(j), q), zero());
  }
}

export const zero = () => new Polynomial();
export const constant = (q) => zero().put(0, 0, q);
export const coordinate = (j) => zero().put(0, j, ONE);
export const linear = (v) => v.reduce((p, q, k) => p.put(0, k + 1, q), zero());
export const scaled = (p, factor) => zero().add(p, factor);
export const minus = (p, q) => zero().add(p).add(q, MINUS);
export const product = (a, b) => zero().addProduct(a, b);
export const squares = (forms) => forms.reduce((p, h) => p.addProduct(h, h), zero());
export const same = (p, q) => minus(p, q).terms.length === 0;

/** p(origin + z), as a polynomial in z. */
export const about = (p, origin) => p.substitute((j) => coordinate(j).put(0, 0, origin[j - 1]));

/** Tr(AVVᵀ), where p = zᵀAz. */
export const trace = (p, V) => sum(p.terms.map(([i, j, q]) => q.mul(dot(V[i - 1], V[j - 1]))));

/** The lower triangle of a positive multiple of S, where p = wᵀSw, in whole numbers and without its zero rows. */
function wholeMatrix(p) {
  const used = [...new Set(p.terms.flatMap(([i, j]) => [i, j]))];
  if (used.length > 500) throw new Undecided("a matrix of over 500 rows is too large for this checker");
  const common = p.terms.reduce((multiple, [, , { d }]) => multiple * (d / gcd(multiple, d)), 1n);
  const entry = ({ n, d }) => n * (common / d);
  const S = used.map((i, a) => used.slice(0, a + 1).map((j) => entry(p.coefficient(i, j)) * (i === j ? 2n : 1n)));
  const divisor = S.flat().reduce(gcd, 0n);
  return S.map((row) => row.map((s) => s / divisor));
}

/**
 * Whether S is PSD, where p = wᵀSw. With a positive pivot, it is just if the Schur complement is. Bareiss's step keeps
 * a positive multiple of that complement, and its division leaves no remainder.
 */
export function isPsd(p) {
  const S = wholeMatrix(p);
  let last = 1n;
  while (S.length > 0) {
    const row = S.pop();
    const pivot = row.pop();
    if (pivot < 0n || (pivot === 0n && row.some((s) => s !== 0n))) return false;
    if (pivot === 0n) continue;
    for (let i = 0; i < S.length; i++) S[i] = S[i].map((s, j) => (s * pivot - row[i] * row[j]) / last);
    last = pivot;
  }
  return true;
}
