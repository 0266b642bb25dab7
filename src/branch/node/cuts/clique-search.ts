// Searches a matrix G of products uᵢuⱼ for violated cliques: Σ_{i<j} uᵢuⱼ ≥ (1 − k)/2, for an odd number k of members.
// All triangles are looked at. Larger cliques come from the local search of assembly/cliques.ts.
import type { Matrix } from "../../../linalg/dense.js";
import type { Random } from "../../../linalg/random.js";
import { Kernels } from "../../../verify/kernel/wasm.js";
import { code } from "./generated/cliques.js";

const kernels = new Kernels<{
  use(G: number, down: number, field: number, outside: number): void;
  grow(clique: number, size: number): number;
}>(code);

export interface Clique {
  /** 2i stands for row i of G, and 2i + 1 for its negative. They rise. */
  readonly members: ArrayLike<number>;
  readonly violation: number;
}

/** The `most` worst triangles, of those that are violated by more than `least`. */
export function violatedTriangles({ cols: n, data: G }: Matrix, least: number, most: number): Clique[] {
  let found: Clique[] = [];
  const worst = (): Clique[] => found.sort((a, b) => b.violation - a.violation).slice(0, most);
  for (let i = 2; i < n; i++) {
    for (let j = 1; j < i; j++) {
      const ij = G[i * n + j];
      for (let k = 0, p = i * n, q = j * n; k < j; k++) {
        const alike = Math.abs(G[p + k] + G[q + k]) - 1 - ij;
        const unlike = Math.abs(G[p + k] - G[q + k]) - 1 + ij;
        if (!(alike > least || unlike > least)) continue;
        const turn = Number(unlike > alike);
        const pull = G[p + k] + (1 - 2 * turn) * G[q + k];
        found.push({ members: [2 * k + Number(pull > 0), 2 * j + turn, 2 * i], violation: Math.max(alike, unlike) });
        if (found.length < 2 * most) continue;
        found = worst();
        least = found[most - 1].violation;
      }
    }
  }
  return worst();
}

/** Grows a clique of each of these sizes from three random rows, `trials` times in all. */
export function violatedCliques(
  G: Matrix,
  least: number,
  sizes: readonly number[],
  trials: number,
  random: Random,
): Clique[] {
  if (sizes.length === 0) return [];
  const n = G.rows;
  const stride = (n + 3) & ~3;
  const [matrix, field, outside, at] = kernels.reserve(4 * n * stride, 4 * stride, 4 * stride, 4 * n);
  const singles = new Float32Array(kernels.run.memory.buffer, 0, at / 4).fill(0, matrix / 4);
  for (let i = 0; i < n; i++) singles.set(G.data.subarray(i * n, (i + 1) * n), matrix / 4 + i * stride);
  singles.fill(1, outside / 4, outside / 4 + n);
  const { use, grow } = kernels.run;
  use(matrix, 4 * stride, field, outside);
  const clique = kernels.integers(at, n);
  const found: Clique[] = [];
  for (let trial = 0; trial < trials; trial++) {
    for (let a = 0; a < 3; a++) clique[a] = random.below(n);
    if (clique[0] === clique[1] || clique[0] === clique[2] || clique[1] === clique[2]) continue;
    const size = sizes[trial % sizes.length];
    const violation = (1 - size) / 2 - grow(at, size);
    if (violation > Math.max(least, 1e-4)) found.push({ members: clique.slice(0, size).sort(), violation });
  }
  return found;
}
