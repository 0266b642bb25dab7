// A bare square matrix Q. With --domain and --sense it is the problem xᵀQx, as written.
import { InputError } from "../../../errors.js";
import { readSquare } from "../../arrays/square.js";
import { isMarket, isNpy } from "../../text/codecs.js";
import { extremum, type Format, type Reading, type Source } from "../format.js";

/** Three lines that are a 3 × 3 matrix, and three of dimod's terms as well. */
const THREE_TERMS = /^\s*(?:\d+[ \t]+\d+[ \t]+\S+(?:\s+|$)){3}$/;

function read({ content, head, codecs, format, sense, domain }: Source): Reading {
  const alsoTerms = format === undefined && THREE_TERMS.test(head);
  const asTerms = 'if its lines are terms "i j bias", give --format coo';
  if (!sense || !domain) {
    const flags = "for xᵀQx give both --domain binary|spin and --sense min|max";
    const other = alsoTerms ? asTerms : 'or name it in a JSON problem file, as {"file": …}';
    throw new InputError(`it holds one array, not a problem; ${flags}; ${other}`);
  }
  const { A, complex, names } = readSquare(content, codecs);
  if (complex) throw new InputError('it holds complex numbers; name it in a JSON problem with "field": "complex"');
  return {
    data: { ...(names && { variables: [...names] }), sense, objective: { A }, domain },
    reading: `${extremum(sense)} of xᵀQx over ${domain === "binary" ? "0 and 1" : "±1"}, for a matrix Q as written`,
    warnings: alsoTerms ? [`it is read as a 3 × 3 matrix; ${asTerms}`] : [],
  };
}

export const matrix: Format = {
  names: ["matrix", "mtx"],
  marked: ({ content, head }) => isNpy(content) || isMarket(head),
  read,
};
