// The linear equations of a node. They leave the relaxation no interior, so it is solved on their null space. In the
// witness, their products with linear forms then replace S by a matrix that is the same there, and definite everywhere.
import { dot, type Matrix, matrix, multiply, timesVector } from "../../../linalg/dense.js";
import type { Named } from "../facts/facts.js";
import { dense } from "../facts/polynomial.js";

function addTo(target: Float64Array, weight: number, source: Float64Array): void {
  for (let j = 0; j < target.length; j++) target[j] += weight * source[j];
}

/** Makes v orthogonal to the basis, twice over for accuracy. Returns how much of each vector it took away. */
function orthogonalise(v: Float64Array, basis: readonly Float64Array[]): Float64Array {
  const shares = new Float64Array(basis.length);
  for (let pass = 0; pass < 2; pass++) {
    basis.forEach((q, k) => {
      const share = dot(v, q);
      addTo(v, -share, q);
      shares[k] += share;
    });
  }
  return shares;
}

/** An orthonormal basis of what is orthogonal to these orthonormal vectors, by Householder's reflections. */
function complement(vectors: readonly Float64Array[], N: number): Float64Array[] {
  const mirrors: Float64Array[] = [];
  const reflected = (v: Float64Array, h: Float64Array): Float64Array => (addTo(v, -dot(v, h), h), v);
  vectors.forEach((vector, k) => {
    const h = mirrors.reduce(reflected, vector.slice()).fill(0, 0, k);
    h[k] += h[k] < 0 ? -1 : 1;
    const unit = Math.sqrt(dot(h, h) / 2);
    mirrors.push(h.map((hj) => hj / unit));
  });
  const axis = (j: number): Float64Array => new Float64Array(N).fill(1, j, j + 1);
  return Array.from({ length: N - vectors.length }, (_, k) => mirrors.reduceRight(reflected, axis(vectors.length + k)));
}

export class NullSpace {
  /** An orthonormal basis of the equations' forms, and each of its vectors as a sum of those forms. */
  readonly normals: Float64Array[] = [];
  private readonly recipes: Float64Array[] = [];
  /** The squared length of the part of (1, 0, …, 0) in the null space. It is 0 if the equations contradict each other. */
  readonly reach: number = 1;
  /** Its rows are an orthonormal basis of the null space, and the last is along that part. */
  private readonly basis?: Matrix;

  constructor(
    private readonly equations: readonly Named[],
    readonly N: number,
  ) {
    equations.forEach(({ form }, l) => {
      const v = dense(form, N);
      const before = Math.sqrt(dot(v, v));
      const recipe = new Float64Array(equations.length).fill(1, l, l + 1);
      orthogonalise(v, this.normals).forEach((share, k) => addTo(recipe, -share, this.recipes[k]));
      const length = Math.sqrt(dot(v, v));
      if (!(length > 1e-9 * before)) return;
      this.normals.push(v.map((vj) => vj / length));
      this.recipes.push(recipe.map((share) => share / length));
    });
    if (this.normals.length === 0) return;
    const first = new Float64Array(N).fill(1, 0, 1);
    orthogonalise(first, this.normals);
    const square = dot(first, first);
    this.reach = square > 1e-18 ? square : 0;
    const last = this.reach > 0 ? [first.map((vj) => vj / Math.sqrt(square))] : [];
    const own = [...complement([...this.normals, ...last], N), ...last];
    this.basis = matrix(own.length, N);
    own.forEach((q, k) => this.basis!.data.set(q, k * N));
  }

  /** S on the null space. Adding γ to S₀₀ adds γ·reach to the last diagonal entry of this. */
  compress(S: Matrix): Matrix {
    if (!this.basis) return matrix(S.rows, S.cols, S.data.toReversed());
    return multiply(multiply(this.basis, S), this.basis, { transposeB: true, symmetric: true });
  }

  /** The matrix whose `compress` is Y, and which is zero beside the null space. */
  expand(Y: Matrix): Matrix {
    if (!this.basis) return this.compress(Y);
    return multiply(this.basis, multiply(Y, this.basis), { transposeA: true, symmetric: true });
  }

  /** For each equation E, a form v, so that S − ΣE·v equals S on the null space, and `size`·I beside it. */
  lift(S: Matrix, size: number): { name: string; form: Float64Array }[] {
    const forms = this.equations.map(({ name }) => ({ name, form: new Float64Array(this.N) }));
    this.normals.forEach((q, k) => {
      const image = timesVector(S, q);
      const v = image.slice();
      orthogonalise(v, this.normals);
      addTo(v, 1, image);
      addTo(v, -size, q);
      this.recipes[k].forEach((share, l) => addTo(forms[l].form, share, v));
    });
    return forms.filter(({ form }) => form.some((v) => v !== 0));
  }
}
