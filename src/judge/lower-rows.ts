// What is exactly true of a symmetric matrix X that is given as the rows of its lower triangle. A BigInt for each of
// its entries would cost more than all the rest, so they are made only where they are needed.
import type { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { hasFactor } from "../linalg/dense.js";
import { dot, factorOf, fromLowerTriangle } from "../problem/evaluate.js";
import { type Form, sizeOf } from "../problem/form.js";
import { checkPsd } from "../verify/psd.js";
import { shiftUnits } from "../verify/psd-rounded.js";
import type { Status } from "../verify/verdict.js";
import { PATIENCE } from "./judged.js";

/** Tr(AX) for each form. */
export function lowerTraces(forms: readonly Form[], lower: readonly DecArray[]): Dec[] {
  const sparse = forms.every(({ factors }) => factors.length === 0);
  const few = sparse && 4 * forms.reduce((size, form) => size + sizeOf(form), 0) < lower.length ** 2;
  const e = lower.reduce((least, row) => Math.min(least, row.span().least), 0);
  const rows = few ? [] : lower.map((row) => row.aligned(e).ints);
  const entry = (i: number, j: number): bigint => (few ? lower[i].get(j).at(e) : rows[i][j]);
  return forms.map(({ row, col, value, factors, sign }) => {
    const entries = value.aligned();
    const listed = entries.ints.reduce(
      (sum, a, p) => sum + (row[p] === col[p] ? a : 2n * a) * entry(row[p], col[p]),
      0n,
    );
    const squares = factors.map((factor) => {
      const { ints: f, e: unit } = factor.aligned();
      const square = f.reduce(
        (sum, fj, j) => (fj === 0n ? sum : sum + fj * (2n * dot(rows[j], f) - rows[j][j] * fj)),
        0n,
      );
      return new Dec(square, 2 * unit).times(sign);
    });
    return Dec.sum([new Dec(listed, entries.e), ...squares]).shift(e);
  });
}

/** The test of the checker's first route. Each entry is rounded once more than there, which doubling δ covers. */
function plainlyDefinite(lower: readonly DecArray[]): boolean {
  const diagonal = lower.map((row, j) => row.get(j));
  if (diagonal.some((entry) => entry.sign <= 0)) return false;
  const scale = diagonal.map((entry) => -Math.floor(entry.magnitude / 2));
  const n = lower.length;
  return hasFactor(n, (data) =>
    lower.forEach((row, i) => {
      data.set(row.shifted((j) => scale[j]).floats(scale[i]), i * n);
      data[i * n + i] *= 1 - 2 * shiftUnits(n) * Number.EPSILON;
    }),
  );
}

/** Whether X is PSD. */
export function lowerStatus(lower: readonly DecArray[]): Status {
  if (plainlyDefinite(lower)) return "proved";
  const { rows, e } = factorOf(lower);
  const X = fromLowerTriangle({ ints: new Array<bigint>().concat(...rows), e }, lower.length);
  return checkPsd(X, undefined, PATIENCE).status;
}
