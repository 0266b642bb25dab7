// How long the solvers' steps take, roughly. A run with a time limit starts no step that would overrun it.
import type { FieldForm } from "../linalg/field-form.js";

/** The seconds for one multiplication in binary64: on the SIMD kernels, and in a plain loop. */
export const SECONDS = { kernel: 2.5e-10, scalar: 2e-9 } as const;

/** The seconds for one product of BigInts with this many digits. */
export const productSeconds = (digits: number): number => 8e-8 * (1 + (digits / 60) ** 1.6);

/** The multiplications in one step of the interior-point method. */
export function interiorStep(n: number, constraints: readonly FieldForm<unknown>[]): number {
  // A working set holds only some of very many constraints.
  const m = Math.min(constraints.length, 10 * n + 200);
  const mean = (size: (A: FieldForm<unknown>) => number): number =>
    constraints.reduce((sum, A) => sum + size(A), 0) / Math.max(1, constraints.length);
  const [entries, factors] = [m * mean(({ value }) => value.length), m * mean(({ F }) => F.rows)];
  const asAtoms = 20 * (entries + factors) ** 2 + factors * n * (factors + 4 * n);
  return 10 * n ** 3 + m ** 3 / 6 + Math.min(asAtoms, m * n * n * (n + m / 2));
}

/** About what one step of Newton's method costs, for r columns, in products of BigInts. */
export function newtonStep(n: number, constraints: readonly FieldForm<unknown>[], r: number): number {
  const size = constraints.reduce((sum, { value, F }) => sum + 2 * value.length + 1.5 * n * F.data.length, 0);
  return size + n * n * (2 * r + 5) + interiorStep(n, constraints) / 500;
}

/** By about this share of its diagonal, a dense S of size n must be definite for the checker's binary64 to see it. */
export const roundoffAt = (n: number): number => 1.2e-16 * (n + 4) ** 2;
