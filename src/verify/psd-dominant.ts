// A route to "S is PSD" that needs no factorisation, and so suits any size: Gershgorin's theorem, in exact arithmetic.
import { abs } from "../exact/dec.js";
import type { Symmetric } from "../problem/evaluate.js";

/** Whether each diagonal entry is at least the sum of the sizes of the other entries in its row. */
export function isDominant({ row, col, ints }: Symmetric, diagonal: readonly bigint[]): boolean {
  const left = [...diagonal];
  const spend = (j: number, size: bigint): boolean => (left[j] -= size) >= 0n;
  return ints.every((s, k) => (row[k] === col[k] ? s >= 0n : spend(row[k], abs(s)) && spend(col[k], abs(s))));
}
