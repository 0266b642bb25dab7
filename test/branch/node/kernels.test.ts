import fc from "fast-check";
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { barrier } from "#src/branch/node/sdp/barrier.js";
import { violatedCliques, violatedTriangles } from "#src/branch/node/cuts/clique-search.js";
import { inherited } from "#src/branch/node/cuts/cliques.js";
import { Cone } from "#src/branch/node/sdp/cone.js";
import { Halfspaces, metricOf } from "#src/branch/node/sdp/halfspaces.js";
import { matrix } from "#src/linalg/dense.js";
import { Random } from "#src/linalg/random.js";

const square = (n, at) => Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => at(i, j)));
const flat = (rows) => matrix(rows.length, rows[0].length, Float64Array.from(rows.flat()));

function positivePart(M) {
  const { eigenvectorMatrix: Q, realEigenvalues } = new EigenvalueDecomposition(M, { assumeSymmetric: true });
  return Q.mmul(Matrix.diag(realEigenvalues.map((v) => Math.max(v, 0)))).mmul(Q.transpose());
}

function distanceOfProjection(rows, expected, normals) {
  const cone = new Cone(rows.length, normals).load(flat(rows));
  cone.project();
  const found = square(rows.length, (i, j) => cone.entries[Math.max(i, j) * cone.stride + Math.min(i, j)]);
  return new Matrix(found).sub(expected).norm();
}

describe("the projection on the cone", () => {
  test("is the positive part that ml-matrix finds, also of sparse matrices with repeated eigenvalues", () => {
    const property = fc.property(fc.integer({ min: 1, max: 35 }), fc.nat(), fc.boolean(), (n, seed, thin) => {
      const random = new Random(seed);
      const G = square(n, () => (thin ? Number(random.below(n) === 0) : random.normal()));
      const rows = square(n, (i, j) => G[i][j] + G[j][i]);
      expect(distanceOfProjection(rows, positivePart(new Matrix(rows)))).toBeLessThan(1e-7);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("on the null space of (1, …, 1) takes I to I − J/n", () => {
    const expected = new Matrix(square(7, (i, j) => Number(i === j) - 1 / 7));
    const normal = new Float64Array(7).fill(Math.sqrt(1 / 7));
    expect(distanceOfProjection(Matrix.eye(7).to2DArray(), expected, [normal])).toBeLessThan(1e-9);
  });
});

test("the sweeps reach the nearest point of a polyhedron, and free a row that is slack there", () => {
  // The diagonal entries a and b of a 3 × 3 matrix, with a + b = 2, a ≥ 1.5 and b ≥ −4, from (0, 0).
  const row = (index, value, norm, equation) => ({ polynomial: { index, value }, norm, equation, multiplier: 0 });
  const rows = [row([0, 2, 5], [-2, 1, 1], Math.SQRT2, true), row([0, 2], [-1.5, 1], 1), row([0, 5], [4, 1], 1)];
  const halfspaces = new Halfspaces(rows, metricOf(3), 1);
  for (let k = 0; k < 100; k++) halfspaces.sweep(k % 2 === 1);
  halfspaces.settle();
  const found = [halfspaces.z[2], halfspaces.z[5], ...rows.map(({ multiplier }) => multiplier)];
  [1.5, 0.5, Math.SQRT1_2, 1, 0].forEach((value, k) => expect(found[k]).toBeCloseTo(value, 10));
});

test("the interior-point method finds the relaxation of the 5-cycle's cut, (25 + 5√5)/8", () => {
  const C = flat(square(5, (i, j) => (i === j ? 0.5 : [1, 4].includes(Math.abs(i - j)) ? -0.25 : 0)));
  const A = flat([0, 1, 2, 3, 4].map((k) => square(5, (i, j) => Number(i === k && j === k)).flat()));
  const { lambda } = barrier({ A, b: new Float64Array(5).fill(1), equation: new Array(5).fill(true), C }, () => true);
  expect(-lambda.reduce((sum, l) => sum + l)).toBeCloseTo((25 + 5 * Math.sqrt(5)) / 8, 8);
});

describe("cliques", () => {
  // k unit vectors that add up to 0, among others that are orthogonal to all. Their products add up to −k/2.
  const planted = (k) => flat(square(12, (i, j) => (i === j ? 1 : i < k && j < k ? -1 / (k - 1) : 0)));

  test("a planted triangle is the only one", () => {
    expect(violatedTriangles(planted(3), 1e-6, 10)).toEqual([{ members: [0, 2, 4], violation: 0.5 }]);
  });

  test("a planted pentagon is found where no triangle is violated", () => {
    expect(violatedTriangles(planted(5), 1e-6, 10)).toEqual([]);
    const [{ members, violation }] = violatedCliques(planted(5), 1e-6, [5], 200, new Random(1));
    expect(Array.from(members, (member) => member >> 1)).toEqual([0, 1, 2, 3, 4]);
    expect(violation).toBeCloseTo(0.5, 5);
  });

  test.each([
    ["clique 1 -3 4", "clique 1 -3 4"],
    ["clique 1 2 -3", "clique 0 -1 3"],
    ["clique 0 1 2 3 4", "clique 1 3 4"],
    ["clique 0 1 -2", undefined],
  ])("with x₂ fixed at its lower end, %s becomes %s", (text, expected) => {
    expect(inherited(text, (j) => (j === 1 ? -1 : 0))).toBe(expected);
  });
});
