// Each example's optimum is found here from its file, by a method that shares nothing with the solver.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { determinant, Matrix, solve } from "ml-matrix";
import { expect, test } from "vitest";
import { bundle, quadcert, root } from "../support";
import { read } from "./pages";

const dot = (a, b) => a.reduce((sum, aj, j) => sum + aj * b[j], 0);
const times = (rows, x) => rows.map((row) => dot(row, x));
const problemIn = (file) => JSON.parse(read(`examples/${file}`));
const rowsIn = (file) =>
  read(`examples/${file}`)
    .match(/.+/g)
    .map((line) => line.split(" ").map(Number));
/** All lists of n items. */
const tuples = (items, n) => (n === 0 ? [[]] : tuples(items, n - 1).flatMap((rest) => items.map((a) => [...rest, a])));

/** The solution of rows·x = right, in a list that is empty if there is no single one. */
const solutions = (rows, right) =>
  Math.abs(determinant(new Matrix(rows))) < 1e-9 ? [] : [solve(rows, Matrix.columnVector(right)).to1DArray()];

/** The least value of a function with one valley, by golden sections. */
function least(f, low, high) {
  const inner = (from, to) => to + (from - to) * ((Math.sqrt(5) - 1) / 2);
  let best = inner(low, high);
  let value = f(best);
  while (Math.abs(high - low) > 1e-7) {
    const next = inner(high, low);
    const there = f(next);
    if (there < value) [low, best, value] = [best, next, there];
    else [low, high] = [next, low];
  }
  return value;
}

function maximumCut(file) {
  const [[n], ...edges] = rowsIn(file);
  const weight = (side) => edges.reduce((sum, [i, j, w]) => sum + (side[i - 1] === side[j - 1] ? 0 : w), 0);
  return Math.max(...tuples([0, 1], n).map(weight));
}

function boxOptimum(file) {
  const [[n], c, ...Q] = rowsIn(file);
  const stationary = (face) =>
    solutions(
      face.map((at, j) => (at === "free" ? Q[j] : c.map((_, k) => Number(k === j)))),
      face.map((at, j) => (at === "free" ? -c[j] : at)),
    );
  const points = tuples([0, 1, "free"], n).flatMap(stationary);
  const inside = points.filter((x) => x.every((xj) => xj > -1e-12 && xj < 1 + 1e-12));
  return Math.max(...inside.map((x) => dot(x, times(Q, x)) / 2 + dot(c, x)));
}

/** The objective is indefinite, so its maximum is on the boundary. */
function planeOptimum() {
  const { objective, constraints } = problemIn("ellipses.json");
  const form = (A, x) => {
    if (A.factors) return Math.hypot(...times(A.factors, x)) ** 2;
    return dot(x, A.diagonal ? x.map((xj, j) => A.diagonal[j] * xj) : times(A, x));
  };
  const at = (angle) => {
    const ray = [Math.cos(angle), Math.sin(angle)];
    const x = ray.map((xj) => xj / Math.sqrt(Math.max(...constraints.map(({ A, rhs = 1 }) => form(A, ray) / rhs))));
    return form(objective.A, x) + 2 * dot(objective.b, x);
  };
  const start = Array.from({ length: 6284 }, (_, k) => k / 1000).reduce((a, b) => (at(b) > at(a) ? b : a));
  return -least((angle) => -at(angle), start - 0.001, start + 0.001);
}

/** max Re hᴴx over |xⱼ| ≤ 1 and |gₖᴴx| ≤ √rₖ is the least ‖h − Σλₖgₖ‖₁ + Σ√rₖ|λₖ| over complex λ, which is convex. */
function beamPower(file) {
  const { objective, constraints } = problemIn(file);
  const [h, f, g] = [objective, ...constraints].map(({ A }) => A.factors[0].map((a) => (a.length ? a : [a, 0])));
  const [r, s] = constraints.map(({ rhs }) => rhs);
  const dual = (a, b, c, d) => {
    let sum = Math.sqrt(r * (a * a + b * b)) + Math.sqrt(s * (c * c + d * d));
    for (let j = 0; j < h.length; j++) {
      const re = h[j][0] - a * f[j][0] + b * f[j][1] - c * g[j][0] + d * g[j][1];
      const im = h[j][1] - a * f[j][1] - b * f[j][0] - c * g[j][1] - d * g[j][0];
      sum += Math.sqrt(re * re + im * im);
    }
    return sum;
  };
  const over = (part) => least(part, -2, 2);
  return over((a) => over((b) => over((c) => over((d) => dual(a, b, c, d))))) ** 2;
}

