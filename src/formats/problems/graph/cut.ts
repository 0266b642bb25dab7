// A graph as a problem. The weight of the cut x ∈ {±1}ⁿ is xᵀLx/4, for the Laplacian L.
import { Dec } from "../../../exact/dec.js";
import type { Json } from "../../../exact/json.js";
import { extremum, type Reading, type Sense } from "../format.js";

export interface Graph {
  readonly n: number;
  /** Two vertices for each edge, counted from 0. */
  readonly ends: readonly number[];
  readonly weights: readonly Dec[];
  readonly labels?: string[];
  readonly warnings: string[];
}

export function cutProblem({ n, ends, weights, labels, warnings }: Graph, what: string, sense: Sense = "max"): Reading {
  const s = sense === "max" ? 1 : -1;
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
  // With no negative s·Aⱼⱼ the optimum along each coordinate is at an end, so xⱼ² ≤ 1 does as well as xⱼ² = 1.
  const multipliers = degrees.map((degree, j) => {
    const Ajj = degree.half().half();
    if (Ajj.sign === s) entries.push([j, j, Ajj]);
    return { from: j, scale: Dec.ONE, shift: Ajj.sign === -s ? Ajj.abs() : Dec.ZERO };
  });
  const c = Dec.sum(multipliers.map(({ shift }) => shift)).times(-s);
  const objective = { A: { size: n, entries }, ...(c.sign !== 0 && { c }) };
  return {
    data: { ...(labels && { variables: labels }), ...(s < 0 && { sense }), objective, box: 1 },
    reading: `${extremum(sense)} cut of ${what}`,
    warnings,
    fixedDiagonal: true,
    layout: { sizes: [n], coordinates: Int32Array.from(degrees.keys()), m: n, multipliers },
  };
}

/** For formats whose writers often list each edge from both its ends. A loop is its own mirror image, and goes too. */
export function withoutMirrors(graph: Graph): Graph {
  const { n, ends, weights } = graph;
  const seen = new Map<number, Dec>();
  let repeats = 0;
  const kept = [...weights.keys()].filter((k) => {
    const [i, j] = [ends[2 * k], ends[2 * k + 1]];
    if (seen.get(j * n + i)?.cmp(weights[k]) === 0) return false;
    if (seen.has(i * n + j) || seen.has(j * n + i)) repeats++;
    seen.set(i * n + j, weights[k]);
    return true;
  });
  const mirrors = weights.length - kept.length;
  const warnings = [...graph.warnings];
  if (mirrors > 0) warnings.push(`edges that are listed from both ends count once (there are ${mirrors})`);
  if (repeats > 0) warnings.push(`edges that join the same vertices as another add up (there are ${repeats})`);
  return {
    ...graph,
    ends: kept.flatMap((k) => [ends[2 * k], ends[2 * k + 1]]),
    weights: kept.map((k) => weights[k]),
    warnings,
  };
}
