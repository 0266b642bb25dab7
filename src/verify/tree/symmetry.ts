// Symmetry: if z ↦ −z, or every z ↦ e^{iθ}z, keeps the problem, each point has an image on one side of a given form.
import { Dec } from "../../exact/dec.js";
import { applyForm } from "../../problem/evaluate.js";
import { expand } from "../../problem/expansion.js";
import { isZero } from "../../problem/form.js";
import { type Problem, rowLabel, variableLabel } from "../../problem/problem.js";
import { middleOf, regionOf } from "../../problem/region.js";
import type { Verdict } from "../verdict.js";
import { affordTraces, bulkOf, spanOf, width } from "../work.js";
import { type Affine, affineOf, combination, coordinatesOf, ONE, valueAt } from "./affine.js";
import type { SymmetryKind } from "./data.js";
import { faultOf, refute } from "./fault.js";
import type { Polynomial } from "./polynomial.js";

function requireCentredVariables(problem: Problem, m: readonly Dec[]): void {
  const { size, complex, center, constraints, box, model } = problem;
  const { lower, upper, step, anchor } = regionOf(problem);
  const aboutCenter = constraints.length > 0 || (complex && box !== undefined);
  m.forEach((mj, j) => {
    const [l, u] = [lower[j], upper[j]];
    const faults = [
      aboutCenter && mj.cmp(center[j]) !== 0,
      model?.domain[j % size] === "unit" && mj.sign !== 0,
      l && u ? l.add(u).cmp(mj.times(2)) !== 0 : (l ?? u),
      step[j] && !mj.sub(anchor[j]!).times(2).isMultipleOf(step[j]),
    ];
    if (faults.some(Boolean)) refute(`the values of ${variableLabel(problem, j)} are not centred at the middle`);
  });
}

function requireSymmetric(problem: Problem, kind: SymmetryKind, m: readonly Dec[]): void {
  if (kind === "phase" && !problem.complex) refute("a real problem has no phase");
  const rows = problem.model?.rows ?? [];
  const bulk = bulkOf([problem.A, ...rows.map(({ A }) => A)]);
  const size = rows.reduce((sum, { linear }) => sum + linear.index.length, 2 * bulk.size);
  affordTraces({ ...bulk, size }, problem.n, 1, width(m.map(spanOf)));
  requireCentredVariables(problem, m);
  if (applyForm(problem.A, m).some((slope, j) => slope.add(problem.b[j]).sign !== 0)) {
    refute("the objective has a linear term about the middle");
  }
  rows.forEach((row, i) => {
    const { A, lower, upper } = row;
    if (!lower && !upper) return;
    const { gradient, value } = expand(row, m);
    const slab = kind === "sign" && isZero(A) && lower && upper && lower.add(upper).cmp(value.times(2)) === 0;
    if (gradient.index.length > 0 && !slab) refute(`${rowLabel(problem, i)} is not centred at the middle`);
  });
}

/** Why the problem does not have this symmetry about the middle, or nothing if it does. */
export function symmetryFault(problem: Problem, kind: SymmetryKind, center?: readonly Dec[]): Verdict | undefined {
  return faultOf(() => requireSymmetric(problem, kind, middleOf(problem, center)));
}

/** The facts that may be assumed: h ≥ 0, and for a phase, where h = Re(vᴴz), also Im(vᴴz) = 0. */
export function symmetryFacts(problem: Problem, kind: SymmetryKind, h: Affine, m: readonly Dec[]): Polynomial[] {
  requireSymmetric(problem, kind, m);
  if (valueAt(h, (j) => m[j]).sign !== 0) refute("its form does not vanish at the middle");
  if (kind === "sign") return [{ linear: h }];
  const [{ size }, v] = [problem, coordinatesOf(h)];
  const turned = affineOf(
    v.map(([j]) => 1 + (j < size ? j + size : j - size)),
    v.map(([j, a]) => (j < size ? a : a.neg())),
  );
  const imaginary = combination([Dec.ONE, valueAt(turned, (j) => m[j]).neg()], [turned, ONE]);
  return [{ linear: h }, { linear: imaginary, equation: true }];
}
