// Draws facts for a witness. Each comes with the polynomial that a checker would build if it tested no condition.
import { type Dice, list } from "../generators/dice.js";
import {
  added,
  type Affine,
  affine,
  affinePart,
  lifted,
  plus,
  product,
  type Quadratic,
  scaled,
  type SmallRow,
} from "../models/small.js";

/** Words of a certificate, and what they stand for. */
export type Cited<P = Quadratic> = readonly [words: string, meaning: P];

/** What is known at a node. */
export interface Known {
  readonly lower: number[];
  readonly upper: number[];
  readonly rows: SmallRow[];
  readonly path: Quadratic[];
  /** The listed constraint h² ≤ width². */
  readonly slab?: { readonly h: Affine; readonly width: number };
}

export const formText = ([constant, ...rest]: Affine): string =>
  [constant, ...rest.flatMap((a, j) => (a === 0 ? [] : [`${j + 1}:${a}`]))].join();

export function drawForm(dice: Dice, n: number): Affine {
  const constant = dice.pick([0, 0, 0, 1, -1, 0.5, -2]);
  if (dice.oneIn(2)) return affine(n, dice.int(1, n), dice.pick([1, -1, 1, -1, 0.5, 2]), constant);
  return [constant, ...list(n, () => dice.pick([0, 1, -1, 1, -1, 2, 0.5]))];
}

export class Facts {
  private readonly n: number;
  private readonly one: Affine;

  constructor(
    private readonly dice: Dice,
    private readonly known: Known,
  ) {
    this.n = known.lower.length;
    this.one = affine(this.n, 0);
  }

  private bound(j: number, side: "l" | "u"): Cited<Affine> {
    const { lower, upper } = this.known;
    return [side + j, side === "l" ? affine(this.n, j, 1, -lower[j - 1]) : affine(this.n, j, -1, upper[j - 1])];
  }

  private side(i: number, side: "L" | "U" | "E"): Cited {
    const { p, lower = 0, upper = 0 } = this.known.rows[i];
    const above = added(p, lifted(this.one), side === "U" ? -upper : -lower);
    return [side + (i + 1), side === "U" ? above.map((row) => scaled(row, -1)) : above];
  }

  private reference(): Cited {
    const { dice, one } = this;
    const { rows, path, slab } = this.known;
    if (path.length > 0 && dice.oneIn(2)) {
      const k = dice.int(1, path.length);
      return [`p${k}`, path[k - 1]];
    }
    if (rows.length > 0 && dice.oneIn(3)) {
      const i = dice.int(0, rows.length - 1);
      const sides = (["L", "U"] as const).filter((_, k) => [rows[i].lower, rows[i].upper][k] !== undefined);
      return this.side(i, dice.pick(dice.oneIn(6) ? (["L", "U", "E"] as const) : sides));
    }
    if (slab && dice.oneIn(2)) {
      if (dice.oneIn(3)) return ["c1", added(lifted(scaled(one, slab.width ** 2)), product(slab.h, slab.h), -1)];
      const u = dice.pick([1, -1, 2]);
      const rho = Math.abs(u) * slab.width * dice.pick([1, 1, 1, 1.5, 0.75, -1]);
      return [`c1~${rho},${u}`, lifted(plus(scaled(one, rho), slab.h, -u))];
    }
    const [words, a] = dice.oneIn(10) ? ["1", one] : this.bound(dice.int(1, this.n), dice.pick(["l", "u"] as const));
    return [words, lifted(a)];
  }

  /** A reference, less any quadratic part. */
  linear(): Cited<Affine> {
    const [words, p] = this.reference();
    return [words, affinePart(p)];
  }

  /** The member's a, and its width. */
  private member(): Cited<[Affine, number]> {
    const { dice } = this;
    if (dice.oneIn(4)) return ["0", [this.one, 1]];
    const [j, sign] = [dice.int(1, this.n), dice.pick([1, -1])];
    const spelled = dice.oneIn(5);
    const ends = [this.bound(j, sign > 0 ? "l" : "u"), this.bound(j, sign > 0 ? "u" : "l")];
    const [[first, p], [second, q]] = ends.map((end) => (spelled && dice.oneIn(3) ? this.linear() : end));
    return [spelled ? `${first}|${second}` : String(sign * j), [scaled(plus(p, q, -1), 0.5), (p[0] + q[0]) / 2]];
  }

  private clique(): Cited {
    const drawn = list(this.dice.pick([3, 3, 3, 5, 1, 2, 4]), () => this.member());
    const members = drawn.map(([, meaning]) => meaning);
    const widthsBut = (...left: number[]): number => members.reduce((W, [, w], k) => (left.includes(k) ? W : W * w), 1);
    let p = lifted(scaled(this.one, (widthsBut() * (members.length - 1)) / 2));
    members.forEach(([a], i) =>
      members.slice(0, i).forEach(([b], j) => (p = added(p, product(a, b), widthsBut(i, j)))),
    );
    return [`clique ${drawn.map(([words]) => words).join(" ")}`, p];
  }

  private fact(): Cited {
    const { dice, n, known } = this;
    const kind = dice.pick(["given", "given", "product", "product", "times", "ends", "whole", "clique"]);
    if (kind === "clique") return this.clique();
    if (kind === "product") {
      const [[first, a], [second, b]] = [this.linear(), this.linear()];
      return [`product ${first} ${second}`, product(a, b)];
    }
    if (kind === "times" && known.rows.length > 0) {
      const [[words, p], h] = [this.side(0, dice.oneIn(6) ? "L" : "E"), drawForm(dice, n)];
      return [`times ${words} ${formText(h)}`, product(affinePart(p), h)];
    }
    if (kind === "ends") {
      const j = dice.int(1, n);
      return [`ends ${j}`, product(this.bound(j, "l")[1], this.bound(j, "u")[1])];
    }
    if (kind === "whole") {
      const [d, h] = [dice.pick([1, 1, 1, 2, 0.5, -1]), drawForm(dice, n)];
      return [`whole ${d} ${formText(h)}`, product(h, plus(h, this.one, -d))];
    }
    const [words, p] = this.reference();
    return [`given ${words}`, p];
  }

  /** A fact with its multiplier, which is seldom negative unless the fact may be an equation. */
  term(): Cited {
    const [words, p] = this.fact();
    const multiplier =
      this.dice.pick([1, 1, 2, 0.5]) * (this.dice.oneIn(/^(ends|times|given E)/.test(words) ? 2 : 20) ? -1 : 1);
    return [`${multiplier} ${words}`, p.map((row) => scaled(row, multiplier))];
  }
}
