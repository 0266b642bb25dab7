// Gurobi's .sol file, which lists every variable, and its JSON solution, which leaves zeros out.
import { quote } from "../../../errors.js";
import { isObject, readList, readNumber, readText, refuse } from "../../../problem/fields.js";
import { rowsOf } from "../../text/cells.js";
import { isNumber } from "../../text/scanner.js";
import type { Answer } from "../answer.js";
import { type DataFormat, type Fields, objectiveIn, type SolutionText, type TextFormat, wordOf } from "../format.js";
import { type Given, NoSolution } from "../given.js";
import { namedValues, plainWord } from "../name-value.js";
import { type Named, setNamedPoint } from "../point.js";

const OBJECTIVE = /^[ \t"]*#[ \t,;"]*(?:objective[ \t,;"]+value[ \t,;"]*[:=]|=obj=)[ \t,;"]*([^\s;"]*)/im;
const STATUSES = new Map(Object.entries({ 2: "optimal", 3: "infeasible", 5: "unbounded" }));

function readSol({ text, codecs }: SolutionText, answer: Answer): Given {
  const rows = rowsOf(text, codecs);
  // Every variable must be listed, so a title cannot hide one.
  const start = rows.findIndex(({ cells }) => cells.length === 2 && (isNumber(cells[1]) || answer.knows(cells[0])));
  setNamedPoint(answer, namedValues(rows.slice(Math.max(0, start))));
  const word = OBJECTIVE.exec(text)?.[1];
  return answer.done(word === undefined ? undefined : objectiveIn(plainWord(word)));
}

/** Once any variable has a tag, the file has tags in place of names. */
function nameOf({ VarName, VTag }: Fields, place: string, answer: Answer): string {
  if (VarName !== undefined || VTag === undefined) return readText(VarName, `${place}.VarName`);
  const tags = (typeof VTag === "string" ? [VTag] : readList(VTag, `${place}.VTag`)).map((tag) => readText(tag, place));
  const known = tags.filter((tag) => answer.knows(tag));
  if (known.length === 1) return known[0];
  const fault = `${tags.map(quote).join(", ")} names ${known.length === 0 ? "no variable" : "several variables"}`;
  return refuse(`${place}.VTag`, `the tag ${fault}; tag each variable with its name, or write a .sol file`);
}

function readJson({ SolutionInfo, Vars }: Fields, answer: Answer): Given {
  const { Status, ObjVal } = SolutionInfo as Fields;
  const status = STATUSES.get(wordOf(Status)) ?? `code ${wordOf(Status)}`;
  if (Vars === undefined && ObjVal === undefined) throw new NoSolution(status);
  const variables = readList(Vars ?? [], "Vars").map((item): Fields => (isObject(item) ? item : {}));
  const entries = variables.map((item, k): Named => [
    nameOf(item, `Vars[${k}]`, answer),
    readNumber(item.X, `Vars[${k}].X`),
  ]);
  const tagged = variables.some(({ VTag }) => VTag !== undefined);
  const doubt = tagged ? "the variables that it leaves out are read as 0, but they may only lack a VTag" : undefined;
  setNamedPoint(answer, entries, { sparse: true, doubt });
  answer.setStatus(status);
  return answer.done(objectiveIn(ObjVal, "SolutionInfo.ObjVal"));
}

export const gurobi: TextFormat = {
  names: ["gurobi", "sol"],
  recognises: ({ head }) => OBJECTIVE.test(head),
  read: readSol,
};

export const gurobiJson: DataFormat = { recognises: ({ SolutionInfo }) => isObject(SolutionInfo), read: readJson };
