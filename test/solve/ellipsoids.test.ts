// Problems with general constraints, against CSDP and against closed forms.
import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { convert } from "#src/index.js";
import { Random } from "#src/linalg/random.js";
import {
  diagonal,
  expectAscending,
  expectClose,
  expectEnclosed,
  expectOptimum,
  Long,
  normalMatrix,
  randomProblem,
  solved,
} from "../answers.js";
import { csdpOptimum } from "../peers.js";
import { installed } from "../support.js";
import { fill } from "../verify/support.js";

/** The same problem, with each variable and each constraint in a unit between 10^−spread and 10^spread. */
function inOtherUnits({ objective, constraints }, spread) {
  const random = new Random(5);
  const unit = () => 10 ** (spread * (2 * random.uniform() - 1));
  const units = objective.A.map(unit);
  const rows = (A, weight) => A.map((row, i) => row.map((a, j) => a * (units[i] * units[j]) * weight));
  return {
    objective: { A: rows(objective.A, 1), b: objective.b.map((bj, j) => bj * units[j]) },
    constraints: constraints.map(({ A }) => {
      const rhs = unit();
      return { A: rows(A, rhs), rhs };
    }),
  };
}

describe.skipIf(!installed("csdp"))("CSDP agrees", () => {
  const expectAgreement = (problem, same = problem) => {
    const sign = problem.sense === "min" ? -1 : 1;
    expectClose(solved(problem).bound, sign * csdpOptimum(convert(same, "sdpa")), 1e-6);
  };

  test.each([
    { n: 12, m: 5, dense: true },
    { n: 60, m: 60, dense: true },
    { n: 15, m: 40, rank: 2, dense: true, linear: true },
    { n: 40, m: 60, rank: 3, linear: true },
    { n: 30, m: 31, rank: 1 },
    { n: 6, m: 500, rank: 1 },
    { n: 5, m: 300, dense: true, linear: true },
  ])("on a random problem with %j", (shape) => expectAgreement(randomProblem(shape)));

  test("on a minimum about a centre, with a box", () => {
    const problem = randomProblem({ n: 8, m: 6, rank: 2, linear: true });
    expectAgreement({ ...problem, objective: { ...problem.objective, c: -3 }, sense: "min", center: 0.25, box: 0.3 });
  });

  const plain = randomProblem({ n: 20, m: 25, rank: 4, dense: true, linear: true });
  test("on a problem in mixed units", () => expectAgreement(inOtherUnits(plain, 1.5)));
  test("on the well-scaled twin of a problem with units from 1e-9 to 1e9", () => {
    expectAgreement(inOtherUnits(plain, 9), plain);
  });
});

test.each([1, 3, 25])("one ellipsoid in %i variables gives the largest generalised eigenvalue", (n) => {
  const problem = randomProblem({ n, m: 1, rank: 2 * n, dense: true }, n);
  const pencil = inverse(new Matrix(problem.constraints[0].A)).mmul(new Matrix(problem.objective.A));
  const expected = Math.max(0, ...new EigenvalueDecomposition(pencil).realEigenvalues);
  const { value, bound } = solved(problem);
  for (const end of [value, bound]) expectClose(end, expected);
});

test.each([1e3, 1e6, 1e9])("an ellipse %d times as long as it is wide, and turned, is solved", (length) => {
  const factors = [[0.6, 0.8], [0.8, -0.6].map((entry) => String(new Long(entry).div(length)))];
  expectOptimum({ objective: { A: diagonal(1, 1) }, constraints: [{ A: { factors } }] }, new Long(length).pow(2));
});

test("of 3,000 slabs about a ball, the one that touches it decides the optimum", () => {
  const n = 10;
  const directions = normalMatrix(new Random(1), 3000, n).to2DArray();
  const slabs = directions.map((f) => ({ A: { factors: [f] }, rhs: 1.01 * Math.hypot(...f) ** 2 }));
  const first = fill(n, (j) => (j === 0 ? 1 : 0));
  slabs[1234] = { A: { factors: [first] }, rhs: 1 };
  const { certificate } = expectOptimum({ objective: { A: { factors: [first] } }, constraints: slabs }, 1);
  expect(certificate.y).toHaveLength(3000);
});

test("a large box with an objective of rank one gives the squared 1-norm", () => {
  const f = fill(120, (j) => (j % 7) - 3);
  const box = fill(120, (j) => 1 + (j % 3));
  const norm = f.reduce((sum, fj, j) => sum + Math.abs(fj) * box[j], 0);
  expectOptimum({ objective: { A: { factors: [f] } }, box }, norm ** 2);
});

test("a long odd cycle has the relaxation n·cos²(π/2n)", () => {
  const n = 61;
  const entries = fill(n, (j) => [j, (j + 1) % n, -0.5]);
  const result = solved({ objective: { A: { size: n, entries }, c: n / 2 }, box: 1 });
  expectEnclosed(result, "relaxation", n * Math.cos(Math.PI / (2 * n)) ** 2);
  expectAscending(result.paper.guarantee, result.value);
  expect(result.value).toBe(String(n - 1));
});
