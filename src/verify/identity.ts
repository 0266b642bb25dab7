// Whether a certificate is about a given problem. Names, and the way a matrix is written, do not count.
import { Dec } from "../exact/dec.js";
import { combine } from "../problem/evaluate.js";
import type { Form } from "../problem/form.js";
import { type NormalForm, normalForm } from "../problem/normal.js";
import { type Budget, constraintLabel, type Problem, type Row, rowLabel, variableLabel } from "../problem/problem.js";
import { regionOf } from "../problem/region.js";
import type { Context } from "./context.js";
import { proved, refuted, type Verdict } from "./verdict.js";
import { afford, affordSum, bulkOf, cost } from "./work.js";

function sameNumbers(a: readonly (Dec | undefined)[], b: readonly (Dec | undefined)[]): boolean {
  return a.length === b.length && a.every((ak, k) => (ak && b[k] ? ak.cmp(b[k]) === 0 : ak === b[k]));
}

function writtenAlike(a: Form, b: Form): boolean {
  return (
    a.row.length === b.row.length &&
    a.row.every((i, k) => i === b.row[k] && a.col[k] === b.col[k] && a.value.same(k, b.value, k)) &&
    a.factors.length === b.factors.length &&
    a.factors.every((f, l) => a.sign === b.sign && sameNumbers(f.toArray(), b.factors[l].toArray()))
  );
}

/** The first i at which a[i] and b[i] are different matrices, or −1. */
function firstDifference(a: readonly Form[], b: readonly Form[], n: number): number {
  const unlike = [...a.keys()].filter((i) => !writtenAlike(a[i], b[i]));
  afford(cost(10 * n * unlike.length, 1, 1), 0, 0);
  affordSum(bulkOf(unlike.flatMap((i) => [a[i], b[i]])), n, 1);
  return unlike.find((i) => combine([a[i], b[i]], [Dec.ONE, Dec.ONE.neg()], n).ints.length > 0) ?? -1;
}

function numbersOf(budget: Budget | undefined): (Dec | undefined)[] {
  return !budget
    ? []
    : budget.kind === "norm"
      ? [undefined, budget.p, budget.radius]
      : [...budget.G.flat(), ...budget.h];
}

/** Bounds count as the domains leave them, so a binary variable is an integer one between 0 and 1. */
function variableDifference(a: Problem, b: Problem): string | undefined {
  const describe = (problem: Problem, j: number): (Dec | undefined)[] => {
    const { lower, upper, step } = regionOf(problem, { ends: false });
    return [lower[j], upper[j], step[j], problem.model?.domain[j] === "unit" ? Dec.ONE : undefined];
  };
  const j = a.center.findIndex((_, j) => !sameNumbers(describe(a, j), describe(b, j)));
  return j < 0 ? undefined : `the bounds or the domain of ${variableLabel(a, j)}`;
}

function rowDifference(a: Problem, b: Problem): string | undefined {
  const [rows, others] = [a.model?.rows ?? [], b.model?.rows ?? []];
  if (rows.length !== others.length) return "the number of rows";
  const numbers = ({ lower, upper, linear }: Row): (Dec | undefined)[] => [
    lower,
    upper,
    ...linear.value,
    ...linear.index.map(Dec.from),
  ];
  const unlike = rows.findIndex((row, i) => !sameNumbers(numbers(row), numbers(others[i])));
  const i =
    unlike >= 0
      ? unlike
      : firstDifference(
          rows.map(({ A }) => A),
          others.map(({ A }) => A),
          a.n,
        );
  return i < 0 ? undefined : rowLabel(a, i);
}

/** `form` is the normal form of `problem`, which leaves out what makes it a model. */
function difference(problem: Problem, form: NormalForm, other: Problem): string | undefined {
  const { n, A, c, constraints, limits, budget } = normalForm(other);
  if (problem.size !== other.size || problem.complex !== other.complex) return "their variables";
  if (problem.s !== other.s) return "their sense";
  if (!sameNumbers(problem.center, other.center)) return "their centre";
  if (n !== form.n || c.cmp(form.c) !== 0 || firstDifference([form.A], [A], n) === 0) return "their objective";
  if (constraints.length !== form.constraints.length) return "the number of constraints";
  if (!sameNumbers(numbersOf(form.budget), numbersOf(budget))) return "their budget";
  const limit = limits.findIndex((r, i) => !sameNumbers([form.limits[i]], [r]));
  const i = limit >= 0 ? limit : firstDifference(form.constraints, constraints, n);
  if (i >= 0) return constraintLabel(problem, i);
  return (problem.model ?? other.model) && (variableDifference(problem, other) ?? rowDifference(problem, other));
}

export function checkIdentity({ problem, core, form }: Context, other: Problem): Verdict {
  const what = difference(problem, core === problem ? form : normalForm(problem), other);
  if (what) return refuted(`the certificate is about another problem: they differ in ${what}`);
  return proved("the certificate is about the given problem");
}
