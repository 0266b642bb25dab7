import { quote } from "../errors.js";
import { Dec } from "../exact/dec.js";
import type { JsonObject } from "../exact/json.js";
import { checkLimit, LIMITS } from "../limits.js";
import {
  isList,
  isObject,
  optional,
  readChoice,
  readList,
  readObject,
  readReal,
  readReals,
  readText,
  refuse,
} from "./fields.js";
import { type Form, ZERO_FORM } from "./form.js";
import { readLinear } from "./linear.js";
import { readMatrix, Shape } from "./matrix.js";
import { type Model, MODEL_KEYS, readModel, readRows } from "./model.js";

export type { Domain } from "./data.js";
export type { Model, Row } from "./model.js";

/** The set T of §5: {t ≥ 0 : Gt ≤ h}, or {t ≥ 0 : ‖t‖ₚ ≤ radius}, where an undefined p is ∞. */
export type Budget = { kind: "polytope"; G: Dec[][]; h: Dec[] } | { kind: "norm"; p: Dec | undefined; radius: Dec };

export interface Constraint {
  readonly A: Form;
  /** The limit rᵢ. It is undefined where a budget sets it. */
  readonly rhs: Dec | undefined;
  readonly name?: string;
}

/** A problem whose shapes and numbers have been checked. A complex one is held in the real coordinates (Re x, Im x). */
export interface Problem {
  /** The problem as it was given, which is what a certificate holds. */
  readonly data: JsonObject;
  readonly name?: string;
  readonly variables?: readonly string[];
  /** s = 1 to maximise, −1 to minimise. */
  readonly s: 1 | -1;
  readonly complex: boolean;
  /** The number of the user's variables, and of real coordinates. */
  readonly size: number;
  readonly n: number;
  readonly A: Form;
  readonly b: readonly Dec[];
  readonly c: Dec;
  readonly center: readonly Dec[];
  readonly constraints: readonly Constraint[];
  /** One half-width per variable. */
  readonly box?: readonly Dec[];
  readonly budget?: Budget;
  /** The bounds, domains and rows, if the problem has any of their keys. */
  readonly model?: Model;
  readonly warnings: readonly string[];
}

const KEYS = ["name", "variables", "sense", "field", "objective", "constraints", "center", "box", "budget"];

function readPositive(value: unknown, place: string): Dec {
  const number = readReal(value, place);
  return number.sign > 0 ? number : refuse(place, `it must be above 0, but it is ${number.round(17, "floor")}`);
}

function readBudget(value: unknown, m: number): Budget {
  if (m === 0) refuse("budget", "it limits the listed constraints, and there are none");
  if (isObject(value) && ("norm" in value || "radius" in value)) {
    const { norm, radius } = readObject(value, "budget", ["norm", "radius"]);
    const p = norm === Infinity || norm === "inf" || norm === "Infinity" ? undefined : readReal(norm, "budget.norm");
    if (p && p.cmp(Dec.ONE) < 0) refuse("budget.norm", "p must be at least 1, or the set T is not convex");
    const size = readReal(radius, "budget.radius");
    if (size.sign < 0) refuse("budget.radius", "it is negative, so the set T is empty");
    if (size.sign === 0) refuse("budget.radius", "it is 0, which forces every limit to zero");
    return { kind: "norm", p, radius: size };
  }
  const { G, h } = readObject(value, "budget", ["G", "h", "norm", "radius"]);
  const rows = readList(G, "budget.G").map((row, k) => readReals(row, `budget.G[${k}]`, m));
  return { kind: "polytope", G: rows, h: readReals(h, "budget.h", rows.length) };
}

function readConstraint(value: unknown, place: string, shape: Shape, budget: boolean): Constraint {
  const { A, rhs, name } = readObject(value, place, ["A", "rhs", "name"]);
  if (budget && rhs !== undefined) refuse(`${place}.rhs`, "a budget stands in place of every rhs; remove one of them");
  return {
    A: readMatrix(A, `${place}.A`, shape),
    rhs: budget ? undefined : rhs === undefined ? Dec.ONE : readPositive(rhs, `${place}.rhs`),
    name: name === undefined ? undefined : readText(name, `${place}.name`),
  };
}

function readCenter(value: unknown, shape: Shape, size: number): Dec[] {
  // In a complex problem, two numbers are one pair [re, im] unless there are two variables.
  const items = isList(value) ? readList(value, "center") : [];
  const single = !isList(value) || (shape.complex && size !== 2 && items.length === 2 && !items.some(isList));
  return shape.vector(single ? new Array(size).fill(value) : value, "center").toArray();
}

function readBox(value: unknown, size: number): Dec[] {
  if (!isList(value)) return new Array<Dec>(size).fill(readPositive(value, "box"));
  return readList(value, "box", size).map((width, j) => readPositive(width, `box[${j}]`));
}

