// The check `problem` (§10).
import { Q } from "./fractions.js";
import { Polynomial, same } from "./polynomial.js";
import { statedRanges } from "./region.js";
import { need } from "./verdict.js";

function alike(a, b) {
  if (a instanceof Q) return b instanceof Q && a.eq(b);
  if (a instanceof Polynomial) return same(a, b);
  if (!Array.isArray(a)) return a === b;
  return Array.isArray(b) && a.length === b.length && a.every((item, k) => alike(item, b[k]));
}

const PARTS = {
  variables: ({ size, complex }) => [size, complex],
  objective: ({ s, f }) => [s, f],
  centre: ({ center }) => center,
  budget: ({ budget }) => [budget?.G, budget?.h, budget?.norm, budget?.radius],
  constraints: ({ constraints }) => constraints.map(({ p, r }) => [p, r]),
  domains: ({ center, domain }) => center.map((_, j) => domain[j] === "unit"),
  bounds: (problem) => statedRanges(problem).map(({ l, u, step }) => [l, u, step]),
  rows: ({ rows }) => rows.map(({ p, lower, upper }) => [p, lower, upper]),
};

export function identity({ problem }, other) {
  for (const [name, part] of Object.entries(PARTS))
    need(alike(part(problem), part(other)), `they differ in their ${name}`);
}
