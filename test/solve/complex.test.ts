import { expect, test } from "vitest";
import {
  axes,
  diagonal,
  expectAscending,
  expectClose,
  expectEnclosed,
  expectOptimum,
  Long,
  onBall,
  solved,
} from "../answers.js";

const complex = (problem) => ({ ...problem, field: "complex" });
const modulus = ([re, im]) => Long.hypot(re, im);

test.each([
  ["factors", { factors: [[1, [0, 1]]] }],
  [
    "rows",
    [
      [1, [0, -1]],
      [[0, 1], 1],
    ],
  ],
])("hhᴴ with h = (1, i), given by its %s, reaches 2 along h", (_, A) => {
  const [[a, b], [c, d]] = expectOptimum(complex(onBall(A)), 2).x;
  // The second coordinate is i times the first.
  expect(Math.hypot(Number(c) + Number(b), d - a)).toBeLessThan(1e-6);
});

const channel = {
  A: {
    factors: [
      [
        [3, 4],
        [0, -2],
        [-5, 12],
      ],
    ],
  },
};

test("a box limits each modulus, so a beam gains the sum of the channel's moduli", () => {
  const box = [1, 2, 0.5];
  const { x } = expectOptimum(complex({ objective: channel, box }), (5 + 4 + 6.5) ** 2);
  x.forEach((xj, j) => expectAscending(0.999999 * box[j], modulus(xj), box[j]));
});

test("a shared power budget gains the channel's squared norm", () => {
  expectOptimum(complex({ objective: channel, constraints: axes(3), budget: { norm: 1, radius: 1 } }), 25 + 4 + 169);
});

test("a linear term is 2Re(bᴴx), about a complex centre", () => {
  // |x|² − 2Re(b̄x) + 25 = |x − b|², and b is 5 away from the centre.
  const objective = { A: diagonal(1), b: [[-3, -4]], c: 25 };
  const { x } = expectOptimum(complex({ objective, sense: "min", center: [[6, 8]], box: 1 }), 16);
  [5.4, 7.2].forEach((part, k) => expectClose(x[0][k], part, 1e-6));
});

test("three phases spread evenly, which no real signs can", () => {
  // Σ|xⱼ − xₖ|² over the three pairs is 9 at the cube roots of unity, and at most 8 over real signs.
  const objective = {
    A: {
      factors: [
        [1, -1, 0],
        [0, 1, -1],
        [-1, 0, 1],
      ],
    },
  };
  expectOptimum(complex({ objective, box: 1 }), 9);
  const real = solved({ objective, box: 1 });
  expect(real.value).toBe("8");
  expectEnclosed(real, "relaxation", 9);
});
