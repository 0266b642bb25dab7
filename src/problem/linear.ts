// Sparse linear forms, and the two ways to write one.
import { Dec } from "../exact/dec.js";
import { checkLimit, LIMITS } from "../limits.js";
import { isList, isObject, readInteger, readList, readObject, refuse } from "./fields.js";
import type { Shape } from "./matrix.js";

/** Σ value[k]·x[index[k]] over real coordinates. The indices rise, and no value is zero. */
export interface Linear {
  readonly index: readonly number[];
  readonly value: readonly Dec[];
}

/** Repeats add up. */
export function linearOf(terms: Iterable<readonly [number, Dec]>): Linear {
  const sums = new Map<number, Dec>();
  for (const [j, v] of terms) if (v.sign !== 0) sums.set(j, sums.get(j)?.add(v) ?? v);
  const index = [...sums.keys()].filter((j) => sums.get(j)!.sign !== 0).sort((i, j) => i - j);
  return { index, value: index.map((j) => sums.get(j)!) };
}

export function termsOf({ index, value }: Linear): [number, Dec][] {
  return index.map((j, k) => [j, value[k]]);
}

export function linearAt({ index, value }: Linear, x: readonly Dec[]): Dec {
  return index.reduce((sum, j, k) => sum.add(value[k].mul(x[j])), Dec.ZERO);
}

export function readLinear(value: unknown, place: string, shape: Shape): Linear {
  if (isList(value)) return linearOf(shape.vector(value, place).toArray().entries());
  if (!isObject(value)) refuse(place, 'expected coefficients: a list, or an object with "size" and "entries"');
  const { size, entries } = readObject(value, place, ["size", "entries"]);
  const n = shape.fit(readInteger(size, `${place}.size`, 1, LIMITS.n), place);
  const pairs = readList(entries, `${place}.entries`).map((pair, k) => readList(pair, `${place}.entries[${k}]`, 2));
  checkLimit(`${place}: the number of entries`, pairs.length, LIMITS.entries);
  const index = pairs.map(([j], k) => readInteger(j, `${place}.entries[${k}][0]`, 0, n - 1));
  const values = pairs.map(([, v]) => v);
  // In a complex problem the imaginary parts follow the real parts.
  const parts = shape.numbers(values, `${place}.entries`).toArray();
  return linearOf(parts.map((v, k) => [k < index.length ? index[k] : n + index[k - index.length], v]));
}
