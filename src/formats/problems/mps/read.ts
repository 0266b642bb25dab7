// A model in the MPS format, free or fixed.
import { InputError } from "../../../errors.js";
import { readColumns } from "../columns/read.js";
import type { Format, Reading, Source } from "../format.js";
import { cardsOf } from "./cards.js";
import { Parser } from "./parser.js";

/** PuLP states the sense in a comment alone. */
const PULP_MAXIMUM = /^\*SENSE:Maximize/m;

/** No file says which format it is in. A fixed one is a free one too, unless a name is left out or holds a space. */
function parse({ text, head }: Source): ReturnType<Parser["model"]> {
  const sense = PULP_MAXIMUM.test(head) ? "max" : "min";
  const failures: { line: number; error: InputError }[] = [];
  for (const fixed of [false, true]) {
    const parser = new Parser();
    try {
      return parser.model(cardsOf(text, fixed), fixed, sense);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push({ line: parser.line, error });
    }
  }
  throw failures[failures[1].line > failures[0].line ? 1 : 0].error;
}

const read = (source: Source): Reading => readColumns(parse(source), "an MPS model", source);

export const mps: Format = {
  names: ["mps", "qps", "freemps", "fixedmps"],
  hasNames: true,
  marked: ({ head }) => /^[ \t]*ROWS\s+(?:\*[^\n]*\n\s*){0,20}[NLGE][ \t]/im.test(head),
  read,
};