function readVariables(value: unknown, size: number): string[] {
  const names = readList(value, "variables", size).map((name, j) => readText(name, `variables[${j}]`));
  const seen = new Set<string>();
  const twice = names.find((name) => seen.has(name) || !seen.add(name));
  return twice === undefined ? names : refuse("variables", `the name ${quote(twice)} appears twice`);
}

/** b is undefined where it is zero, since the number of variables may not be known yet. */
function readObjective(value: unknown, shape: Shape): { A: Form; b?: Dec[]; c: Dec } {
  const fields = readObject(value, "objective", ["A", "b", "linear", "c"]);
  const plain = fields.linear !== undefined;
  if (plain && fields.b !== undefined) refuse("objective", '"linear" stands in place of 2b; remove one of them');
  const A = plain && fields.A === undefined ? ZERO_FORM : readMatrix(fields.A, "objective.A", shape);
  const c = optional(fields.c, (c) => readReal(c, "objective.c")) ?? Dec.ZERO;
  if (!plain) return { A, b: optional(fields.b, (b) => shape.vector(b, "objective.b").toArray()), c };
  const linear = readLinear(fields.linear, "objective.linear", shape);
  const b = new Array<Dec>(shape.size! * (shape.complex ? 2 : 1)).fill(Dec.ZERO);
  linear.index.forEach((j, k) => (b[j] = linear.value[k].half()));
  return { A, b, c };
}

/** Checks plain data, or the output of parseJson, and builds the problem. It does not ask whether the Aᵢ are PSD. */
export function parseProblem(value: unknown): Problem {
  const data = readObject(value, "problem", [...KEYS, ...MODEL_KEYS]);
  const { sense = "max", field = "real", constraints: listed = [], center = 0 } = data;
  const shape = new Shape(readChoice(field, "field", ["real", "complex"]) === "complex");
  const { A, b, c } = readObjective(data.objective, shape);
  const list = readList(listed, "constraints");
  checkLimit("constraints: m", list.length + (data.box === undefined ? 0 : (shape.size ?? 0)), LIMITS.m);
  const budget = data.budget === undefined ? undefined : readBudget(data.budget, list.length);
  const constraints = list.map((item, i) => readConstraint(item, `constraints[${i}]`, shape, budget !== undefined));
  const rows = readRows(data.rows, shape);
  const isModel = MODEL_KEYS.some((key) => data[key] !== undefined);
  if (list.length === 0 && data.box === undefined && !isModel) {
    refuse("constraints", "nothing bounds x; give constraints, a box, bounds, a domain or rows");
  }
  const size = shape.size ?? refuse("objective.A", "it has no factors, and nothing else tells the number of variables");
  const n = shape.complex ? 2 * size : size;
  const [first, ...others] = shape.asymmetric;
  const kind = shape.complex ? "Hermitian" : "symmetric";
  const also = others.length > 0 ? ` (and so for ${others.length} more)` : "";
  return {
    data: data as JsonObject,
    name: data.name === undefined ? undefined : readText(data.name, "name"),
    variables: data.variables === undefined ? undefined : readVariables(data.variables, size),
    s: readChoice(sense, "sense", ["max", "min"]) === "max" ? 1 : -1,
    complex: shape.complex,
    size,
    n,
    A,
    b: b ?? new Array<Dec>(n).fill(Dec.ZERO),
    c,
    center: readCenter(center, shape, size),
    constraints,
    box: data.box === undefined ? undefined : readBox(data.box, size),
    budget,
    model: isModel ? readModel(data, rows, shape.complex, size) : undefined,
    warnings: first ? [`${first} is not ${kind}: its ${kind} part, which has the same form, is used${also}`] : [],
  };
}

/** Whether the problem uses a key that a quadcert/1 certificate may not hold. */
export function needsVersion2({ model, data }: Problem): boolean {
  return model !== undefined || (data.objective as JsonObject).linear !== undefined;
}

/** How messages name variable j, or real coordinate j of a complex problem. */
export function variableLabel({ size, variables }: Problem, j: number): string {
  const k = j % size;
  return `variable ${k + 1} (${variables ? quote(variables[k]) : `x[${k}]`})`;
}

/** How messages name constraint i of the normal form. */
export function constraintLabel(problem: Problem, i: number): string {
  const { constraints, box = [] } = problem;
  if (i >= constraints.length + box.length) return "the constraint τ² ≤ 1";
  if (i >= constraints.length) return `the box on ${variableLabel(problem, i - constraints.length)}`;
  const { name } = constraints[i];
  return `constraint ${i + 1} (${name === undefined ? "" : `${quote(name)}, `}constraints[${i}])`;
}

/** How messages name row i of a model. */
export function rowLabel({ model }: Problem, i: number): string {
  const { name } = model!.rows[i];
  return `row ${i + 1} (${name === undefined ? "" : `${quote(name)}, `}rows[${i}])`;
}
