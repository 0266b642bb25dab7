// Fractions of whole numbers, for points that no decimal can express.
import { Dec, gcd, isqrt, pow10 } from "../../exact/dec.js";
import type { Point } from "../../problem/point.js";

/** p/q, with q > 0. Only division brings it to lowest terms, so sums and products of decimals stay cheap. */
export class Ratio {
  static readonly ZERO = new Ratio(0n, 1n);
  static readonly ONE = new Ratio(1n, 1n);

  constructor(
    readonly p: bigint,
    readonly q: bigint,
  ) {}

  static of({ m, e }: Dec): Ratio {
    return e < 0 ? new Ratio(m, pow10(-e)) : new Ratio(m * pow10(e), 1n);
  }

  /** The first convergent of x's continued fraction that is within `error` of x, if its denominator is at most `most`. */
  static near(x: number, error: number, most = 1e15): Ratio | undefined {
    let [p, q, lastP, lastQ] = [Math.floor(x), 1, 1, 0];
    for (let rest = x - p; Math.abs(x - p / q) > error && rest > 0 && q <= most;) {
      const whole = Math.floor(1 / rest);
      rest = 1 / rest - whole;
      [p, q, lastP, lastQ] = [whole * p + lastP, whole * q + lastQ, p, q];
    }
    return q <= most && Number.isFinite(p) ? new Ratio(BigInt(p), BigInt(q)) : undefined;
  }

  get sign(): number {
    return this.p > 0n ? 1 : this.p < 0n ? -1 : 0;
  }

  add({ p, q }: Ratio): Ratio {
    if (this.q % q === 0n) return new Ratio(this.p + p * (this.q / q), this.q);
    const common = gcd(this.q, q);
    return new Ratio(this.p * (q / common) + p * (this.q / common), (this.q / common) * q);
  }

  sub(other: Ratio): Ratio {
    return this.add(other.neg());
  }

  neg(): Ratio {
    return new Ratio(-this.p, this.q);
  }

  mul({ p, q }: Ratio): Ratio {
    return p === 0n || this.p === 0n ? Ratio.ZERO : new Ratio(this.p * p, this.q * q);
  }

  div({ p, q }: Ratio): Ratio {
    return (p < 0n ? new Ratio(-this.p * q, -this.q * p) : new Ratio(this.p * q, this.q * p)).reduced();
  }

  reduced(): Ratio {
    const common = gcd(this.p, this.q);
    return new Ratio(this.p / common, this.q / common);
  }

  /** The square root, if it is a fraction. */
  sqrt(): Ratio | undefined {
    const square = this.p * this.q;
    const root = square < 0n ? 0n : isqrt(square);
    return root * root === square ? new Ratio(root, this.q) : undefined;
  }

  toNumber(): number {
    return new Dec(this.p, 0).div(new Dec(this.q, 0), 18, "nearest").toNumber();
  }
}

/** The fractions over their least common denominator, from which the factors 2 and 5 are taken into the decimals. */
export function pointOf(x: readonly Ratio[]): Point {
  const parts = x.map((xj) => {
    let { p, q } = xj.reduced();
    let e = 0;
    for (; q % 10n === 0n; e--) q /= 10n;
    for (; q % 2n === 0n; e--) [p, q] = [5n * p, q / 2n];
    for (; q % 5n === 0n; e--) [p, q] = [2n * p, q / 5n];
    return { p, q, e };
  });
  const common = parts.reduce((multiple, { q }) => multiple * (q / gcd(multiple, q)), 1n);
  return { x: parts.map(({ p, q, e }) => new Dec(p * (common / q), e)), denominator: new Dec(common, 0) };
}
