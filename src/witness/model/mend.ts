// From a point that is feasible up to rounding to one that is feasible exactly.
import { Dec } from "../../exact/dec.js";
import { expand } from "../../problem/expansion.js";
import { linearOf, termsOf } from "../../problem/linear.js";
import type { Row } from "../../problem/model.js";
import type { Point } from "../../problem/point.js";
import { measure, nearestValue } from "../../search/model/float-model.js";
import { inward } from "../../search/model/inward.js";
import { isEquation, isStraight, straighten } from "./curved.js";
import { beats, checkPoint, type Found } from "./found.js";
import { pointOf, Ratio } from "./ratio.js";
import { floatValue, type System } from "./system.js";
import { feasibleMove, type Range } from "./tableau.js";

/** Each step inward is longer than the last, and frees more of the coordinates that are on their bounds. */
const STEPS = [
  { margin: 3e-14, bounds: "held" },
  { margin: 1e-12, bounds: "free" },
  { margin: 1e-9, bounds: "left" },
] as const;

/** A fraction within `error` of x that is simple enough to be no accident. */
function simpleNear(x: number, error: number): Ratio | undefined {
  const short = Number(x.toPrecision(7));
  const plain = Math.abs(short - x) <= 1e-12 * Math.abs(x) ? Ratio.of(Dec.from(short)) : undefined;
  return Ratio.near(x, error * Math.max(1, Math.abs(x) / 1000), 0.4 / Math.sqrt(error)) ?? plain;
}

/** The row at a point, as limits on a move of the numerators of the coordinates that move. */
function linearised(
  row: Row,
  { x, denominator: q }: Point,
  moves: (j: number) => boolean,
): Range & Pick<Row, "linear"> {
  const { gradient, value } = expand(
    { A: row.A, linear: { ...row.linear, value: row.linear.value.map((a) => a.mul(q)) } },
    x,
  );
  const terms = termsOf(gradient).filter(([j]) => moves(j));
  const [lower, upper] = [row.lower, row.upper].map((side) => side?.mul(q).mul(q).sub(value));
  if (isEquation(row) || isStraight(row.A, moves)) return { linear: linearOf(terms), lower, upper };
  // A bent row gives up half of its slack, or overshoots by half, which covers its curvature and a rounded slope.
  const safe = (slack: Dec, side: number): Dec => slack.sub(slack.abs().half().times(side)).round(3, "nearest");
  const slopes = terms.map(([j, g]): [number, Dec] => [j, g.round(8, "nearest")]);
  return { linear: linearOf(slopes), lower: lower && safe(lower, -1), upper: upper && safe(upper, 1) };
}

export class Mender {
  /** The continuous coordinates that are not fixed. */
  private readonly open: number[];
  private readonly isOpen: boolean[];
  /** For all its exact pivots: enough for about 70 dense equations of doubles. */
  private readonly left = { work: 2e9 };

  constructor(
    private readonly system: System,
    private readonly proceed: () => boolean,
  ) {
    const { lower, upper, step } = system.region;
    this.isOpen = lower.map((l, j) => !step[j] && !(l && upper[j] && l.cmp(upper[j]) >= 0));
    this.open = [...lower.keys()].filter((j) => this.isOpen[j]);
  }

  /** A feasible point near w. Simple fractions are preferred, if they are as good. */
  mend(start: Float64Array): Found | undefined {
    const { system } = this;
    const w = this.snapped(start);
    const { value, size } = measure(system.float.A, w);
    const asGood = (found: Found, other: number): boolean => floatValue(system, found.value) >= other - 1e-12 * size;
    const simple = this.simplified(w);
    if (this.open.length === 0 || (simple && asGood(simple, value))) return simple;
    let best: Found | undefined;
    for (const { margin, bounds } of STEPS) {
      if (!this.proceed()) break;
      const moves = (j: number): boolean => this.isOpen[j] && (bounds !== "held" || this.inside(w, j));
      const found = this.exactly(inward(system.float, w, { margin, moves, offBounds: bounds === "left" }));
      if (found && beats(system.problem, found.value, best?.value)) best = found;
      // The nearest rational point of a curve may be far off, while a later step has a better one to find.
      if (best && floatValue(system, best.value) >= value - 1e-6 * size) break;
    }
    if (!best) return simple ?? this.touching(w);
    return simple && asGood(simple, floatValue(system, best.value)) ? simple : best;
  }

