// Exact changes of variables z = Wẑ that make H = Σy°ᵢAᵢ/rᵢ well conditioned. A power of ten for each variable is
// usually enough. Otherwise W is also a rounded inverse Cholesky factor of H, found in rounds of some 13 digits each.
import { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { binary64 } from "../linalg/binary64.js";
import { dot, identity, type Matrix, rowOf, solveRows } from "../linalg/dense.js";
import { expand } from "../linalg/field-form.js";
import { toFloatForm } from "../linalg/form.js";
import { column, congruence, type Factor, factorOf, project } from "../problem/evaluate.js";
import { type Entry, type Form, formOf, fullPattern } from "../problem/form.js";
import { obstacle, planFor } from "../verify/kernel/cholesky.js";

/** The form in the variables ẑⱼ = zⱼ/10^exponents[j]. */
export function rescale(form: Form, exponents: readonly number[]): Form {
  const { row, col, value, factors } = form;
  return {
    ...form,
    value: value.shifted((k) => exponents[row[k]] + exponents[col[k]]),
    factors: factors.map((f) => f.shifted((j) => exponents[j])),
  };
}

/** Powers of ten that bring the largest diagonal entry of the Aᵢ/rᵢ near 1, and NaN where none is positive. */
export function balancingExponents(forms: readonly Form[], units: readonly Dec[], n: number): number[] {
  const top = new Array<number>(n).fill(-Infinity);
  forms.forEach(({ row, col, value, factors }, i) => {
    const unit = units[i].magnitude;
    for (let k = 0; k < row.length; k++) {
      if (row[k] !== col[k]) continue;
      const entry = value.get(k);
      if (entry.sign > 0) top[row[k]] = Math.max(top[row[k]], entry.magnitude - unit);
    }
    for (const f of factors) {
      const { most } = f.span();
      const floats = f.floats(-most);
      for (let j = 0; j < floats.length; j++) {
        if (f.isZero(j)) continue;
        const size = floats[j] !== 0 ? Math.log10(Math.abs(floats[j])) + most : f.get(j).magnitude;
        top[j] = Math.max(top[j], Math.floor(2 * size) - unit);
      }
    }
  });
  return top.map((size) => (size === -Infinity ? NaN : -Math.floor(size / 2)));
}

/** WᵀAW. A factor stays a factor, and so does each square of a box. */
export function transform(form: Form, W: Factor): Form {
  const { row, col, value, sign } = form;
  const n = W.rows.length;
  const squares = sign > 0 && row.length < 3 && row.every((i, k) => i === col[k] && value.get(k).cmp(Dec.ONE) === 0);
  const vectors = form.factors.map((f) => f.aligned()).map(({ ints, e }) => ({ ints: project(W, ints), e }));
  if (squares) for (const j of row) vectors.push({ ints: [...W.rows[j]], e: 0 });
  const factors = vectors.map(({ ints, e }) => DecArray.from(ints.map((m) => new Dec(m, e + W.e))));
  if (squares || row.length === 0) return formOf([], factors, sign);
  const full = fullPattern(n);
  const entries = congruence({ ...form, factors: [] }, W).map((entry, k): Entry => [full.row[k], full.col[k], entry]);
  return formOf(entries, factors, sign);
}

/** An upper triangular R with RᵀHR ≈ I, and whether H's condition is below `tolerated`. Nothing if H is indefinite. */
export function whitening(H: Matrix, tolerated: number): { R: Matrix; well: boolean } | undefined {
  const n = H.rows;
  const L = binary64.dampedCholesky(H, 1e-14) as Matrix | undefined;
  if (!L) return undefined;
  const R = solveRows(identity(n), L);
  let most = 0;
  for (let j = 0; j < n; j++) most = Math.max(most, H.data[j * n + j] * dot(rowOf(R, j), rowOf(R, j)));
  // Damping can make an indefinite H look well conditioned.
  return { R, well: most < tolerated / n ** 0.5 && binary64.cholesky(H) !== undefined };
}

/** The product of two exact matrices. */
function compose(W: Factor, R: Factor): Factor {
  return { rows: W.rows.map((row) => project(R, row)), e: W.e + R.e };
}

/** W times the powers of ten. */
function scaleColumns({ rows, e }: Factor, exponents: readonly number[]): Factor {
  const least = Math.min(...exponents);
  return { rows: rows.map((row) => row.map((m, j) => new Dec(m, exponents[j]).at(least))), e: e + least };
}

/**
 * W for an exact H that is ill conditioned. If `found` is false, H is singular, indefinite or too near either, and the
 * longest column of W is a direction that it does not bound.
 */
export function whiten(H: Form, n: number, tolerated: number): { W: Factor; found: boolean } {
  let W: Factor = {
    rows: Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => BigInt(i === j))),
    e: 0,
  };
  const rounds = n <= 50 ? 12 : n <= 200 ? 3 : 1;
  for (let round = 0, current = H; ; round++) {
    const exponents = balancingExponents([current], [Dec.ONE], n);
    // A direction with no positive curvature is made the longest by far.
    if (exponents.some(Number.isNaN))
      return {
        W: scaleColumns(
          W,
          exponents.map((e) => (Number.isNaN(e) ? 200 : 0)),
        ),
        found: false,
      };
    W = scaleColumns(W, exponents);
    const balanced = toFloatForm(rescale(current, exponents), n, Dec.ONE);
    const step = whitening(expand(binary64, balanced, n) as Matrix, tolerated);
    const negative = step ? undefined : obstacle(planFor(balanced, n), balanced.value);
    if (negative?.every(Number.isFinite))
      return { W: compose(W, column(Array.from(negative, Dec.from))), found: false };
    if (!step || step.well || round === rounds) return { W, found: step?.well ?? false };
    const rows = Array.from({ length: n }, (_, i) =>
      Array.from(rowOf(step.R, i), (r) => Dec.from(r).roundAt(-5, "nearest")),
    );
    W = compose(W, factorOf(rows.map(DecArray.from)));
    current = transform(H, W);
  }
}
