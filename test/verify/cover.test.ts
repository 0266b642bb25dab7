import { expect, test } from "vitest";
import { verify } from "#src/api/verify.js";
import { vertexOf } from "#src/verify/cover.js";
import { fill, kept, verdict } from "./support.js";

const cube = (n, cones, optimumBound = n) => ({
  format: "quadcert/1",
  problem: {
    objective: { A: { diagonal: fill(n, () => 1) } },
    constraints: fill(n, (i) => ({ A: { factors: [fill(n, (j) => Number(i === j))] } })),
  },
  claims: { relaxation: 1 },
  V: fill(n, (j) => [Number(j === 0)]),
  sharpness: { optimumBound, cones },
});

test("a vertex and its determinant are exact, also after an exchange of rows", () => {
  expect(
    vertexOf([
      [0n, 2n],
      [3n, 1n],
    ]),
  ).toEqual({ numerators: [-1n, -3n], determinant: -6n });
  expect(
    vertexOf([
      [1n, 2n, 3n],
      [2n, 4n, 7n],
      [1n, 3n, 3n],
    ]),
  ).toEqual({ numerators: [-4n, 0n, 1n], determinant: -1n });
  expect(
    vertexOf([
      [1n, 2n],
      [2n, 4n],
    ]),
  ).toBeUndefined();
});

test.each([1, 2, 3])("a set of orthants in %i dimensions is a cover just if it has one of each ± pair", (n) => {
  const orthants = fill(2 ** n, (signs) => fill(n, (j) => ((signs >> j) & 1 ? -j - 1 : j + 1)).reverse());
  for (let set = 0; set < 2 ** orthants.length; set++) {
    const has = (k) => (set >> k) & 1;
    const full = orthants.every((_, k) => has(k) || has(orthants.length - 1 - k));
    expect(
      verify(
        cube(
          n,
          orthants.filter((_, k) => has(k)),
        ),
      ).status,
    ).toBe(full ? "proved" : "refuted");
  }
});

test("kappa needs two constraints, and the ratio a positive relaxation", () => {
  const one = verify(cube(1, [[1]]));
  expect([one.optimumBound, one.ratio, one.kappa]).toEqual(["1", "1", undefined]);
  const negative = verify({ ...kept("octagon"), claims: { relaxation: -1 } });
  expect([negative.optimumBound, negative.ratio, negative.kappa]).toEqual(["1.25", undefined, undefined]);
  const unproved = verify({ ...kept("octagon"), claims: { relaxation: 3 } });
  expect([unproved.optimumBound, unproved.ratio, unproved.kappa]).toEqual(["1.25", undefined, undefined]);
});

test("no direction has the number 0", () => {
  expect(verdict("cover", cube(1, [[0]])).detail).toContain("names direction 0");
});

const { problem } = kept("octagon");
const withThird = (constraint) => ({ constraints: problem.constraints.with(2, constraint) });

test.each([
  {
    objective: {
      A: [
        [1, 1],
        [1, 0],
      ],
    },
  },
  {
    objective: {
      A: {
        factors: [
          [1, 0],
          [0, 2],
        ],
      },
    },
  },
  { objective: { A: { diagonal: [1, 1] }, c: 1 } },
  { objective: { A: { diagonal: [1, 1] }, b: [1, 0] } },
  { objective: { A: { diagonal: [-1, -1] } }, sense: "min" },
  { center: 1 },
  { budget: { norm: 1, radius: 9 } },
  { box: 1 },
  withThird({ A: { factors: [] } }),
  withThird({ A: { diagonal: [1, -1] } }),
])("a cover says nothing about a problem with %j", (change) => {
  const { sharpness, claims } = kept("octagon");
  expect(verdict("cover", { problem: { ...problem, ...change }, claims, sharpness })).toMatchObject({
    status: "refuted",
    detail: expect.stringContaining("a cover does not apply"),
  });
});

test.each([
  [{ diagonal: [1, 0] }, { factors: [[1, 0]] }, /not to maximise/],
  [{ diagonal: [1, 1] }, { diagonal: [1, 0] }, /not one factor/],
])("a cover needs the whole identity, and factors: %j, %j", (A, first, message) => {
  const problem = { objective: { A }, constraints: [{ A: first }, { A: { factors: [[0, 1]] } }] };
  const sharpness = {
    optimumBound: 2,
    cones: [
      [1, 2],
      [1, -2],
    ],
  };
  expect(verdict("cover", { problem, claims: { value: 0 }, sharpness }).detail).toMatch(message);
});
