import { expect, test } from "vitest";
import { Dec } from "#src/exact/dec.js";
import { Random } from "#src/linalg/random.js";
import { coreOf } from "#src/problem/core.js";
import { linearOf } from "#src/problem/linear.js";
import { writePoint } from "#src/problem/point.js";
import { parseProblem } from "#src/problem/problem.js";
import { findCenter } from "#src/witness/model/center.js";
import { onCircle } from "#src/witness/model/circle.js";
import { PointFinder } from "#src/witness/model/find.js";
import { liftPoint } from "#src/witness/model/lift.js";
import { pointOf, Ratio } from "#src/witness/model/ratio.js";
import { feasibleMove } from "#src/witness/model/tableau.js";
import { range } from "./problems.js";

const between = (lower, upper) => ({ lower: Dec.from(lower), upper: Dec.from(upper) });
const row = (a, lower, upper) => ({ linear: linearOf(a.map((aj, j) => [j, Dec.from(aj)])), ...between(lower, upper) });

test.each(range(20))("the simplex method finds a planted point's polytope, however flat (%i)", (seed) => {
  const [n, random] = [5, new Random(seed)];
  const sevenths = range(n).map(() => random.below(15) - 7);
  const rows = range(9).map(() => {
    const a = range(n).map(() => random.below(5) - 2);
    const value = a.reduce((sum, aj, j) => sum + aj * sevenths[j], 0);
    return { a: a.map((aj) => 7 * aj), lower: value - random.below(2), upper: value + random.below(2) };
  });
  const forms = rows.map(({ a, lower, upper }) => row(a, lower, upper));
  const move = feasibleMove(
    range(n).map(() => between(-1, 1)),
    forms,
    () => true,
    { work: 1e9 },
  );
  const { x, denominator } = pointOf(move);
  for (const xj of x) expect(xj.abs().cmp(denominator)).toBeLessThanOrEqual(0);
  for (const { a, lower, upper } of rows) {
    const value = Dec.dot(a.map(Dec.from), x);
    expect([value.cmp(denominator.times(lower)) >= 0, value.cmp(denominator.times(upper)) <= 0]).toEqual([true, true]);
  }
});

test("the simplex method gives up on an empty polytope, when it is told to, and when its work is spent", () => {
  const square = [between(-1, 1), between(-1, 1)];
  expect(feasibleMove(square, [row([1, 1], 1.5, 9), row([1, -1], 1, 9)], () => true, { work: 1e9 })).toBeUndefined();
  expect(feasibleMove(square, [row([1, 1], 1.5, 9)], () => false, { work: 1e9 })).toBeUndefined();
  expect(feasibleMove(square, [row([1, 1], 1.5, 9)], () => true, { work: 0 })).toBeUndefined();
});

test("twenty dense equations of doubles are met exactly, in fractions no longer than their determinant", () => {
  const random = new Random(1);
  const rows = range(20).map(() => range(30).map(() => random.normal()));
  const move = feasibleMove(
    range(30).map(() => between(-1, 1)),
    rows.map((a) => row(a, 1e-9, 1e-9)),
    () => true,
    { work: 1e8 },
  );
  const { x, denominator } = pointOf(move);
  for (const a of rows) expect(Dec.dot(a.map(Dec.from), x).cmp(denominator.shift(-9))).toBe(0);
  expect(denominator.magnitude).toBeLessThan(20 * 21);
});

test("a search that has no time still has the origin, where that is feasible", () => {
  const random = new Random(1);
  const rows = range(300).map(() => ({ linear: range(40).map(() => random.normal()), upper: 0 }));
  const problem = parseProblem({ objective: { linear: range(40).map(() => 1) }, lower: -9, upper: 9, rows });
  const { found } = new PointFinder(problem).find(undefined, { seed: 1, effort: 1, proceed: () => false });
  expect(String(found.value)).toBe("0");
});

test("continued fractions give the convergents of π, up to a denominator", () => {
  expect([1e-2, 1e-6].map((error) => Ratio.near(Math.PI, error))).toEqual([new Ratio(22n, 7n), new Ratio(355n, 113n)]);
  expect(Ratio.near(Math.PI, 1e-6, 100)).toBeUndefined();
});

test("points of the circle are exact, near their angles, and share a short denominator", () => {
  const angles = range(40).map((k) => k / 3 - 6);
  const { x, denominator } = pointOf(angles.flatMap(onCircle));
  expect(denominator.magnitude).toBeLessThan(30);
  angles.forEach((angle, k) => {
    const [re, im] = x.slice(2 * k);
    expect(re.pow(2).add(im.pow(2)).cmp(denominator.pow(2))).toBe(0);
    const [cos, sin] = [re, im].map((part) => part.toNumber() / denominator.toNumber());
    expect(Math.hypot(cos - Math.cos(angle), sin - Math.sin(angle))).toBeLessThan(1e-6);
  });
});

test.each([
  ["a disc", [{ A: { diagonal: [1, 2] }, linear: [-2, 6], upper: 9 }], ["1", "-1.5"]],
  [
    "a factored disc",
    [
      {
        A: {
          factors: [
            [1, 1],
            [1, -1],
          ],
        },
        linear: [-4, 2],
        upper: 9,
      },
    ],
    ["1", "-0.5"],
  ],
  [
    "two slabs",
    [
      { linear: [1, 1], lower: 1, upper: 3 },
      { linear: [1, -1], lower: 0, upper: 2 },
    ],
    ["1.5", "0.5"],
  ],
  [
    "a half-plane",
    [
      { A: { diagonal: [1, 1] }, upper: 1 },
      { linear: [1, 1], upper: 1 },
    ],
    undefined,
  ],
  ["discs apart", [0, 1].map((c) => ({ A: { diagonal: [1, 1] }, linear: [c, 0], upper: 4 })), undefined],
  ["a disc about a third", [{ A: { diagonal: [3, 3] }, linear: [-2, 0], upper: 4 }], undefined],
])("the centre of %s", (_, rows, center) => {
  expect(findCenter(parseProblem({ objective: { linear: [1, 1] }, rows }))?.map(String)).toEqual(center);
});

test("a core's point is lifted to the better ends, in turn, and to the fixed values", () => {
  // From (0.5, 0.5) each slope points up, but once x is 1, y is better at 0.
  const objective = { A: { size: 3, entries: [[0, 1, -3]] }, linear: [2, 2, 1] };
  const problem = parseProblem({
    objective,
    domain: ["binary", "binary", "continuous"],
    lower: [0, 0, 4],
    upper: [1, 1, 4],
  });
  const point = liftPoint(problem, coreOf(problem), [0.5, 0.5, 4.7].map(Dec.from));
  expect(writePoint(problem, point)).toEqual(["1", "0", "4"]);
});
