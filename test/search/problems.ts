import { expect } from "vitest";
import { dot, matrix } from "#src/linalg/dense.js";
import { quadratic } from "#src/linalg/form.js";
import { Random } from "#src/linalg/random.js";
import { improve } from "#src/search/improve.js";

export const range = (count) => [...Array(count).keys()];
export const vectors = (random, count, n) => range(count).map(() => range(n).map(() => random.normal()));

/** A form from entries [i, j, value] of its lower triangle. */
export const listed = (n, entries) => ({
  row: Int32Array.from(entries, (entry) => entry[0]),
  col: Int32Array.from(entries, (entry) => entry[1]),
  value: Float64Array.from(entries, (entry) => entry[2]),
  F: matrix(0, n),
  sign: 1,
});
export const dense = (rows) =>
  listed(
    rows.length,
    rows.flatMap((row, i) => range(i + 1).map((j) => [i, j, row[j]])),
  );
export const diagonal = (entries) =>
  listed(
    entries.length,
    entries.map((entry, j) => [j, j, entry]),
  );
export const factors = (rows, sign = 1) => ({
  ...listed(rows[0].length, []),
  F: matrix(rows.length, rows[0].length, Float64Array.from(rows.flat())),
  sign,
});
/** Σ ffᵀ, as rows. */
export const gram = (rows) =>
  rows[0].map((_, i) => rows[0].map((_, j) => rows.reduce((sum, f) => sum + f[i] * f[j], 0)));
export const box = (n, a = () => 1) => range(n).map((j) => listed(n, [[j, j, a(j)]]));
export const ball = (n) => diagonal(range(n).map(() => 1));
export const polytope = (G, h) => ({
  kind: "polytope",
  G: G.map((row) => Float64Array.from(row)),
  h: Float64Array.from(h),
});

/** Every vector of n of these values. */
export const grid = (n, values) =>
  range(n).reduce((points) => points.flatMap((point) => values.map((value) => [...point, value])), [[]]);

/** Runs the search, from the centre and with no help from a relaxation unless told, and checks that it is feasible. */
export function search(A, constraints, { budget, tau = false, seed = 1, ...options } = {}) {
  const n = A.F.cols;
  const budgeted = budget ? constraints.length - Number(tau) : 0;
  const { z, t } = improve(
    { n, A, constraints, budgeted, budget, tau },
    {
      V: matrix(n, 1),
      starts: [{ z: new Float64Array(n), t: budget && new Float64Array(budgeted).fill(1) }],
      goal: Infinity,
      effort: 1,
      random: new Random(seed),
      proceed: () => true,
      ...options,
    },
  );
  expect(z).toHaveLength(n);
  const excess = constraints.map((form, i) => quadratic(form, z) - (i < budgeted ? t[i] : 1));
  if (budget) {
    expect(t).toHaveLength(budgeted);
    expect(Math.min(...t)).toBeGreaterThanOrEqual(0);
    if (budget.kind === "norm") excess.push(t.reduce((sum, entry) => sum + entry ** budget.p, 0) / budgeted - 1);
    else excess.push(...budget.G.map((g, k) => dot(g, t) - budget.h[k]));
  }
  expect(Math.max(...excess)).toBeLessThan(1e-11);
  return { z, t, value: quadratic(A, z) };
}

export const expectNear = (value, expected, tolerance = 1e-10) =>
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(tolerance * Math.abs(expected));
