// An answer as plain data or JSON: tells whose it is, and hands it to that maker's reader.
import { quote } from "../../errors.js";
import { Dec } from "../../exact/dec.js";
import { isList, isObject, refuse } from "../../problem/fields.js";
import { hasFraction } from "../../problem/point.js";
import type { Problem } from "../../problem/problem.js";
import type { ProblemFile } from "../problems/problem-file.js";
import { Answer } from "./answer.js";
import { readBareArray } from "./bare-array.js";
import { type DataFormat, type Fields, objectiveIn } from "./format.js";
import type { Given } from "./given.js";
import { isBits, qiskitCounts } from "./makers/bits.js";
import { docplex } from "./makers/cplex.js";
import { dimodJson } from "./makers/dimod.js";
import { gurobiJson } from "./makers/gurobi.js";
import { highsResult } from "./makers/highs.js";
import { quadcert } from "./makers/quadcert.js";
import { gridOf, setParts } from "./parts.js";

const MAKERS: readonly DataFormat[] = [quadcert, gurobiJson, docplex, highsResult, dimodJson, qiskitCounts];
const KEYS = ["x", "y", "X", "V", "t", "value"];

/** Whether the object is x itself, with a value for each name. A variable may well be called x or y. */
function isKeyedPoint(fields: Fields, answer: Answer): boolean {
  const entries = Object.entries(fields);
  if (entries.length === 0 || entries.some(([, value]) => isList(value) || isObject(value))) return false;
  const keys = Object.keys(fields);
  if (keys.length >= answer.problem.size && keys.every((key) => answer.knows(key))) return true;
  return !keys.some((key) => KEYS.includes(key)) && keys.some((key) => answer.knows(key) || /\d/.test(key));
}

/** `file` tells what the problem's reader knew beyond the problem. `stem` is that of the solution's own file. */
export function readSolutionData(
  data: unknown,
  problem: Problem,
  source: string,
  file?: ProblemFile,
  stem = "",
): Given {
  const answer = new Answer(problem, file, source);
  const isArray = isList(data) || data instanceof Dec;
  if (isArray && !problem.complex && !hasFraction(data)) return readBareArray(gridOf(data, "the list"), stem, answer);
  const fields = isArray || isBits(data, answer) ? { x: data } : data;
  if (!isObject(fields)) refuse("solution", "expected an object with any of x, y, X and V");
  const maker = MAKERS.find((each) => each.recognises(fields, answer));
  if (maker) return maker.read(fields, answer);
  const parts = fields === data && isKeyedPoint(fields, answer) ? { x: fields } : fields;
  const unknown = Object.keys(parts).filter((key) => !KEYS.includes(key));
  if (unknown.length > 0) {
    answer.warn(`ignored ${unknown.slice(0, 5).map(quote).join(", ")}; the keys that are read are ${KEYS.join(", ")}`);
  }
  setParts(parts, answer);
  return answer.done(objectiveIn((parts as Fields).value, "value"));
}
