// The graphs of Gset, rudy and Biq Mac: "n m", and then m lines "i j w", counted from 1.
import { InputError } from "../../../errors.js";
import { DecList } from "../../../exact/array.js";
import { Dec } from "../../../exact/dec.js";
import { LIMITS } from "../../../limits.js";
import { spaced } from "../../text/cells.js";
import { failAt, Scanner } from "../../text/scanner.js";
import type { Format, Reading, Source } from "../format.js";
import { cutProblem, type Graph } from "./cut.js";

/** `bare` counts the edges that have no weight. */
export function parseRudy({ text, codecs }: Source): Graph & { bare: number } {
  const scanner = new Scanner(spaced(text, codecs));
  scanner.skipTitles();
  if (scanner.peekNumbers(3).length === 3) {
    scanner.fail('this format starts with "n m", its counts of vertices and edges, but this line has more numbers');
  }
  const n = scanner.integer("the number of vertices", 1, LIMITS.n);
  const m = scanner.integer("the number of edges", 0, LIMITS.entries);
  scanner.skipLine();
  const [ends, weights, warnings] = [[] as number[], new DecList(), [] as string[]];
  let [bare, firstBare, last] = [0, 0, 0];
  for (scanner.skipTitles(); scanner.next(); scanner.endLine('an edge is "i j w"')) {
    if (weights.length === m) scanner.fail(`the header promises ${m} edges, but there are more; correct the count`);
    ends.push(scanner.integer("a vertex", 1, n) - 1, scanner.integer("a vertex", 1, n) - 1);
    last = scanner.line;
    if (scanner.more() && scanner.text[scanner.p] !== "#") scanner.number(weights, "a weight");
    else {
      weights.push(Dec.ONE);
      if (bare++ === 0) firstBare = last;
    }
  }
  if (weights.length < m) {
    throw new InputError(`the header promises ${m} edges, but there are ${weights.length}; the file may be cut short`);
  }
  if (bare > 0 && bare < m) {
    if (firstBare === last) failAt(last, "the last edge alone has no weight; the file may be cut short");
    warnings.push(`${bare} of the ${m} edges have no weight (the first is on line ${firstBare}), and count as 1`);
  }
  return { n, ends, weights: weights.take().toArray(), warnings, bare };
}

export const hasLoop = ({ ends }: Graph): boolean => ends.some((i, k) => k % 2 === 0 && i === ends[k + 1]);

/** Whether the first two lines of data are pairs, as those of a list of edges with no header are. */
const startsWithPairs = ({ head }: Source): boolean =>
  /^(?:\s*[#%].*\n)*(?:\s*\d+[ \t,;]+\d+[ \t\r]*(?:\n|$)){2}/.test(head.slice(0, 2000));
const AS_EDGES = "if the first line is an edge too, give --format edges";

function read(source: Source): Reading {
  let parsed;
  try {
    parsed = parseRudy(source);
  } catch (error) {
    if (error instanceof InputError && startsWithPairs(source)) throw new InputError(`${error.message}; ${AS_EDGES}`);
    throw error;
  }
  const { n, weights, warnings, bare } = parsed;
  const inDoubt = source.format === undefined;
  if (inDoubt && bare > 0 && bare === weights.length) {
    const matrix = bare === 1 ? "; if it is a 2 × 2 matrix, --format matrix" : "";
    warnings.push(`"${n} ${bare}" is read as the counts of a graph's vertices and edges; ${AS_EDGES}${matrix}`);
  } else if (inDoubt && hasLoop(parsed)) {
    warnings.push("it is read as a graph, whose loops count for nothing; if it is a QUBO, give --format biqmac");
  }
  return cutProblem(parsed, "a graph", source.sense);
}

export const graph: Format = { names: ["graph", "gset", "rudy", "maxcut", "mc"], read };
