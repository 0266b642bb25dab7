// Spins ±1 on a weighted graph, and the smaller graph in which groups of them flip as one.
import type { Random } from "../linalg/random.js";

/** The operations spent so far, on a graph and all that are made from it. */
export interface Meter {
  work: number;
}

/** The objective is Σ weight·xᵢxⱼ over the edges. Row i runs from start[i] up to start[i + 1], and lists each edge of i. */
export interface Graph {
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  readonly weight: Float64Array;
}

/** Each vertex's group, from 0 up to `count`. */
interface Groups {
  readonly of: Int32Array;
  readonly count: number;
}

/** Flips one spin at a time for as long as that gains, and returns the objective. */
function quench({ start, neighbour, weight }: Graph, x: Int8Array, meter: Meter): number {
  for (let sweep = 0; ; sweep++) {
    let [total, flipped] = [0, false];
    for (let i = 0; i < x.length; i++) {
      let field = 0;
      for (let p = start[i]; p < start[i + 1]; p++) field += weight[p] * x[neighbour[p]];
      total += x[i] * field;
      if (x[i] * field >= 0 || sweep === 50) continue;
      x[i] = -x[i];
      flipped = true;
    }
    meter.work += 8 * x.length + start[x.length];
    if (!flipped) return total / 2;
  }
}

/** The graph of the groups, in which all spins at 1 stand for x. */
function contract({ start, neighbour, weight }: Graph, x: Int8Array, { of, count }: Groups, meter: Meter): Graph {
  const [head, next] = [new Int32Array(count).fill(-1), new Int32Array(x.length)];
  for (let i = 0; i < x.length; i++) {
    next[i] = head[of[i]];
    head[of[i]] = i;
  }
  const most = Math.min(start[x.length], count * count);
  const small = { start: new Int32Array(count + 1), neighbour: new Int32Array(most), weight: new Float64Array(most) };
  const slot = new Int32Array(count).fill(-1);
  let end = 0;
  for (let g = 0; g < count; g++) {
    const first = end;
    for (let i = head[g]; i >= 0; i = next[i]) {
      for (let p = start[i]; p < start[i + 1]; p++) {
        const h = of[neighbour[p]];
        if (h === g) continue;
        if (slot[h] < first) small.neighbour[(slot[h] = end++)] = h;
        small.weight[slot[h]] += weight[p] * x[i] * x[neighbour[p]];
      }
    }
    small.start[g + 1] = end;
  }
  meter.work += 2000 + 15 * x.length + 4 * start[x.length];
  return small;
}

/** Pairs each vertex with the neighbour that holds it most firmly, by a random measure, unless that one is taken. */
function pairs({ start, neighbour, weight }: Graph, x: Int8Array, random: Random, meter: Meter): Groups {
  const n = x.length;
  const of = new Int32Array(n).fill(-1);
  let count = 0;
  for (let k = 0, i = random.below(n); k < n; k++, i = i + 1 < n ? i + 1 : 0) {
    if (of[i] >= 0) continue;
    let [partner, firmest] = [-1, 0];
    for (let p = start[i]; p < start[i + 1]; p++) {
      const hold = weight[p] * x[i] * x[neighbour[p]];
      if (hold <= firmest) continue;
      const noisy = hold * (random.bits() / 2 ** 32);
      if (noisy <= firmest) continue;
      partner = neighbour[p];
      firmest = noisy;
    }
    if (partner >= 0 && of[partner] < 0) of[partner] = count;
    of[i] = count++;
  }
  meter.work += 20 * n + 2 * start[n];
  return { of, count };
}

/** Flips spins, then firm pairs of them, then pairs of those, and so on. It never loses, and returns the objective. */
export function flipClusters(graph: Graph, x: Int8Array, random: Random, meter: Meter): number {
  const value = quench(graph, x, meter);
  const groups = pairs(graph, x, random, meter);
  const worthwhile = groups.count > 1 && groups.count <= 0.95 * x.length;
  return worthwhile && flipGroups(graph, x, groups, random, meter) ? quench(graph, x, meter) : value;
}

/** `flipClusters`, with each group as one spin. Says whether any flipped. */
export function flipGroups(graph: Graph, x: Int8Array, groups: Groups, random: Random, meter: Meter): boolean {
  const spins = new Int8Array(groups.count).fill(1);
  flipClusters(contract(graph, x, groups, meter), spins, random, meter);
  for (let i = 0; i < x.length; i++) x[i] *= spins[groups.of[i]];
  return spins.includes(-1);
}

/** The connected pieces within which all the points, 32 at most, agree but for the sign of the whole piece. */
export function agreement({ start, neighbour }: Graph, points: readonly Int8Array[], meter: Meter): Groups {
  const [x, n] = [points[0], points[0].length];
  const pattern = new Int32Array(n);
  points.forEach((other, k) => {
    for (let i = 0; i < n; i++) if (other[i] !== x[i]) pattern[i] |= 1 << k;
  });
  const [of, stack] = [new Int32Array(n).fill(-1), new Int32Array(n)];
  let count = 0;
  for (let first = 0; first < n; first++) {
    if (of[first] >= 0) continue;
    stack[0] = first;
    of[first] = count;
    for (let top = 1; top > 0;) {
      const i = stack[--top];
      for (let p = start[i]; p < start[i + 1]; p++) {
        const j = neighbour[p];
        if (of[j] < 0 && pattern[j] === pattern[i]) of[(stack[top++] = j)] = count;
      }
    }
    count++;
  }
  meter.work += n * (10 + 2 * points.length) + 2 * start[n];
  return { of, count };
}

/** The graph after firm pairs have been joined until it has at most `most` vertices, or nothing is left to join. */
export function coarsened(graph: Graph, x: Int8Array, most: number, random: Random, meter: Meter): Graph {
  const groups = pairs(graph, x, random, meter);
  if (x.length <= most || groups.count > 0.95 * x.length) return graph;
  return coarsened(contract(graph, x, groups, meter), new Int8Array(groups.count).fill(1), most, random, meter);
}
