// CBC's solution file: "Optimal - objective value v", then "index name value reduced-cost". Zeros may be left out.
import { InputError } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { isZero } from "../../../problem/form.js";
import { failAt } from "../../text/scanner.js";
import type { Answer } from "../answer.js";
import { objectiveIn, type SolutionText, type TextFormat, valueOn, wordsIn } from "../format.js";
import { type Given, NoSolution } from "../given.js";
import { type Named, setNamedPoint } from "../point.js";

const HEADING = /^[ \t]*([a-z][^\n]{0,100}?)[ \t]-[ \t]+objective[ \t]+value[ \t]+(\S+)/im;

function readCbc(source: SolutionText, answer: Answer): Given {
  const heading = HEADING.exec(source.head);
  if (!heading) throw new InputError('expected a first line such as "Optimal - objective value 1.5"');
  const status = heading[1].trim();
  // What it lists then is where its search stood.
  if (/infeasible|unbounded|no integer solution/i.test(status)) throw new NoSolution(status);
  const lines = wordsIn(source, heading.index + heading[0].length).map(({ line, cells }) => {
    // Two stars mark a value that is out of bounds.
    const [index, ...words] = cells
      .join(" ")
      .replace(/^\*\* ?/, "")
      .split(" ");
    if (!/^\d+$/.test(index) || words.length < 3) {
      failAt(line, 'expected "index name value reduced-cost"; it may be cut short');
    }
    return { index: Number(index), entry: [words.slice(0, -2).join(" "), valueOn(line, words.at(-2)!)] as Named };
  });
  // With "printingOptions all" the rows come first, and the index then starts again.
  const restart = lines.findIndex(({ index }, k) => k > 0 && index <= lines[k - 1].index);
  const rows = lines.slice(0, Math.max(restart, 0));
  const columns = rows.every(({ entry }) => answer.knows(entry[0])) ? lines : lines.slice(restart);
  const entries = columns.map(({ entry }) => entry);
  setNamedPoint(answer, entries, { sparse: true });
  answer.setStatus(status);
  const linear = isZero(answer.problem.A) && !answer.file?.eliminated?.length;
  const caveat = linear ? undefined : "CBC reports only the linear part of a quadratic objective";
  return answer.done(objectiveIn(heading[2]), { digits: 8, slack: new Dec(5n, -9), caveat });
}

export const cbc: TextFormat = { names: ["cbc"], recognises: ({ head }) => HEADING.test(head), read: readCbc };
