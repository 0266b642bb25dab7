// Refuses a constraint that is not PSD. No proof rests on this: a matrix that passes is taken as written.
import { InputError } from "../errors.js";
import { negativeDirection } from "../linalg/definite.js";
import { constraintLabel, type Problem } from "../problem/problem.js";

/** A direction, shortened for a message. */
export function showDirection(v: Float64Array): string {
  const peak = v.reduce((most, vj) => (Math.abs(vj) > 1.0001 * Math.abs(most) ? vj : most), 0);
  const shown = Array.from(v, (vj) => (Math.abs(vj / peak) < 1e-9 ? 0 : Number((vj / peak).toPrecision(4))));
  if (shown.length <= 12) return `(${shown.join(", ")})`;
  const main = [...shown.keys()].filter((j) => shown[j] !== 0).sort((i, j) => Math.abs(shown[j]) - Math.abs(shown[i]));
  const parts = main.slice(0, 6).map((j) => `x[${j}] = ${shown[j]}`);
  return `(${parts.join(", ")}, ${main.length > 6 ? "…" : "the rest 0"})`;
}

export function admit(problem: Problem): void {
  problem.constraints.forEach(({ A }, i) => {
    const v = negativeDirection(A, problem.n);
    if (!v) return;
    const parts = problem.complex ? ", in real and then imaginary parts" : "";
    throw new InputError(
      `${constraintLabel(problem, i)} is not positive semidefinite, so it is no ellipsoid: its form is negative ` +
        `along the direction ${showDirection(v)}${parts}, by more than rounding explains. ` +
        `Check its entries, or give it as "factors"`,
    );
  });
}
