// How fast this machine is just now. The estimates of time are for one speed, and a time limit must hold at any other.

/** The milliseconds that `round` takes on the core that the estimates are for. */
const USUAL = 0.065;
const ROUNDS = 41;
const MODULUS = 3n ** 1000n;

/** Exact arithmetic and its text, which is what a proof mostly consists of. */
function round(): number {
  const start = performance.now();
  // The numbers are long, so that it does not matter whether this loop has been compiled yet.
  for (let k = 0, a = MODULUS / 7n; k < 10; k++) a = BigInt(String((a * a) % MODULUS));
  return performance.now() - start;
}

/** How many times as long as the estimates say a step takes. It takes a few milliseconds to find. */
export function measurePace(): number {
  const times = Array.from({ length: ROUNDS }, round).sort((a, b) => a - b);
  return Math.max(1, times[ROUNDS >> 1] / USUAL);
}
