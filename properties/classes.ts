// The classes of problem that a report counts. Each is measured on the problem, not taken from the generator's word.
import type { Matrix } from "ml-matrix";
import type { Model } from "./model.js";
import { denseMatrix } from "./oracles/dense.js";

function factsOf(model: Model): Record<string, unknown> {
  const { data, problem, form } = model;
  const { n, size, complex } = problem;
  const m = model.m - Number(form.tau);
  const ranks = model.ranks.slice(0, problem.constraints.length).map((rank) => rank && (rank * size) / n);
  const shapes = (data.constraints ?? []).map(({ A }) => denseMatrix(A, complex));
  const sizes = [denseMatrix(data.objective.A, complex), ...shapes].flatMap((A) => A.diag().map(Math.abs));
  const units = shapes.filter((A) => n > 1 && A.norm() > 0).map((A) => A.clone().div(A.norm()));
  const pairs = units.flatMap((A, i) => units.slice(0, i).map((B): [Matrix, Matrix] => [A, B]));
  const distances = pairs.map(([A, B]) => A.clone().sub(B).norm());
  const commute = ([A, B]: [Matrix, Matrix]): boolean => A.mmul(B).sub(B.mmul(A)).norm() < 1e-14;
  const { curvature } = model;
  return {
    "rank 1": ranks.includes(1),
    "rank between 1 and n": ranks.some((rank) => rank && rank > 1 && rank < size),
    "rank n": size > 1 && ranks.includes(size),
    "m below n": m < size,
    "m at n": m === size,
    "m above n": m > size && m < 3 * size,
    "m far above n": m >= 3 * size,
    "definite objective": curvature === "definite",
    "semidefinite objective": curvature === "semidefinite",
    "indefinite objective": curvature === "indefinite",
    "negative objective": curvature === "negative",
    "zero objective": curvature === "zero",
    "repeated constraints": distances.some((distance) => distance < 1e-14),
    "commuting constraints": distances.some((distance) => distance > 1e-2) && pairs.every(commute),
    "nearly parallel constraints": distances.some((distance) => distance >= 1e-14 && distance < 1e-2),
    "scale of 1e-9 or less": sizes.some((entry) => entry > 0 && entry <= 1e-9),
    "scale of 1e9 or more": sizes.some((entry) => entry >= 1e9),
    "PSD only up to rounding": !model.exactlyPsd,
    "linear term": form.tau,
    "off centre": data.center !== undefined,
    minimising: problem.s < 0,
    box: problem.box,
    graph: model.isMaxCut,
    "polytope budget": problem.budget?.kind === "polytope",
    "norm budget": problem.budget?.kind === "norm",
    complex,
  };
}

/** Every class, with 1 if the problem is in it and 0 if not. */
export function classesOf(model: Model): Record<string, number> {
  return Object.fromEntries(Object.entries(factsOf(model)).map(([name, holds]) => [name, holds ? 1 : 0]));
}