  /**
   * Where rows only just touch, they pin some coordinates, and the search stays far from those values. They are often
   * simple, so the coordinates near simple fractions are held there while the others are mended.
   */
  private touching(w: Float64Array): Found | undefined {
    for (const error of [1e-7, 1e-5, 1e-3, 1e-2]) {
      if (!this.proceed()) return undefined;
      const held = Array.from(w, (wj, j) => (this.isOpen[j] && this.inside(w, j) ? simpleNear(wj, error) : undefined));
      if (!held.some(Boolean)) continue;
      const moves = (j: number): boolean => this.isOpen[j] && !held[j];
      const start = w.map((wj, j) => held[j]?.toNumber() ?? wj);
      const found = this.exactly(inward(this.system.float, start, { margin: 1e-12, moves, offBounds: false }), held);
      if (found) return found;
    }
    return undefined;
  }

  private inside(w: Float64Array, j: number): boolean {
    return this.system.float.lower[j] < w[j] && w[j] < this.system.float.upper[j];
  }

  /** Each coordinate goes to the nearest value that it may take, and onto a bound that it all but touches. */
  private snapped(w: Float64Array): Float64Array {
    const { float } = this.system;
    return w.map((wj, j) => {
      const [value, lower, upper] = [nearestValue(float, float, j, wj), float.lower[j], float.upper[j]];
      const close = 1e-12 * Math.min(upper - lower, Math.max(1, Math.abs(value)));
      return value - lower <= close ? lower : upper - value <= close ? upper : value;
    });
  }

  /** The exact value of a coordinate that is discrete or on a bound. */
  private pinned(w: Float64Array, j: number): Ratio | undefined {
    const { region, float } = this.system;
    const [step, anchor] = [region.step[j], region.anchor[j]];
    if (!this.inside(w, j)) return Ratio.of((w[j] <= float.lower[j] ? region.lower[j] : region.upper[j])!);
    return step && Ratio.of(Dec.from(w[j]).roundTo(anchor!, step, "nearest"));
  }

  private check(x: readonly Ratio[]): Found | undefined {
    const { problem } = this.system;
    return checkPoint(problem, pointOf(x.slice(0, problem.n)));
  }

  private simplified(w: Float64Array): Found | undefined {
    const x = Array.from(w.subarray(0, this.system.problem.n), (wj, j) => this.pinned(w, j) ?? simpleNear(wj, 1e-9));
    return x.every((xj) => xj !== undefined) ? this.check(x) : undefined;
  }

  /** Takes w as decimals, but for the values `held`, and then mends in fractions whatever they still miss. */
  private exactly(w: Float64Array, held: readonly (Ratio | undefined)[] = []): Found | undefined {
    if (!w.every(Number.isFinite)) return undefined;
    const [{ system }, open] = [this, this.open.filter((j) => !held[j])];
    const x = Array.from(
      w.subarray(0, -1),
      (wj, j) => this.pinned(w, j) ?? held[j] ?? Ratio.of(Dec.from(wj).round(16, "nearest")),
    );
    const moving = straighten(system, x, open, (j) => this.inside(w, j));
    if (!moving) return undefined;
    return this.check(x) ?? (moving.size > 0 ? this.pivoted(x, w, moving) : undefined);
  }

  private pivoted(x: readonly Ratio[], w: Float64Array, moving: ReadonlySet<number>): Found | undefined {
    const { region, rows, float } = this.system;
    const point = pointOf(x);
    const { denominator: q } = point;
    const coordinates = point.x.map((xj, j): Range => {
      const [lower, upper] = [region.lower[j], region.upper[j]].map((bound) => bound?.mul(q).sub(xj));
      return { lower: lower?.min(Dec.ZERO), upper: upper?.max(Dec.ZERO) };
    });
    const tight = rows.filter((_, i) => {
      const [{ A, lower, upper }, { value, size }] = [float.rows[i], measure(float.rows[i].A, w)];
      return A.value.length + A.F.rows > 0 && Math.min(value - lower, upper - value) <= 1e-5 * Math.max(size, 1);
    });
    const ordered = [...tight.filter(isEquation), ...tight.filter((row) => !isEquation(row))];
    const forms = ordered.map((row) => linearised(row, point, (j) => moving.has(j)));
    const move = feasibleMove(coordinates, forms, this.proceed, this.left);
    return move && this.check(x.map((xj, j) => (move[j].sign === 0 ? xj : xj.add(move[j].div(Ratio.of(q))))));
  }
}
