import { describe, expect, test, vi } from "vitest";
import { matrix } from "#src/linalg/dense.js";
import { Random } from "#src/linalg/random.js";
import { box, dense, factors, search, vectors } from "./problems.js";

const n = 14;
const random = new Random(8);
const A = dense(vectors(random, n, n));
const V = matrix(n, 3, Float64Array.from(vectors(random, n, 3).flat()));
const starts = [{ z: Float64Array.from(vectors(random, 1, n)[0], (entry) => entry / 100) }];

describe.each([
  ["a box", box(n)],
  ["ellipsoids", vectors(random, 30, n).map((v) => factors([v]))],
])("on %s", (_, constraints) => {
  const run = (options) => {
    const proceed = vi.fn(options.proceed ?? (() => true));
    const found = search(A, constraints, { V, starts, ...options, proceed });
    return { ...found, shares: proceed.mock.calls.map(([share]) => share) };
  };

  test("a seed repeats its answer and its steps", () => {
    expect(run({ seed: 5 })).toEqual(run({ seed: 5 }));
  });

  test("the share that is reported rises to about 1", () => {
    const { shares } = run({});
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares[0]).toBeLessThan(0.1);
    expect(shares.at(-1)).toBeGreaterThan(0.8);
    expect(shares.at(-1)).toBeLessThanOrEqual(1);
  });

  test("effort multiplies the steps, and effort 0 still climbs", () => {
    const [none, some, more] = [0, 1, 4].map((effort) => run({ effort }));
    expect(none.value).toBeGreaterThan(some.value / 2);
    expect(none.shares.length).toBeLessThan(some.shares.length / 5);
    expect(more.shares.length).toBeGreaterThan(2 * some.shares.length);
  });

  test("it stops on reaching the goal", () => {
    const whole = run({});
    const { value, shares } = run({ goal: whole.value / 2, effort: 1e6 });
    expect(value).toBeGreaterThanOrEqual(whole.value / 2);
    expect(shares.length).toBeLessThan(whole.shares.length / 5);
  });

  test("it stops when told, and does not ask again", () => {
    for (const calls of [1, 3, 20]) {
      let left = calls;
      expect(run({ effort: 1e6, proceed: () => --left > 0 }).shares).toHaveLength(calls);
    }
  });

  test("it is never worse than its best start", () => {
    const best = run({ effort: 4 });
    for (const options of [{ effort: 0 }, { proceed: () => false }]) {
      expect(run({ ...options, starts: [...starts, best] }).value).toBeGreaterThanOrEqual(best.value * (1 - 1e-15));
    }
  });
});
