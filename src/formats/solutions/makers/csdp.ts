// The solution files of CSDP and DSDP: y on one line, then "1 block i j v" for the slack Z and "2 block i j v" for X.
import { InputError } from "../../../errors.js";
import { DecList } from "../../../exact/array.js";
import { LowerTriangle } from "../lower-triangle.js";
import { type Layout, offsetsOf } from "../../problems/problem-file.js";
import { spaced } from "../../text/cells.js";
import { Scanner } from "../../text/scanner.js";
import type { Answer } from "../answer.js";
import type { SolutionText, TextFormat } from "../format.js";
import type { Given } from "../given.js";

const CUT_SHORT = "the file is cut short; copy it again, or let the solver finish";
/** A double as the solvers print it: CSDP with 19 digits, and DSDP with 23. */
const PRINTED = /\d\.\d{18}(\d{4})?e[+-]\d\d/;
/** The first numbers, and the last two lines, are within this many characters of their end of the file. */
const MARGIN = 400;
const ENTRY = /^[ \t"]*[12](?:[ \t,;"]+\d+){3}[ \t,;"]+[-+.\d][\w.+-]*(?:,\d[\w+-]*)?[ \t,;"\r]*$/;

/** A line of numbers with an entry "1 block i j v" after it, unless the lines make a matrix of five columns. */
function isCsdp({ text, extension }: SolutionText, answer: Answer): boolean {
  const scanner = new Scanner(text, ',;"');
  if (!scanner.skipTitles()) return false;
  const width = scanner.peekNumbers(6).length;
  scanner.skipLine();
  // A file that stops after y must not pass for an x.
  if (!scanner.next())
    return ["sol", "csdp", "dsdp"].includes(extension) && /\.\d{18,}e[+-]\d+ +\r?\n?$/.test(text.slice(-50));
  const start = scanner.p;
  scanner.skipLine();
  if (!ENTRY.test(text.slice(start, scanner.p))) return false;
  let lines = 2;
  for (; width === 5 && scanner.next(); scanner.skipLine()) lines++;
  return width !== 5 || lines !== answer.form.n;
}

/** Reads the entries but for those of block `skipped`. `last` is the last row of Y whose diagonal entry is there. */
function readEntries(scanner: Scanner, layout: Layout, n: number, skipped: number): { X: LowerTriangle; last: number } {
  const { sizes, coordinates } = layout;
  const [offsets, X] = [offsetsOf(sizes), new LowerTriangle(n)];
  let last = -1;
  for (; scanner.next(); scanner.endLine('an entry is "matrix block i j value"')) {
    const matrix = scanner.integer("1 for Z or 2 for X", 1, 2);
    const block = scanner.integer("a block of this problem's relaxation", 1, sizes.length) - 1;
    if (block === skipped) {
      scanner.skipLine();
      continue;
    }
    const size = Math.abs(sizes[block]);
    const i = offsets[block] + scanner.integer("a row of this problem's relaxation", 1, size) - 1;
    const j = offsets[block] + scanner.integer("a column of this problem's relaxation", 1, size) - 1;
    if (i !== j && sizes[block] < 0) scanner.fail(`block ${block + 1} is diagonal; the file is for another problem`);
    if (matrix === 2 && i === j) last = Math.max(last, i);
    if (matrix === 1) scanner.skipLine();
    else if (coordinates[i] >= 0 && coordinates[j] >= 0) X.read(scanner, coordinates[i], coordinates[j]);
    else scanner.decimal("a value");
  }
  return { X, last };
}

/**
 * DSDP saves one diagonal block, under the number of the last block. Unless the last block is the only diagonal one,
 * it thus loses blocks. This tells whether it does, and whether a part of X is among them.
 */
function lossOfDsdp({ sizes, coordinates }: Layout): "none" | "slacks" | "X" {
  if (sizes.slice(0, -1).every((size) => size > 0)) return "none";
  const offsets = offsetsOf(sizes);
  const holdsX = (block: number): boolean =>
    coordinates.subarray(offsets[block], offsets[block + 1]).some((j) => j >= 0);
  return sizes.some((size, block) => (size < 0 || block === sizes.length - 1) && holdsX(block)) ? "X" : "slacks";
}

/** Of two programs with m constraints, the block of the last entry tells which was solved. */
function layoutOf(tail: string, m: number, answer: Answer): Layout {
  const blocks = Number(/^\s*[12]\s+(\d+)\s/.exec(tail.trimEnd().split("\n").pop() ?? "")?.[1] ?? 1);
  const layouts = answer.layouts(m);
  return layouts.find(({ sizes }) => sizes.length >= blocks) ?? layouts[0];
}

function readCsdp(text: string, answer: Answer): Given {
  const scanner = new Scanner(text);
  scanner.skipTitles();
  const tail = text.slice(-MARGIN);
  const printed = PRINTED.exec(text.slice(scanner.p, scanner.p + MARGIN) + tail);
  const dsdp = printed?.[1] !== undefined;
  const y = new DecList();
  while (scanner.more()) scanner.number(y, "an entry of y");
  const layout = layoutOf(tail, y.length, answer);
  answer.setProgramMultipliers(layout, y.take().toArray());

  const loss = dsdp ? lossOfDsdp(layout) : "none";
  if (loss === "X") {
    answer.warn("DSDP does not save all of X unless the only diagonal block is the last, so y alone is read");
    return answer.done();
  }
  const { X, last } = readEntries(scanner, layout, answer.form.n, loss === "none" ? -1 : layout.sizes.length - 1);
  if (last < 0) throw new InputError(`it has no entry of X, a line that starts with 2: ${CUT_SHORT}`);
  // No count is written. But the solvers end each line in a space, and their X is positive definite.
  if (printed && / \r?\n/.test(tail)) {
    const unfinished = dsdp ? /\.\d{3,}(?:e[+-]?\d?)?$/.test(tail) : !/(?:e[+-]\d\d+|\s)$/.test(tail);
    if (unfinished) scanner.fail(CUT_SHORT);
    const lastRow = layout.coordinates.findLastIndex((j) => j >= 0 || loss === "none");
    if (last < lastRow) throw new InputError(`X stops before its last row: ${CUT_SHORT}`);
  }
  answer.setLower(X.rows(), X.cut);
  return answer.done();
}

export const csdp: TextFormat = {
  names: ["csdp", "dsdp"],
  recognises: isCsdp,
  read: ({ text, codecs }, answer) => readCsdp(spaced(text, codecs), answer),
};
