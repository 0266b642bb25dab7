// Pairs the linear rows and the bounds of a model into slabs lower ≤ aᵀx ≤ upper.
import { abs, align, Dec } from "../../../exact/dec.js";
import type { ColumnModel, Range } from "./model.js";

export interface Slab {
  readonly name: string;
  readonly a: ReadonlyMap<number, Dec>;
  readonly middle: Dec;
  readonly halfWidth: Dec;
}

/** One side of a slab: scale·(directionᵀx) is at most, or at least, `end`. The scale is positive. */
interface Side {
  readonly name: string;
  readonly scale: Dec;
  readonly end: Dec;
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

/** The sign of p's end less q's, on a common scale. */
const compare = (p: Side, q: Side): number => p.end.mul(q.scale).cmp(q.end.mul(p.scale));

/** a = unit·direction, for coprime integers with a positive first. Parallel forms share a key. No term may be zero. */
export function directionOf(a: readonly [number, Dec][]): { key: string; direction: [number, bigint][]; unit: Dec } {
  const terms = a.toSorted((p, q) => p[0] - q[0]);
  const { ints, e } = align(terms.map(([, v]) => v));
  const unit = ints.reduce(gcd, 0n) * (ints[0] < 0n ? -1n : 1n);
  const direction = terms.map(([j], k): [number, bigint] => [j, ints[k] / unit]);
  return { key: direction.join(" "), direction, unit: new Dec(unit, e) };
}

/** Parallel rows, and the tightest side each way. */
interface Group {
  readonly direction: [number, bigint][];
  lower?: Side;
  upper?: Side;
}

function slabOf({ direction, lower, upper }: Group): Slab | undefined {
  if (!lower || !upper || compare(lower, upper) >= 0) return undefined;
  const [up, down] = lower.scale.cmp(upper.scale) === 0 ? [Dec.ONE, Dec.ONE] : [lower.scale, upper.scale];
  const [low, high] = [lower.end.mul(down), upper.end.mul(up)];
  const a = new Map(direction.map(([j, m]) => [j, new Dec(m, 0).mul(upper.scale).mul(up)]));
  return { name: upper.name, a, middle: high.add(low).half(), halfWidth: high.sub(low).half() };
}

/** Undefined if a side has no opposite one, or a pair leaves no room. */
export function slabsOf({ columns, rows }: ColumnModel): Slab[] | undefined {
  const groups = new Map<string, Group>();
  /** False for a row with no variables that does not hold. */
  const add = (range: Range, a: [number, Dec][], constant: Dec): boolean => {
    const ends = [range.lower?.sub(constant), range.upper?.sub(constant)];
    const terms = a.filter(([, v]) => v.sign !== 0);
    if (terms.length === 0) return ends[0]?.sign !== 1 && ends[1]?.sign !== -1;
    const { key, direction, unit } = directionOf(terms);
    const group = groups.get(key) ?? { direction };
    groups.set(key, group);
    const [lower, upper] = (unit.sign > 0 ? ends : [ends[1]?.neg(), ends[0]?.neg()]).map(
      (end) => end && { name: range.name, scale: unit.abs(), end },
    );
    if (lower && (!group.lower || compare(lower, group.lower) >= 0)) group.lower = lower;
    if (upper && (!group.upper || compare(upper, group.upper) <= 0)) group.upper = upper;
    return true;
  };
  if (!rows.every(({ body, ...row }) => body.quadratic.length > 0 || add(row, [...body.linear], body.constant))) {
    return undefined;
  }
  columns.forEach((column, j) => add(column, [[j, Dec.ONE]], Dec.ZERO));
  const slabs = [...groups.values()].filter(({ lower, upper }) => lower ?? upper).map(slabOf);
  return slabs.every((slab) => slab !== undefined) ? slabs : undefined;
}
