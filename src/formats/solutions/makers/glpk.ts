// GLPK's two files: the report of `glpsol -o`, with names and six digits, and `glpsol -w`, with no names and 15.
import { failAt, isNumber } from "../../text/scanner.js";
import type { Answer } from "../answer.js";
import { cutShort, objectiveIn, type SolutionText, type TextFormat, valueOn, wordsIn } from "../format.js";
import { type Given, NoSolution } from "../given.js";
import { type Named, setNamedPoint, setPoint } from "../point.js";

const REPORT = /^[ \t]*No\.[ \t]+(?:Row|Column)[ \t]+name\b/m;
const COLUMNS = /^[ \t]*No\.[ \t]+Column[ \t]+name\b.*\r?\n[ \t]*-[- \t]+/m;
const PLAIN = /^[ \t]*s[ \t]+(bas|ipt|mip)[ \t]+\d+[ \t]+\d+[ \t].*/m;

function takeStatus(head: string, answer: Answer): void {
  const status = /^c?[ \t]*Status:[ \t]*(.*)/m.exec(head)?.[1].trim() ?? "unknown";
  if (/EMPTY|INFEASIBLE|UNDEFINED|UNBOUNDED/.test(status)) throw new NoSolution(status);
  answer.setStatus(status);
}

function readReport(source: SolutionText, answer: Answer): Given {
  const { text, head } = source;
  const heading = COLUMNS.exec(text) ?? cutShort("it has no table of columns");
  const start = heading.index + heading[0].length;
  const length = text.slice(start).search(/^[ \t]*(?:Karush-|Integer\s+feasibility|End\s+of\s+output)/m);
  if (length < 0) cutShort("its table of columns has no end");
  const rows = wordsIn(source, start, start + length);
  const entries: Named[] = [];
  for (let k = 0; k < rows.length; k++) {
    // A long name has the line to itself. Before the value there may be a status, or a star for an integer.
    const [, name, ...rest] =
      rows[k].cells.length === 2 ? [...rows[k].cells, ...(rows[++k]?.cells ?? [])] : rows[k].cells;
    const { line } = rows[k] ?? rows[k - 1];
    const word = /^(?:\*|B|N[LUFS])$/.test(rest[0]) ? rest[1] : rest[0];
    entries.push([name, valueOn(line, word ?? failAt(line, "expected a number, a name and a value"))]);
  }
  setNamedPoint(answer, entries);
  return answer.done(objectiveIn(/^[ \t]*Objective:[ \t]*(?:\S+[ \t]+=[ \t]+)?(\S+)/m.exec(head)?.[1]), { digits: 6 });
}

/** "s kind rows columns status objective", and for each column "j number value"; a basis puts a status before it. */
function readPlain(source: SolutionText, [line, kind]: RegExpExecArray, answer: Answer): Given {
  const rows = wordsIn(source);
  if (rows.at(-1)?.cells[0] !== "e") cutShort('it has no last line "e o f"');
  const values = rows
    .filter(({ cells }) => cells[0] === "j")
    .map(({ line, cells }, k) => {
      const word = cells[kind === "bas" ? 3 : 2] ?? "";
      if (cells[1] !== String(k + 1) || !isNumber(word)) failAt(line, `expected column ${k + 1} and its value`);
      return valueOn(line, word);
    });
  setPoint(answer, values);
  return answer.done(objectiveIn(line.trim().split(/\s+/).at(-1)), { digits: 15 });
}

export const glpk: TextFormat = {
  names: ["glpk", "glpsol"],
  recognises: ({ head }) => REPORT.test(head) || PLAIN.test(head),
  read(source, answer) {
    takeStatus(source.head, answer);
    const plain = PLAIN.exec(source.head);
    return plain ? readPlain(source, plain, answer) : readReport(source, answer);
  },
};
