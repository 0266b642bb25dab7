// Few constraints and many variables. The expected values come from closed forms and from the secular equation.
import { expect, test } from "vitest";
import { solve, verify } from "#src/index.js";
import { fill } from "../verify/support.js";

const n = 600;
const ball = (size, rhs = 1) => ({ A: { diagonal: fill(size, () => 1) }, rhs });
const path = (size, diagonal, beside) => ({
  size,
  entries: [...fill(size, (j) => [j, j, diagonal]), ...fill(size - 1, (j) => [j + 1, j, 2 * beside])],
});
/** The eigenvalues of the path with 0 on its diagonal and 1 beside it, and their eigenvectors. */
const eigenvalue = (k, size = n) => 2 * Math.cos((k * Math.PI) / (size + 1));
const eigenvector = (k) => fill(n, (j) => Math.sqrt(2 / (n + 1)) * Math.sin((k * (j + 1) * Math.PI) / (n + 1)));

function expectOptimum(problem, optimum) {
  const result = solve(problem, { effort: 0.01 });
  expect(result).toMatchObject({ status: "proved", converged: true });
  expect(Number(result.bound) / optimum).toBeGreaterThan(1 - 1e-12);
  expect(Number(result.bound) / optimum).toBeLessThan(1 + 1e-7);
  return result;
}

/** The least of λ + Σβ²/(λ − μ) over λ ≥ top, for the terms [μ, β]. */
function secular(terms, top) {
  let [low, high] = [top, top + 1e3];
  for (let k = 0; k < 100; k++) {
    const middle = (low + high) / 2;
    if (terms.reduce((sum, [mu, beta]) => sum + (beta / (middle - mu)) ** 2, 0) > 1) low = middle;
    else high = middle;
  }
  return terms.reduce((sum, [mu, beta]) => sum + beta ** 2 / (high - mu), high);
}

test.each([
  ["the easy case", { 1: 0.5, 40: 1, 300: -2 }],
  ["the hard case", { 200: 0.1, 500: 0.2 }],
  ["nearly the hard case", { 1: 1e-6, 200: 0.1 }],
])("a trust-region problem is solved in %s", (_, parts) => {
  const terms = Object.entries(parts).map(([k, beta]) => [eigenvalue(Number(k)), beta, eigenvector(Number(k))]);
  const b = fill(n, (j) => terms.reduce((sum, [, beta, v]) => sum + beta * v[j], 0));
  const optimum = secular(terms, eigenvalue(1));
  const { value } = expectOptimum({ objective: { A: path(n, 0, 1), b }, constraints: [ball(n)] }, optimum);
  expect(Number(value) / optimum).toBeGreaterThan(1 - 1e-7);
});

test("past the dense limit, a sparse ellipsoid and a sparse slab are proved in binary64", () => {
  // The largest ‖x‖² with xᵀHx ≤ 1 is 1/λ for H's least eigenvalue, and the slab is far from binding.
  const size = 6500;
  const slab = { A: { factors: [fill(size, (j) => Number(j < 2))] } };
  const problem = { objective: { A: ball(size).A }, constraints: [{ A: path(size, 3, -1) }, slab] };
  const { certificate } = expectOptimum(problem, 1 / (3 - eigenvalue(1, size)));
  expect(verify(certificate).checks.find(({ name }) => name === "bound").detail).toContain("binary64");
});

test("balls on separate blocks add up, and under a budget the best block takes all", () => {
  const block = (j) => Math.floor(j / 100);
  const entries = fill(n - 1, (j) => [j + 1, j, block(j) === block(j + 1) ? 2 * (block(j) + 1) : 0]);
  const constraints = fill(6, (k) => ({ A: { diagonal: fill(n, (j) => Number(block(j) === k)) } }));
  const problem = { objective: { A: { size: n, entries } }, constraints };
  expectOptimum(problem, 21 * eigenvalue(1, 100));
  expectOptimum({ ...problem, budget: { norm: 1, radius: 1 } }, 6 * eigenvalue(1, 100));
});

test("a large sparse constraint that leaves a direction free is refused", () => {
  const A = path(6500, 2, -1);
  A.entries.push([0, 0, -1], [6499, 6499, -1]);
  expect(() => solve({ objective: { A: ball(6500).A }, constraints: [{ A }] })).toThrow(/nothing bounds x along/);
});
