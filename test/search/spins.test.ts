import { expect, test } from "vitest";
import { Random } from "#src/linalg/random.js";
import { Cube } from "#src/relax/cube.js";
import { isGlassy } from "#src/search/breed.js";
import { box, expectNear, grid, listed, range, search } from "./problems.js";

/** The edges [i, j, weight] of a strip that is closed into a ring across its width. */
const strip = (width, length, weight) =>
  range(width * length).flatMap((i) => {
    const beside = i - (i % width) + ((i + 1) % width);
    const across = [[Math.max(i, beside), Math.min(i, beside), weight()]];
    return i < width ? across : [...across, [i, i - width, weight()]];
  });

/** The ground state, ring by ring: for each state of a ring, the best value of all that comes before it. */
function byTransfer(width, length, edges) {
  const states = grid(width, [-1, 1]);
  let best = states.map(() => 0);
  for (const ring of range(length)) {
    const own = edges.filter(([i]) => Math.floor(i / width) === ring);
    const value = (now, before) =>
      own.reduce((sum, [i, j, a]) => sum + 2 * a * now[i % width] * (j < ring * width ? before : now)[j % width], 0);
    best = states.map((now) => Math.max(...states.map((before, k) => best[k] + value(now, before))));
  }
  return Math.max(...best);
}

test.each(range(2))(
  "a Gaussian spin glass of 300 spins reaches the ground state of the transfer matrix (%i)",
  (seed) => {
    const random = new Random(seed);
    const edges = strip(5, 60, () => random.normal());
    expectNear(search(listed(300, edges), box(300), { seed }).value, byTransfer(5, 60, edges), 1e-12);
  },
);

test("only a lattice with unlike weights is bred", () => {
  const [n, random] = [900, new Random(1)];
  const glassy = (edges) => {
    const cube = new Cube(listed(n, edges), new Float64Array(n).fill(1));
    cube.place(search(listed(n, edges), box(n), { effort: 0 }).z);
    return isGlassy(cube);
  };
  const gaussian = strip(30, 30, () => random.normal());
  expect(glassy(gaussian)).toBe(true);
  expect(glassy(strip(30, 30, () => random.sign()))).toBe(false);
  expect(glassy([...gaussian, [0, 0, -1]])).toBe(false);
  expect(glassy(range(5 * n).map((k) => [1 + (k % (n - 1)), random.below(1 + (k % (n - 1))), random.normal()]))).toBe(
    false,
  );
});

test("breeding stops when it is told to", () => {
  const random = new Random(3);
  const shares = [];
  const proceed = (share) => shares.push(share) > 0 && share < 0.21;
  search(
    listed(
      900,
      strip(30, 30, () => random.normal()),
    ),
    box(900),
    { proceed },
  );
  expect(shares.filter((share) => share >= 0.21)).toHaveLength(1);
});
