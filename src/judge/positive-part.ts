// A factor of the PSD matrix that is nearest to a given X: its eigenvectors with positive eigenvalues.
import { EigenvalueDecomposition, Matrix as Table } from "ml-matrix";
import { binary64 } from "../linalg/binary64.js";
import { type Matrix, matrix, multiply, solveRows } from "../linalg/dense.js";
import { eigen } from "../linalg/eigen.js";
import type { Field, Mat, Vector } from "../linalg/field.js";
import { Random } from "../linalg/random.js";

interface Spectrum<T> {
  values: T[];
  vectors: Vector<T>[];
}

/** X must be exactly symmetric, and finite. */
function wholeSpectrum({ rows: n, data }: Matrix): Spectrum<number> {
  const found = new EigenvalueDecomposition(Table.from1DArray(n, n, Array.from(data)), { assumeSymmetric: true });
  const order = [...found.realEigenvalues.keys()].sort((a, b) => found.realEigenvalues[b] - found.realEigenvalues[a]);
  return {
    values: order.map((c) => found.realEigenvalues[c]),
    vectors: order.map((c) => Float64Array.from(found.eigenvectorMatrix.getColumn(c))),
  };
}

/** The `count` eigenpairs that are largest in size, by subspace iteration. */
function leadingSpectrum(X: Matrix, count: number): Spectrum<number> {
  const random = new Random(1);
  let Q = matrix(
    X.rows,
    count,
    new Float64Array(X.rows * count).map(() => random.uniform() - 0.5),
  );
  for (let round = 0; round < 4; round++) {
    Q = multiply(X, Q);
    // One pass of Cholesky's orthogonalisation recovers about half the digits.
    for (let pass = 0; pass < 3; pass++) {
      const L = binary64.dampedCholesky(multiply(Q, Q, { transposeA: true, symmetric: true }), 1e-15);
      if (!L) return { values: [], vectors: [] };
      Q = solveRows(Q, L as Matrix);
    }
  }
  const { values, vectors } = wholeSpectrum(multiply(Q, multiply(X, Q), { transposeA: true, symmetric: true }));
  return { values, vectors: vectors.map((q) => binary64.apply(Q, q)) };
}

/** An interior-point method leaves many small eigenvalues. Together they hold less than this share of the trace. */
const TAIL = 1e-4;

const total = (list: readonly number[]): number => list.reduce((sum, size) => sum + size, 0);

function spectrumOf(X: Matrix, rank: number): Spectrum<number> {
  const trace = total(Array.from({ length: X.rows }, (_, j) => X.data[j * X.rows + j]));
  for (let count = rank + 4; 2 * count < X.rows; count *= 2) {
    const leading = leadingSpectrum(X, count);
    if (total(leading.values) > (1 - TAIL) * trace) return leading;
  }
  return wholeSpectrum(X);
}

/** It has at most `rank` columns, unless that would lose a real share of X. */
export function positivePart<T>(k: Field<T>, X: Mat<T>, rank: number): Mat<T> {
  const { values, vectors } = k.digits > 16 ? eigen(k, X) : (spectrumOf(k.toFloatMatrix(X), rank) as Spectrum<T>);
  const sizes = values.map((value) => k.toNumber(value));
  // A positive eigenvalue that is no larger than the negative ones is as much noise as they are.
  const noise = Math.min(Math.max(1e4 * k.epsilon * sizes[0], -sizes.at(-1)!), 1e-3 * sizes[0]);
  const kept = sizes.filter((size) => size > 0 && size > noise);
  for (let spare = TAIL * total(kept); kept.length > rank && kept.at(-1)! < spare;) spare -= kept.pop()!;
  return k.fromColumns(
    kept.map((_, c) => k.scaled(vectors[c], k.sqrt(values[c]))),
    X.rows,
  );
}
