// `certify`, given a point.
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
} from "../answers.js";

const SEGMENT = onBall([[1]], 1);

test("a point on the boundary is feasible, exactly, and is kept though a better one exists", () => {
  const result = certify(DISC, { x: [0.6, 0.8] });
  expect(result).toMatchObject({
    status: "proved",
    x: ["0.6", "0.8"],
    value: "2.96",
    objections: [],
  });
  expect(result.given).toEqual({
    feasible: true,
    violation: "0",
    constraint: 0,
    value: "2.96",
  });
  expect(result.parts.map(({ part, given }) => [part, given])).toEqual([
    ["x", true],
    ["V", false],
    ["y", false],
  ]);
  expectEnclosed(result, "relaxation", 3);
  expectAscending(result.gap, 1e-7);
  expectVerified(result, DISC);
});

test("a point that is outside by a hair is refuted, and repaired by a hair", () => {
  const xj = "0.7071067811865476";
  const result = certify(DISC, { x: [xj, xj] });
  const excess = Long.pow(xj, 2).times(2).minus(1);
  expect(result).toMatchObject({
    status: "refuted",
    given: { feasible: false, constraint: 0 },
  });
  expectAscending(excess, result.given.violation, excess.times(1.001));
  expect(result.given.value).toBe(String(Long.pow(xj, 2).times(6)));
  expectAscending(Long.hypot(...result.x), 1);
  for (const repaired of result.x) expectClose(repaired, xj, 1e-15);
  expectAscending(excess.times(3), result.parts[0].cost, 1e-15);
  expectVerified(result, DISC);
});

test.each([
  [0, "refuted"],
  ["2e-7", "refuted"],
  ["2.0000001e-7", "proved"],
  [1e-6, "proved"],
])("with a tolerance of %s, x = 1.0000001 is %s, and is never called feasible", (tolerance, status) => {
  const result = certify(SEGMENT, { x: [1.0000001] }, { tolerance });
  expect(result).toMatchObject({ status, given: { feasible: false } });
  expectAscending(0.9999999, result.value, 1);
});

test("the worst constraint is the one that is furthest past its own limit", () => {
  const constraints = [
    { A: diagonal(100, 0), rhs: 200 },
    { A: diagonal(0, 1), name: "thin" },
  ];
  const result = certify({ ...DISC, constraints }, { x: [2, 2] });
  expect(result.given).toMatchObject({ violation: "3", constraint: 1 });
  expect(result.objections).toEqual([expect.stringContaining("thin")]);
});

test("only the coordinates that leave a box are moved", () => {
  const problem = {
    objective: { A: diagonal(1, 1) },
    center: 10,
    box: 1,
    sense: "min",
  };
  expect(certify(problem, { x: [8.5, 10.25] })).toMatchObject({
    status: "refuted",
    x: ["9", "10.25"],
    value: "186.0625",
  });
});

test.each([
  [2.96, "proved"],
  [2.9600000000000004, "proved"],
  [2.9601, "refuted"],
  [2.9, "refuted"],
  [3, "refuted"],
])("a reported objective of %d for 2.96 is %s", (value, status) => {
  expect(certify(DISC, { x: [0.6, 0.8], value })).toMatchObject({
    status,
    value: "2.96",
  });
});

test("a poor cut stays poor", () => {
  expect(certify(cycle(5), { x: [1, 1, 1, -1, -1] })).toMatchObject({
    status: "proved",
    value: "2",
  });
});

test.each([
  [{ G: [[1, 1]], h: [2] }, [1, 1], "0"],
  [{ G: [[1, 1]], h: [2] }, [2, 1], "1.5"],
  [{ norm: 2, radius: 5 }, [2, 1], "0"],
  [{ norm: 2, radius: 2 }, [2, 0], "1"],
])("under the budget %j, x = %j is over by %s", (budget, x, violation) => {
  const problem = {
    objective: { A: diagonal(1, 3) },
    constraints: axes(2),
    budget,
  };
  const result = certify(problem, { x });
  expect(result.given.feasible).toBe(violation === "0");
  expectClose(result.given.violation, violation, 1e-4);
  expectVerified(result, problem);
});

test("a complex point is judged by its modulus", () => {
  const problem = { field: "complex", objective: { A: [[2]] }, box: 1 };
  expect(certify(problem, { x: [[0.6, 0.8]] })).toMatchObject({
    status: "proved",
    value: "2",
  });
  expect(certify(problem, { x: [[1, 1]] })).toMatchObject({
    status: "refuted",
    given: { violation: "1" },
  });
});

test.each([
  [{}, {}, /x.*y.*X.*V/],
  [{ x: [1] }, {}, /x: it has 1 entr/],
  [{ x: [0, 0] }, { tolerance: -1 }, /tolerance/],
  [{ x: [0, 0] }, { maxGap: -1 }, /max gap/],
  [{ x: [0, 0] }, { gap: 1 }, /gap/],
])("%j with the options %j is refused", (solution, options, message) => {
  expect(() => certify(DISC, solution, options)).toThrow(message);
});
