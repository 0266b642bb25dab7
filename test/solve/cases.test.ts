// Small problems with known answers, each of a kind that solvers get wrong.
import { expect, test } from "vitest";
import { InputError, solve } from "#src/index.js";
import {
  cycle,
  diagonal,
  DISC,
  expectAscending,
  expectClose,
  expectEnclosed,
  expectOptimum,
  FIVE_CYCLE_RELAXED,
  Long,
  onBall,
  solved,
} from "../answers.js";
import { dataOf } from "../formats/support.js";

const I = diagonal(1, 1);

test("one ellipsoid is solved exactly", () => {
  expect(expectOptimum(DISC, 3).warnings).toEqual([]);
});

test("a singular constraint is bounded by another", () => {
  const path = [
    [1, -1, 0],
    [-1, 2, -1],
    [0, -1, 1],
  ];
  const problem = { objective: { A: diagonal(0, 0, 1) }, constraints: [{ A: path }, { A: diagonal(1, 0, 0) }] };
  expectOptimum(problem, Long.sqrt(8).plus(3));
});

test("a constraint that is PSD but for rounding is taken as written", () => {
  const A = [
    [0.09, 0.21],
    [0.21, 0.48999999999999994],
  ];
  const { certificate } = expectOptimum({ objective: { A: I }, box: 1, constraints: [{ A }] }, 2);
  expect(String(certificate.problem.constraints[0].A[1][1])).toBe("0.48999999999999994");
});

test("a constraint that is not PSD is named, with a direction that shows it", () => {
  const attempt = () =>
    solve({
      objective: { A: I },
      constraints: [
        { A: I },
        {
          A: [
            [1, 3],
            [3, 1],
          ],
          name: "saddle",
        },
      ],
    });
  expect(attempt).toThrow(InputError);
  expect(attempt).toThrow(
    expect.objectContaining({
      message: expect.toSatisfy((message) => {
        const [u, v] = /saddle.*not positive semidefinite.*direction \((.*?)\)/.exec(message)[1].split(", ");
        return u * u + 6 * u * v + v * v < 0;
      }),
    }),
  );
});

test("an objective that is not symmetric stands for its form, with a warning", () => {
  expect(
    expectOptimum(
      onBall([
        [1, 4],
        [0, 1],
      ]),
      3,
    ).warnings,
  ).toEqual([expect.stringMatching(/not symmetric/)]);
});

test("scales 1e30 apart cost no accuracy", () => {
  const problem = { objective: { A: I }, constraints: [{ A: diagonal(1e-18, 0) }, { A: diagonal(0, 1e12) }] };
  expectOptimum(problem, new Long(1e18).plus(1e-12));
});

test.each([
  [diagonal(1, 0), /nothing bounds variable 2/],
  [{ factors: [[1, 1]] }, /direction \((1, -1|-1, 1)\)/],
])("a direction that %j leaves free is named", (A, message) => {
  expect(() => solve({ objective: { A: I }, constraints: [{ A }] })).toThrow(message);
});

test.each([
  [
    [
      [-1, 1],
      [1, -1],
    ],
  ],
  [diagonal(0, 0)],
  [diagonal(-1, -2)],
])("there is nothing to gain from %j", (A) => {
  expect(solved(onBall(A))).toMatchObject({ value: "0", bound: "0", gap: "0" });
});

test("an optimum may lie inside", () => {
  const { x } = expectOptimum({ objective: { A: [[-1]], b: [0.5] }, constraints: [{ A: [[1]] }] }, 0.25);
  expectClose(x[0], 0.5);
});

test("a minimum about a centre is in the user's own sense and coordinates", () => {
  // u² + v² + 7 on the unit disc about (3, 4) is least at distance 4 from the origin.
  const { x } = expectOptimum({ ...onBall(I), objective: { A: I, c: 7 }, sense: "min", center: [3, 4] }, 23);
  [2.4, 3.2].forEach((xj, j) => expectClose(x[j], xj, 1e-6));
});

test.each([
  [4, 4, 4],
  [3, 2, 2.25],
  [5, 4, FIVE_CYCLE_RELAXED],
])("the %i-cycle has a cut of %i", (n, cut, relaxed) => {
  const result = solved(cycle(n));
  expect(result.value).toBe(String(cut));
  expect(result.x.filter((side, j) => side * result.x[(j + 1) % n] === -1)).toHaveLength(cut);
  expectEnclosed(result, "relaxation", relaxed);
});

test("negative weights leave every vertex on one side", () => {
  const { value, bound, x } = solved(dataOf("3 2\n1 2 -1\n2 3 -1\n"));
  expect([value, new Set(x).size, Math.abs(x[0])]).toEqual(["0", 1, 1]);
  expectAscending(0, bound, 1e-6);
});

test("the bracket of an LP objective is halved", () => {
  const model = "Maximize\n obj: [ 2 x ^ 2 + 4 x *\n y ] / 2\nSubject To\nBounds\n -1 <= x <= 1\n -1 <= y <= 1\nEnd\n";
  expectOptimum(dataOf(model), 3);
});

test("a decorated SDPA header gives the answer of the plain one", () => {
  const entries = "0 1 1 2 1\n1 1 1 1 1\n1 2 1 1 1\n2 1 2 2 1\n2 2 2 2 1\n";
  const plain = expectOptimum(dataOf(`2\n2\n2 -2\n1 1\n${entries}`), 2);
  const decorated = solve(dataOf(`2 = mDIM\n2 = nBLOCK\n(2, -2) = bLOCKsTRUCT\n{+1.0,+1.0e+00}\n${entries}`));
  expect(decorated).toMatchObject({ value: plain.value, bound: plain.bound, x: plain.x });
});

test.each([
  ["1e999999999", /diagonal\[0\].*past the limit.*400/],
  [NaN, /diagonal\[0\].*NaN/],
])("an entry of %s is refused by its place", (entry, message) => {
  expect(() => solve(onBall(diagonal(entry, 1)))).toThrow(message);
});
