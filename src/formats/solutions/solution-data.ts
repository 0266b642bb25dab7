// An answer as plain data or JSON: its own parts, a certificate or result of quadcert, or Gurobi's JSON solution.
import { at, quote } from "../../errors.js";
import { DecArray } from "../../exact/array.js";
import { Dec } from "../../exact/dec.js";
import {
  isList,
  isObject,
  readComplexVector,
  readList,
  readNumber,
  readText,
  readVector,
  refuse,
} from "../../problem/fields.js";
import type { Problem } from "../../problem/problem.js";
import { type Grid, joined, slice } from "../arrays/grid.js";
import type { ProblemFile } from "../problems/problem-file.js";
import { parseWritten } from "../text/scanner.js";
import { Answer } from "./answer.js";
import { readBareArray } from "./bare-array.js";
import type { Given } from "./given.js";
import { setNamedPoint } from "./variable-names.js";

type Fields = Record<string, unknown>;

const KEYS = ["x", "y", "X", "V", "t", "value"];

function vectorOf(value: unknown, place: string, complex: boolean, length?: number): Grid {
  const numbers = (complex ? readComplexVector : readVector)(value, place, length);
  if (!complex) return { shape: [numbers.length], re: numbers };
  const half = numbers.length / 2;
  return { shape: [half], re: slice(numbers, 0, half), im: slice(numbers, half, 2 * half) };
}

/** One number, a list or a list of rows. The entries of a row may be pairs, if `complex`. */
function gridOf(value: unknown, place: string, complex = false): Grid {
  if (!isList(value)) return { shape: [], re: DecArray.from([readNumber(value, place)]) };
  if (!Array.isArray(value) || !isList(value[0])) return vectorOf(value, place, false);
  const { length } = value[0] as unknown[];
  const rows = Array.from(value, (row, i) => vectorOf(row, `${place}[${i}]`, complex, length));
  const im = complex ? joined(rows.map((row) => row.im!)) : undefined;
  return { shape: [rows.length, length], re: joined(rows.map((row) => row.re)), im };
}

function setPoint(x: unknown, answer: Answer): void {
  const { complex } = answer.problem;
  if (!isObject(x)) return answer.setPoint(complex ? vectorOf(x, "x", true) : gridOf(x, "x"));
  const values = vectorOf(Object.values(x), "x", complex);
  at("x", () => setNamedPoint(answer, Object.keys(x), values, false));
}

function reported(value: unknown, place: string): Dec | undefined {
  if (value === undefined || value === null) return undefined;
  return typeof value === "string" ? at(place, () => parseWritten(value)) : readNumber(value, place);
}

/** Python writes null for a part that it does not have. */
function setParts({ x, y, X, V, t }: Fields, answer: Answer): void {
  const { complex } = answer.problem;
  if (x != null) setPoint(x, answer);
  if (y != null) answer.setMultipliers(gridOf(y, "y"));
  if (X != null) answer.setMatrix(gridOf(X, "X", complex));
  if (t != null) answer.setLimits(gridOf(t, "t"));
  const factor = V == null ? undefined : gridOf(V, "V", complex);
  if (factor && factor.shape[1] !== 0) answer.setFactor(factor);
}

/** Gurobi leaves out the variables that are zero. */
function readGurobi({ SolutionInfo, Vars }: Fields, answer: Answer): Given {
  const variables = readList(Vars, "Vars").map((item): Fields => (isObject(item) ? item : {}));
  const names = variables.map(({ VarName }, k) => readText(VarName, `Vars[${k}].VarName`));
  const values = DecArray.from(variables.map(({ X }, k) => readNumber(X, `Vars[${k}].X`)));
  setNamedPoint(answer, names, { shape: [names.length], re: values }, true);
  return answer.done(reported((SolutionInfo as Fields).ObjVal, "SolutionInfo.ObjVal"));
}

/** Everything in it is in the normal form already, and its value is rounded to the safe side. */
function readOurs(fields: Fields, answer: Answer): Given {
  const { x, y, V, claims } = isObject(fields.certificate) ? fields.certificate : fields;
  setParts({ x, y, V }, answer);
  return answer.done(x == null ? undefined : reported((isObject(claims) ? claims : fields).value, "value"), true);
}

/** `file` tells whether x may be a 0/1 cut, and to which program a y belongs. `stem` is that of the file's name. */
export function readSolutionData(
  data: unknown,
  problem: Problem,
  source: string,
  file?: ProblemFile,
  stem = "",
): Given {
  const answer = new Answer(problem, file, source);
  if (isList(data) || data instanceof Dec) {
    if (!problem.complex) return readBareArray(gridOf(data, "the list"), stem, answer);
    setPoint(data, answer);
    return answer.done();
  }
  if (!isObject(data)) refuse("solution", "expected an object with any of x, y, X and V");
  if (data.format === "quadcert/1" || ("status" in data && Array.isArray(data.checks))) {
    return readOurs(data, new Answer(problem, undefined, source));
  }
  if (isObject(data.SolutionInfo)) return readGurobi(data, answer);
  const keys = Object.keys(data);
  const variables = new Set(problem.variables);
  if (
    keys.length === variables.size &&
    keys.every((key) => variables.has(key) && !isList(data[key]) && !isObject(data[key])) &&
    keys.length > 0
  ) {
    setPoint(data, answer);
    return answer.done();
  }
  const unknown = keys.filter((key) => !KEYS.includes(key));
  if (unknown.length > 0) {
    answer.warn(`ignored ${unknown.slice(0, 5).map(quote).join(", ")}; the keys that are read are ${KEYS.join(", ")}`);
  }
  setParts(data, answer);
  return answer.done(reported(data.value, "value"));
}
