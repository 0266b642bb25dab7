// The search on spin glasses, where single flips cannot cross weights of very different sizes. A population of good
// points shows which spins belong together, and a child is a parent in which such groups are flipped as one. This is
// the idea of Houdayer and Martin's genetic renormalisation.
import { timesVector } from "../linalg/dense.js";
import { Random } from "../linalg/random.js";
import type { Cube } from "../relax/cube.js";
import { normals } from "./metric.js";
import { Progress } from "./progress.js";
import type { Search } from "./request.js";
import { agreement, coarsened, flipClusters, flipGroups, type Graph } from "./spins.js";

const POPULATION = 32;
const MOST_PARENTS = 12;

interface Member {
  readonly x: Int8Array;
  readonly value: number;
}

/** On average over the vertices, the heaviest edge as a share of all of its edges, and as a multiple of their mean. */
function heaviestEdges({ start, weight }: Graph): { share: number; multiple: number } {
  let [share, multiple, count] = [0, 0, 0];
  for (let j = 0; j + 1 < start.length; j++) {
    let [heaviest, sum] = [0, 0];
    for (let p = start[j]; p < start[j + 1]; p++) {
      heaviest = Math.max(heaviest, Math.abs(weight[p]));
      sum += Math.abs(weight[p]);
    }
    if (sum === 0) continue;
    share += heaviest / sum;
    multiple += (heaviest * (start[j + 1] - start[j])) / sum;
    count++;
  }
  return { share: share / count, multiple: multiple / count };
}

/**
 * Whether every variable is a spin, the weights are unlike, and groups of spins are still held by a few heavy edges, as
 * on a lattice. On a random graph a group has ever more edges, and annealing does better. The cube is at a corner.
 */
export function isGlassy(cube: Cube): boolean {
  if (cube.F.cols > 0 || cube.diagonal.some((a) => a < 0)) return false;
  const { share, multiple } = heaviestEdges(cube);
  if (!(share > 0.2 && multiple > 1.3)) return false;
  const coarse = coarsened(cube, Int8Array.from(cube.x), cube.x.length / 4, new Random(0), { work: 0 });
  return heaviestEdges(coarse).share > 0.23;
}

/** The best point that is found, which is no worse than `start`. */
export function breed(cube: Cube, start: Int8Array, { V, goal, effort, random, proceed }: Search): Int8Array {
  const n = start.length;
  const meter = { work: 0 };
  const total = effort * Math.min(2e8, 5e4 * n ** 2);
  const progress = new Progress(proceed, () => meter.work / total);
  const enough = goal - cube.diagonal.reduce((sum, a) => sum + a, 0);
  const grown = (x: Int8Array): Member => ({ x, value: flipClusters(cube, x, random, meter) });
  let best = grown(start.slice());
  // A population takes about a dozen children a member to settle, so a large graph can afford only a small one.
  const size = Math.max(2, Math.min(POPULATION, Math.floor(total / meter.work / 12)));
  const going = (): boolean => 2 * best.value < enough && progress.unfinished();

  const founder = (): Member => {
    meter.work += V.data.length;
    return grown(Int8Array.from(timesVector(V, normals(V.cols, random)), (side) => Math.sign(side) || random.sign()));
  };
  const childOf = (parents: readonly Member[]): Member => {
    const points = parents.map(({ x }) => x);
    const x = points[0].slice();
    flipGroups(cube, x, agreement(cube, points, meter), random, meter);
    return grown(x);
  };

  // One population can settle on a wrong point, so the search ends only when fresh ones have come to the same.
  for (let repeats = 0; repeats < effort && going();) {
    const population = [founder()];
    while (population.length < size && going()) population.push(founder());
    let top = population.reduce((a, b) => (b.value > a.value ? b : a));
    for (let barren = 0; barren < size && 2 * top.value < enough && going(); barren++) {
      const chosen = Array.from({ length: 2 + random.below(MOST_PARENTS - 1) }, () => random.below(size));
      const child = childOf(chosen.map((k) => population[k]));
      if (population.some(({ value }) => value === child.value)) continue;
      if (child.value > population[chosen[0]].value) [population[chosen[0]], barren] = [child, -1];
      if (child.value > top.value) top = child;
    }
    const merged = childOf(top.value > best.value ? [top, best] : [best, top]);
    repeats = merged.value > best.value ? 0 : repeats + Number(top.value === best.value);
    best = merged;
  }
  return best.x;
}
