// CPLEX's solution, as docplex writes it in JSON. CPLEX's own XML has the same fields.
import { InputError } from "../../../errors.js";
import { isObject, readInteger, readNumber, readText, refuse } from "../../../problem/fields.js";
import type { Answer } from "../answer.js";
import { type DataFormat, type Fields, objectiveIn, wordOf } from "../format.js";
import type { Given } from "../given.js";
import { type Named, setNamedPoint } from "../point.js";

const listOf = (value: unknown): Fields[] => [value].flat().filter(isObject);
const headerOf = ({ header }: Fields): Fields => (isObject(header) ? header : {});
const objectiveOf = (solution: Fields): ReturnType<typeof objectiveIn> =>
  objectiveIn(headerOf(solution).objectiveValue, "objectiveValue");

/** Of a pool of solutions, the first that reports the best objective. */
function bestOf(pool: readonly Fields[], answer: Answer): Fields {
  if (pool.length === 0) throw new InputError("it holds no CPLEXSolution");
  if (pool.length > 1) answer.warn(`it holds ${pool.length} solutions; the one with the best objective is read`);
  return pool.reduce((best, other) => {
    const [a, b] = [objectiveOf(other), objectiveOf(best)];
    return a && b && answer.problem.s * a.cmp(b) > 0 ? other : best;
  });
}

/** A variable with no name is the one that CPLEX calls x1, x2… in the files of the model. */
function nameOf({ name, index }: Fields, place: string, answer: Answer): string {
  if (name !== undefined && name !== null) return readText(name, `${place}.name`);
  const own = `x${readInteger(index, `${place}.index`, 0, Number.MAX_SAFE_INTEGER) + 1}`;
  return answer.knows(own) || !answer.problem.variables ? own : refuse(place, "it has no name; name the variables");
}

export function readCplex(fields: Fields, answer: Answer): Given {
  const pool = listOf(fields.CPLEXSolutions ?? fields).flatMap((each) => listOf(each.CPLEXSolution));
  const solution = bestOf(pool, answer);
  const { variables } = solution;
  const entries = listOf(isObject(variables) ? variables.variable : variables).map((variable, k): Named => [
    nameOf(variable, `variables[${k}]`, answer),
    readNumber(variable.value, `variables[${k}].value`),
  ]);
  // Write levels 1 and 2 keep the zeros, and levels 2 and 4 only the discrete variables.
  const { writeLevel, solutionStatusString } = headerOf(solution);
  const discrete = answer.problem.model?.domain.every((domain) => domain !== "continuous");
  const level = wordOf(writeLevel);
  const sparse = Array.isArray(variables) || (level === "4" ? discrete : level !== "1" && level !== "2");
  setNamedPoint(answer, entries, { sparse });
  answer.setStatus(wordOf(solutionStatusString));
  return answer.done(objectiveOf(solution));
}

export const docplex: DataFormat = {
  recognises: (fields) => "CPLEXSolution" in fields || "CPLEXSolutions" in fields,
  read: readCplex,
};
