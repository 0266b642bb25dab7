// Finds the common centre of a model's rows: the exact solution of a linear system.
//
// Only a centre of finite decimals is of use. So the system is solved modulo one large prime, where numbers do not
// grow, and a decimal is recognised by being small once it is multiplied by a power of ten. The caller checks the
// result against every equation, exactly.
import { abs, align, Dec, pow10 } from "../../../exact/dec.js";

/** Σ terms[j]·xⱼ = rhs. */
export interface Equation {
  readonly terms: ReadonlyMap<number, Dec>;
  readonly rhs: Dec;
}

const P = (1n << 1279n) - 1n;
/** A centre may have this many digits on each side of the point. P has 386. */
const PLACES = 160;
const MOST_STEPS = 20_000_000;
/** The key under which a row keeps its right-hand side. */
const RHS = -1;

function inverse(a: bigint): bigint {
  let [r, next, t, u] = [P, (a + P) % P, 0n, 1n];
  while (next !== 0n) {
    const q = r / next;
    [r, next, t, u] = [next, r - q * next, u, t - q * u];
  }
  return t;
}

function decimalOf(residue: bigint): Dec | undefined {
  const m = (((residue * pow10(PLACES)) % P) + P) % P;
  const signed = 2n * m > P ? m - P : m;
  return abs(signed) < pow10(2 * PLACES) ? Dec.parse(`${signed}e-${PLACES}`) : undefined;
}

/**
 * Completes `known` to a solution of the equations, of which the earlier prevail. A coordinate that nothing
 * determines is 0, and one that is no finite decimal is undefined. There is no answer if it takes too many steps.
 */
export function solveCenter(
  equations: readonly Equation[],
  known: readonly (Dec | undefined)[],
): (Dec | undefined)[] | undefined {
  const reduced = equations.map(({ terms, rhs }) => {
    const open = [...terms].filter(([j, a]) => !known[j] && a.sign !== 0);
    return { open, rest: rhs.sub(Dec.sum([...terms].map(([j, a]) => a.mul(known[j] ?? Dec.ZERO)))) };
  });
  if (reduced.every(({ rest }) => rest.sign === 0)) return known.map((value) => value ?? Dec.ZERO);

  // Gauss–Jordan: each pivot's row says xⱼ + Σ row[k]·xₖ = row[RHS], where no k is a pivot.
  const pivots = new Map<number, Map<number, bigint>>();
  const mentioned = new Set<number>();
  const unknowns = known.filter((value) => !value).length;
  let steps = 0;
  const eliminate = (row: Map<number, bigint>, j: number, pivot: Map<number, bigint> | undefined): void => {
    const factor = row.get(j);
    steps += factor && pivot ? pivot.size : 0.05;
    if (!factor || !pivot || steps > MOST_STEPS) return;
    row.delete(j);
    for (const [k, a] of pivot) row.set(k, ((row.get(k) ?? 0n) - factor * a) % P);
  };
  for (const { open, rest } of reduced) {
    if (pivots.size === unknowns || steps > MOST_STEPS) break;
    const { ints } = align([rest, ...open.map(([, a]) => a)]);
    const row = new Map(ints.map((a, k) => [k === 0 ? RHS : open[k - 1][0], a % P]));
    for (const [j] of open) eliminate(row, j, pivots.get(j));
    const [j, lead] = [...row].find(([k, a]) => k !== RHS && a !== 0n) ?? [];
    if (j === undefined || lead === undefined) continue;
    row.delete(j);
    const scale = inverse(lead);
    for (const [k, a] of row) row.set(k, (a * scale) % P);
    if (mentioned.has(j)) for (const other of pivots.values()) eliminate(other, j, row);
    for (const k of row.keys()) mentioned.add(k);
    pivots.set(j, row);
  }
  if (steps > MOST_STEPS) return undefined;
  return known.map((value, j) => value ?? decimalOf(pivots.get(j)?.get(RHS) ?? 0n));
}
