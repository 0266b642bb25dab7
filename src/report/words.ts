// A problem in words and formulas, so that a reader can see what a proof is about.
import { Dec } from "../exact/dec.js";
import type { Form } from "../problem/form.js";
import type { Linear } from "../problem/linear.js";
import type { Problem, Row } from "../problem/problem.js";
import type { VerifyResult } from "../verify/data.js";
import { clipped, counted } from "./text.js";

/** The most terms of a formula, squares of sums among them, and lines of one kind, that are written out. */
const [TERMS, SQUARES, LINES] = [12, 3, 10];
const NO_LINEAR: Linear = { index: [], value: [] };
const UNNAMED = /^x\[\d+\]$/;

type Term = [coefficient: Dec, monomial: string];
type Line = [label: string, text: string];

export function variableName({ variables }: Problem, j: number): string {
  return variables ? clipped(variables[j], 24) : `x[${j}]`;
}

export function constraintName(problem: Problem, i: number): string {
  const { constraints } = problem;
  if (i >= constraints.length) return `box on ${variableName(problem, i - constraints.length)}`;
  return clipped(constraints[i].name ?? `constraint ${i + 1}`, 28);
}

export function rowName({ model }: Problem, i: number): string {
  return clipped(model!.rows[i].name ?? `row ${i + 1}`, 28);
}

/** A name that could be taken for a piece of a formula stands in quotes. */
function symbol(problem: Problem, j: number): string {
  const name = variableName(problem, j);
  return UNNAMED.test(name) || /^[\p{L}_][\p{L}\p{N}_.]*$/u.test(name) ? name : JSON.stringify(name);
}

function coordinate(problem: Problem, k: number): string {
  return problem.complex
    ? `${k < problem.size ? "Re" : "Im"}(${symbol(problem, k % problem.size)})`
    : symbol(problem, k);
}

/** A number that has lost digits says so. */
function figure(number: Dec): string {
  const short = number.round(10, "nearest");
  return `${short.cmp(number) === 0 ? "" : "≈"}${short}`.replace(/^(≈?)-/, "$1−");
}

/** `count` is the number of all the terms, of which the list need hold only the first. */
function sum(terms: readonly Term[], count = terms.length): string {
  const written = terms.slice(0, TERMS).map(([coefficient, monomial], k) => {
    const sign = coefficient.sign < 0 ? (k > 0 ? " − " : "−") : k > 0 ? " + " : "";
    const size = figure(coefficient.abs());
    return sign + (monomial === "" ? size : size === "1" ? monomial : `${size} ${monomial}`);
  });
  return (written.join("") || "0") + (count > written.length ? ` + … (${count} terms)` : "");
}

const sparse = (values: readonly Dec[]): Linear => {
  const index = [...values.keys()].filter((j) => values[j].sign !== 0);
  return { index, value: index.map((j) => values[j]) };
};

function linearTerms({ index, value }: Linear, name: (j: number) => string): Term[] {
  return index.slice(0, TERMS).map((j, k) => [value[k], name(j)]);
}

/** xᵀAx + linearᵀx + c, with `name` for the coordinates of x. */
function polynomial(name: (j: number) => string, A: Form, linear = NO_LINEAR, c = Dec.ZERO): string {
  const entries = Array.from(A.row.subarray(0, TERMS), (i, k): Term => {
    const [j, value] = [A.col[k], A.value.get(k)];
    return i === j ? [value, `${name(i)}²`] : [value.times(2), `${name(j)}·${name(i)}`];
  });
  const squares = A.factors.slice(0, SQUARES).map((factor): Term => {
    const form = sparse(factor.toArray());
    return [Dec.from(A.sign), `(${sum(linearTerms(form, name), form.index.length)})²`];
  });
  const constant: Term[] = c.sign === 0 ? [] : [[c, ""]];
  const count = A.row.length + A.factors.length + linear.index.length + constant.length;
  return sum([...entries, ...squares, ...linearTerms(linear, name), ...constant], count);
}

function between(text: string, lower?: Dec, upper?: Dec): string {
  if (lower && upper) {
    return lower.cmp(upper) === 0 ? `${text} = ${figure(lower)}` : `${figure(lower)} ≤ ${text} ≤ ${figure(upper)}`;
  }
  return lower ? `${text} ≥ ${figure(lower)}` : upper ? `${text} ≤ ${figure(upper)}` : `${text} is free`;
}

function firstOf<T>(items: readonly T[], line: (item: T, k: number) => Line): Line[] {
  const rest = items.length - LINES;
  return [
    ...items.slice(0, LINES).map(line),
    ...(rest > 0 ? [["…", `and ${counted(rest, "more such line")}`] as Line] : []),
  ];
}

