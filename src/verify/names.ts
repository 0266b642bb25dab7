// No check covers a certificate's names. So where the user gives the problem, its names are the ones that are shown.
import { quote } from "../errors.js";
import type { Problem } from "../problem/problem.js";

function renamed<T extends { name?: string }>(own: readonly T[], given: readonly T[] = []): T[] {
  return own.map((item, i) => ({ ...item, name: given[i]?.name ?? item.name }));
}

/** The certificate's problem, with the names that the given one has, and a warning if the variables had others. */
export function withNamesOf(given: Problem, problem: Problem): Problem {
  if (given.size !== problem.size) return problem;
  const { constraints, model, variables = [] } = problem;
  const j = given.variables ? variables.findIndex((name, j) => name !== given.variables![j]) : -1;
  const warnings = [...problem.warnings];
  if (j >= 0) {
    const [own, other] = [variables[j], given.variables![j]].map(quote);
    warnings.push(
      `the names of the given problem are used: its variable ${j + 1} is ${other}, and the certificate's is ${own}`,
    );
  }
  return {
    ...problem,
    variables: given.variables ?? problem.variables,
    constraints: renamed(constraints, given.constraints),
    model: model && { ...model, rows: renamed(model.rows, given.model?.rows) },
    warnings,
  };
}
