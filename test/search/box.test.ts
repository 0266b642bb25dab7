import { Matrix, solve } from "ml-matrix";
import { expect, test } from "vitest";
import { dot } from "#src/linalg/dense.js";
import { quadratic } from "#src/linalg/form.js";
import { Random } from "#src/linalg/random.js";
import { box, dense, diagonal, expectNear, factors, gram, grid, listed, range, search, vectors } from "./problems.js";

/** The maximum over the cube, from the stationary point of every face. */
function bestFace(rows) {
  const A = dense(rows);
  const entry = (i, j) => rows[Math.max(i, j)][Math.min(i, j)];
  const values = grid(rows.length, [-1, 0, 1]).map((x) => {
    const free = range(x.length).filter((j) => x[j] === 0);
    if (free.length > 0) {
      const pull = free.map((i) => [-x.reduce((sum, side, j) => sum + entry(i, j) * side, 0)]);
      const inside = solve(new Matrix(free.map((i) => free.map((j) => entry(i, j)))), new Matrix(pull));
      free.forEach((j, k) => (x[j] = inside.get(k, 0)));
    }
    return x.every((side) => Math.abs(side) <= 1) ? quadratic(A, Float64Array.from(x)) : 0;
  });
  return Math.max(...values);
}

test.each(range(6))("a graph's best cut is that of brute force (%i)", (seed) => {
  const [n, random] = [13, new Random(seed)];
  const A = dense(range(n).map((i) => range(n).map((j) => (i === j ? 0 : random.below(5) - 2))));
  const { z, value } = search(A, box(n));
  expect(value).toBe(Math.max(...grid(n, [-1, 1]).map((x) => quadratic(A, Float64Array.from(x)))));
  expect([...z].map(Math.abs)).toEqual(range(n).map(() => 1));
});

test.each(range(12))("a box QP's optimum is that of the best face (%i)", (seed) => {
  const rows = vectors(new Random(seed), 6, 6);
  rows.forEach((row, j) => (row[j] -= seed % 3));
  expectNear(search(dense(rows), box(6)).value, bestFace(rows), 1e-14);
});

test("a frustrated torus with a planted ground state is solved to within 1%", () => {
  // Each row is a ring with one edge that cannot be satisfied, and the rows agree with one another.
  const [side, random] = [24, new Random(3)];
  const spin = range(side * side).map(() => random.sign());
  const edge = (i, j, sign) => [Math.max(i, j), Math.min(i, j), (sign * spin[i] * spin[j]) / 2];
  const edges = range(side * side).flatMap((i) => [
    edge(i, (i + side) % side ** 2, 1),
    i % side === side - 1 ? edge(i, i + 1 - side, -1) : edge(i, i + 1, 1),
  ]);
  const { value } = search(listed(side * side, edges), box(side * side));
  expectNear(value, 2 * side * side - 2 * side, 0.01);
});

test("a coordinate that is not concave ends exactly on its bound, even with nothing to gain", () => {
  const constraints = [...box(4, (j) => [4, 0.25, 16, 1][j]), listed(4, []), factors([[0, 1, 0, 0]])];
  const { z } = search(diagonal([0, 1, 0, -1]), constraints);
  expect([...z].map(Math.abs)).toEqual([0.5, 1, 0.25, 0]);
});

test("an inner optimum of a concave objective is found in full precision", () => {
  const [n, random] = [30, new Random(4)];
  const centre = range(n).map(() => random.uniform() - 0.5);
  const Q = gram(vectors(random, 2 * n, n));
  const b = Q.map((row) => dot(row, centre));
  const { z } = search(dense([...Q.map((row) => row.map((q) => -q)), [...b, 0]]), box(n + 1), { tau: true });
  expect(Math.abs(z[n])).toBe(1);
  centre.forEach((entry, j) => expect(z[j] * z[n]).toBeCloseTo(entry, 12));
});

test.each([5, 200])("a factored objective of rank one gives the squared 1-norm (n = %i)", (n) => {
  const [f] = vectors(new Random(n), 1, n);
  const norm = f.reduce((sum, entry) => sum + Math.abs(entry) / 2, 0);
  const constraints = box(n, () => 4);
  expectNear(search(factors([f]), constraints).value, norm ** 2, 1e-13);
  expect(search(factors([f], -1), constraints).value).toBeCloseTo(0, 20);
});
