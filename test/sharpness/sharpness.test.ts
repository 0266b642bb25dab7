import { Matrix, solve, determinant } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { sharpness } from "#src/api/sharpness.js";
import { verify } from "#src/api/verify.js";
import { InputError } from "#src/errors.js";
import { subsets } from "../verify/support.js";

const PAPER_PHI = (3 * Math.PI) / 16;
const dot = (u, v) => u.reduce((sum, uk, k) => sum + uk * v[k], 0);
const directionsOf = ({ certificate }) => certificate.problem.constraints.map(({ A }) => A.factors[0]);

/** Opt(P), from every choice of n facets. */
function bruteForce(directions, n) {
  const signed = directions.flatMap((v) => [v, v.map((vk) => -vk)]);
  return subsets(signed, n)
    .filter((rows) => Math.abs(determinant(rows)) > 1e-9)
    .map((rows) => solve(rows, Matrix.ones(n, 1)).to1DArray())
    .filter((p) => signed.every((v) => dot(v, p) <= 1 + 1e-12))
    .reduce((most, p) => Math.max(most, dot(p, p)), 0);
}

test.each([[2], [3], [4], [5], [6], [2, 0.01], [2, 1.5], [3, 0.3], [4, 1], [7, 1.15], [8, 1.5]])(
  "n = %i gives a maximal set, and proves the paper's ratio (case %#)",
  (n, phi = PAPER_PHI) => {
    const result = sharpness({ n, phi });
    const { status, m, value, optimumBound, ratio, kappa, relaxation } = result;
    const directions = directionsOf(result);
    expect([status, relaxation, m]).toEqual(["proved", String(n), directions.length]);
    const cosines = subsets(directions, 2).map(([u, v]) => Math.abs(dot(u, v)) / Math.sqrt(dot(u, u) * dot(v, v)));
    expect(cosines.every((cosine) => cosine < Math.cos(phi))).toBe(true);
    expect(directions.every((v) => dot(v, v) > 1 - 1e-5)).toBe(true);
    expect(optimumBound - value).toBeLessThan(1e-8);
    expect(Number(ratio)).toBeGreaterThanOrEqual(n * Math.cos(phi) ** 2);
    expect(Number(ratio)).toBeLessThanOrEqual(n / optimumBound);
    expect(Number(kappa)).toBeLessThanOrEqual(ratio / Math.log(m));
    expect(Number(kappa)).toBeCloseTo(n / optimumBound / Math.log(m), 4);
    if (phi === PAPER_PHI) expect(Number(kappa)).toBeGreaterThanOrEqual(0.55);
  },
);

test("n = 2 is the regular octagon", () => {
  const { m, optimumBound } = sharpness({ n: 2 });
  expect(m).toBe(4);
  expect(Number(optimumBound)).toBeCloseTo(4 - 2 * Math.SQRT2, 5);
});

test("the bound is the optimum that brute force finds", () => {
  const result = sharpness({ n: 3 });
  expect(Number(result.optimumBound)).toBeCloseTo(bruteForce(directionsOf(result), 3), 8);
});

test.each([1e-8, 1e-15, 0, -1e-15, -1e-8])("a hole that is %d wider than φ does not stop the proof", (excess) => {
  // The first hole at n = 3 is the cube's diagonal.
  const { status, m } = sharpness({ n: 3, phi: Math.acos(Math.sqrt(1 / 3)) - excess });
  expect(status).toBe("proved");
  if (Math.abs(excess) > 1e-12) expect(m).toBe(excess > 0 ? 7 : 3);
});

describe("the certificate for n = 3", () => {
  const { certificate, ...result } = sharpness({ n: 3 });
  const { problem, sharpness: cover } = certificate;

  test("is the same each time, and verifies from its text", () => {
    const stages = new Set();
    expect(sharpness({ n: 3, onProgress: ({ stage }) => stages.add(stage) }).certificate).toEqual(certificate);
    expect([...stages]).toEqual(["choosing directions", "checking"]);
    expect(verify(JSON.stringify(certificate))).toEqual(result);
  });

  test("is refuted without any one of its cones", () => {
    cover.cones.forEach((_, k) => {
      const forged = { ...certificate, sharpness: { ...cover, cones: cover.cones.toSpliced(k, 1) } };
      expect(verify(forged).status).toBe("refuted");
    });
  });

  test("is refuted without any one of its directions, even with the cones renumbered", () => {
    problem.constraints.forEach((_, i) => {
      const forged = { ...certificate, problem: { ...problem, constraints: problem.constraints.toSpliced(i, 1) } };
      expect(verify(forged).status).toBe("refuted");
      const cones = cover.cones
        .filter((cone) => cone.every((k) => Math.abs(k) !== i + 1))
        .map((cone) => cone.map((k) => (Math.abs(k) > i ? k - Math.sign(k) : k)));
      expect(verify({ ...forged, sharpness: { ...cover, cones } }).status).toBe("refuted");
    });
  });
});

test.each([
  [{ n: 1 }, "at least 2"],
  [{ n: -3 }, "at least 2"],
  [{ n: 2.5 }, "a whole number"],
  [{}, "n: expected a number"],
  [{ n: 7 }, "the limit is n = 6. Lower n, or raise φ to 0.75"],
  [{ n: 1e9, phi: 1.5 }, "the limit is n = 8"],
  [{ n: 4, phi: 0.1 }, "the limit is n = 3"],
  [{ n: 2, phi: 1e-9 }, "the limit is φ ≥ 0.002"],
  [{ n: 2, phi: 0 }, "between 0 and π/2"],
  [{ n: 2, phi: 33.75 }, "in radians"],
  [{ n: 2, phi: NaN }, "phi: "],
  [{ n: 2, angle: 1 }, 'unknown key "angle"'],
])("%j is refused", (options, message) => {
  expect(() => sharpness(options)).toThrow(InputError);
  expect(() => sharpness(options)).toThrow(message);
});
