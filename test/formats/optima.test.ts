// Small files of each kind, with optima that were worked out apart from quadcert.
import { solve } from "#src/index.js";
import { expect, test } from "vitest";
import { Long } from "../answers.js";
import { dataOf, fixture, open } from "./support.js";

const read = (name) => dataOf(fixture(`models/${name}`), { name });

function expectProved(problem, optimum) {
  const { status, closed, sense, value, optimumBound } = solve(problem, { optimal: true });
  expect([status, closed]).toEqual(["proved", true]);
  const [low, high] = sense === "max" ? [value, optimumBound] : [optimumBound, value];
  expect([new Long(low).lte(optimum), new Long(high).gte(optimum)], `${low} to ${high}`).toEqual([true, true]);
}

// prettier-ignore
test.each([
  ["coef-d.lp", 5], ["inf-rhs.lp", 6], ["model.lp", -0.085625], ["pyomo.lp", 20], ["fixed.lp", 12],
  ["docplex-range.lp", 11], ["scip-quadobj.lp", 7], ["quadobj-fixed.mps", 2.5], ["qmatrix-max.mps", 4.5],
  ["ranges.mps", -196], ["qplib-box.qplib", -3.125], ["c-text.dat-s", 8], ["dense.dat", 8], ["dimacs.col", 5],
  ["nx-weighted.edgelist", 9], ["nx-header.edgelist", 4],
])("%s is in the paper's class, and its optimum is %d", (name, optimum) => {
  expect(open(read(name)).problem.model).toBeUndefined();
  expectProved(read(name), optimum);
});

// prettier-ignore
test.each([
  ["biqmac.sparse", -11], ["qoblib.qs", 4], ["qbsolv.qubo", -8], ["dimod-spin.coo", -5.25], ["binaries.lp", 4],
  ["generals.lp", -8], ["equality.lp", Long.div(7, 3)], ["sphere.lp", 1], ["marker.mps", -7.25],
  ["qplib-binary.qplib", 8],
])("%s is a model, and has its optimum", (name, optimum) => expectProved(read(name), optimum));

test("the least cut is proved", () => expectProved(dataOf("3 2\n1 2 -3\n2 3 2\n", { sense: "min" }), -3));

test("SciPy's unsigned integers are read", () => {
  expectProved(dataOf(fixture("models/unsigned.json"), { load: (name) => fixture(`models/${name}`) }), 13);
});

test("a right-hand side of 1e20 bounds nothing", () => {
  expect(() => solve(read("inf-slab.lp"))).toThrow(/nothing bounds .*"a"/);
});

test("a model in whole numbers with no solution is proved so", () => {
  const text = "Max\n x\nst\n 2 x + 2 y = 1\nBounds\n -9 <= x <= 9\n -9 <= y <= 9\nGenerals\n x y\nEnd";
  expect(solve(dataOf(text), { optimal: true })).toMatchObject({ status: "proved", infeasible: true });
});
