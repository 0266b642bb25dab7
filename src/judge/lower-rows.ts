// What is exactly true of a symmetric matrix X that is given as the rows of its lower triangle.
import type { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { dot, factorOf, fromLowerTriangle } from "../problem/evaluate.js";
import { type Form, sizeOf } from "../problem/form.js";
import { checkPsd } from "../verify/psd.js";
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

/** Whether X is PSD. */
export function lowerStatus(lower: readonly DecArray[]): Status {
  const { rows, e } = factorOf(lower);
  const X = fromLowerTriangle({ ints: new Array<bigint>().concat(...rows), e }, lower.length);
  return checkPsd(X, undefined, PATIENCE).status;
}
