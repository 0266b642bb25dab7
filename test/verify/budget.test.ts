import { expect, test } from "vitest";
import { verify } from "#src/api/verify.js";
import { Dec } from "#src/exact/dec.js";
import { normWithin } from "#src/verify/budget.js";
import { kept, verdict } from "./support.js";

const dec = (value) => Dec.parse(String(value));
const HAIR = dec("1e-30");

test.each([
  ["∞", [3, 0, 4], 1, 0, 4],
  ["1", [3, 0, 4], 1, 1, 7],
  ["2", [3, 4], 2, 1, 5],
  ["3, as the dual of 3/2", [3, 4, 5], 1.5, 0.5, 6],
  ["3/2, of one term", [0, 7], 3, 2, 7],
  ["3/2, of nothing", [0, 0], 3, 2, 0],
])("the norm %s is decided exactly at its value", (_, v, p, q, norm) => {
  const within = (radius) => normWithin(v.map(dec), dec(p), dec(q), radius);
  expect([within(dec(norm)), within(dec(norm).sub(HAIR))]).toEqual([true, false]);
});

test("a fractional norm is decided a hair from its value", () => {
  const within = (radius) => normWithin([9, 16, 25].map(dec), dec(3), dec(2), radius);
  expect([within(dec(36).add(HAIR)), within(dec(36).sub(HAIR))]).toEqual([true, false]);
});

test("a huge p costs no more than a small one", () => {
  expect(normWithin([1, 1].map(dec), dec("1e400"), Dec.ONE, Dec.ONE.add(HAIR))).toBe(true);
  expect(normWithin([1, 1].map(dec), dec("1e6"), Dec.ONE, dec("1.0000006"))).toBe(false);
  expect(normWithin([1, 1].map(dec), dec("1e6"), Dec.ONE, dec("1.0000007"))).toBe(true);
});

test.each([
  ["inf", [1, 1], 7],
  [1, [0, 1], 4],
])("the ball of the norm %s gives the bound by its dual norm", (norm, x, optimum) => {
  const { problem, y } = kept("budget-norm");
  problem.budget.norm = norm;
  const certificate = { format: "quadcert/1", problem, x, y, budget: { x: { t: x } } };
  expect(verify({ ...certificate, claims: { value: optimum, bound: optimum } }).status).toBe("proved");
  expect(verdict("bound", { ...certificate, claims: { bound: optimum - 1e-9 } }).status).toBe("refuted");
});

test("a box and τ keep their own limits beside a budget", () => {
  // Maximise x² + 2x with x² ≤ t ≤ 4 and |x| ≤ 3. The optimum is 8, and y = (1.5, 0, 2).
  const problem = {
    objective: { A: [[1]], b: [1] },
    constraints: [{ A: [[1]] }],
    box: 3,
    budget: { G: [[1]], h: [4] },
  };
  const fields = { problem, x: [2], y: [1.5, 0, 2], budget: { x: { t: [28], denominator: 7 }, w: [1.5] } };
  expect(verify({ format: "quadcert/1", ...fields, claims: { value: 8, bound: 8 } })).toMatchObject({
    status: "proved",
    t: ["4"],
  });
  expect(verdict("bound", { ...fields, claims: { bound: 7.9 } }).status).toBe("refuted");
});

test("a polytope without rows bounds nothing", () => {
  const certificate = kept("budget-polytope");
  certificate.problem.budget = { G: [], h: [] };
  certificate.budget.w = [];
  expect(verdict("bound", certificate).detail).toBe("Gᵀw is below y[0]");
});
