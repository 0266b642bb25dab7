// The few irrational numbers of §6 to §8, each between two fractions: an enclosure is [low, high].
import { HALF, ONE, Q, sum, TWO, whole, ZERO } from "./fractions.js";
import { need, Undecided } from "./verdict.js";

const GRID = whole(10n ** 40n);
const down = (q) => new Q(q.mul(GRID).floor().n, GRID.n);
const up = (q) => new Q(q.mul(GRID).ceil().n, GRID.n);

export const exactly = (q) => [q, q];
export const plus = (list) => [0, 1].map((side) => sum(list.map((enclosure) => enclosure[side])));
/** For enclosures of numbers that are not negative. */
export const times = (a, b) => [down(a[0].mul(b[0])), up(a[1].mul(b[1]))];

/** A condition a ≤ b of a proof. */
export function needAtMost(a, b, otherwise) {
  need(a[0].le(b[1]), otherwise);
  if (!a[1].le(b[0])) throw new Undecided(`it is too close to tell whether ${otherwise}`);
}

/** 1 + r₁ + r₁r₂ + …, for ratios that are not negative, and stay at most 1/2 once they are. */
function series(ratio) {
  let [total, term] = [exactly(ONE), exactly(ONE)];
  for (let k = 1n; k < 5000n; k++) {
    // All further terms then add up to no more than the last.
    if (term[1].mul(GRID).le(ONE) && ratio(k).le(HALF)) return [total[0], total[1].add(term[1])];
    term = times(term, exactly(ratio(k)));
    total = plus([total, term]);
  }
  throw new Undecided("an exponent is too large for this checker");
}

/** eˣ, for x ≥ 0. */
export const exp = (x) => series((k) => x.mul(new Q(1n, k)));

/** cosh √x, for x ≥ 0. */
export const coshOfRoot = (x) => series((k) => x.mul(new Q(1n, 2n * k * (2n * k - 1n))));

/** −ln t, for 0 < t ≤ 1. From 1/2 on, it is u + u²/2 + u³/3 + … with u = 1 − t. */
function minusLn(t) {
  const near = (u) => series((k) => u.mul(new Q(k, k + 1n))).map((total) => total.mul(u));
  let doublings = 0;
  for (; !HALF.le(t); doublings++) t = t.mul(TWO);
  return plus([near(ONE.sub(t)), times(near(HALF), exactly(whole(doublings)))]);
}

/** tᵖ, for 0 < t ≤ 1 and p ≥ 1. */
function power(t, p) {
  if (p.isWhole() && p.le(whole(100))) return exactly(new Q(t.n ** p.floor().n, t.d ** p.floor().n));
  const [low, high] = times(minusLn(t), exactly(p));
  return whole(100).le(low) ? [ZERO, ONE.div(GRID)] : [ONE.div(exp(high)[1]), ONE.div(exp(low)[0])];
}

/** The condition ‖v‖ₚ ≤ limit, for v ≥ 0. */
export function needNorm(v, p, limit, otherwise) {
  need(ZERO.le(limit) && v.every((entry) => entry.le(limit)), otherwise);
  const positive = v.filter((entry) => entry.n > 0n);
  if (p === "inf" || positive.length < 2) return;
  needAtMost(plus(positive.map((entry) => power(entry.div(limit), p))), exactly(ONE), otherwise);
}
