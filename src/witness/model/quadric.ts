// Rational points on a quadric. One of them, P, gives all the others: a line through P with a rational direction meets
// the quadric in one more point, which is rational too. So a line aimed at a target lands as near to it as is wished.
import { Dec } from "../../exact/dec.js";
import { Random } from "../../linalg/random.js";
import { Ratio } from "./ratio.js";

/** A polynomial of degree 2, whose zeros are the quadric. */
export type Quadratic = (y: readonly Ratio[]) => Ratio;

const TWO = new Ratio(2n, 1n);

const along = (y: readonly Ratio[], direction: readonly Ratio[], t: Ratio): Ratio[] =>
  y.map((yj, j) => (direction[j].sign === 0 ? yj : yj.add(direction[j].mul(t)).reduced()));

/** q(y + t·direction) = a·t² + 2b·t + c. */
function parabola(q: Quadratic, y: readonly Ratio[], direction: readonly Ratio[]): [a: Ratio, b: Ratio, c: Ratio] {
  const [ahead, behind, c] = [q(along(y, direction, Ratio.ONE)), q(along(y, direction, Ratio.ONE.neg())), q(y)];
  return [ahead.add(behind).div(TWO).sub(c), ahead.sub(behind).div(TWO.mul(TWO)), c];
}

/**
 * Points of the quadric with small denominators. A trial takes one coordinate after another to the place on a grid that
 * is next to a root, until a root is rational. On a sphere that writes r² as a sum of squares, greedily.
 */
function* basePoints(q: Quadratic, target: readonly number[], trials: number): Generator<Ratio[]> {
  const random = new Random(1);
  const n = target.length;
  for (let trial = 0; trial < trials; trial++) {
    const grid = trial < 2 ? 1 : (1 + random.below(2 + trial / 8)) * 10 ** Math.floor(5 * random.uniform() ** 4);
    const onGrid = (value: number): Ratio => new Ratio(BigInt(Math.trunc(value * grid)), BigInt(grid));
    let y = target.map((value) => (trial % 4 === 3 ? onGrid(value) : Ratio.ZERO));
    const first = random.below(n);
    for (let step = 0; step < Math.min(2 * n, 8); step++) {
      const axis = y.map((_, j) => (j === (first + step) % n ? Ratio.ONE : Ratio.ZERO));
      const [a, b, c] = parabola(q, y, axis);
      if (a.sign === 0 && b.sign === 0) continue;
      const discriminant = b.mul(b).sub(a.mul(c));
      const root = discriminant.sqrt();
      if (root) {
        if (a.sign === 0) yield along(y, axis, c.neg().div(TWO.mul(b)));
        else for (const side of [root, root.neg()]) yield along(y, axis, side.sub(b).div(a));
        if (root.sign !== 0) break;
      }
      const reach = Math.sqrt(Math.max(0, discriminant.div(a.mul(a)).toNumber()));
      // Points of a hyperbola may all lie beyond the roots, so some trials stray.
      const stray = trial % 2 === 1 ? (2 + reach) * random.normal() : reach * (step === 0 ? random.uniform() : 1);
      const place = b.neg().div(a).toNumber() + stray;
      if (!Number.isFinite(place * grid)) break;
      y = along(y, axis, onGrid(place));
    }
  }
}

/** The direction from `base` to the target, in small whole numbers if it has only two. */
function aimed(base: readonly Ratio[], target: readonly number[]): Ratio[] {
  const offsets = target.map((value, j) => value - base[j].toNumber());
  const longest = offsets.reduce((most, offset) => Math.max(most, Math.abs(offset)), Number.MIN_VALUE);
  return offsets.map(
    (offset) =>
      (target.length === 2 ? Ratio.near(offset / longest, 1e-15) : undefined) ??
      Ratio.of(Dec.from(offset / longest).roundAt(-16, "nearest")),
  );
}

/**
 * The point nearest to the target of those that so many trials find with q = 0. They end at one that is within
 * `error` in every coordinate.
 */
export function onQuadric(q: Quadratic, target: readonly number[], error: number, trials: number): Ratio[] | undefined {
  let [nearest, least]: [Ratio[] | undefined, number] = [undefined, Infinity];
  let bases = 0;
  for (const base of basePoints(q, target, trials)) {
    if (!base.every((value) => Number.isFinite(value.toNumber()))) continue;
    const direction = aimed(base, target);
    const [a, b] = parabola(q, base, direction);
    // The whole line may lie on the quadric, as on a cone.
    const onLine = b.sign === 0 ? Math.max(...target.map((value, j) => Math.abs(value - base[j].toNumber()))) : 0;
    const far = along(base, direction, a.sign === 0 ? Ratio.of(Dec.from(onLine)) : TWO.mul(b).neg().div(a));
    for (const y of [base, far]) {
      const distance = y.reduce((most, yj, j) => Math.max(most, Math.abs(yj.toNumber() - target[j])), 0);
      if (distance < least) [nearest, least] = [y, distance];
    }
    if (least <= error || ++bases === 12) break;
  }
  return nearest;
}
