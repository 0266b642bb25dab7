import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { dot } from "#src/linalg/dense.js";
import { quadratic } from "#src/linalg/form.js";
import { Random } from "#src/linalg/random.js";
import {
  ball,
  box,
  dense,
  diagonal,
  expectNear,
  factors,
  gram,
  grid,
  listed,
  range,
  search,
  vectors,
} from "./problems.js";

const subsets = (items, size) =>
  size === 0 ? [[]] : items.flatMap((item, k) => subsets(items.slice(k + 1), size - 1).map((rest) => [item, ...rest]));

/** The largest value at a vertex of the polytope |vᵀz| ≤ 1. */
function bestVertex(A, slabs) {
  const n = slabs[0].length;
  const vertices = subsets(slabs, n).flatMap((rows) => {
    const solved = inverse(new Matrix(rows)).to2DArray();
    return grid(n, [-1, 1]).map((signs) => Float64Array.from(solved, (row) => dot(row, signs)));
  });
  const inside = vertices.filter((z) => slabs.every((v) => Math.abs(dot(v, z)) < 1 + 1e-9));
  return Math.max(...inside.map((z) => quadratic(A, z)));
}

test.each(range(10))("a convex objective reaches the best vertex of a polytope (%i)", (seed) => {
  const random = new Random(seed);
  const [A, slabs] = [factors(vectors(random, 5, 5)), vectors(random, 11, 5)];
  const constraints = slabs.map((v) => (seed % 2 ? factors([v]) : dense(gram([v]))));
  expectNear(search(A, constraints).value, bestVertex(A, slabs));
});

test.each([1, 2, 9, 40])("one ellipsoid gives the largest generalised eigenvalue (n = %i)", (n) => {
  const random = new Random(n);
  const [objective, shape] = [gram(vectors(random, 3, n)), vectors(random, n + 2, n)];
  const pencil = inverse(new Matrix(gram(shape))).mmul(new Matrix(objective));
  const largest = Math.max(...new EigenvalueDecomposition(pencil).realEigenvalues);
  for (const form of [factors(shape), dense(gram(shape))]) {
    expectNear(search(dense(objective), [form], { effort: 0.1 }).value, largest);
  }
});

test("many dense ellipsoids that touch the ball at one point leave its optimum in place", () => {
  const [n, random] = [8, new Random(2)];
  const others = range(700).map(() => {
    const shape = gram(vectors(random, n, n));
    return dense(shape.map((row) => row.map((entry) => entry / shape[0][0])));
  });
  const A = diagonal(range(n).map((j) => n - j));
  expectNear(search(A, [...others, ball(n)], { effort: 0.1 }).value, n);
});

test("a rotated box is solved however thin it is", () => {
  const [n, random] = [10, new Random(5)];
  const axes = vectors(random, n, n).map((v) => v.map((entry, j) => v[0] + entry / 2 ** j));
  const weights = range(n).map((j) => j + 1);
  const f = range(n).map((j) => axes.reduce((sum, v, k) => sum + weights[k] * v[j], 0));
  const slabs = axes.map((v) => factors([v]));
  expectNear(search(factors([f]), slabs).value, 55 ** 2, 1e-9);
});

test("an embedded complex beam with limited antennas gains the sum of the channel's moduli", () => {
  const n = 12;
  const [re, im] = vectors(new Random(6), 2, n);
  const A = factors([re.concat(im), im.map((entry) => -entry).concat(re)]);
  const antennas = range(n).map((j) => diagonal(range(2 * n).map((k) => Number(k % n === j))));
  const moduli = re.reduce((sum, entry, j) => sum + Math.hypot(entry, im[j]), 0);
  expectNear(search(A, antennas, { effort: 0.2 }).value, moduli ** 2);
});

test.each([9, 501])("a box cut by a ball fills the best coordinates first (n = %i)", (n) => {
  const A = diagonal(range(n).map((j) => 1 / (j + 1)));
  const { value } = search(A, [...box(n), diagonal(range(n).map(() => 1 / 2.5))], { effort: n < 10 ? 1 : 0.05 });
  expectNear(value, 1 + 1 / 2 + 0.5 / 3);
});

test.each([
  [0.5, 0.25],
  [1e-6, 1e-12],
  [3, 5],
  [0, 0],
])("τ ends on its bound, with b = %d against −I on a ball", (b, optimum) => {
  const A = dense([[-1], [0, -1], [0.6 * b * 2, 0.8 * b * 2, 0]]);
  const { z, value } = search(A, [diagonal([1, 1, 0]), listed(3, [[2, 2, 4]])], { tau: true });
  expect(Math.abs(z[2])).toBe(0.5);
  expectNear(value, optimum);
});

test("a zero constraint, and one that is indefinite by rounding, do no harm", () => {
  const nearlyFlat = dense([[0.09], [0.21, 0.48999999999999994]]);
  expectNear(search(ball(2), [...box(2), nearlyFlat, listed(2, []), factors([[0, 0]])]).value, 2);
});

test.each([
  ["zero", listed(3, [])],
  ["negative", diagonal([-1, -2, -3])],
  ["negative and factored", factors(vectors(new Random(1), 3, 3), -1)],
])("an objective that is %s stays at the centre", (_, A) => {
  expect(search(A, [ball(3)]).value).toBeCloseTo(0, 20);
});
