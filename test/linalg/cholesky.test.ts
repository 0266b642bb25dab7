// The checker's sparse factorisation, and the order that it eliminates in.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { Random } from "#src/linalg/random.js";
import { obstacle, planFor } from "#src/verify/kernel/cholesky.js";
import { minimumDegree } from "#src/verify/kernel/ordering.js";
import { rowSizes } from "#src/verify/kernel/plan.js";
import { fill } from "../verify/support.js";

const n = 144;
const random = new Random(1);
const GRAPHS = {
  "no edges": [],
  "a tree": fill(n - 1, (j) => [j + 1, random.below(j + 1)]),
  "a star": fill(n - 1, (j) => [j + 1, 0]),
  "a torus": fill(n, (j) => [
    [j, (j + 12) % n],
    [j, j - (j % 12) + ((j + 1) % 12)],
  ]).flat(),
  "few random edges": fill(2 * n, () => [random.below(n), random.below(n)]),
  "many random edges": fill(40 * n, () => [random.below(n), random.below(n)]),
};

/** A matrix with a unit diagonal and random weights on the edges, and the entries of its lower triangle. */
function weighted(edges) {
  const [A, weights] = [Matrix.eye(n), new Random(2)];
  for (const [i, j] of edges.filter(([i, j]) => i !== j)) A.set(j, i, A.set(i, j, weights.normal()).get(i, j));
  const entries = fill(n, (i) => fill(i + 1, (j) => [i, j]))
    .flat()
    .filter(([i, j]) => A.get(i, j) !== 0);
  const pattern = { row: Int32Array.from(entries, ([i]) => i), col: Int32Array.from(entries, ([, j]) => j) };
  return { A, pattern, valuesOf: (S) => Float64Array.from(entries, ([i, j]) => S.get(i, j)) };
}

/** The edges that elimination in this order adds. */
function fillIn(edges, order) {
  const neighbours = fill(n, () => new Set());
  for (const [i, j] of edges) {
    neighbours[i].add(j);
    neighbours[j].add(i);
  }
  let added = 0;
  for (const pivot of order) {
    for (const i of neighbours[pivot]) {
      neighbours[i].delete(pivot);
      for (const j of neighbours[pivot]) if (i !== j && !neighbours[i].has(j) && neighbours[i].add(j)) added++;
    }
  }
  return added / 2;
}

const natural = Int32Array.from(fill(n, (j) => j));

describe.each(Object.entries(GRAPHS))("a matrix on %s", (_, edges) => {
  const { A, pattern, valuesOf } = weighted(edges);

  test("is ordered by a permutation", () => {
    expect(minimumDegree(pattern, n).toSorted()).toEqual(natural);
  });

  test("factors just above its least eigenvalue, and gives a negative direction just below, in any order", () => {
    const least = Math.min(...new EigenvalueDecomposition(A).realEigenvalues);
    const shifted = (margin) =>
      Matrix.eye(n)
        .mul(margin - least)
        .add(A);
    for (const order of [undefined, natural, natural.map((j) => (j * 55) % n)]) {
      const plan = planFor(pattern, n, order);
      expect(obstacle(plan, valuesOf(shifted(1e-9)))).toBeUndefined();
      for (const S of [shifted(-1e-9), shifted(-0.5)]) {
        const v = Matrix.columnVector([...obstacle(plan, valuesOf(S))]);
        expect(v.dot(S.mmul(v))).toBeLessThan(0);
      }
    }
  });

  test.each([NaN, Infinity])("does not factor with %d in any place", (entry) => {
    const values = valuesOf(Matrix.eye(n).mul(n).add(A));
    const plan = planFor(pattern, n);
    expect(obstacle(plan, values)).toBeUndefined();
    for (let p = 0; p < values.length; p += Math.ceil(values.length / 40))
      expect(obstacle(plan, values.with(p, entry))).toBeDefined();
  });
});

test.each(["a tree", "a star", "a torus", "few random edges"])("ordering %s saves a third of the fill", (name) => {
  const edges = GRAPHS[name].filter(([i, j]) => i !== j);
  expect(fillIn(edges, minimumDegree(weighted(edges).pattern, n))).toBeLessThan((2 / 3) * fillIn(edges, natural));
});

test.each([[[0, 0]], [[0]], [[0, 2]], [[0, 1, 1]]])("the order %j of two rows is refused", (order) => {
  const pattern = { row: Int32Array.of(0, 1), col: Int32Array.of(0, 1) };
  expect(() => planFor(pattern, 2, Int32Array.from(order))).toThrow(/not a permutation/);
});

test.each(Object.entries(GRAPHS))(
  "on %s, each row's size covers the roundings that the true factor has",
  (_, edges) => {
    const { pattern } = weighted(edges);
    const plan = planFor(pattern, n);
    const filled = fill(n, (i) => fill(n, (j) => i === j));
    pattern.row.forEach((i, k) => {
      const [p, q] = [plan.place[i], plan.place[pattern.col[k]]];
      filled[p][q] = filled[q][p] = true;
    });
    for (let k = 0; k < n; k++) {
      const later = fill(n, (i) => i).filter((i) => i > k && filled[i][k]);
      for (const i of later) for (const j of later) filled[i][j] = true;
    }
    const counts = filled.map((row, i) => row.slice(0, i + 1).filter(Boolean).length);
    const sums = filled.map((row, i) => row.reduce((sum, on, j) => sum + on * (Math.min(counts[i], counts[j]) + 6), 0));
    expect(
      [...rowSizes(plan)].filter((size, j) => Math.max(size ** 2, size === n ? n * (n + 6) : 0) < sums[plan.place[j]]),
    ).toEqual([]);
  },
);
