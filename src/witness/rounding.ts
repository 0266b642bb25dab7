// The witness of the paper's rounding: the vectors of each constraint, α, and the signs and estimator of §4.
import { Dec } from "../exact/dec.js";
import { type Matrix, matrix } from "../linalg/dense.js";
import { congruence, type Factor } from "../problem/evaluate.js";
import { type Form, fullPattern } from "../problem/form.js";
import type { Conditioned } from "../relax/condition.js";
import { derandomize } from "../round/signs.js";
import { split, vectorsOf } from "../round/vectors.js";
import type { Certificate } from "../verify/data.js";
import type { ProvedFactor } from "./factor.js";

export interface ProvedRounding {
  readonly witness: NonNullable<Certificate["rounding"]>;
  readonly vectors: readonly (readonly Float64Array[])[];
  readonly signs: Float64Array;
}

export function toFloatFactor({ rows, e }: Factor): Matrix {
  const V = matrix(rows.length, rows[0].length);
  const number = e < -200 ? (m: bigint) => new Dec(m, e).toNumber() : (m: bigint) => Number(m) * 10 ** e;
  rows.forEach((row, j) => row.forEach((m, c) => (V.data[j * V.cols + c] = number(m))));
  return V;
}

function exactVectors(A: Form, weight: Dec, V: Factor): Float64Array[] {
  const r = V.rows[0].length;
  const [B, { row, col }] = [matrix(r, r), fullPattern(r)];
  congruence(A, V).forEach(
    (entry, p) => (B.data[row[p] * r + col[p]] = B.data[col[p] * r + row[p]] = entry.mul(weight).toNumber()),
  );
  return split(B);
}

/** With `exactly`, each VᵀAᵢV is formed in exact arithmetic, as it always is under a tiny limit. */
export function proveRounding(scaled: Conditioned, factor: ProvedFactor, exactly = false): ProvedRounding | undefined {
  const { form, float, units } = scaled;
  const { t, denominator } = factor.limits;
  const V = toFloatFactor(factor.scaled);
  const vectors = form.constraints.map((A, i) => {
    const weight = form.limits[i] ? 1 : units[i].mul(denominator).div(t[i], 20, "nearest").toNumber();
    const list =
      exactly || weight > 1e5
        ? exactVectors(A, (form.limits[i] ? Dec.ONE : denominator).div(form.limits[i] ?? t[i], 20, "nearest"), factor.V)
        : vectorsOf(float.constraints[i], weight, V);
    return list.map((g) => g.map((gk) => Math.round(gk * 1e8) / 1e8)).filter((g) => g.some(Boolean));
  });
  const mu = vectors.reduce((most, list) => Math.max(most, list.length), 0);
  if (mu === 0 || !vectors.every((list) => list.every((g) => g.every(Number.isFinite)))) return undefined;
  const alpha = Dec.from(2 * Math.log(2 * vectors.length * mu) * (1 - 1e-13)).round(12, "floor");
  const { signs, estimator } = derandomize(vectors, V.cols, alpha.toNumber());
  const witness = {
    alpha: String(alpha),
    vectors: vectors.map((list) => list.map((g) => Array.from(g, String))),
    signs: [...signs],
    estimator: estimator.map((Fk) => String(Number(Fk.toPrecision(13)))),
  };
  return { witness, vectors, signs };
}
