// Problems with curved boundaries, or with none of their own, whose optimum has a closed form.
import { Matrix } from "ml-matrix";
import type { ProblemData } from "../../src/problem/data.js";
import { type Dice, list } from "../generators/dice.js";

/** The optimum is a whole number over `denominator`. */
export interface ClosedForm {
  readonly problem: ProblemData;
  readonly optimum: number;
  readonly denominator?: number;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** A form with known eigenvalues, on a sphere, in a ball or between two spheres, about any centre. */
function shell(dice: Dice): ClosedForm {
  const n = dice.int(2, 4);
  const v = Matrix.columnVector(list(n, (j) => (j === 0 ? 1 : dice.int(-1, 1))));
  const reflection = Matrix.eye(n, n, v.dot(v)).sub(v.mmul(v.transpose()).mul(2));
  const [d, center] = [list(n, () => dice.int(-3, 3)), Matrix.columnVector(list(n, () => dice.pick([0, 0, 1, -2])))];
  const about = (A: Matrix): { A: number[][]; linear: number[]; c: number } => ({
    A: A.to2DArray(),
    linear: A.mmul(center).mul(-2).to1DArray(),
    c: center.dot(A.mmul(center)),
  });
  const outer = dice.int(1, 3) ** 2;
  const inner = dice.pick([outer, outer, 0, 1]);
  const { c, ...row } = about(Matrix.eye(n));
  const top = Math.max(...d) * v.dot(v) ** 2;
  return {
    problem: {
      objective: about(reflection.mmul(Matrix.diag(d)).mmul(reflection)),
      rows: [{ ...row, ...(inner > 0 && { lower: inner - c }), upper: outer - c }],
    },
    optimum: top * (top > 0 ? outer : inner),
  };
}

/** Complex numbers with whole moduli: [re, im, modulus]. */
const SIDES = [[1, 0, 1], [0, -1, 1], [-2, 0, 2], [0, 3, 3], [3, 4, 5], [-4, 3, 5], [5, -12, 13]]; // prettier-ignore

/** |Σaⱼxⱼ|² on circles or discs: the sides of a polygon that is stretched out, or closed as far as it can be. */
function polygon(dice: Dice): ClosedForm {
  const sides = list(dice.int(1, 3), () => dice.pick(SIDES));
  const [a, lengths] = [sides.map(([re, im]): [number, number] => [re, im]), sides.map((side) => side[2])];
  const [objective, total] = [{ A: { factors: [a] } }, sum(lengths)];
  return dice.pick<ClosedForm>([
    { problem: { field: "complex", objective, domain: "unit" }, optimum: total ** 2 },
    { problem: { field: "complex", objective, box: 2 }, optimum: 4 * total ** 2 },
    {
      problem: { field: "complex", objective: { A: { diagonal: a.map(() => 0) }, linear: a }, domain: "unit" },
      optimum: total,
    },
    {
      problem: { field: "complex", sense: "min", objective, domain: "unit" },
      optimum: Math.max(0, 2 * Math.max(...lengths) - total) ** 2,
    },
  ]);
}

/** Motzkin and Straus: on the simplex, a graph's adjacency form peaks at 1 − 1/ω, for the size ω of its largest clique. */
function simplex(dice: Dice): ClosedForm {
  const n = dice.int(2, 5);
  const drawn = list(n, () => list(n, () => Number(!dice.oneIn(3))));
  const A = list(n, (i) => list(n, (j) => (i === j ? 0 : drawn[Math.min(i, j)][Math.max(i, j)])));
  const sets = list(2 ** n, (bits) => list(n, (j) => j).filter((j) => (bits >> j) & 1));
  const cliques = sets.filter((set) => set.every((i) => set.every((j) => i === j || A[i][j] === 1)));
  const omega = Math.max(...cliques.map(({ length }) => length));
  const rows = [{ linear: list(n, () => 1), lower: 1, upper: 1 }];
  return { problem: { objective: { A }, lower: 0, rows }, optimum: omega - 1, denominator: omega };
}

/** Directions of the length 5, no two of them parallel. */
const DIRECTIONS = [[5, 0], [0, 5], [3, 4], [-4, 3], [4, 3], [-3, 4]]; // prettier-ignore

/** ‖x‖² between slabs that touch the unit circle, as in §3 of the paper. It peaks at the vertex of the widest angle. */
function slabs(dice: Dice): ClosedForm {
  const chosen = DIRECTIONS.filter((_, k) => k < 2 || !dice.oneIn(3));
  const around = chosen
    .flatMap(([a, b]) => [
      [a, b],
      [-a, -b],
    ])
    .sort((u, v) => Math.atan2(u[1], u[0]) - Math.atan2(v[1], v[0]));
  const least = Math.min(...around.map(([a, b], k) => a * around.at(k - 1)![0] + b * around.at(k - 1)![1]));
  const constraints = chosen.map((f) => ({ A: { factors: [f] }, rhs: 25 }));
  // Two tangents whose normals have the cosine c meet where ‖x‖² = 2/(1 + c).
  return { problem: { objective: { A: { diagonal: [1, 1] } }, constraints }, optimum: 50, denominator: 25 + least };
}

export const drawClosedForm = (dice: Dice): ClosedForm =>
  dice.pick([shell, shell, polygon, polygon, simplex, slabs])(dice);