/** Each step goes to the x with ‖x‖₄ = 1 that is best for the objective's gradient. */
function squaredNorm(file) {
  const B = problemIn(file).objective.A.factors;
  const transposed = new Matrix(B).transpose().to2DArray();
  const climb = (x) => {
    for (let step = 0; step < 200; step++) {
      const next = times(transposed, times(B, x)).map(Math.cbrt);
      x = next.map((xj) => xj / Math.sqrt(Math.hypot(...next.map((xk) => xk * xk))));
    }
    return Math.hypot(...times(B, x)) ** 2;
  };
  return Math.max(...tuples([-1, -0.3, 0.3, 1], 3).map(climb));
}

function squaredRadius(file) {
  const faces = problemIn(file).constraints.flatMap(({ A: { factors } }) => [factors[0], factors[0].map((a) => -a)]);
  const corners = tuples(faces, 3).flatMap((rows) => solutions(rows, [1, 1, 1]));
  return Math.max(...corners.filter((x) => Math.max(...times(faces, x)) < 1 + 1e-12).map((x) => dot(x, x)));
}

// The relaxation's optimum is given where it is not the problem's. That of a Petersen graph is n·λ_max(L)/4.
const EXAMPLES = [
  ["beamforming.json", beamPower],
  ["boxqp.in", boxOptimum],
  ["ellipses.json", planeOptimum],
  ["ellipses.lp", planeOptimum],
  ["five-cycle.txt", maximumCut, (25 + 5 * Math.sqrt(5)) / 8],
  ["matrix-norm.json", squaredNorm],
  ["petersen.txt", maximumCut, (10 * 5) / 4],
  ["polytope.json", squaredRadius, 3 / 2],
];

for (const [file, optimumOf, relaxed] of EXAMPLES) {
  test(`${file} is solved to the optimum that examples.md gives`, () => {
    const optimum = optimumOf(file);
    const { status, value, bound, converged } = quadcert(["solve", `examples/${file}`, "--json"], {
      main: bundle,
    }).json;
    expect({ status, converged }).toEqual({ status: "proved", converged: true });
    expect(value / optimum).toBeCloseTo(1, 6);
    expect(bound / (relaxed ?? optimum)).toBeCloseTo(1, 6);

    const row = read("docs/examples.md")
      .match(/^\|.*/gm)
      .find((line) => line.includes(`\`${file}\``));
    const [numerator, denominator = 1] = row.split("|")[3].split("/");
    expect(numerator / denominator).toBeCloseTo(optimum, 5);
  });
}

test("the knapsack's optimum is that of all its points", () => {
  const { objective, rows } = problemIn("knapsack.json");
  const full = tuples([0, 1], objective.A.length).filter((x) => dot(rows[0].linear, x) === rows[0].lower);
  const optimum = Math.max(...full.map((x) => dot(x, times(objective.A, x))));
  expect(read("docs/examples.md")).toMatch(new RegExp(`knapsack.json.*\\| ${optimum} \\|`));
  const { json } = quadcert(["solve", "examples/knapsack.json", "--optimal", "--json"], { main: bundle });
  expect(json).toMatchObject({ optimal: true, value: String(optimum) });
});

// test/formats/examples.test.ts finds the optima of the examples that show a format.
test("examples.md lists every problem in examples/", () => {
  const files = readdirSync(join(root, "examples")).filter((file) => !/\.(sol|sh)$/.test(file));
  expect(files.filter((file) => !read("docs/examples.md").includes(`\`${file}\``))).toEqual([]);
});
