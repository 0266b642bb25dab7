// SDPA's output. Its names are the other way round: xVec is y, xMat is the slack Z, and yMat is X.
import { at, InputError, quote } from "../../../errors.js";
import { type DecArray, DecList } from "../../../exact/array.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import { gather } from "../../arrays/grid.js";
import type { Layout } from "../../problems/problem-file.js";
import { lineAt, parseWritten, Scanner } from "../../text/scanner.js";
import type { Answer } from "../answer.js";
import type { TextFormat } from "../format.js";
import type { Given } from "../given.js";

/** With fewer digits than this, their rounding is what limits the gap. */
const ENOUGH_DIGITS = 10;

/** The numbers in the braces after "name =", and their printed digits. NOPRINT leaves the heading without braces. */
function readSection(text: string, name: string): { numbers: DecArray; digits: number } | undefined {
  const heading = new RegExp(`^[ \\t]*${name}\\s*=\\s*`, "m").exec(text);
  if (!heading) return undefined;
  const start = heading.index + heading[0].length;
  if (start < text.length && text[start] !== "{") return undefined;
  const braces = /[{}]/g;
  braces.lastIndex = start + 1;
  for (let depth = 1; depth > 0; depth += text[braces.lastIndex - 1] === "{" ? 1 : -1) {
    if (!braces.test(text)) throw new InputError(`the braces of ${name} are not closed; the file is cut short`);
  }
  const scanner = new Scanner(text.slice(start, braces.lastIndex), ",;{}", "");
  scanner.line = lineAt(text, start);
  const list = new DecList();
  let digits = 0;
  while (scanner.next()) {
    if (list.length < 100) digits = Math.max(digits, scanner.peek().replace(/[ed].*|\D/gi, "").length);
    scanner.number(list, "a number");
  }
  return { numbers: list.take(), digits };
}

/** A block is printed whole, and a diagonal block as its diagonal. */
const printedCount = ({ sizes }: Layout): number => sizes.reduce((sum, k) => sum + (k > 0 ? k * k : -k), 0);

/** X, row by row, from the printed blocks. */
function matrixOf(numbers: DecArray, { sizes, coordinates }: Layout, n: number): DecArray {
  checkLimit("the number of rows of X", n, LIMITS.denseN);
  const indices = new Int32Array(n * n).fill(-1);
  let [offset, k] = [0, 0];
  for (const size of sizes) {
    for (let i = offset; i < offset + Math.abs(size); i++) {
      for (let j = size < 0 ? i : offset; j < (size < 0 ? i + 1 : offset + size); j++, k++) {
        if (coordinates[i] >= 0 && coordinates[j] >= 0) indices[coordinates[i] * n + coordinates[j]] = k;
      }
    }
    offset += Math.abs(size);
  }
  return gather(numbers, indices);
}

function field(text: string, name: string): string | undefined {
  return new RegExp(`^[ \\t]*${name}\\s*=[ \\t]*(\\S+)`, "m").exec(text)?.[1];
}

function readSdpaOutput(text: string, answer: Answer): Given {
  const [y, X] = [readSection(text, "xVec"), readSection(text, "yMat")];
  if (!X && !/^[ \t]*(?:yMat|main loop time)\s*=/m.test(text)) {
    throw new InputError("it ends before yMat; the file is cut short, or SDPA did not finish");
  }
  if (!y && !X) throw new InputError("SDPA printed neither xVec nor yMat; replace NOPRINT by %+.16e in param.sdpa");
  const layouts = answer.layouts(y?.numbers.length);
  const layout = X ? layouts.find((layout) => printedCount(layout) === X.numbers.length) : layouts[0];
  if (!layout) {
    const expected = `this problem's relaxation has ${printedCount(layouts[0])}`;
    throw new InputError(`yMat has ${X?.numbers.length} numbers, but ${expected}; it may be for another problem`);
  }
  const { n } = answer.form;
  if (y) answer.setProgramMultipliers(layout, y.numbers.toArray());
  if (X) answer.setMatrix({ shape: [n, n], re: matrixOf(X.numbers, layout, n) });

  const digits = Math.min(y?.digits ?? Infinity, X?.digits ?? Infinity);
  if (digits < ENOUGH_DIGITS) {
    answer.warn(
      `SDPA printed only ${digits === 4 ? "four" : digits} digits, which limits the gap that can be proved; ` +
        "for more, set xPrint and YPrint to %+.16e in a copy of param.sdpa, and run sdpa with -p COPY",
    );
  }
  const phase = field(text, "phase\\.value") ?? "pdOPT";
  if (phase !== "pdOPT") answer.warn(`SDPA stopped in the phase ${quote(phase)}, not at an optimum`);
  // The objective is that of the X in SDPA's memory, which is the printed one only if enough digits are printed.
  const word = X && X.digits >= ENOUGH_DIGITS ? field(text, "objValDual") : undefined;
  const value = word === undefined ? undefined : at("objValDual", () => parseWritten(word));
  return answer.done(layout.lacksConstant ? undefined : value?.times(answer.problem.s));
}

export const sdpa: TextFormat = {
  names: ["sdpa-out", "out"],
  recognises: ({ head }) => /^[ \t]*(?:SDPA.* start at|phase\.value|xVec|yMat)\b/m.test(head),
  read: ({ text }, answer) => readSdpaOutput(text, answer),
};
