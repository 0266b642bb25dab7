// QPLIB's solutions: "objvar v", and then the variables that are not zero. Variable k is x, b or i, with k + 1.
import { Dec } from "../../../exact/dec.js";
import { rowsOf } from "../../text/cells.js";
import { failAt } from "../../text/scanner.js";
import type { Answer } from "../answer.js";
import { objectiveIn, type SolutionText, type TextFormat } from "../format.js";
import type { Given } from "../given.js";
import { namedValues } from "../name-value.js";
import { columnNames, type Named, setNamedPoint, setPoint } from "../point.js";

const OBJECTIVE = /^[ \t"]*objvar[ \t,;"]+[-+.\d]/im;
const NUMBERED = /^[xbi](\d+)$/;

/** The place, from 0, that a name such as b7 stands for. */
const placeOf = (name: string): number => Number(NUMBERED.exec(name)?.[1]) - 2;

function setSparsePoint(answer: Answer, entries: readonly Named[]): void {
  const columns = columnNames(answer);
  const { size } = answer.problem;
  if (!columns && entries.length > 0 && entries.every(([name]) => placeOf(name) >= 0 && placeOf(name) < size)) {
    const values = new Map(entries.map(([name, value]) => [placeOf(name), value]));
    const all = Array.from({ length: size }, (_, j) => values.get(j) ?? Dec.ZERO);
    if (values.size === entries.length) return setPoint(answer, all);
  }
  // The letter goes by the variable's type, on which a file of the problem may differ.
  const byPlace = new Map(columns?.map((name) => [placeOf(name), name]));
  byPlace.delete(NaN);
  const own = (name: string): string => (answer.knows(name) ? name : (byPlace.get(placeOf(name)) ?? name));
  const renamed = entries.map(([name, value]): Named => [own(name), value]);
  setNamedPoint(answer, renamed, { sparse: true });
}

function readQplib({ text, codecs }: SolutionText, answer: Answer): Given {
  const rows = rowsOf(text, codecs);
  const isObjective = (name: string): boolean => name.toLowerCase() === "objvar";
  const start = rows.findIndex(({ cells: [name] }) => isObjective(name) || answer.knows(name) || NUMBERED.test(name));
  const body = rows.slice(Math.max(start, 0));
  const [objective, again] = body.filter(({ cells }) => isObjective(cells[0]));
  if (again) failAt(again.line, "objvar is given twice");
  const entries = namedValues(body).filter(([name]) => !isObjective(name) || answer.knows(name));
  setSparsePoint(answer, entries);
  // objvar is a variable of the model that was solved, and its row was held no more closely than any other.
  return answer.done(objectiveIn(objective?.cells[1]), { slack: new Dec(1n, -9) });
}

export const qplib: TextFormat = {
  names: ["qplib"],
  recognises: ({ head, extension }, answer) => OBJECTIVE.test(head) && (extension === "sol" || !answer.knows("objvar")),
  read: readQplib,
};
