// A model in the LP format.
import { InputError, quote } from "../../../errors.js";
import type { ColumnModel } from "../columns/model.js";
import { readColumns } from "../columns/read.js";
import type { Format, Reading, Source } from "../format.js";
import { parseLp } from "./parser.js";

const SENSE = /^[ \t]*(?:max|min)(?:imi[sz]e|imum)?(?=\s)/im;
const LATER_SECTION = /^[ \t]*(?:subject to|s\.?t\.?|bounds|end)\s*$/im;

/** What the format means, where its writer may have meant something else. */
function surprises({ columns }: ColumnModel, text: string): string[] {
  const warnings: string[] = [];
  const negative = columns.find(({ lower, upper }) => lower?.sign === 0 && upper?.sign === -1);
  if (negative) warnings.push(`${quote(negative.name)} has a negative upper bound, and still its lower bound of 0`);
  const fortran = columns.some(({ name }) => /^d\d*$/i.test(name)) && /\d\.\d+d[+-]?\d\d/i.exec(text)?.[0];
  if (fortran) warnings.push(`the letter in ${quote(fortran)} is read as a variable; only e starts an exponent`);
  return warnings;
}

function read(source: Source): Reading {
  if (/^[ \t]*m(?:ax|in)\w*[ \t]+multi-objectives\b/im.test(source.head)) {
    throw new InputError("it has several objectives (multi-objectives), and quadcert takes one; add them up");
  }
  // "2d+3 x" is 2·d + 3·x. But nobody writes the coefficient 03, so a file with 1.0D-03 is a Fortran program's.
  const fortran = /(?<![\w.])\d*\.\d+d[+-]0\d(?![\d.])/i.test(source.text);
  const text = fortran ? source.text.replace(/(?<![\w.])(\d*\.\d+)d(?=[+-]\d\d)/gi, "$1e") : source.text;
  const model = parseLp(text);
  const warnings = surprises(model, text);
  if (fortran) warnings.push("D is read as the start of an exponent, as in 1.0D-03; solvers take it for a variable");
  return readColumns({ ...model, warnings }, "an LP model", source);
}

export const lp: Format = {
  names: ["lp", "cplex"],
  hasNames: true,
  marked: ({ head, text, extension }) => SENSE.test(head) && (extension === "lp" || LATER_SECTION.test(text)),
  read,
};
