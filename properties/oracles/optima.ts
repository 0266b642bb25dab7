// The optimum of a problem that is easy, in binary64 and by other means than the solver's. Each is that of s·f, where
// s is 1 to maximise and −1 to minimise.
import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import type { ProblemData, Scalar } from "../../src/problem/data.js";
import { denseMatrix, eigenvalues, quadratic, symmetrised } from "./dense.js";

/** The optimum lies within `error` of `value`. */
export interface Estimate {
  readonly value: number;
  readonly error: number;
}

const signOf = ({ sense }: ProblemData): number => (sense === "min" ? -1 : 1);

/** The point of the cube's face at which the objective is stationary, if it is strictly concave there. */
function peakOfFace(Q: Matrix, q: number[], face: number[]): number[] | undefined {
  const free = [...face.keys()].filter((j) => face[j] === 0);
  if (free.length === 0) return face;
  const cholesky = new CholeskyDecomposition(Q.selection(free, free).neg());
  if (!cholesky.isPositiveDefinite()) return undefined;
  const slope = free.map((j) => face.reduce((sum, uk, k) => sum + Q.get(j, k) * uk, q[j]));
  const step = cholesky.solve(Matrix.columnVector(slope));
  const point = face.map((uj, j) => (uj === 0 ? step.get(free.indexOf(j), 0) : uj));
  return point.every((uj) => Math.abs(uj) <= 1) ? point : undefined;
}

/** For a real problem with a box alone: tries all 3ⁿ faces. Some maximum is the strict peak of its face. */
export function bruteForce(problem: ProblemData): Estimate {
  const { objective, box = 1, center = 0 } = problem;
  const A = denseMatrix(objective.A).mul(signOf(problem));
  const perVariable = (given: Scalar | Scalar[]): number[] =>
    Array.from({ length: A.rows }, (_, j) => Number(Array.isArray(given) ? given[j] : given));
  const [w, x0, b] = [perVariable(box), perVariable(center), perVariable(objective.b ?? 0)];
  // With x = x₀ + w∘u, the objective is uᵀQu + 2qᵀu + constant on the unit cube.
  const Q = symmetrised(A.clone().mulRowVector(w).mulColumnVector(w));
  const Ax0 = A.mmul(Matrix.columnVector(x0)).to1DArray();
  const q = w.map((wj, j) => wj * (Ax0[j] + signOf(problem) * b[j]));
  const dot = (u: number[], v: number[]): number => u.reduce((sum, uj, j) => sum + uj * v[j], 0);
  const constant = quadratic(A, x0) + signOf(problem) * (2 * dot(b, x0) + Number(objective.c ?? 0));
  let best = 0;
  for (let code = 0; code < 3 ** A.rows; code++) {
    const face = w.map((_, j) => (Math.floor(code / 3 ** j) % 3) - 1);
    const u = peakOfFace(Q, q, face);
    if (u) best = Math.max(best, quadratic(Q, u) + 2 * dot(q, u));
  }
  return { value: best + constant, error: 1e-11 * (Q.norm() + Math.hypot(...q) + Math.abs(constant)) };
}

/** For one ellipsoid about the origin and no linear term: the largest λ with Av = λA₁v, times the limit. */
export function generalisedEigenvalue(problem: ProblemData): Estimate {
  const [{ A: shape, rhs = 1 }] = problem.constraints!;
  const [A, A1] = [problem.objective.A, shape].map((data) => denseMatrix(data, problem.field === "complex"));
  const scale = A1.diag().map((entry) => 1 / Math.sqrt(entry));
  for (const M of [A, A1]) M.mulRowVector(scale).mulColumnVector(scale);
  const W = inverse(new CholeskyDecomposition(symmetrised(A1)).lowerTriangularMatrix);
  const lambdas = eigenvalues(
    W.mmul(A)
      .mmul(W.transpose())
      .mul(signOf(problem) * Number(rhs)),
  );
  const constant = signOf(problem) * Number(problem.objective.c ?? 0);
  const size = Math.max(...lambdas.map(Math.abs)) * W.norm() ** 2 + Math.abs(constant);
  return { value: Math.max(0, ...lambdas) + constant, error: 1e-13 * size };
}
