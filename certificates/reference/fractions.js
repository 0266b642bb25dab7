// Exact fractions of whole numbers of any size. No rounding happens in this file.

export function gcd(a, b) {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** The fraction n/d, with d > 0. It need not be in lowest terms. */
export class Q {
  constructor(n, d = 1n) {
    this.n = n;
    this.d = d;
  }

  add({ n, d }) {
    if (d === this.d) return new Q(this.n + n, d);
    const common = gcd(this.d, d);
    return new Q(this.n * (d / common) + n * (this.d / common), this.d * (d / common));
  }

  neg() {
    return new Q(-this.n, this.d);
  }

  sub(other) {
    return this.add(other.neg());
  }

  mul({ n, d }) {
    return new Q(this.n * n, this.d * d);
  }

  div({ n, d }) {
    if (n === 0n) throw new RangeError("division by zero");
    const common = gcd(this.n * d, this.d * n) * (n < 0n ? -1n : 1n);
    return new Q((this.n * d) / common, (this.d * n) / common);
  }

  le({ n, d }) {
    return this.n * d <= n * this.d;
  }

  eq({ n, d }) {
    return this.n * d === n * this.d;
  }

  floor() {
    return new Q(this.n / this.d - (this.n % this.d < 0n ? 1n : 0n));
  }

  ceil() {
    return this.neg().floor().neg();
  }

  isWhole() {
    return this.n % this.d === 0n;
  }
}

export const whole = (count) => new Q(BigInt(count));
export const [ZERO, ONE, TWO, HALF, MINUS] = [whole(0), whole(1), whole(2), new Q(5n, 10n), whole(-1)];

export const sum = (list) => list.reduce((total, q) => total.add(q), ZERO);
export const dot = (u, v) => sum(u.map((q, k) => q.mul(v[k])));
export const least = (a, b) => (a.le(b) ? a : b);
export const most = (a, b) => (a.le(b) ? b : a);

/** Exactly the decimal that is written. Nothing if the text is no decimal, or has an exponent of six digits. */
export function decimal(text) {
  const [, sign, head, tail = "", power = "0"] = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?0*\d{1,5}))?$/.exec(text) ?? [];
  if (!head && !tail) return undefined;
  const [digits, shift] = [BigInt(sign + head + tail), BigInt(power) - BigInt(tail.length)];
  return shift < 0n ? new Q(digits, 10n ** -shift) : new Q(digits * 10n ** shift);
}
