// Makes x of the values that a solution lists, in order or by name.
import { InputError, quote } from "../../errors.js";
import { Dec } from "../../exact/dec.js";
import { checkLimit, LIMITS } from "../../limits.js";
import { refuse } from "../../problem/fields.js";
import { type Point, readPoint } from "../../problem/point.js";
import { variableLabel } from "../../problem/problem.js";
import { describeShape, type Grid, isComplex, isVector } from "../arrays/grid.js";
import type { Answer } from "./answer.js";
import type { GivenX } from "./given.js";
import { recoded } from "./two-valued.js";

/** A value is whatever a certificate's x may hold: a number, a fraction "p/q", or a pair of them. */
export type Named = readonly [name: string, value: unknown];

export interface Listing {
  /** Whether a variable that is left out is zero. */
  readonly sparse?: boolean;
  readonly doubt?: string;
}

/** What solvers add to a model, to carry the objective's constant or its quadratic part. */
const AUXILIARY = new Set(["Constant", "objconstant", "quadobjvar", "qmatrixvar", "nlobjvar"]);
const NUMBERED = /^(\D*)(\d+)(\D*)$/;
const isLabel = (name: string): boolean => /^\d+$/.test(name);

/** The entries of a row or a column. */
export function valuesOf(grid: Grid, { problem }: Answer): unknown[] {
  if (!isVector(grid)) refuse("x", `expected a row or a column, found ${describeShape(grid.shape)}`);
  checkLimit("x: its length", grid.re.length, 2 * LIMITS.m);
  if (!isComplex(grid)) return grid.re.toArray();
  if (!problem.complex) refuse("x", "expected real numbers, found complex ones");
  return grid.re.toArray().map((re, j) => [re, grid.im!.get(j)]);
}

/** The fixed variable that these values take furthest from where the problem file has it. */
function strayedIn(entries: readonly Named[], { problem, file }: Answer): GivenX["strayed"] {
  const fixed = new Map(file?.eliminated?.map(({ name, value }) => [name, value]));
  let worst: GivenX["strayed"];
  for (const [name, value] of entries) {
    const own = fixed.get(name);
    if (!own) continue;
    const { x, denominator } = readPoint({ ...problem, size: 1 }, [value], quote(name));
    const excess = x[0].sub(own.mul(denominator)).abs().div(denominator, 20, "ceil");
    if (excess.cmp(worst?.excess ?? Dec.ZERO) > 0) worst = { name, excess };
  }
  return worst;
}

function pointOf(answer: Answer, values: readonly unknown[]): Omit<GivenX, "source"> {
  const { x, denominator }: Point = readPoint(answer.problem, values);
  return { data: denominator.cmp(Dec.ONE) === 0 ? recoded(answer, x) : x, denominator };
}

/** The names of the problem file's variables in its own order, with those that its reader eliminated. */
export function columnNames({ problem, file }: Answer): readonly string[] | undefined {
  const { variables } = problem;
  const eliminated = new Map(file?.eliminated?.map(({ index, name }) => [index, name]));
  if (!variables) return undefined;
  let next = 0;
  return Array.from({ length: variables.length + eliminated.size }, (_, k) => eliminated.get(k) ?? variables[next++]);
}

/** Sets x from one value for each variable, in the problem's order. */
export function setPoint(answer: Answer, values: readonly unknown[]): void {
  const { size, variables } = answer.problem;
  const all = columnNames(answer);
  if (all && all.length > size && values.length === all.length) {
    const entries = all.map((name, k): Named => [name, values[k]]);
    return setNamedPoint(answer, entries);
  }
  if (values.length !== size) {
    const cause = "it may be cut short, or for another problem";
    refuse("x", `it has ${values.length} entries, but the problem has ${size} variables; ${cause}`);
  }
  if (variables?.every(isLabel) && variables.some((name, j) => Number(name) < Number(variables[j - 1]))) {
    const order = variables.slice(0, 5).join(", ") + (size > 5 ? ", …" : "");
    answer.warn(`x has no labels, so it is taken in the order in which the problem names its variables: ${order}`);
  }
  answer.setX(pointOf(answer, values));
}

/** The places of names such as x[0], C0 or x1, which differ only in a number. It may count from 0 or from 1. */
function numberedPlaces(names: readonly string[], size: number): number[] | undefined {
  const parts = names.map((name) => NUMBERED.exec(name));
  if (!parts.every((part) => part && part[1] === parts[0]![1] && part[3] === parts[0]![3])) return undefined;
  const numbers = parts.map((part) => Number(part![2]));
  if (numbers.length === 0 || numbers.includes(0)) return numbers;
  if (numbers.some((k) => k >= size)) return numbers.map((k) => k - 1);
  const remedy =
    'list every variable, name them in the problem\'s "variables", or give the problem as the solver read it';
  throw new InputError(`it lists only ${names.length} of ${size} variables, which may count from 0 or 1; ${remedy}`);
}

function placesOf(names: readonly string[], answer: Answer): number[] {
  const { variables, size } = answer.problem;
  if (variables) {
    const places = new Map(variables.map((name, j) => [name, j]));
    // Plain numbers count the variables, unless the variables themselves are called by numbers that could be meant.
    const ordered = variables.every((name, j) => !isLabel(name) || Number(name) === Number(variables[0]) + j);
    const counting = ordered && names.length === size && names.every(isLabel) && !names.every((n) => places.has(n));
    if (!counting) return names.map((name) => places.get(name) ?? Infinity);
  }
  const numbered = numberedPlaces(names, size);
  if (numbered) return numbered;
  if (names.length !== size) {
    const remedy = 'name them in the problem\'s "variables"';
    throw new InputError(`it names ${names.length} variables, but the problem has ${size}, without names; ${remedy}`);
  }
  answer.warn('the problem has no "variables" to match the names to, so x is taken in the order of the file');
  return names.map((_, k) => k);
}

/** Sets x from values with names. Helper variables, and those that the problem's reader eliminated, may be among them. */
export function setNamedPoint(answer: Answer, entries: readonly Named[], { sparse, doubt }: Listing = {}): void {
  const { problem } = answer;
  const own = new Set(problem.variables);
  const listed = entries.filter(([name]) => own.has(name) || !(answer.knows(name) || AUXILIARY.has(name)));
  const names = listed.map(([name]) => name);
  const values = new Array<unknown>(problem.size);
  placesOf(names, answer).forEach((j, k) => {
    const name = quote(names[k]);
    if (j >= problem.size) throw new InputError(`${name} is not a variable of the problem; is it for another one?`);
    if (j in values) throw new InputError(`${name} is given twice`);
    values[j] = listed[k][1];
  });
  const missing = values.findIndex((_, j) => !(j in values));
  if (missing >= 0 && !sparse) {
    throw new InputError(`${variableLabel(problem, missing)} has no value; the file may be cut short`);
  }
  const all = Array.from(values, (value, j) => (j in values ? value : Dec.ZERO));
  const about = { strayed: strayedIn(entries, answer), doubt: missing >= 0 ? doubt : undefined };
  if (about.doubt) answer.warn(about.doubt);
  answer.setX({ ...pointOf(answer, all), ...about }, entries.length === 0);
}
