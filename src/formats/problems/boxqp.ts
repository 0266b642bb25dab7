// BoxQP: n, then c, then the rows of Q. Maximise ½xᵀQx + cᵀx over 0 ≤ x ≤ 1.
import { InputError } from "../../errors.js";
import { DecList } from "../../exact/array.js";
import { LIMITS } from "../../limits.js";
import { nested, slice } from "../arrays/grid.js";
import { spaced } from "../text/cells.js";
import { Scanner } from "../text/scanner.js";
import { extremum, type Format, type Reading, type Source } from "./format.js";

function read({ text, codecs, sense = "max" }: Source): Reading {
  const scanner = new Scanner(spaced(text, codecs));
  scanner.skipTitles();
  const n = scanner.integer("the number of variables", 1, LIMITS.denseN);
  const count = n + n * n;
  const list = new DecList();
  const lines: { line: number; length: number }[] = [];
  while (scanner.next()) {
    const start = list.length;
    while (scanner.more()) scanner.number(list, "a number");
    if (lines.length <= n + 1) lines.push({ line: scanner.line, length: list.length - start });
    if (list.length > count) scanner.fail(`n = ${n} calls for ${count} numbers in c and Q, but there are more`);
  }
  if (list.length < count) {
    throw new InputError(`n = ${n} calls for ${count} numbers in c and Q, found ${list.length}; it may be cut short`);
  }
  // Lines may be wrapped. But where there is one for each row, a long one and a short one would shift the entries.
  const odd = lines.length === n + 1 ? lines.find(({ length }) => length !== n) : undefined;
  if (odd) throw new InputError(`line ${odd.line}: expected ${n} numbers, found ${odd.length}`);
  const numbers = list.take();
  for (let k = 0; k < count; k++) list.push(numbers.get(k).half());
  const halves = list.take();
  const objective = { A: nested({ shape: [n, n], re: slice(halves, n, count) }), b: slice(halves, 0, n) };
  const data = { ...(sense === "min" && { sense }), objective, center: 0.5, box: 0.5 };
  return { data, reading: `${extremum(sense)} of a BoxQP instance over 0 ≤ x ≤ 1`, warnings: [] };
}

export const boxqp: Format = { names: ["boxqp", "in", "box-qp"], read };
