// qbsolv's .qubo: "p qubo topology nodes diagonals pairs", and then lines "i j q", counted from 0.
import { InputError } from "../../../errors.js";
import { LIMITS } from "../../../limits.js";
import { Scanner } from "../../text/scanner.js";
import type { Format, Reading, Source } from "../format.js";
import { quboProblem, readTerms, refuseRepeats } from "./terms.js";

const HEADER = /^[ \t]*p[ \t]+qubo[ \t]/im;
const LAYOUT = '"p qubo 0 nodes diagonals pairs"';

function read({ text, sense }: Source): Reading {
  const scanner = new Scanner(text, "", "cC#%");
  if (!scanner.skipPast(HEADER))
    throw new InputError(
      `a qbsolv file has the line ${LAYOUT} before its terms; for other QUBOs give --format biqmac, coo or matrix`,
    );
  scanner.word("the topology");
  const n = scanner.integer("the number of nodes", 1, LIMITS.n);
  const diagonals = scanner.integer("the number of diagonal entries", 0, LIMITS.n);
  const pairs = scanner.integer("the number of pairs", 0, LIMITS.entries);
  scanner.endLine(`the header is ${LAYOUT}`);
  const terms = readTerms(scanner, n - 1);
  const found = terms.filter(([i, j]) => i === j).length;
  if (found !== diagonals || terms.length !== diagonals + pairs) {
    const counts = `${diagonals} diagonal entries and ${pairs} pairs, but there are ${found} and ${terms.length - found}`;
    const remedy = terms.length < diagonals + pairs ? "the file may be cut short" : "correct the counts";
    throw new InputError(`the header promises ${counts}; ${remedy}`);
  }
  refuseRepeats(terms, n, 0);
  return quboProblem({ n, terms, domain: "binary" }, "qbsolv's format", sense);
}

export const qubo: Format = { names: ["qubo", "qbsolv"], marked: ({ head }) => HEADER.test(head), read };
