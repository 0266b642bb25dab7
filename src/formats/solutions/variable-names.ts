// Matches the names in a solution to the problem's variables.
import { InputError, quote } from "../../errors.js";
import { variableLabel } from "../../problem/problem.js";
import { gather, type Grid } from "../arrays/grid.js";
import type { Answer } from "./answer.js";

/** What Gurobi and SCIP add to a model, to carry the objective's constant or its quadratic part. */
const AUXILIARY = new Set(["Constant", "quadobjvar", "nlobjvar", "objconstant"]);
const NUMBERED = /^(\D*)(\d+)(\D*)$/;

/** The places of names such as x[0], C0 or x1, which differ only in a number. It may count from 0 or from 1. */
function numberedPlaces(names: readonly string[], size: number): number[] | undefined {
  const parts = names.map((name) => NUMBERED.exec(name));
  if (!parts.every((part) => part && part[1] === parts[0]![1] && part[3] === parts[0]![3])) return undefined;
  const numbers = parts.map((part) => Number(part![2]));
  if (numbers.length === 0 || numbers.includes(0)) return numbers;
  if (numbers.some((k) => k >= size)) return numbers.map((k) => k - 1);
  const remedy = 'list every variable, or name them in the problem\'s "variables"';
  throw new InputError(`it lists only ${names.length} of ${size} variables, which may count from 0 or 1; ${remedy}`);
}

function placesOf(names: readonly string[], answer: Answer): number[] {
  const { variables, size } = answer.problem;
  if (variables) {
    const places = new Map(variables.map((name, j) => [name, j]));
    return names.map((name) => places.get(name) ?? Infinity);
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

/** Sets x from values with names. If they are `sparse`, a variable that is left out is zero. */
export function setNamedPoint(answer: Answer, names: readonly string[], values: Grid, sparse: boolean): void {
  const { problem } = answer;
  const own = new Set(problem.variables);
  const listed = [...names.keys()].filter((k) => own.has(names[k]) || !AUXILIARY.has(names[k]));
  const indices = new Int32Array(problem.size).fill(-1);
  const listedNames = listed.map((k) => names[k]);
  placesOf(listedNames, answer).forEach((j, k) => {
    const name = quote(listedNames[k]);
    if (j >= problem.size) throw new InputError(`${name} is not a variable of the problem; is it for another one?`);
    if (indices[j] >= 0) throw new InputError(`${name} is given twice`);
    indices[j] = listed[k];
  });
  const missing = sparse ? -1 : indices.indexOf(-1);
  if (missing >= 0) throw new InputError(`${variableLabel(problem, missing)} has no value; the file may be cut short`);
  answer.setPoint({
    shape: [problem.size],
    re: gather(values.re, indices),
    im: values.im && gather(values.im, indices),
  });
}
