// A certificate or a result of quadcert. It is in the normal form already, and its value is rounded to the safe side.
import { isObject, readList } from "../../../problem/fields.js";
import { Answer } from "../answer.js";
import { type DataFormat, type Fields, objectiveIn, wordOf } from "../format.js";
import type { Given } from "../given.js";
import { setParts } from "../parts.js";
import { type Named, setNamedPoint } from "../point.js";

function readOurs(fields: Fields, { problem, source }: Answer): Given {
  const answer = new Answer(problem, undefined, source);
  const own = isObject(fields.certificate) ? fields.certificate : fields;
  const { y, V, claims } = own;
  const x = own.x ?? (isObject(fields.approximate) ? fields.approximate.x : undefined);
  const { variables } = isObject(own.problem) ? own.problem : fields;
  const names = variables === undefined ? [] : readList(variables, "variables").map(wordOf);
  // It may have been made from another file of this problem, which lists the variables in another order.
  const reordered =
    names.every((name) => answer.knows(name)) && names.some((name, j) => name !== problem.variables![j]);
  if (x != null && reordered) {
    const entries = readList(x, "x", names.length).map((value, j): Named => [names[j], value]);
    setNamedPoint(answer, entries);
  } else setParts(x != null && problem.model ? { x } : { x, y, V }, answer);
  const value = own.x == null ? undefined : (isObject(claims) ? claims : fields).value;
  return answer.done(objectiveIn(value, "value"), { rounded: true });
}

export const quadcert: DataFormat = {
  recognises: ({ format, status, checks }) =>
    (typeof format === "string" && format.startsWith("quadcert/")) || (status !== undefined && Array.isArray(checks)),
  read: readOurs,
};
