// A maximal set of directions more than φ apart (§3), one for each ± pair. The direction that is farthest from the set
// points to the farthest vertex p of the polytope, at the angle arccos(1/‖p‖). It is added until that is at most φ.
import { pow10 } from "../exact/dec.js";
import { dot } from "../problem/evaluate.js";
import type { Progress } from "../run.js";
import { type Corner, Polytope } from "./polytope.js";

/** The decimal places of a direction. The later ones are for a hole whose angle is too close to φ for the earlier. */
const PLACES = [6, 10, 14];

/** The corner's direction times 10^places, rounded towards zero so that ‖v‖ ≤ 1 exactly. */
function directionOf({ point, length }: Corner, places: number): bigint[] {
  const scale = (Number(pow10(places)) / length) * (1 - 8 * Number.EPSILON);
  return point.map((entry) => BigInt(Math.trunc(entry * scale)));
}

function cosine(u: readonly bigint[], v: readonly bigint[]): number {
  return Math.abs(Number(dot(u, v))) / Math.sqrt(Number(dot(u, u) * dot(v, v)));
}

/** Adds directions until no hole is left. False if it stops at one that the places cannot tell from no hole. */
function fill(polytope: Polytope, phi: number, onProgress?: (progress: Progress) => void): boolean {
  const { directions, places } = polytope;
  const limit = Math.cos(phi);
  for (let hole = polytope.farthest(); hole.length * limit > 1; hole = polytope.farthest()) {
    const v = directionOf(hole, places);
    if (directions.some((u) => cosine(u, v) >= limit) || !polytope.cut(v)) return false;
    onProgress?.({ stage: "choosing directions", detail: `m = ${directions.length}` });
  }
  return true;
}

/** The polytope |vᵀx| ≤ 1 of the set. */
export function maximalSet(n: number, phi: number, onProgress?: (progress: Progress) => void): Polytope {
  for (let k = 0; ; k++) {
    const polytope = new Polytope(n, PLACES[k]);
    if (fill(polytope, phi, onProgress) || k === PLACES.length - 1) return polytope;
  }
}
