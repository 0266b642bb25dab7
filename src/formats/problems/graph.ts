// Gset, rudy and Biq Mac graphs. The weight of the cut x ∈ {±1}ⁿ is xᵀLx/4, for the Laplacian L.
import { InputError } from "../../errors.js";
import { DecList } from "../../exact/array.js";
import { Dec } from "../../exact/dec.js";
import type { Json } from "../../exact/json.js";
import { LIMITS } from "../../limits.js";
import { failAt, Scanner } from "../text/scanner.js";
import type { ProblemFile } from "./problem-file.js";

function readEdges(scanner: Scanner, n: number, m: number, warnings: string[]): { ends: number[]; weights: Dec[] } {
  const [ends, weights] = [[] as number[], new DecList()];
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
  return { ends, weights: weights.take().toArray() };
}

export function readGraph(text: string): ProblemFile {
  const scanner = new Scanner(text);
  scanner.skipTitles();
  if (scanner.peekNumbers(3).length === 3) {
    scanner.fail('a graph starts with "n m", its counts of vertices and edges, but this line has more numbers');
  }
  const n = scanner.integer("the number of vertices", 1, LIMITS.n);
  const m = scanner.integer("the number of edges", 0, LIMITS.entries);
  scanner.skipLine();
  const warnings: string[] = [];
  const { ends, weights } = readEdges(scanner, n, m, warnings);

  const entries: Json[] = [];
  const degrees = new Array<Dec>(n).fill(Dec.ZERO);
  weights.forEach((w, k) => {
    const [i, j] = [ends[2 * k], ends[2 * k + 1]];
    // No cut holds a loop. Repeated edges add up, as entries do.
    if (i === j || w.sign === 0) return;
    entries.push([i, j, w.half().neg()]);
    degrees[i] = degrees[i].add(w);
    degrees[j] = degrees[j].add(w);
  });
  // With no negative Aⱼⱼ the objective is convex along each coordinate, so xⱼ² ≤ 1 does as well as xⱼ² = 1.
  const multipliers = degrees.map((degree, j) => {
    const Ajj = degree.half().half();
    if (Ajj.sign > 0) entries.push([j, j, Ajj]);
    return { from: j, scale: Dec.ONE, shift: Ajj.sign < 0 ? Ajj.neg() : Dec.ZERO };
  });
  const c = Dec.sum(multipliers.map(({ shift }) => shift)).neg();
  return {
    data: { objective: { A: { size: n, entries }, ...(c.sign !== 0 && { c }) }, box: 1 },
    format: "graph",
    warnings,
    fixedDiagonal: true,
    layout: { sizes: [n], coordinates: Int32Array.from(degrees.keys()), m: n, multipliers },
  };
}
