// The .sol files of Gurobi and SCIP: an objective value, and then lines "name value".
import { at, InputError, quote } from "../../errors.js";
import { DecList } from "../../exact/array.js";
import { rowsOf } from "../text/cells.js";
import type { Codecs } from "../text/codecs.js";
import { failAt, isNumber, parseNumber, parseWritten } from "../text/scanner.js";
import type { Answer } from "./answer.js";
import type { Given } from "./given.js";
import { setNamedPoint } from "./variable-names.js";

/** Gurobi has the objective in a comment. SCIP and MIPLIB, which leave zeros out, have it on a line of its own. */
const OBJECTIVE = /^[ \t"]*(#[ \t,;"]*)?(?:objective[ \t,;"]+value[ \t,;"]*[:=]|=obj=)[ \t,;"]*([^\s;"]*)/im;
const SCIP = /^[ \t"]*(?:solution status:|no solution available)|\(obj:/im;

export const isSol = (text: string): boolean => OBJECTIVE.test(text) || SCIP.test(text);

/** The text with all before `end` blanked out, so that the lines keep their numbers. */
const from = (text: string, end: number): string => text.slice(0, end).replace(/[^\n]+/g, "") + text.slice(end);

export function readSol(text: string, answer: Answer, codecs: Codecs | undefined): Given {
  const objective = OBJECTIVE.exec(text);
  const sparse = objective ? !objective[1] : SCIP.test(text);
  if (/^[ \t"]*no solution available/im.test(text) || (!objective && /solution status:/i.test(text))) {
    throw new InputError("it holds no solution: the solver found none, or the file is cut short");
  }
  const body = objective && sparse ? from(text, objective.index + objective[0].length) : text;
  const rows = rowsOf(body.replace(/\(obj:[^()\n]*\)/g, ""), codecs);
  // Where every variable must be listed, a title cannot hide one.
  const start = sparse ? 0 : rows.findIndex(({ cells }) => cells.length === 2 && isNumber(cells[1]));
  const values = new DecList();
  const names = rows.slice(Math.max(0, start)).map(({ line, cells }) => {
    if (cells.length !== 2) failAt(line, `expected "name value", found ${quote(cells.join(" "))}; it may be cut short`);
    values.push(at(`line ${line}`, () => parseNumber(cells[1])));
    return cells[0];
  });
  if (sparse && /\)\s*\n[^\n)]*[^\s)][ \t]*$/.test(text.slice(-1000))) {
    throw new InputError("its last line has no (obj:…) and no end; the file is cut short");
  }
  setNamedPoint(answer, names, { shape: [names.length], re: values.take() }, sparse);
  const word = objective?.[2].replace(/,(?=\d)/, ".").replaceAll(",", "");
  return answer.done(word === undefined ? undefined : at("the objective value", () => parseWritten(word)));
}
