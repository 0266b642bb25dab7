// Moves on the cube that never lose: coordinate ascent, conjugate gradients on a face, and taking from another point.
import { dot } from "../linalg/dense.js";
import type { Cube } from "../relax/cube.js";
import type { Progress } from "./progress.js";

/** Gives each coordinate in turn its best value, until none moves by more than `tolerance`. Says whether it came to that. */
export function climb(cube: Cube, sweeps: number, tolerance: number): boolean {
  const { x } = cube;
  for (let sweep = 0; sweep < sweeps; sweep++) {
    let largest = 0;
    for (let j = 0; j < x.length; j++) {
      const to = cube.response(j, cube.field(j));
      if (to === x[j]) continue;
      largest = Math.max(largest, Math.abs(to - x[j]));
      cube.move(j, to);
    }
    cube.work += x.length * (4 + cube.F.cols);
    if (largest <= tolerance) return true;
  }
  return false;
}

/** Conjugate gradients on the coordinates that are strictly inside, started anew whenever one meets its bound. */
function climbFace(cube: Cube, going: () => boolean): void {
  const { x, diagonal } = cube;
  const free = [...x.keys()].filter((j) => Math.abs(x[j]) < 1 && diagonal[j] < 0);
  const slopes = (): number[] => free.map((j) => cube.field(j) + diagonal[j] * x[j]);
  let direction = free.map(() => 0);
  let previous = Infinity;
  for (let step = 0; step < 2 * free.length && going(); step++) {
    const slope = slopes();
    const scaled = free.map((j, k) => -slope[k] / diagonal[j]);
    const size = dot(slope, scaled);
    direction = scaled.map((s, k) => s + (size / previous) * direction[k]);
    previous = size;
    const longest = direction.reduce((most, d) => Math.max(most, Math.abs(d)), 0);
    if (!(longest > 1e-15)) return;
    // A trial step of unit size measures the curvature without cancellation.
    const d = direction.map((entry) => entry / longest);
    const from = free.map((j) => x[j]);
    const room = d.reduce((least, entry, k) => Math.min(least, (1 - Math.sign(entry) * from[k]) / Math.abs(entry)), 2);
    const rise = dot(slope, d);
    if (!(rise > 0)) return;
    free.forEach((j, k) => cube.move(j, from[k] + d[k]));
    const bend = rise - dot(slopes(), d);
    const length = bend * room > rise ? rise / bend : room;
    free.forEach((j, k) => cube.move(j, Math.max(-1, Math.min(1, from[k] + length * d[k]))));
    if (length === room) return;
  }
}

/** Climbs to a local maximum in full precision, or until about `work` operations are spent. */
export function settle(cube: Cube, work: number, progress: Progress): void {
  const until = cube.work + work;
  const going = (): boolean => cube.work < until && progress.allowedAt(cube.work);
  cube.place(cube.x.slice());
  for (let round = 0; round < 100 + cube.x.length && !climb(cube, 4, 1e-14) && going(); round++) {
    climbFace(cube, going);
  }
}

/**
 * The coordinates where x and sign·other differ fall into connected pieces that do not interact. Takes from the other
 * point each piece that is no loss. On a lattice this keeps the best parts of both.
 */
export function absorb(cube: Cube, other: Float64Array, sign: number): void {
  const { x, start, neighbour } = cube;
  const old = x.slice();
  const seen = new Uint8Array(x.length);
  const piece: number[] = [];
  const reach = (j: number): void => {
    if (!seen[j] && old[j] !== sign * other[j]) piece.push(j);
    seen[j] = 1;
  };
  for (let first = 0; first < x.length; first++) {
    if (seen[first]) continue;
    const before = cube.value;
    reach(first);
    for (const j of piece) {
      cube.move(j, sign * other[j]);
      for (let p = start[j]; p < start[j + 1]; p++) if (!seen[neighbour[p]]) reach(neighbour[p]);
    }
    if (cube.value < before) for (const j of piece) cube.move(j, old[j]);
    piece.length = 0;
  }
}
