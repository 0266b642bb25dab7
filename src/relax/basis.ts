// A growing basis Q of a subspace, orthonormal under H, with each form A of a problem compressed to QᵀAQ.
import { combineRows, dot, type Matrix, matrix, multiply, rowOf, timesVector } from "../linalg/dense.js";
import { type FloatForm, listedForm, listedTimes } from "../linalg/form.js";
import { fullPattern } from "../problem/form.js";

export class Basis {
  size = 0;
  private readonly room: Matrix;
  /** For each form, the lower triangle of QᵀAQ, row by row. */
  private readonly lowers: Float64Array[];
  private readonly image: Float64Array;

  /** Neither the forms nor H have factors. */
  constructor(
    private readonly forms: readonly FloatForm[],
    private readonly H: FloatForm,
    n: number,
    readonly capacity: number,
  ) {
    [this.room, this.image] = [matrix(capacity, n), new Float64Array(n)];
    this.lowers = forms.map(() => new Float64Array((capacity * (capacity + 1)) / 2));
  }

  /** The vectors of the basis, as rows. */
  private get vectors(): Matrix {
    return matrix(this.size, this.room.cols, this.room.data.subarray(0, this.size * this.room.cols));
  }

  /** Adds what is new in a direction, unless that is only rounding error. */
  add(direction: Float64Array): void {
    if (this.size === this.capacity) return;
    const { H, image, vectors } = this;
    const w = rowOf(this.room, this.size);
    const length = (): number => Math.sqrt(dot(w, listedTimes(H, w, image)));
    w.set(direction);
    const first = length();
    let [before, after] = [Infinity, first];
    // A pass that takes away little leaves a vector that is orthogonal to working accuracy.
    while (after < 0.1 * before) {
      if (!(after > 1e-11 * first)) return;
      const known = combineRows(vectors, timesVector(vectors, image));
      for (let j = 0; j < w.length; j++) w[j] -= known[j];
      [before, after] = [after, length()];
    }
    if (!(after > 0 && after < Infinity)) return;
    for (let j = 0; j < w.length; j++) w[j] /= after;
    const offset = (this.size * ++this.size) / 2;
    this.forms.forEach((A, i) => this.lowers[i].set(timesVector(this.vectors, listedTimes(A, w, image)), offset));
  }

  /** Each QᵀAQ. */
  compressed(): FloatForm[] {
    const pattern = fullPattern(this.size);
    return this.lowers.map((lower) => listedForm(pattern, lower.slice(0, pattern.row.length), this.size));
  }

  /** The vector with these coordinates. It may have been given when the basis was smaller. */
  vector(coordinates: Float64Array): Float64Array {
    return combineRows({ ...this.room, rows: coordinates.length }, coordinates);
  }

  /** Keeps only the span of the rows of U, which are orthonormal coordinates. */
  restrict(U: Matrix): void {
    const { row, col } = fullPattern(U.rows);
    const kept = Array.from({ length: U.rows }, (_, c) => this.vector(rowOf(U, c)));
    this.compressed().forEach((B, i) => {
      const images = matrix(U.rows, U.cols);
      for (let c = 0; c < U.rows; c++) listedTimes(B, rowOf(U, c), rowOf(images, c));
      const { data } = multiply(U, images, { transposeB: true });
      row.forEach((p, k) => (this.lowers[i][k] = data[p * U.rows + col[k]]));
    });
    kept.forEach((v, c) => rowOf(this.room, c).set(v));
    this.size = U.rows;
  }
}
