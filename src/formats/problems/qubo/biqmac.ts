// The QUBOs of Biq Mac (.sparse) and QOBLIB (.qs): laid out as a graph, they list one triangle of a symmetric Q.
import { InputError } from "../../../errors.js";
import { Scanner } from "../../text/scanner.js";
import type { Format, Reading, Source } from "../format.js";
import { cutProblem } from "../graph/cut.js";
import { hasLoop, parseRudy } from "../graph/rudy.js";
import { offsetAfter, quboProblem, refuseRepeats, type Term } from "./terms.js";

const OWN_NAMES = ["sparse", "qs"];
const OFFSET = /^[ \t]*#[ \t]*ObjectiveOffset\b[ \t:=]*/im;

function read(source: Source): Reading {
  const { text, format = "", extension, sense, domain } = source;
  const graph = parseRudy(source);
  const { n, ends, weights, bare } = graph;
  const offset = offsetAfter(OFFSET, new Scanner(text));
  // Biq Mac has graphs too, and "biqmac" names them as well. Each of its QUBOs has a line with i = j, and no graph has.
  const sure = hasLoop(graph) || offset !== undefined || domain === "binary";
  if (!sure && ![format.toLowerCase(), extension].some((name) => OWN_NAMES.includes(name))) {
    graph.warnings.push("no line has i = j, so it is one of Biq Mac's graphs; if it is a QUBO, give --domain binary");
    return cutProblem(graph, "a graph", sense);
  }
  if (bare > 0) throw new InputError('an entry has no value; each is "i j q", and the file may be cut short');
  const terms = weights.map((q, k): Term => {
    const [i, j] = [ends[2 * k], ends[2 * k + 1]];
    return [i, j, i === j ? q : q.times(2)];
  });
  refuseRepeats(terms, n, 1);
  const qubo = quboProblem(
    { n, terms, domain: "binary", offset },
    "Biq Mac's format, where a pair counts twice",
    sense,
  );
  if (!sure && format === "") qubo.warnings.push("no line has i = j; if it is a graph, give --format graph");
  return qubo;
}

export const biqmac: Format = { names: ["biqmac", ...OWN_NAMES], marked: ({ head }) => OFFSET.test(head), read };
