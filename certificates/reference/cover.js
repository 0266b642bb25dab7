// The check `cover` (§9).
import { dot, ONE, ZERO } from "./fractions.js";
import { coordinate, same, squares } from "./polynomial.js";
import { need } from "./verdict.js";

/** The columns of the inverse of a square matrix, by Gauss and Jordan. */
function inverseColumns(matrix) {
  const n = matrix.length;
  let rows = matrix.map((row, i) => row.concat(row.map((_, j) => (i === j ? ONE : ZERO))));
  for (let k = 0; k < n; k++) {
    const found = rows.findIndex((row, i) => i >= k && row[k].n !== 0n);
    need(found >= 0, "a cone is flat");
    [rows[k], rows[found]] = [rows[found], rows[k]];
    const pivot = rows[k].map((q) => q.div(rows[k][k]));
    rows = rows.map((row, i) => (i === k ? pivot : row.map((q, j) => q.sub(row[k].mul(pivot[j])))));
  }
  return matrix.map((_, j) => rows.map((row) => row[n + j]));
}

export function cover({ problem, form, sharpness: { optimumBound, cones } }) {
  const axes = problem.center.map((_, j) => j + 1);
  const isNorm = same(form.A, squares(axes.map(coordinate))) && form.c.n === 0n && problem.s.eq(ONE);
  need(!problem.isModel, "the problem is a model");
  need(isNorm, "the objective is not to maximise ‖z‖²");
  const isSlab = ({ factors, r }, i) => i < problem.listed && factors?.length === 1 && r?.eq(ONE);
  need(problem.constraints.every(isSlab), "a constraint is not one factor with the limit 1");
  need(cones.length > 0, "there is no cone");
  const factors = problem.constraints.map(({ factors: [v] }) => axes.map((j) => v.coefficient(0, j)));
  function direction(k) {
    need(factors[Math.abs(k) - 1], `there is no direction ${k}`);
    return k > 0 ? factors[k - 1] : factors[-k - 1].map((q) => q.neg());
  }

  // For each wall, the cones that have it: the remaining direction, and a normal of the wall that points towards it.
  const walls = new Map();
  for (const cone of cones.flatMap((listed) => [listed, listed.map((k) => -k)])) {
    const normals = inverseColumns(cone.map(direction));
    const vertex = normals.reduce((u, v) => u.map((q, j) => q.add(v[j])));
    need(dot(vertex, vertex).le(optimumBound), "a vertex exceeds optimumBound");
    cone.forEach((k, j) => {
      const wall = cone.toSpliced(j, 1).sort().join();
      walls.set(wall, [...(walls.get(wall) ?? []), { remaining: direction(k), normal: normals[j] }]);
    });
  }
  for (const sides of walls.values()) {
    const opposite = ({ remaining }) => dot(sides[0].normal, remaining).n < 0n;
    need(sides.some(opposite), "the cones do not fill space");
  }
}
