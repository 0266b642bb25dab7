// `certify`, given y, X or V.
import { expect, test } from "vitest";
import { certify } from "#src/index.js";
import {
  axes,
  cycle,
  diagonal,
  DISC,
  expectAscending,
  expectClose,
  expectEnclosed,
  expectVerified,
  Long,
  onBall,
  randomProblem,
  solved,
} from "../answers.js";
import { dataOf } from "../formats/support.js";

const EDGE = dataOf("2 1\n1 2 1\n");
const partOf = ({ parts }, name) => parts.find(({ part }) => part === name);

/** An inexact y, X or V is no failure once it is repaired. */
function certified(problem, solution, options = {}) {
  const result = certify(problem, solution, options);
  expect(result).toMatchObject({ status: "proved", objections: [] });
  expectVerified(result, problem);
  return result;
}

test.each([3, 4])("y = %i is a valid bound, and is not replaced by a better one", (y) => {
  const result = certified(DISC, { y: [y] });
  expect([result.bound, partOf(result, "y").repair, result.given]).toEqual([String(y), undefined, undefined]);
  expectClose(result.value, 3);
});

test.each([
  ["2.9999999999", 1e-10, 1e-10],
  [`2.${"9".repeat(50)}`, 1e-50, 1e-48],
])("y = %s is too good, and is raised by little more than it lacks", (y, lack, excess) => {
  const result = certified(DISC, { y: [y] });
  expect(partOf(result, "y")).toMatchObject({
    given: true,
    value: y,
    verdict: expect.stringMatching(/not PSD/),
  });
  expectAscending(3, result.bound, new Long(excess).plus(3));
  expectAscending(lack, partOf(result, "y").cost, lack + excess);
});

test("a negative multiplier is named, and its bound is not believed", () => {
  const result = certified({ ...DISC, box: 2 }, { y: [4, -1, 0] });
  expect(partOf(result, "y").verdict).toMatch(/y\[1\] = -1 is negative/);
  expect(result.bound).toBe("4");
});

test.each([
  [1.01, "changed", 3, 3.0000001],
  [100, "raised", 3.000001, 3.000001],
])("beside a limit of %s, the cost of a multiplier just below zero is won back if it can be", (rhs, how, low, high) => {
  const problem = { objective: { A: [[3]] }, constraints: [{ A: [[1]] }, { A: [[1]], rhs }] };
  const result = certified(problem, { y: [3.000001, -0.000001] });
  expect(partOf(result, "y").repair).toContain(`${how} by at most`);
  expectAscending(low, result.bound, high);
});

test("the bound of a y under a budget is the support function", () => {
  const problem = {
    objective: { A: diagonal(3, 4) },
    constraints: axes(2),
    budget: { norm: 2, radius: 1 },
  };
  expectAscending(13, certified(problem, { y: [5, 12] }).bound, 13.000001);
});

test("an X that is not PSD is said to be so, and repaired", () => {
  const result = certified(EDGE, {
    X: [
      [1, -1.001],
      [-1.001, 1],
    ],
  });
  expect(partOf(result, "X")).toMatchObject({
    verdict: expect.stringMatching(/not PSD/),
    value: "1.0005",
  });
  expectAscending(0.9999, result.relaxation, 1);
  expect([result.value, partOf(result, "x").source]).toEqual(["1", expect.stringMatching(/rounded by quadcert/)]);
});

test("an X that exceeds a limit is scaled to fit", () => {
  const result = certified(DISC, {
    X: [
      [1, 1],
      [1, 1],
    ],
  });
  expect(partOf(result, "X")).toMatchObject({
    verdict: expect.stringMatching(/exceeds constraint 1/),
    value: "6",
  });
  expectClose(result.relaxation, 3);
  expectClose(partOf(result, "X").cost, 3, 0.01);
});

test.each([
  [
    "X",
    [
      [0.36, 0.48],
      [0.48, 0.64],
    ],
  ],
  ["V", [[0.6], [0.8]]],
  [
    "V",
    [
      [0.36, 0.48, 0],
      [0.48, 0.64, 0],
    ],
  ],
])("a feasible %s keeps its own objective, short of the optimum (%#)", (name, matrix) => {
  const result = certified(DISC, { [name]: matrix });
  expect(partOf(result, name)).toMatchObject({
    given: true,
    value: "2.96",
    verdict: expect.stringMatching(/exactly/),
  });
  expectClose(result.relaxation, 2.96, 1e-12);
  expectAscending(result.paper.guarantee, result.value, 3, result.bound);
});

test("three vectors at 120° are rounded to the triangle's best cut", () => {
  const V = [0, 1, 2].map((j) => [Math.cos((2 * Math.PI * j) / 3), Math.sin((2 * Math.PI * j) / 3)]);
  const result = certified(cycle(3), { V });
  expect(result.value).toBe("2");
  expectClose(result.relaxation, 2.25, 1e-12);
});

test("an X of zeros gains nothing, and a point is still found", () => {
  const result = certified(DISC, {
    X: [
      [0, 0],
      [0, 0],
    ],
  });
  expect(result.relaxation).toBe("0");
  expectEnclosed(result, "value", 3);
});

test("long numbers keep their accuracy", () => {
  const golden = Long.sqrt(5).plus(1).div(2);
  const length = Long.hypot(golden, 1);
  const V = [golden.div(length), Long.div(1, length)].map((entry) => [entry.toPrecision(60)]);
  const result = certified(
    onBall([
      [1, 1],
      [1, 0],
    ]),
    { V, y: [golden.toPrecision(60)] },
    { maxGap: 1e-50 },
  );
  expectEnclosed(result, "relaxation", golden);
});

test("a gap past the most allowed is undecided, unless it is ours to narrow", () => {
  expect(certify(DISC, { y: [4] }, { maxGap: 0.2 })).toMatchObject({
    status: "undecided",
    bound: "4",
  });
  expectAscending(0.25, certified(DISC, { y: [4] }, { maxGap: 0.3 }).gap);
  expectAscending(certified(DISC, { x: [0, 1] }, { maxGap: 1e-20 }).gap, 1e-20);
});

test("V is preferred to X, with a warning", () => {
  const result = certified(DISC, {
    V: [[1], [0]],
    X: [
      [0.5, 0.5],
      [0.5, 0.5],
    ],
  });
  expectClose(result.relaxation, 2);
  expect(result.warnings).toEqual([expect.stringMatching(/X is not used/)]);
});

test("an X that is far outside is taken for another problem's", () => {
  expect(() =>
    certify(DISC, {
      X: [
        [1e100, 0],
        [0, 1],
      ],
    }),
  ).toThrow(/another problem/);
});

test("the witnesses of `solve` are accepted as they are", () => {
  const problem = randomProblem({ n: 8, m: 12, rank: 2, linear: true });
  const { x, y, V, claims } = solved(problem).certificate;
  const result = certified(problem, { x, y, V, value: claims.value });
  expect(result.parts.map(({ given, repair }) => [given, repair])).toEqual(Array(3).fill([true, undefined]));
  expect(result.x).toEqual(x);
  for (const claim of ["bound", "relaxation"]) expectClose(result[claim], claims[claim], 1e-9);
});
