// A fill-reducing order, by approximate minimum degree on the quotient graph (Amestoy, Davis and Duff, 1996).
// It is untrusted: a poor order costs time, and plan.ts refuses one that is not a permutation.
import type { Pattern } from "../../problem/form.js";

/** Once a column would fill this share of what is left, the rest is factored as a dense matrix. */
export const DENSE_SHARE = 0.15;

/** Past this many entries in the sparse columns, the rest counts as dense. */
export const MOST_FILL = 5e7;

/** Matrices of one pattern tend to come in a row, so the last order is kept. */
let last: (Pattern & { order: Int32Array }) | undefined;

const same = (a: Int32Array, b: Int32Array): boolean => a.length === b.length && a.every((entry, k) => entry === b[k]);

/** The order, unless `proceed` turns false first. It is asked now and then. */
export function orderWhile({ row, col }: Pattern, n: number, proceed: () => boolean): Int32Array | undefined {
  if (row.length > 0.5 * DENSE_SHARE * n * n) return new Int32Array(n).map((_, j) => j);
  if (last?.order.length !== n || !same(last.row, row) || !same(last.col, col)) {
    const order = proceed() ? eliminate({ row, col }, n, proceed) : undefined;
    last = order && { row, col, order };
  }
  return last?.order;
}

export const minimumDegree = (pattern: Pattern, n: number): Int32Array => orderWhile(pattern, n, () => true)!;

function eliminate({ row, col }: Pattern, n: number, proceed: () => boolean): Int32Array | undefined {
  const order = new Int32Array(n);
  const neighbours = Array.from({ length: n }, (): number[] => []);
  row.forEach((i, k) => i !== col[k] && neighbours[i].push(col[k]) && neighbours[col[k]].push(i));
  // An eliminated vertex becomes an element: the clique that it leaves behind. Hubs wait until the end.
  const elementsOf = Array.from({ length: n }, (): number[] => []);
  const cliques = new Array<number[] | undefined>(n).fill(undefined);
  const [WAITING, HUB, DONE] = [0, 1, 2];
  const state = Uint8Array.from(neighbours, (list) => (list.length > 10 * Math.sqrt(n) ? HUB : WAITING));
  const degree = Int32Array.from(neighbours, (list) => list.length);
  const buckets = Array.from({ length: n + 1 }, (): number[] => []);
  degree.forEach((d, j) => state[j] === WAITING && buckets[d].push(j));
  const [inClique, counted, outside] = [new Int32Array(n), new Int32Array(n), new Int32Array(n)];

  let done = 0;
  for (let least = 0, fill = 0; least <= DENSE_SHARE * (n - done) && fill < MOST_FILL;) {
    const pivot = buckets[least].pop();
    if (pivot === undefined) least++;
    if (pivot === undefined || state[pivot] !== WAITING || degree[pivot] !== least) continue;
    if (done % 64 === 0 && !proceed()) return undefined;
    state[pivot] = DONE;
    order[done++] = pivot;
    const clique: number[] = [];
    for (const list of [neighbours[pivot], ...elementsOf[pivot].map((e) => cliques[e] ?? [])]) {
      for (const j of list) {
        if (state[j] === WAITING && inClique[j] !== done) clique.push(j);
        inClique[j] = done;
      }
    }
    for (const e of elementsOf[pivot]) cliques[e] = undefined;
    for (const j of clique) {
      for (const e of elementsOf[j]) {
        outside[e] = (counted[e] === done ? outside[e] : (cliques[e]?.length ?? 0)) - 1;
        counted[e] = done;
      }
    }
    for (const j of clique) {
      const [elements, list] = [elementsOf[j], neighbours[j]];
      let [estimate, kept] = [clique.length - 1, 0];
      for (const e of elements) {
        if (outside[e] <= 0) cliques[e] = undefined;
        else estimate += outside[(elements[kept++] = e)];
      }
      elements[kept] = pivot;
      elements.length = kept + 1;
      kept = 0;
      for (const other of list) if (state[other] === WAITING && inClique[other] !== done) list[kept++] = other;
      list.length = kept;
      degree[j] = Math.min(estimate + kept, degree[j] + clique.length, n - done);
      buckets[degree[j]].push(j);
      least = Math.min(least, degree[j]);
    }
    cliques[pivot] = clique;
    fill += clique.length;
  }
  for (let j = 0; j < n; j++) if (state[j] !== DONE) order[done++] = j;
  return order;
}
