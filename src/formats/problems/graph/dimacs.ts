// A DIMACS graph: "p edge n m", and then m lines "e i j", counted from 1. It names no objective; we take the cut.
import { InputError, quote } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import { Scanner } from "../../text/scanner.js";
import type { Format, Reading, Source } from "../format.js";
import { cutProblem, withoutMirrors } from "./cut.js";

const HEADER = /^[ \t]*p[ \t]+(?:edges?|col|clq)[ \t]+(?=\d)/im;

function read({ text, sense }: Source): Reading {
  const scanner = new Scanner(text, "", "cC#%");
  if (!scanner.skipPast(HEADER)) throw new InputError('a DIMACS graph has the line "p edge n m" before its edges');
  const n = scanner.integer("the number of vertices", 1, LIMITS.n);
  const m = scanner.integer("the number of edges", 0, LIMITS.entries);
  const [ends, weights] = [[] as number[], [] as Dec[]];
  let [weighted, weightedVertices] = [0, false];
  for (scanner.endLine('the header is "p edge n m"'); scanner.next(); scanner.endLine('an edge is "e i j"')) {
    const kind = scanner.word("a line").toLowerCase();
    if (kind === "n") {
      weightedVertices = true;
      scanner.skipLine();
      continue;
    }
    if (kind !== "e") scanner.fail(`expected an edge "e i j", found ${quote(kind)}`);
    ends.push(scanner.integer("a vertex", 1, n) - 1, scanner.integer("a vertex", 1, n) - 1);
    const hasWeight = scanner.peekNumbers(1).length > 0;
    checkLimit("the number of edges", weights.push(hasWeight ? scanner.decimal("a weight") : Dec.ONE), LIMITS.entries);
    if (hasWeight && ++weighted < weights.length) scanner.fail("this edge has a weight, but an earlier one has none");
    if (!hasWeight && weighted > 0) scanner.fail("this edge has no weight, but the others do; it may be cut short");
  }
  const warnings = weightedVertices ? ["the weights of the vertices play no part in a cut"] : [];
  const graph = withoutMirrors({ n, ends, weights, warnings });
  if (weights.length !== m && graph.weights.length !== m) {
    const remedy = weights.length < m ? "the file may be cut short" : "correct the count";
    throw new InputError(`the header promises ${m} edges, but there are ${weights.length}; ${remedy}`);
  }
  return cutProblem(graph, "a DIMACS graph", sense);
}

export const dimacs: Format = { names: ["dimacs", "col", "clq"], marked: ({ head }) => HEADER.test(head), read };
