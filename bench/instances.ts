// The instances that the benchmarks share: seeded random ones, and what is published about the public ones.
import { Random } from "../src/linalg/random.js";
import type { MatrixData, ProblemData } from "../src/problem/data.js";

/** Published optima, by file name. */
export const OPTIMA: Record<string, number> = {
  "g05_60.0": 536,
  "g05_100.0": 1430,
  "pm1s_100.0": 127,
  "w01_100.0": 651,
  "pw05_100.0": 8190,
  "spar020-100-1.in": 706.5,
  "spar030-060-2.in": 1377.17308,
  "spar050-050-1.in": 1198.40909,
  "spar080-050-2.in": 4449.20455,
  "spar100-075-1.in": 7384.19565,
  "spar125-050-1.in": 9308.38194,
};

/** Gset's best cuts known. SDPLIB's maxG11 is the graph G11. */
export const BEST_CUTS: Record<string, number> = {
  "G1.txt": 11624,
  "G11.txt": 564,
  "maxG11.dat-s": 564,
  "G14.txt": 3063,
  "G22.txt": 13359,
  "G70.txt": 9522,
  "G81.txt": 14060,
};

export interface Shape {
  readonly n: number;
  readonly m: number;
  readonly rank: number;
  readonly objective?: "indefinite" | "convex" | "radius";
  /** Whether there is a b. */
  readonly linear?: boolean;
  /** Writes each Aᵢ as rows of doubles, in place of factors of three places. */
  readonly dense?: boolean;
}

/** A problem whose vectors have normal entries. */
export function ellipsoids({ n, m, rank, objective = "indefinite", linear, dense }: Shape, seed: number): ProblemData {
  const random = new Random(seed);
  const entry = (): number => (dense ? random.normal() : Math.round(1000 * random.normal()) / 1000);
  const vectors = (count: number): number[][] => Array.from({ length: count }, () => Array.from({ length: n }, entry));
  const G = vectors(n);
  const symmetric = (at: (i: number, j: number) => number): number[][] =>
    G.map((row, i) => row.map((_, j) => at(Math.max(i, j), Math.min(i, j))));
  const sum = (factors: number[][]): MatrixData =>
    dense ? symmetric((i, j) => factors.reduce((total, f) => total + f[i] * f[j], 0)) : { factors };
  const A = { indefinite: symmetric((i, j) => G[i][j]), convex: sum(G), radius: { diagonal: G.map(() => 1) } }[
    objective
  ];
  const constraints = Array.from({ length: m }, () => ({ A: sum(vectors(rank)), rhs: rank }));
  return { objective: { A, ...(linear && { b: vectors(1)[0] }) }, constraints };
}

/** A graph file with n vertices, 3n random edges and weights ±1. */
export function sparseGraph(n: number, seed: number): string {
  const random = new Random(seed);
  const edge = (_: unknown, k: number): string => {
    const i = k % n;
    return `${i + 1} ${((i + 1 + random.below(n - 1)) % n) + 1} ${random.sign()}`;
  };
  return `${n} ${3 * n}\n${Array.from({ length: 3 * n }, edge).join("\n")}\n`;
}

/** A graph file of the torus with these sides, and weights ±1. */
export function torus(rows: number, columns: number, seed: number): string {
  const [random, n] = [new Random(seed), rows * columns];
  const edges = (_: unknown, k: number): string => {
    const [right, below] = [k - (k % columns) + ((k + 1) % columns), (k + columns) % n];
    return `${k + 1} ${right + 1} ${random.sign()}\n${k + 1} ${below + 1} ${random.sign()}`;
  };
  return `${n} ${2 * n}\n${Array.from({ length: n }, edges).join("\n")}\n`;
}

/**
 * A tridiagonal objective with a linear term, over the unit ball and `others` diagonal ellipsoids. In the `hard` case
 * the top eigenvector lies at the first coordinates, where b is zero, and b is too short to reach the boundary.
 */
export function trustRegion(n: number, seed: number, { hard = false, others = 0 } = {}): ProblemData {
  const random = new Random(seed);
  const list = <T>(length: number, entry: (j: number) => T): T[] => Array.from({ length }, (_, j) => entry(j));
  const entry = (): number => Math.round(1000 * random.normal()) / 1000;
  const entries = [
    ...list(n, (j): [number, number, number] => [j, j, hard && j === 0 ? 20 : entry()]),
    ...list(n - 1, (j): [number, number, number] => [j + 1, j, 2 * entry()]),
  ];
  const b = list(n, (j) => (!hard ? entry() : j < 50 ? 0 : Math.round(1000 * random.normal()) / 1e6));
  const diagonals = [list(n, () => 1), ...list(others, () => list(n, () => Math.abs(entry())))];
  return { objective: { A: { size: n, entries }, b }, constraints: diagonals.map((diagonal) => ({ A: { diagonal } })) };
}
