// The preprocessing of §2: a factor of low rank, rotated so that VᵀAV is diagonal.
import { eigen } from "../linalg/eigen.js";
import { type Field, largest, type Mat, type Vector } from "../linalg/field.js";
import { compress, type FieldForm } from "../linalg/field-form.js";
import { Random } from "../linalg/random.js";
import { fullPattern, type Pattern } from "../problem/form.js";
import type { Program } from "../relax/program.js";

/** A vector that is orthogonal to all the rows, which are fewer than their length. */
function orthogonalTo<T>(k: Field<T>, rows: readonly Vector<T>[], random: Random): Vector<T> {
  const basis: Vector<T>[] = [];
  const reduce = (row: Vector<T>): Vector<T> | undefined => {
    let rest = row;
    // Twice is enough (Kahan), and what does not survive the second pass was only rounding error.
    for (let pass = 0; pass < 3; pass++) {
      const size = largest(k.toFloats(rest));
      if (!(size > (pass === 0 ? 0 : pass === 1 ? k.epsilon : 0.1 / row.length))) return undefined;
      rest = k.scaled(rest, k.of(1 / size));
      for (const q of pass < 2 ? basis : []) {
        const overlap = k.inner(q, rest);
        for (let p = 0; p < rest.length; p++) rest[p] = k.sub(rest[p], k.mul(overlap, q[p]));
      }
    }
    return k.scaled(rest, k.div(k.of(1), k.sqrt(k.inner(rest, rest))));
  };
  for (const row of rows) {
    const q = reduce(row);
    if (q) basis.push(q);
  }
  for (;;) {
    const free = reduce(k.vector(rows[0].length, () => k.of(random.normal())));
    if (free) return free;
  }
}

/**
 * Replaces UUᵀ by U(I + Δ)Uᵀ, which has a lower rank and the same Tr(AᵢX). Δ has the given entries, more than m of them.
 * Its sign is the one that does not lower Tr(AX), unless the other loses under `loss` and takes a shorter step.
 */
function dropColumn<T>(
  k: Field<T>,
  program: Program<T>,
  U: Mat<T>,
  { row, col }: Pattern,
  loss: number,
  random: Random,
): Mat<T> {
  const r = U.cols;
  const coefficients = (form: FieldForm<T>): Vector<T> => {
    const B = compress(k, form, U).data;
    return k.vector(row.length, (p) => k.mul(k.of(row[p] === col[p] ? 1 : 2), B[row[p] * r + col[p]]));
  };
  const entries = orthogonalTo(k, program.constraints.map(coefficients), random);
  const delta = k.matrix(r, r);
  row.forEach((i, p) => (delta.data[i * r + col[p]] = delta.data[col[p] * r + i] = entries[p]));
  const { values, vectors } = eigen(k, delta);
  const slope = k.toNumber(k.inner(coefficients(program.A), entries));
  // The step ends where eigenvalue c of I − Δ/values[c] is zero, and changes Tr(AX) by −slope/values[c].
  const [near, far] = k.toNumber(k.add(values[0], values[r - 1])) > 0 ? [0, r - 1] : [r - 1, 0];
  const opposite = k.toNumber(values[near]) * k.toNumber(values[far]) < 0;
  const c = opposite && slope / k.toNumber(values[near]) > loss ? far : near;
  const kept = vectors.map((q, l) => k.scaled(q, k.sqrt(k.div(k.sub(values[c], values[l]), values[c]))));
  return k.multiply(
    U,
    k.fromRows(
      kept.filter((_, l) => l !== c),
      r,
    ),
    { transposeB: true },
  );
}

/** The largest r with r(r + 1)/2 ≤ m. */
export const extremeRank = (m: number): number => Math.floor((Math.sqrt(8 * m + 1) - 1) / 2);

/**
 * Lowers the rank r to at most m by the paper's purification, which reweighs the columns, and then on to
 * r(r + 1)/2 ≤ m (Barvinok, Pataki), which also mixes them. `loss` is how much of Tr(AX) may go in all. Once `proceed`
 * turns false, the last columns are simply dropped.
 */
export function purify<T>(k: Field<T>, program: Program<T>, V: Mat<T>, loss: number, proceed = () => true): Mat<T> {
  const m = program.constraints.length;
  const rank = extremeRank(m);
  if (V.cols <= rank) return V;
  const [columns, random] = [k.columns(V), new Random(1)];
  const diagonal = Int32Array.from({ length: m + 1 }, (_, c) => c);
  while (columns.length > rank && proceed()) {
    const [count, pattern] =
      columns.length > m ? [m + 1, { row: diagonal, col: diagonal }] : [rank + 1, fullPattern(rank + 1)];
    const U = k.fromColumns(columns.splice(-count), V.rows);
    columns.push(...k.columns(dropColumn(k, program, U, pattern, loss / V.cols, random)));
  }
  return k.fromColumns(columns.slice(0, rank), V.rows);
}

/** Step 3 of the preprocessing. After it, every sign vector ξ gives Vξ the objective Tr(AX), as in (9). */
export function rotate<T>(k: Field<T>, { A }: Program<T>, V: Mat<T>): Mat<T> {
  return k.multiply(V, k.fromRows(eigen(k, compress(k, A, V)).vectors, V.cols), { transposeB: true });
}
