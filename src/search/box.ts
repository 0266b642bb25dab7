// The search over a box: hyperplane roundings of V, each annealed and then merged into the best point so far.
import { timesVector } from "../linalg/dense.js";
import { type FloatForm, quadratic } from "../linalg/form.js";
import { Cube } from "../relax/cube.js";
import { Annealer } from "./anneal.js";
import { breed, isGlassy } from "./breed.js";
import { absorb, climb, settle } from "./cube-ascent.js";
import type { Search } from "./request.js";
import { normals } from "./metric.js";
import { Progress } from "./progress.js";

/** The operations that one unit of effort buys, for n variables and this many stored numbers in A. */
function allowance(n: number, size: number): number {
  const usual = (n + size / 4) * (3000 + n);
  const toBeOptimal = 2e7 * Math.min(1, size / (12 * n)); // enough for about a hundred variables
  const toBeExhausted = 6 * n ** 2 * (n + size / 8) + 2e4; // a small cube has few corners
  return Math.min(Math.max(usual, toBeOptimal), toBeExhausted, 1e9);
}

/** The best z that is found with |z_j| ≤ width_j. Each z_j with A_jj ≥ 0 is ±width_j. */
export function searchBox(A: FloatForm, width: Float64Array, search: Search): Float64Array {
  const { V, starts, goal, effort, random, proceed } = search;
  const n = width.length;
  const cube = new Cube(A, width);
  const size = cube.weight.length + cube.F.data.length;
  const polish = 1e7 + 2000 * (n + size);
  const values = starts.map(({ z }) => quadratic(A, z));
  const start = starts.at(values.indexOf(Math.max(...values)))?.z ?? width;
  cube.place(start.map((entry, j) => Math.max(-1, Math.min(1, entry / width[j]))));
  settle(cube, polish, new Progress(proceed, () => 0));
  const point = (): Float64Array => cube.x.map((entry, j) => entry * width[j]);
  const settled = point();
  let best = { x: cube.x.slice(), value: cube.value };

  const total = effort * allowance(n, size);
  const first = cube.work;
  const glassy = best.value < goal && effort > 0 && isGlassy(cube);
  // On a spin glass the annealing is the first fifth of the search.
  const early = glassy ? 0.2 : 1;
  const progress = new Progress(
    (share) => proceed(early * share),
    () => (cube.work - first) / total,
  );
  const sweeps = Math.ceil(Math.min(2 * n, total / (16 * (6 * n + size / 8))));
  let annealer: Annealer | undefined;
  while (best.value < goal && progress.unfinished()) {
    annealer ??= new Annealer(cube, random);
    cube.place(timesVector(V, normals(V.cols, random)).map((side) => Math.sign(side) || random.sign()));
    cube.work += V.data.length + 500;
    annealer.cool(sweeps, 0.3 * (0.5 + random.uniform()), 0.04, progress);
    climb(cube, 20, 1e-4);
    absorb(cube, best.x, 1);
    absorb(cube, best.x, -1);
    if (cube.value > best.value + 1e-12 * Math.abs(best.value)) settle(cube, polish, progress);
    if (cube.value >= best.value) best = { x: cube.x.slice(), value: cube.value };
  }
  if (!annealer) return settled;
  if (glassy && best.value < goal && progress.allowed()) {
    best.x.set(
      breed(cube, Int8Array.from(best.x), { ...search, proceed: (share) => proceed(early + (1 - early) * share) }),
    );
  }
  cube.place(best.x);
  settle(cube, polish, progress);
  // The running value gathers rounding errors, so the last word is with the form itself.
  const found = point();
  return quadratic(A, found) > quadratic(A, settled) ? found : settled;
}
