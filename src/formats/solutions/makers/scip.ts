// The solution files of SCIP and MIPLIB: the objective, and then "name value" for each variable that is not zero.
import { InputError } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { isZero } from "../../../problem/form.js";
import { rowsOf } from "../../text/cells.js";
import type { Answer } from "../answer.js";
import { cutShort, objectiveIn, section, type SolutionText, type TextFormat } from "../format.js";
import { type Given, NoSolution } from "../given.js";
import { namedValues, plainWord } from "../name-value.js";
import { setNamedPoint } from "../point.js";

const OBJECTIVE = /^[ \t"]*(?:objective[ \t,;"]+value[ \t,;"]*[:=]|=obj=)[ \t,;"]*([^\s;"]*)/im;
const STATUS = /^[ \t"]*solution[ \t,;"]+status:[ \t,;"]*(.*)/im;
const NONE = /^[ \t"]*(?:no solution available|=infeas=)/im;
/** SCIP's objective holds a variable in place of the quadratic part, which it ties to that part only this closely. */
const HELPER_SLACK = new Dec(1n, -6);

function readScip({ text, codecs }: SolutionText, answer: Answer): Given {
  const [objective, status] = [OBJECTIVE.exec(text), STATUS.exec(text)?.[1].trim()];
  if (NONE.test(text)) throw new NoSolution(status ?? "infeasible");
  if (status !== undefined && !objective) cutShort("it has no solution after its status");
  if (/\)\s*\n[^\n)]*[^\s)][ \t]*$/.test(text.slice(-1000))) cutShort("its last line has no (obj:…) and no end");
  const start = objective ? objective.index + objective[0].length : 0;
  // What stands before the objective is a title or a log. Values there would be lost, and taken for zeros.
  const early = text.slice(0, start).matchAll(/^[ \t]*(\S+)[ \t]+[-+.\d]\S*[ \t\r]*$/gm);
  for (const [, name] of early) {
    if (answer.knows(name)) throw new InputError("it lists a variable before its objective; put the objective first");
  }
  const entries = namedValues(rowsOf(section(text, start).replace(/\(obj:[^()\n]*\)/g, ""), codecs));
  setNamedPoint(answer, entries, { sparse: true });
  if (status !== undefined) answer.setStatus(status);
  const helped = !isZero(answer.problem.A) && (status !== undefined || text.includes("(obj:"));
  return answer.done(objectiveIn(objective && plainWord(objective[1])), helped ? { slack: HELPER_SLACK } : {});
}

export const scip: TextFormat = {
  names: ["scip", "miplib", "sol"],
  recognises: ({ head }) => [OBJECTIVE, STATUS, NONE].some((mark) => mark.test(head)) || head.includes("(obj:"),
  read: readScip,
};
