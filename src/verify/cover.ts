// The upper bound on Opt(P) of §3, where (P) maximises ‖z‖² subject to (vᵢᵀz)² ≤ 1 (certificates/SPEC.md, "cover").
// Let n of the ±vᵢ span a cone, and let its vertex p have vᵀp = 1 for each of them. A feasible z = Σλⱼvⱼ in the cone has
// ‖z‖² = Σλⱼvⱼᵀz ≤ Σλⱼ = pᵀz ≤ ‖p‖‖z‖. So where such cones fill space, Opt(P) is at most the largest ‖p‖².
import { Dec } from "../exact/dec.js";
import { dot, factorOf } from "../problem/evaluate.js";
import { constraintLabel } from "../problem/problem.js";
import type { Sharpness } from "./certificate.js";
import type { Context } from "./context.js";
import { about, proved, refuted, type Verdict } from "./verdict.js";
import { afford, cost, spanOf, width } from "./work.js";

/** The point numerators/determinant. */
export interface Vertex {
  readonly numerators: readonly bigint[];
  readonly determinant: bigint;
}

/** The rows of a cone, in which k stands for the k-th direction, counted from 1, and −k for its negative. */
export function rowsOf(cone: readonly number[], directions: readonly (readonly bigint[])[]): bigint[][] {
  return cone.map((k) => directions[Math.abs(k) - 1].map((entry) => (k > 0 ? entry : -entry)));
}

/** Solves rows·p = (1, …, 1) by Bareiss's fraction-free elimination. Undefined if the rows are dependent. */
export function vertexOf(rows: readonly (readonly bigint[])[]): Vertex | undefined {
  const n = rows.length;
  const a = rows.map((row) => [...row, 1n]);
  let last = 1n;
  for (let k = 0; k < n; k++) {
    const other = a.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (other < 0) return undefined;
    // Negating one of two exchanged equations keeps both the solution and the determinant.
    if (other > k) [a[k], a[other]] = [a[other], a[k].map((entry) => -entry)];
    for (let i = k + 1; i < n; i++) {
      for (let j = k + 1; j <= n; j++) a[i][j] = (a[k][k] * a[i][j] - a[i][k] * a[k][j]) / last;
    }
    last = a[k][k];
  }
  // By Cramer's rule the numerators are whole, so each division is exact.
  const numerators = new Array<bigint>(n).fill(0n);
  for (let k = n - 1; k >= 0; k--) numerators[k] = (last * a[k][n] - dot(numerators, a[k])) / a[k][k];
  return { numerators, determinant: last };
}

/** ‖p‖² as a fraction, where the directions were the rows times 10^e. */
export function squaredLength({ numerators, determinant }: Vertex, e: number): [Dec, Dec] {
  return [new Dec(dot(numerators, numerators), -2 * e), new Dec(determinant * determinant, 0)];
}

/** What keeps the problem from being of the shape that the argument needs. */
function shapeFault({ problem, form }: Context): string | undefined {
  const { n, A, c, constraints, limits } = form;
  if (problem.model) return "the problem has bounds, domains or rows";
  const identity = A.row.length === n && A.row.every((i, k) => i === A.col[k] && A.value.get(k).cmp(Dec.ONE) === 0);
  if (!identity || A.factors.length > 0 || c.sign !== 0 || problem.s < 0)
    return "the objective is not to maximise ‖x‖²";
  const i = constraints.findIndex(
    ({ row, factors }, i) => row.length > 0 || factors.length !== 1 || limits[i]?.cmp(Dec.ONE) !== 0,
  );
  return i < 0 ? undefined : `${constraintLabel(problem, i)} is not one factor with the limit 1`;
}

/**
 * For each wall, the sides of it on which a cone lies: 1, 2, or 3 for both. A wall is a cone less one of its directions,
 * and the side is the sign of the determinant with that direction moved to the first row.
 */
function markWalls(sides: Map<string, number>, cone: readonly number[], positive: boolean): void {
  cone.forEach((_, k) => {
    const wall = cone.toSpliced(k, 1).join(", ");
    sides.set(wall, (sides.get(wall) ?? 0) | (positive === (k % 2 === 0) ? 1 : 2));
  });
}

export function checkCover(context: Context, { optimumBound, cones }: Sharpness): Verdict {
  const fault = shapeFault(context);
  if (fault) return refuted(`a cover does not apply: ${fault}`);
  if (cones.length === 0) return refuted("there is no cone");
  const { n, constraints } = context.form;
  const factors = constraints.map((form) => form.factors[0]);
  const digits = width(factors.map((v) => v.span()));
  const claimed = width([spanOf(optimumBound)]);
  const each = cost((n + 4) ** 3, n * digits, n * digits) + cost(4, claimed, claimed);
  afford(cones.length * each, (factors.length + n * n) * n, digits);
  // The walls, as keys of a map.
  afford(0, 16 * cones.length * n, 2 * n);
  const { rows: directions, e } = factorOf(factors);
  const sides = new Map<string, number>();
  for (const [l, listed] of cones.entries()) {
    const absent = listed.find((k) => k === 0 || Math.abs(k) > directions.length);
    if (absent !== undefined) return refuted(`cones[${l}] names direction ${absent}, which the problem does not have`);
    const cone = listed.toSorted((j, k) => Math.abs(j) - Math.abs(k));
    const vertex = vertexOf(rowsOf(cone, directions));
    if (!vertex) return refuted(`cones[${l}] is flat: its directions are dependent`);
    const [above, below] = squaredLength(vertex, e);
    const excess = above.sub(optimumBound.mul(below));
    if (excess.sign > 0) {
      return refuted(`the vertex of cones[${l}] exceeds optimumBound by ${about(excess.div(below, 3, "nearest"))}`);
    }
    // Each cone stands for its negative too.
    const [positive, opposite] = [vertex.determinant > 0n, cone.map((k) => -k)];
    markWalls(sides, cone, positive);
    markWalls(sides, opposite, positive === (n % 2 === 0));
  }
  // Cones that leave no wall open fill space: a line out of their union can be made to cross walls only.
  for (const [wall, covered] of sides) {
    if (covered !== 3) return refuted(`the cones do not fill space: none lies beyond the wall (${wall})`);
  }
  return proved(`${2 * cones.length} cones fill space, and no feasible point in any of them beats optimumBound`);
}
