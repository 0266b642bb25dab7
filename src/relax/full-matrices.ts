// Constraints that are held in full, each as its lower triangle in one row of a matrix.
import type { Field, Mat, Vector } from "../linalg/field.js";
import { expand, type Factored, type FieldForm } from "../linalg/field-form.js";
import { fullPattern, type Pattern } from "../problem/form.js";

export class FullMatrices<T> {
  private readonly pattern: Pattern;
  private readonly stack: Mat<T>;

  constructor(
    private readonly k: Field<T>,
    forms: readonly FieldForm<T>[],
    private readonly n: number,
  ) {
    const size = (this.pattern = fullPattern(n)).row.length;
    const rows = forms.map((A) => (A.value.length === size && A.F.rows === 0 ? A.value : this.lower(expand(k, A, n))));
    this.stack = k.fromRows(rows, size);
  }

  private lower({ data }: Mat<T>, weight: T = this.k.of(1)): Vector<T> {
    const { k, n, pattern } = this;
    const out = k.zeros(pattern.row.length);
    for (let i = 0, p = 0; i < n; i++) {
      for (let j = 0; j < i; j++) out[p++] = k.mul(weight, data[i * n + j]);
      out[p++] = data[i * n + i];
    }
    return out;
  }

  /** Tr(AᵢX) for a symmetric X. */
  traces(X: Mat<T>): Vector<T> {
    return this.k.apply(this.stack, this.lower(X, this.k.of(2)));
  }

  /** ΣyᵢAᵢ. */
  sum(y: Vector<T>): Mat<T> {
    const { k, n } = this;
    return k.unpack(k.matrix(n, n), k.apply(this.stack, y, true));
  }

  /** Tr(AᵢXAⱼZ), row by row. With X = UUᵀ and Z = RRᵀ it is the inner product of RᵀAᵢU and RᵀAⱼU. */
  pairs({ root: U }: Factored<T>, { root: R }: Factored<T>): Vector<T> {
    return this.k.gramOfImages(this.stack, U, R).data;
  }
}
