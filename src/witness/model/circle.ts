// Rational points of the unit circle with one common denominator, however many of them a point needs.
//
// A prime p = a² + b² gives the rotations (a ± bi)²/p. Products that use each of 16 primes at most once come within
// about 1e-8 of every angle, and their denominators all divide one number of under 30 digits.
import { Ratio } from "./ratio.js";

/** (re + im·i)/size, which has the modulus 1 and this angle. */
interface Rotation {
  readonly re: bigint;
  readonly im: bigint;
  readonly size: bigint;
  readonly angle: number;
}

const QUARTER = Math.PI / 2;

function compose(u: Rotation, v: Rotation): Rotation {
  const [re, im] = [u.re * v.re - u.im * v.im, u.re * v.im + u.im * v.re];
  return { re, im, size: u.size * v.size, angle: u.angle + v.angle };
}

/** The rotation turned by whole right angles, until it is within half of one of `angle`. */
function nearest(rotation: Rotation, angle: number): Rotation {
  const turns = Math.round((angle - rotation.angle) / QUARTER);
  let { re, im } = rotation;
  for (let k = 0; k < (turns & 3); k++) [re, im] = [-im, re];
  return { re, im, size: rotation.size, angle: rotation.angle + turns * QUARTER };
}

/** The products for the primes a² + b², by their angles, which are within half a right angle of 0. */
function productsOf(pairs: readonly number[][]): Rotation[] {
  let products: Rotation[] = [{ re: 1n, im: 0n, size: 1n, angle: 0 }];
  for (const [a, b] of pairs) {
    const [re, size] = [BigInt(a * a - b * b), BigInt(a * a + b * b)];
    const both = [b, -b].map((c) => ({ re, im: BigInt(2 * a * c), size, angle: 2 * Math.atan2(c, a) }));
    products = products.flatMap((product) => [product, ...both.map((next) => nearest(compose(product, next), 0))]);
  }
  return products.sort((u, v) => u.angle - v.angle);
}

/** The products of the first eight primes and of the others, and the angles of the latter. */
interface Tables {
  readonly firsts: Rotation[];
  readonly seconds: Rotation[];
  readonly angles: Float64Array;
}

let tables: Tables | undefined;

function makeTables(): Tables {
  const isPrime = (p: number): boolean => [2, 3, 5, 7, 11].every((d) => p === d || p % d !== 0);
  const pairs = Array.from({ length: 13 * 13 }, (_, k) => [k % 13, Math.floor(k / 13)]);
  const primes = pairs.filter(([a, b]) => a > b && b > 0 && a * a + b * b < 150 && isPrime(a * a + b * b));
  const [firsts, seconds] = [primes.slice(0, 8), primes.slice(8)].map(productsOf);
  return { firsts, seconds, angles: Float64Array.from(seconds, ({ angle }) => angle) };
}

/** The index of the entry nearest to `angle`. */
function closest(angles: Float64Array, angle: number): number {
  let low = 0;
  for (let high = angles.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (angles[middle] < angle) low = middle;
    else high = middle;
  }
  return angle - angles[low] < angles[low + 1] - angle ? low : low + 1;
}

/** A point of the circle at about this angle, as its real and imaginary parts. */
export function onCircle(angle: number): [Ratio, Ratio] {
  const { firsts, seconds, angles } = (tables ??= makeTables());
  let [best, least] = [firsts[0], Infinity];
  for (const first of firsts) {
    const rest = angle - first.angle - QUARTER * Math.round((angle - first.angle) / QUARTER);
    const k = closest(angles, rest);
    if (Math.abs(angles[k] - rest) < least) [best, least] = [compose(first, seconds[k]), Math.abs(angles[k] - rest)];
  }
  const { re, im, size } = nearest(best, angle);
  return [new Ratio(re, size), new Ratio(im, size)];
}
