// Finds the factors of a constraint that was given in full but has a low rank.
import { matrix } from "../linalg/dense.js";
import type { FloatForm } from "../linalg/form.js";

/** Tr(A)²/‖A‖², which the rank is never below. */
function leastRank({ row, col, value }: FloatForm): number {
  let [trace, squares] = [0, 0];
  for (let k = 0; k < value.length; k++) {
    if (row[k] === col[k]) trace += value[k];
    squares += (row[k] === col[k] ? 1 : 2) * value[k] * value[k];
  }
  return (trace * trace) / squares;
}

/**
 * The form as at most n/3 factors, by a pivoted Cholesky factorisation, if that leaves no entry above the
 * rounding level. Otherwise the form itself.
 */
export function factored(form: FloatForm, n: number): FloatForm {
  const { row, col, value } = form;
  if (form.F.rows > 0 || 8 * value.length < n * n || !(leastRank(form) <= n / 3)) return form;
  const rest = new Float64Array(n * n);
  for (let k = 0; k < value.length; k++) rest[row[k] * n + col[k]] = value[k];
  const F = new Float64Array(Math.floor(n / 3) * n);
  let negligible = 0;
  for (let rank = 0; ; rank++) {
    let pivot = 0;
    for (let j = 1; j < n; j++) if (rest[j * n + j] > rest[pivot * n + pivot]) pivot = j;
    const largest = rest[pivot * n + pivot];
    if (rank === 0) negligible = 1e-13 * largest;
    if (largest <= negligible) {
      if (rest.some((entry) => Math.abs(entry) > 2 * negligible)) return form;
      const none = new Int32Array(0);
      return { row: none, col: none, value: new Float64Array(0), F: matrix(rank, n, F.slice(0, rank * n)), sign: 1 };
    }
    if (rank * n === F.length) return form;
    const f = F.subarray(rank * n, (rank + 1) * n);
    for (let j = 0; j < n; j++) f[j] = rest[Math.max(j, pivot) * n + Math.min(j, pivot)] / Math.sqrt(largest);
    for (let i = 0; i < n; i++) for (let j = 0; j <= i; j++) rest[i * n + j] -= f[i] * f[j];
  }
}
