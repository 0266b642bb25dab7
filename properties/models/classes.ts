// The classes of model that a report counts.
import type { ProblemData } from "../../src/problem/data.js";

/** Every class, with 1 if the problem is in it and 0 if not. */
export function modelClasses({ domain, rows = [] }: ProblemData): Record<string, number> {
  const domains = [domain].flat();
  const facts = {
    "binary variables": domains.includes("binary"),
    spins: domains.includes("spin"),
    "integer variables": domains.includes("integer"),
    "mixed variables": domains.includes("continuous") && domains.some((one) => one !== "continuous"),
    "linear rows": rows.some(({ A }) => !A),
    "quadratic rows": rows.some(({ A }) => A),
    equations: rows.some(({ lower, upper }) => lower !== undefined && lower === upper),
  };
  return Object.fromEntries(Object.entries(facts).map(([name, holds]) => [name, Number(holds)]));
}
