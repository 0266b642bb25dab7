// Pairs the linear rows and the bounds of an LP model into slabs lower ≤ aᵀx ≤ upper.
import { quote } from "../../../errors.js";
import { abs, align, Dec } from "../../../exact/dec.js";
import { refuse } from "../../../problem/fields.js";
import type { LpModel, Range } from "./parser.js";

export interface Slab {
  readonly name: string;
  /** How messages name it. */
  readonly place: string;
  readonly a: ReadonlyMap<number, Dec>;
  readonly middle: Dec;
  readonly halfWidth: Dec;
}

/** One side of a slab: scale·(directionᵀx) is at most, or at least, `end`. The scale is positive. */
interface Side {
  readonly name: string;
  readonly place: string;
  readonly scale: Dec;
  readonly end: Dec;
}

function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return abs(a);
}

/** The sign of p's end less q's, on a common scale. */
const compare = (p: Side, q: Side): number => p.end.mul(q.scale).cmp(q.end.mul(p.scale));

export function slabsOf({ variables, rows }: LpModel): Slab[] {
  // Parallel rows share a direction, of coprime integers with a positive first. The tightest side each way is kept.
  const groups = new Map<string, { direction: [number, bigint][]; lower?: Side; upper?: Side }>();
  const add = (kind: string, range: Range & { name: string }, a: [number, Dec][], constant: Dec): void => {
    const { name } = range;
    const place = `${kind} ${quote(name)}`;
    const ends = [range.lower?.sub(constant), range.upper?.sub(constant)];
    const terms = a.filter(([, v]) => v.sign !== 0).sort((p, q) => p[0] - q[0]);
    if (terms.length === 0) {
      if (ends[0]?.sign === 1 || ends[1]?.sign === -1) refuse(place, "it has no variables, and does not hold");
      return;
    }
    const { ints, e } = align(terms.map(([, v]) => v));
    const unit = ints.reduce(gcd, 0n) * (ints[0] < 0n ? -1n : 1n);
    const direction = terms.map(([j], k): [number, bigint] => [j, ints[k] / unit]);
    const key = direction.join(" ");
    const group = groups.get(key) ?? { direction };
    groups.set(key, group);
    const scale = new Dec(abs(unit), e);
    const [lower, upper] = (unit > 0n ? ends : [ends[1]?.neg(), ends[0]?.neg()]).map(
      (end) => end && { name, place, scale, end },
    );
    if (lower && (!group.lower || compare(lower, group.lower) >= 0)) group.lower = lower;
    if (upper && (!group.upper || compare(upper, group.upper) <= 0)) group.upper = upper;
  };
  for (const { body, ...row } of rows)
    if (body.quadratic.length === 0) add("row", row, [...body.linear], body.constant);
  variables.forEach((variable, j) => add("variable", variable, [[j, Dec.ONE]], Dec.ZERO));

  return [...groups.values()].flatMap(({ direction, lower, upper }): Slab[] => {
    if (!lower || !upper) {
      const side = lower ?? upper;
      if (!side) return [];
      const remedy = side.place.startsWith("row")
        ? "add the opposite row, to make a slab about the centre"
        : 'give it both bounds, or declare it "free" (a variable with no bound lies in [0, ∞))';
      refuse(side.place, `it is bounded on one side only; ${remedy}`);
    }
    const { name, place } = upper;
    const order = compare(lower, upper);
    if (order > 0) refuse(place, "its lower end is above its upper end, so nothing is feasible");
    if (order === 0) refuse(place, "it is held to one value, so it is not a slab; substitute it out of the model");
    const [up, down] = lower.scale.cmp(upper.scale) === 0 ? [Dec.ONE, Dec.ONE] : [lower.scale, upper.scale];
    const [low, high] = [lower.end.mul(down), upper.end.mul(up)];
    const a = new Map(direction.map(([j, m]) => [j, new Dec(m, 0).mul(upper.scale).mul(up)]));
    return [{ name, place, a, middle: high.add(low).half(), halfWidth: high.sub(low).half() }];
  });
}