function interval(lower?: Dec, upper?: Dec): string | undefined {
  if (!lower || !upper) return lower ? `at least ${figure(lower)}` : upper && `at most ${figure(upper)}`;
  return lower.cmp(upper) === 0 ? `fixed at ${figure(lower)}` : `from ${figure(lower)} to ${figure(upper)}`;
}

/** What holds of variable j by itself. */
function rangeOf({ model, box, center, complex, size }: Problem, j: number): string {
  const continuous = complex ? "complex" : "real";
  const kinds = { continuous, binary: "0 or 1", spin: "−1 or 1", integer: "whole", unit: "of modulus 1" };
  const parts = [
    kinds[model?.domain[j] ?? "continuous"],
    interval(model?.lower[j], model?.upper[j]),
    box && complex && `within ${figure(box[j])} of (${figure(center[j])}, ${figure(center[size + j])})`,
    box && !complex && interval(center[j].sub(box[j]), center[j].add(box[j])),
  ];
  return parts.filter(Boolean).join(", ");
}

/** Neighbours of which the same holds share a line. */
function variableLines(problem: Problem): Line[] {
  const runs: { first: number; last: number; text: string }[] = [];
  for (let j = 0; j < problem.size; j++) {
    const text = rangeOf(problem, j);
    if (runs.at(-1)?.text === text) runs.at(-1)!.last = j;
    else runs.push({ first: j, last: j, text });
  }
  return firstOf(runs, ({ first, last, text }) => {
    const names = [...new Set([first, last])].map((j) => symbol(problem, j));
    return [names.join(last - first > 1 ? " to " : ", "), text];
  });
}

function budgetLines({ budget }: Problem): Line[] {
  if (!budget) return [];
  if (budget.kind === "norm") {
    return [["budget", `t ≥ 0, with a ${budget.p ? figure(budget.p) : "∞"}-norm of at most ${figure(budget.radius)}`]];
  }
  return firstOf(budget.G, (row, k) => {
    const form = sparse(row);
    const terms = linearTerms(form, (i) => `t[${i}]`);
    return ["budget", between(sum(terms, form.index.length), undefined, budget.h[k])];
  });
}

/** The objective, each kind of constraint, and the variables: a label and a text for each line. */
export function problemInWords(problem: Problem): Line[] {
  const { s, A, b, c, center, constraints, model } = problem;
  const name = (k: number): string => coordinate(problem, k);
  const offset = (k: number): string =>
    center[k].sign === 0
      ? name(k)
      : `(${sum([
          [Dec.ONE, name(k)],
          [center[k].neg(), ""],
        ])})`;
  const rowLine = (row: Row, i: number): Line => [
    rowName(problem, i),
    between(polynomial(name, row.A, row.linear), row.lower, row.upper),
  ];
  return [
    [s > 0 ? "maximise" : "minimise", polynomial(name, A, sparse(b.map((bj) => bj.times(2))), c)],
    ...firstOf(constraints, ({ A, rhs }, i) => [
      constraintName(problem, i),
      `${polynomial(offset, A)} ≤ ${rhs ? figure(rhs) : `t[${i}]`}`,
    ]),
    ...budgetLines(problem),
    ...firstOf(model?.rows ?? [], rowLine),
    ...variableLines(problem),
  ];
}

/** What is known of a problem beside its result. */
export interface Subject {
  readonly problem?: Problem;
  /** How its file was read, such as "the maximum cut of a graph". */
  readonly reading?: string;
}

type Sizes = Pick<VerifyResult, "sense" | "n" | "constraints"> & Partial<Pick<VerifyResult, "checks">>;

/** A model counts its variables by domain, and its rows. */
function sizesOf({ n, constraints }: Sizes, problem?: Problem): string {
  const variables = counted(n, "variable");
  if (!problem?.model) return `${variables} and ${counted(constraints, "constraint")}`;
  const { domain, rows } = problem.model;
  const kinds = [...new Set(domain)].filter((kind) => kind !== "continuous");
  const counts = kinds.map((kind) => `${domain.filter((other) => other === kind).length} ${kind}`);
  const listed = problem.constraints.length;
  const limits = [listed > 0 && counted(listed, "constraint"), rows.length > 0 && counted(rows.length, "row")];
  return [counts.length > 0 ? `${variables} (${counts.join(", ")})` : variables, ...limits.filter(Boolean)].join(
    " and ",
  );
}

/** How the file was read, the sense and the sizes. The reading is left out if the certificate is about another problem. */
export function taskOf(result: Sizes, { problem, reading }: Subject = {}): string {
  const task = `${result.sense === "max" ? "maximise" : "minimise"} over ${sizesOf(result, problem)}`;
  const foreign = result.checks?.some(({ name, status }) => name === "problem" && status !== "proved");
  return reading && !foreign ? `${reading}; ${task}` : task;
}
