// `certify`, given a point of a model.
import { expect, test } from "vitest";
import { certify, verify } from "#src/index.js";
import { diagonal, DISC, expectAscending } from "../answers.js";

/** Its maximum is 11, at (1, 2, 1). */
const MIXED = {
  variables: ["on", "count", "flow"],
  objective: { A: diagonal(0, 1, 0), linear: [3, 1, 2] },
  domain: ["binary", "integer", "continuous"],
  lower: 0,
  upper: [1, 2, 5],
  rows: [{ linear: [1, 1, 3], lower: 6, upper: 6, name: "total" }],
};

test.each([
  [[1, 2, 1.25], "row", 0, "0.75", /row 1 \("total"/],
  [[1, 2.3, 0.9], "bound", 1, "0.3", /bounds of variable 2 \("count"\)/],
  [[0.7, 2, 1.1], "domain", 0, "0.3", /domain "binary" of variable 1/],
])("%j violates a %s most", (x, kind, constraint, violation, name) => {
  const result = certify(MIXED, { x });
  expect(result).toMatchObject({ status: "refuted", given: { feasible: false, kind, constraint, violation } });
  expect(result.objections).toEqual([expect.stringMatching(name)]);
  expect(verify(result.certificate, { problem: MIXED }).status).toBe("proved");
});

test("a solver's noise is accepted under a tolerance, and repaired", () => {
  const x = [0.9999999, 2.0000001, 1.00000001];
  expect(certify(MIXED, { x }).objections).toEqual([expect.stringMatching(/needs --tolerance/)]);
  const result = certify(MIXED, { x }, { tolerance: 1e-6 });
  expect(result).toMatchObject({ status: "proved", x: ["1", "2", "1"], value: "11", given: { feasible: false } });
  expect(result.parts[0].repair).toBe("moved by at most 1e-7 in any coordinate");
  expectAscending(11, result.optimumBound);
});

test("a poor point stays poor, in fractions if it needs them", () => {
  const exact = certify(MIXED, { x: [0, 1, "5/3"] });
  expect(exact).toMatchObject({ status: "proved", x: ["0", "1", "5/3"], given: { feasible: true, value: "16/3" } });
  expect(certify(MIXED, { x: [0, 1, 1.6666667] }, { tolerance: 1e-6 }).x).toEqual(exact.x);
  expect(verify(exact.certificate, { problem: MIXED }).x).toEqual(exact.x);
});

test("fractions are judged exactly in the paper's class too", () => {
  expect(certify(DISC, { x: ["5/13", "12/13"] })).toMatchObject({ status: "proved", x: ["5/13", "12/13"] });
  expect(certify(DISC, { x: ["2/3", "4/3"] }).given).toMatchObject({ feasible: false, violation: "1.22223" });
  const budget = { ...DISC, constraints: [{ A: diagonal(1, 1) }], budget: { norm: 1, radius: 1 } };
  expect(certify(budget, { x: ["5/13", "12/13"] }).given.feasible).toBe(true);
  expect(certify(budget, { x: ["6/13", "12/13"] }).given.feasible).toBe(false);
});

test("with no rational point nearby there is a bound, an approximate point, and no value", () => {
  const root = { objective: { linear: [1] }, lower: -2, upper: 2, rows: [{ A: [[1]], lower: 2, upper: 2 }] };
  const result = certify(root, { x: [1.4142136] }, { tolerance: 1e-6 });
  expect(result).toMatchObject({ status: "proved", approximate: { x: ["1.4142136"], value: "1.4142136" } });
  expect([result.value, result.x]).toEqual([undefined, undefined]);
  expectAscending(Math.SQRT2, result.optimumBound);
});

test.each([
  ["a model", { objective: { linear: [1, -1] }, lower: 0, rows: [{ linear: [1, -1], lower: 0 }] }],
  ["a slab", { objective: { A: diagonal(0, 1) }, constraints: [{ A: diagonal(0.1, 0) }] }],
])("%s that is unbounded still gets a verdict, unless more is asked", (_, problem) => {
  const result = certify(problem, { x: [2, 1] });
  expect(result).toMatchObject({
    status: "proved",
    value: "1",
    warnings: [expect.stringMatching(/no bound.*variable/)],
  });
  expect([result.optimumBound, verify(result.certificate).status]).toEqual([undefined, "proved"]);
  expect(certify(problem, { x: [2, 1] }, { maxGap: 1 }).status).toBe("undecided");
  expect(certify(problem, { x: [2, 1] }, { optimal: true }).status).not.toBe("proved");
  expect(certify(problem, { x: [-4, 1] }).status).toBe("refuted");
});

test("a model that is too large for a bound still gets a verdict", () => {
  const size = 7_000;
  const ones = new Array(size).fill(1);
  const problem = { objective: { linear: ones }, domain: "binary", rows: [{ linear: ones, upper: 1 }] };
  const result = certify(problem, { x: ones.map((_, j) => (j === 0 ? 0.9999999 : 0)) }, { tolerance: 1e-6 });
  expect(result).toMatchObject({ status: "proved", value: "1", warnings: [expect.stringMatching(/no bound/)] });
});

test("with neither a point nor a bound, nothing is claimed", () => {
  const problem = { objective: { linear: [1, 1] }, rows: [{ A: diagonal(1, 0), lower: 2, upper: 2 }] };
  const result = certify(problem, { x: [1.4142136, 0] }, { tolerance: 1e-6 });
  expect(result).toMatchObject({ status: "proved", checks: [], certificate: { claims: {} } });
  expect(() => verify(result.certificate)).toThrow(/claim/);
  expect(certify(problem, { x: [1.4142136, 0] }).status).toBe("refuted");
});

test("a constraint that is no ellipsoid is still refused", () => {
  expect(() => certify({ ...DISC, constraints: [{ A: diagonal(1, -1) }] }, { x: [0, 0] })).toThrow(/no ellipsoid/);
});

test("y and X speak of a model's core, if it has one", () => {
  const edge = {
    objective: {
      A: [
        [0, -1],
        [-1, 0],
      ],
    },
    domain: "spin",
  };
  expect(certify(edge, { y: [2, 2] })).toMatchObject({ status: "proved", bound: "4", value: "2" });
  expect(() => certify(MIXED, { y: [1] })).toThrow(/expected x/);
  expect(certify(MIXED, { x: [1, 2, 1], y: [1] }).warnings).toEqual([expect.stringMatching(/only x is read/)]);
});
