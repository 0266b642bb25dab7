// A primal-dual interior-point method for a small relaxation: the HKM direction, with Mehrotra's predictor and corrector.
// It gives nine digits in twenty steps where ADMM circles the optimum, but each step factorises a matrix of all the rows.
// Unlike the paper's solver in relax/, it takes equations and matrices of any sign.
//
// Maximise ⟨C, Y⟩ subject to ⟨Aₖ, Y⟩ − sₖ = bₖ. The dual has S = −C − ΣλₖAₖ. An equation has sₖ = 0 and a free λₖ.
import { combineRows, dot, factorise, identity, type Matrix, matrix, multiply } from "../../../linalg/dense.js";
import { solveRows, timesVector, transpose } from "../../../linalg/dense.js";

export interface Program {
  /** Row k is Aₖ, with K² entries. */
  readonly A: Matrix;
  readonly b: Float64Array;
  readonly equation: readonly boolean[];
  readonly C: Matrix;
}

export interface Iterate {
  readonly Y: Matrix;
  readonly S: Matrix;
  readonly s: Float64Array;
  readonly lambda: Float64Array;
}

const MOST_STEPS = 40;

const along = (v: Float64Array, step: number, move: Float64Array): Float64Array => v.map((x, k) => x + step * move[k]);
const plus = (M: Matrix, step: number, move: Matrix): Matrix => matrix(M.rows, M.cols, along(M.data, step, move.data));

/** The longest step up to 1 that keeps M definite and the inequalities' entries of v positive, with some room. */
function stepWithin(M: Matrix, dM: Matrix, v: Float64Array, dv: Float64Array, equation: readonly boolean[]): number {
  let step = v.reduce((most, x, k) => (equation[k] || dv[k] >= 0 ? most : Math.min(most, -x / dv[k])), 1 / 0.95);
  while (step > 1e-9 && factorise(plus(M, step, dM)).pivots < M.rows) step *= 0.8;
  return 0.95 * step;
}

/** ⟨Aₖ, Y Aₗ S⁻¹⟩ = ⟨LᵀAₖW, LᵀAₗW⟩, where Y = LLᵀ and S⁻¹ = WWᵀ. */
function schur({ rows: m, data }: Matrix, L: Matrix, W: Matrix): Matrix {
  const K = L.rows;
  const right = multiply(matrix(m * K, K, data), W).data;
  for (let k = 0; k < m; k++)
    right.set(transpose(matrix(K, K, right.subarray(k * K * K, (k + 1) * K * K))).data, k * K * K);
  const both = matrix(m, K * K, multiply(matrix(m * K, K, right), L).data);
  return multiply(both, both, { transposeB: true, symmetric: true });
}

function solveWith({ rows: m, data: L }: Matrix, rhs: Float64Array): Float64Array {
  const x = rhs.slice();
  for (let i = 0; i < m; i++) x[i] = (x[i] - dot(L.subarray(i * m, i * m + i), x)) / L[i * m + i];
  for (let i = m - 1; i >= 0; i--) {
    x[i] /= L[i * m + i];
    for (let j = 0; j < i; j++) x[j] -= L[i * m + j] * x[i];
  }
  return x;
}

/** The next iterate, or nothing once there is no more to gain. */
function next({ A, b, equation, C }: Program, { Y, S, s, lambda }: Iterate): Iterate | undefined {
  const [K, m] = [C.rows, b.length];
  const sumOf = (weights: Float64Array): Matrix => matrix(K, K, combineRows(A, weights));
  const residual = matrix(
    K,
    K,
    sumOf(lambda).data.map((a, p) => -C.data[p] - a - S.data[p]),
  );
  const gap = dot(Y.data, S.data) + dot(s, lambda);
  const [factorY, factorS] = [factorise(Y), factorise(S)];
  if (!(gap > 1e-11) || Math.min(factorY.pivots, factorS.pivots) < K) return undefined;
  const W = solveRows(identity(K), factorS.L);
  const inverse = multiply(W, W, { transposeB: true, symmetric: true });
  const M = schur(A, factorY.L, W);
  // Equations may depend on each other.
  for (let k = 0; k < m; k++)
    M.data[k * (m + 1)] += 1e-13 * M.data[k * (m + 1)] + (equation[k] ? 1e-13 : s[k] / lambda[k]);
  const { L, pivots } = factorise(M);
  if (pivots < m) return undefined;

  const direction = (mu: number, guess?: Iterate): Iterate => {
    const moveOfY = (dS: Matrix): Matrix => {
      const first = multiply(Y, dS);
      const { data } = multiply(guess ? plus(first, 1, multiply(guess.Y, guess.S)) : first, inverse);
      return matrix(
        K,
        K,
        data.map((d, p) => mu * inverse.data[p] - Y.data[p] - (d + data[(p % K) * K + Math.floor(p / K)]) / 2),
      );
    };
    const centred = s.map((_, k) => (equation[k] ? 0 : (mu - (guess ? guess.s[k] * guess.lambda[k] : 0)) / lambda[k]));
    const reached = timesVector(A, plus(Y, 1, moveOfY(residual)).data);
    const dLambda = solveWith(
      L,
      b.map((bk, k) => bk - reached[k] + centred[k]),
    );
    const dS = plus(residual, -1, sumOf(dLambda));
    const ds = s.map((sk, k) => (equation[k] ? 0 : centred[k] - sk - (sk * dLambda[k]) / lambda[k]));
    return { Y: moveOfY(dS), S: dS, s: ds, lambda: dLambda };
  };
  const moved = (d: Iterate): Iterate => {
    const [primal, dual] = [stepWithin(Y, d.Y, s, d.s, equation), stepWithin(S, d.S, lambda, d.lambda, equation)];
    return {
      Y: plus(Y, primal, d.Y),
      s: along(s, primal, d.s),
      S: plus(S, dual, d.S),
      lambda: along(lambda, dual, d.lambda),
    };
  };
  const guess = direction(0);
  const trial = moved(guess);
  const share = Math.min((dot(trial.Y.data, trial.S.data) + dot(trial.s, trial.lambda)) / gap, 1) ** 2;
  const result = moved(direction((share * gap) / (K + m), guess));
  return result.lambda.every((l) => Math.abs(l) < 1e9) && result.Y.data.every(Number.isFinite) ? result : undefined;
}

/** The data are about 1 in size. Where the program is infeasible, λ ends far along a ray that shows it. */
export function barrier(program: Program, proceed: () => boolean): Iterate {
  const { C, equation } = program;
  const ones = Float64Array.from(equation, (is) => (is ? 0 : 1));
  let point: Iterate = { Y: identity(C.rows), S: identity(C.rows), s: ones, lambda: ones };
  for (let step = 0; step < MOST_STEPS && proceed(); step++) {
    const better = next(program, point);
    if (!better) break;
    point = better;
  }
  return point;
}
