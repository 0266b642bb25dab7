// What HiGHS writes: its raw and sparse solution files, its pretty tables, and the result of its JavaScript package.
import { InputError } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { isObject, readNumber } from "../../../problem/fields.js";
import type { Row } from "../../text/cells.js";
import { failAt, isNumber } from "../../text/scanner.js";
import type { Answer } from "../answer.js";
import {
  cutShort,
  type DataFormat,
  type Fields,
  objectiveIn,
  type SolutionText,
  type TextFormat,
  valueOn,
  wordsIn,
} from "../format.js";
import { type Given, NoSolution } from "../given.js";
import { type Named, setNamedPoint, setPoint } from "../point.js";

const RAW = /^[ \t]*#[ \t]*Primal[ \t]+solution[ \t]+values[ \t\r]*$/im;
const PRETTY = /^[ \t]*Index[ \t]+Status[ \t]+Lower[ \t]+Upper[ \t]+Primal\b.*/im;
const STATUS = /^[ \t]*Model[ \t]+status[ \t]*:?\s*(.*)/im;

const statusOf = (text: string): string => STATUS.exec(text)?.[1].trim() ?? "unknown";

/** The names come twice more, with the duals and the basis, so only the first list counts. */
function readRaw(source: SolutionText, answer: Answer): Given {
  const { text } = source;
  const from = RAW.exec(text)?.index ?? 0;
  const list = /^[ \t]*#[ \t]*(?:Columns[ \t]+(-?\d+)|Dual|Basis).*/gim;
  list.lastIndex = from;
  const heading = list.exec(text);
  const lead = text.slice(from, heading?.index);
  if (/^[ \t]*None\b/im.test(lead)) throw new NoSolution(statusOf(text));
  if (!heading?.[1]) return cutShort('it has no line "# Columns"');
  const next = text.slice(list.lastIndex).search(/^[ \t]*#/m);
  const rows = wordsIn(source, list.lastIndex, next < 0 ? undefined : list.lastIndex + next);
  // The sparse style has a count below 1, and each column's index after its value.
  const [count, sparse] = [Math.abs(Number(heading[1])), Number(heading[1]) <= 0];
  if (rows.length !== count) throw new InputError(`it announces ${count} columns, and lists ${rows.length}`);
  if (next < 0 && !/\n\s*$/.test(text.slice(-200))) cutShort("its last line has no end");
  const entries = rows.map(({ line, cells }): Named => {
    const words = sparse ? cells.slice(0, -1) : cells;
    if (words.length < 2) failAt(line, "expected a name and a value");
    return [words.slice(0, -1).join(" "), valueOn(line, words.at(-1)!)];
  });
  setNamedPoint(answer, entries, { sparse });
  answer.setStatus(statusOf(text));
  const objective = objectiveIn(/^[ \t]*Objective[ \t]+(\S+)/im.exec(lead)?.[1]);
  return answer.done(objective, { digits: 11, slack: new Dec(1n, -11) });
}

/** A row is: index, status, lower, upper, primal, dual, type, name. The status and the dual may be blank. */
function prettyEntry({ line, cells }: Row, heading: string, status: string): Named {
  const [, , primal, ...rest] = cells.slice(isNumber(cells[1] ?? "") ? 1 : 2);
  const [typed, named] = [/\bType\b/i, /\bName\b/i].map((word) => Number(word.test(heading)));
  if (primal === undefined || rest.length < typed + named) {
    if (/^optimal|^unknown/i.test(status)) failAt(line, "expected an index, two bounds, a value and a name");
    throw new NoSolution(status);
  }
  const dual = Number(rest.length > typed + named && isNumber(rest[0]));
  return [rest.slice(dual + typed).join(" "), valueOn(line, primal)];
}

function readPretty(source: SolutionText, heading: RegExpExecArray, answer: Answer): Given {
  const { text } = source;
  const start = heading.index + heading[0].length;
  const length = text.slice(start).search(/^[ \t]*Rows[ \t\r]*$/im);
  if (length < 0) cutShort('it has no table "Rows" after the columns');
  const status = statusOf(text);
  const entries = wordsIn(source, start, start + length).map((row) => prettyEntry(row, heading[0], status));
  const values = entries.map(([, value]) => value);
  if (entries.some(([name]) => name !== "")) setNamedPoint(answer, entries);
  else setPoint(answer, values);
  answer.setStatus(status);
  const word = /^[ \t]*Objective[ \t]+value:[ \t]*(\S+)/im.exec(text)?.[1];
  return answer.done(objectiveIn(word), { digits: 6, slack: new Dec(1n, -11) });
}

function readResult({ Status, ObjectiveValue, Columns }: Fields, answer: Answer): Given {
  const entries = Object.entries(Columns as Fields).map(([name, column]): Named => {
    const primal = isObject(column) ? column.Primal : undefined;
    if (primal === undefined || Status === "Infeasible") throw new NoSolution(String(Status));
    return [name, readNumber(primal, `Columns.${name}.Primal`)];
  });
  setNamedPoint(answer, entries);
  answer.setStatus(String(Status));
  return answer.done(objectiveIn(ObjectiveValue, "ObjectiveValue"));
}

export const highs: TextFormat = {
  names: ["highs"],
  recognises: ({ head }) => RAW.test(head) || PRETTY.test(head),
  read(source, answer) {
    const heading = PRETTY.exec(source.head);
    return heading ? readPretty(source, heading, answer) : readRaw(source, answer);
  },
};

export const highsResult: DataFormat = {
  recognises: ({ Status, Columns }) => typeof Status === "string" && isObject(Columns),
  read: readResult,
};
