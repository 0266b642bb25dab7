import { expect, test } from "vitest";
import { Random } from "#src/linalg/random.js";
import { box, dense, diagonal, expectNear, factors, listed, polytope, range, search, vectors } from "./problems.js";

test("a shared budget goes wholly to the better form", () => {
  const { t, value } = search(diagonal([1, 3]), box(2), { budget: polytope([[1, 1]], [2]) });
  expectNear(value, 6);
  expect(t[0]).toBeCloseTo(0, 10);
});

test.each([1.1, 1.5, 2, 3, 40])("a %d-norm budget gives the dual norm", (p) => {
  const gains = [3, 4, 1, -2, 3.5];
  const q = p / (p - 1);
  const dual = gains.reduce((sum, gain) => sum + Math.max(0, gain) ** q, 0) ** (1 / q);
  expectNear(search(diagonal(gains), box(5), { budget: { kind: "norm", p } }).value, 5 ** (1 / p) * dual);
});

test("a limit is raised above its load where that makes room for another", () => {
  // t₁ ≤ 2t₂ and t₁ + t₂ ≤ 3, and only the first form gains.
  const budget = polytope([range(2).map((i) => 1 - 3 * i), [1, 1], [0, 0]], [0, 3, 1]);
  const { z, t, value } = search(diagonal([1, -1]), box(2), { budget });
  expectNear(value, 2);
  expectNear(t[1], 1);
  expect(z[1]).toBeCloseTo(0, 6);
});

test("limits that are tied together act as one", () => {
  const G = [1, -1].map((sign) => [sign, -sign]);
  expectNear(search(diagonal([1, 3]), box(2), { budget: polytope([...G, [1, 1]], [0, 0, 4]) }).value, 8);
});

test("a budget that is a box gives the answer of those fixed limits", () => {
  const random = new Random(1);
  const [A, slabs] = [dense(vectors(random, 4, 4)), vectors(random, 7, 4)];
  const G = range(7).map((i) => range(7).map((k) => Number(i === k)));
  const budget = polytope(G, new Array(7).fill(4));
  const constraints = slabs.map((v) => factors([v]));
  const { t, value } = search(A, constraints, { budget });
  expect([...t]).toEqual(range(7).map(() => 4));
  expectNear(value, 4 * search(A, constraints).value);
});

test.each([
  [0.01, 0.0002],
  [3, 10],
])("τ stays outside the budget, with b = %d", (b, optimum) => {
  const constraints = [...box(3).slice(0, 2), listed(3, [[2, 2, 1]])];
  const A = dense([[-1], [0, -1], [b, b, 0]]);
  for (const budget of [polytope([[1, 1]], [2]), { kind: "norm", p: 2 }]) {
    const { z, value } = search(A, constraints, { budget, tau: true });
    expect(Math.abs(z[2])).toBe(1);
    expectNear(value, optimum);
  }
});
