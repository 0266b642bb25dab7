// Problems with an optimum in closed form, each of which needs one more thing of the node solver.
import { expect, test } from "vitest";
import { checkCertificate } from "#reference/certificate.js";
import { solve, verify } from "#src/index.js";

const run = (problem, options) => solve(problem, { optimal: true, jobs: 1, nodeLimit: 100, ...options });
const ones = (n) => new Array(n).fill(1);
const disc = { diagonal: [1, 1] };
const atMost = (...rows) => rows.map((row) => ({ linear: row.slice(0, -1), upper: row.at(-1) }));
const slab = (...f) => ({ A: { factors: [f] } });

/** −1 ≤ 3xᵢ + Σx ≤ 2 for ten variables, and `more` after them. They add up to 13·Σx, so Σx is at most 20/13. */
const skewed = (...more) =>
  ones(10).map((_, i) => ({ linear: [...ones(10).map((_, j) => (i === j ? 4 : 1)), ...more], lower: -1, upper: 2 }));
const sumSquared = (n) => ({ factors: [ones(n)] });

// prettier-ignore
const CASES = {
  "many free variables, by linear programs in binary64": [(20 / 13) ** 2, { objective: { A: sumSquared(10) }, rows: skewed() }],
  // With x₁ = 0, nine rows add up to 12·Σx ≤ 18.
  "the same with lower bounds and an equation": [1.5 ** 2, { objective: { A: sumSquared(10) }, lower: 0, rows: [...skewed(), { linear: [1, ...ones(9).fill(0)], lower: 0, upper: 0 }] }],
  "the same beside a variable that only a curved row bounds": [20 / 13 + 2, { objective: { linear: ones(11) }, rows: [...skewed(0), { linear: ones(11), lower: -90 }, { A: { diagonal: [...ones(10).fill(0), 1] }, upper: 4 }] }],
  "forty variables that only the objective bounds": [-40 / 41, { sense: "min", objective: { A: ones(40).map((_, i) => ones(40).map((_, j) => (i === j ? 2 : 1))), linear: ones(40).fill(-2) }, lower: null, rows: atMost([...ones(40), 5]) }],
  "a triangle of free variables, by linear programs": [5, { objective: { A: disc }, rows: atMost([3, 3, 3], [-9, 3, 3], [-3, -9, 3]) }],
  "a free variable with the coefficient 3": [13 / 9, { objective: { A: disc, linear: [1, 0] }, lower: [null, 0], upper: [null, 1], rows: [{ linear: [3, -1], lower: 0, upper: 0 }] }],
  "variables that only the objective bounds": [-7 / 6, { sense: "min", objective: { A: [[2, 1], [1, 2]], linear: [1, 3] }, lower: [null, null] }],
  "a flat objective on an equation": [7 / 16, { sense: "min", objective: { A: [[1, -1], [-1, 1]], linear: [1, 0] }, rows: [{ linear: [1, 1], lower: 1, upper: 1 }] }],
  "an epigraph": [-0.25, { sense: "min", objective: { linear: [0, 1] }, lower: [-1, null], upper: [1, null], rows: [{ A: { diagonal: [1, 0] }, linear: [1, -3], upper: 0.5 }] }],
  "bounds of 10⁹ that stand for none": [4.6, { objective: { A: [[1, 2], [2, -1]], linear: [0.3, 0.1] }, lower: 0, upper: 1e9, rows: atMost([1, 3, 2]) }],
  "variables that only a budget bounds": [3, { objective: { A: [[1, 2], [2, -1]] }, constraints: [slab(1, 0), slab(0, 1)], budget: { norm: 2, radius: 1 }, lower: [0.1, null] }],
  "a hyperbola": [2, { sense: "min", objective: { linear: [1, 1] }, lower: 0, rows: [{ A: [[0, 0.5], [0.5, 0]], lower: 1 }] }],
  "an octagon, whose vertices tie": [1.25, { objective: { A: disc }, constraints: [slab(1, 0), slab(0, 1), slab(0.6, 0.8), slab(-0.8, 0.6)] }],
  // Motzkin and Straus: the largest clique has 3 vertices.
  "a simplex": [2 / 3, { objective: { A: ones(12).map((_, i) => ones(12).map((_, j) => Number([1, 2, 10, 11].includes(Math.abs(i - j))))) }, lower: 0, rows: [{ linear: ones(12), lower: 1, upper: 1 }] }],
  // The five lightest of the weights 10 to 21 fit, and no six do.
  "a knapsack whose items gain from each other": [25, { objective: { A: { factors: [ones(12)] } }, domain: "binary", rows: atMost([...ones(12).map((_, j) => 10 + j), 74]) }],
};

test.each(Object.keys(CASES))("%s", (name) => {
  const [optimum, problem] = CASES[name];
  const { closed, value, optimumBound, certificate } = run(problem);
  const s = problem.sense === "min" ? -1 : 1;
  expect([closed, verify(certificate).status]).toEqual([true, "proved"]);
  expect(Number(value)).toBeCloseTo(optimum, 4);
  expect(s * (Number(optimumBound) - optimum)).toBeGreaterThan(-1e-15);
});

test.each([
  ["linear rows on free variables", { rows: atMost([3, 7, -1], [3, -7, -1], [-7, 1, -2]) }],
  [
    "many rows on free variables",
    { objective: { linear: ones(10) }, rows: [...skewed(), { linear: ones(10), lower: 1.6 }] },
  ],
  ["a ball of negative radius", { rows: [{ A: disc, upper: -1 }] }],
  ["two equations", { lower: 0, upper: 1, rows: [1, 2].map((a) => ({ linear: [a, a], lower: 1, upper: 1 })) }],
  ["a disc and a half-plane", { rows: [{ A: disc, upper: 1 }, ...atMost([-1, -1, -1.5])] }],
])("%s can contradict each other", (_, model) => {
  expect(run({ objective: { linear: [1, 1] }, ...model })).toMatchObject({ status: "proved", infeasible: true });
});

test.each([
  [/1001 real variables/, { objective: { linear: ones(1001) }, lower: 0, upper: 1, rows: atMost([...ones(1001), 3]) }],
  [/1e-60/, { objective: { A: { diagonal: [1e80, 1] } }, lower: 0, upper: 1, rows: atMost([1, 2, 1]) }],
])("a model out of reach says why: %s", (cause, problem) => {
  const said = () => {
    try {
      return run(problem).warnings.join();
    } catch (error) {
      return error.message;
    }
  };
  expect(said()).toMatch(cause);
});

test("bounds from binary64 are exact, for the reference checker too, and are as tight as the rows allow", () => {
  const { certificate } = run({ objective: { A: sumSquared(10) }, rows: skewed() });
  expect(checkCertificate(JSON.stringify(certificate)).status).toBe("proved");
  // 39x₁ is 12 times its own row less the nine others, so it lies from −30 to 33.
  const [lower, upper] = ["1:1", "1:-1"].map((term) =>
    certificate.tree.nodes[0].lemmas.findLast(({ form }) => form.split(",").slice(1).join() === term),
  );
  expect(parseFloat(lower.form)).toBeCloseTo(30 / 39, 7);
  expect(parseFloat(upper.form)).toBeCloseTo(33 / 39, 7);
  expect(upper.facts).toContain("~");
});

test("a convex objective bounds many variables through one ball", () => {
  const { lemmas } = run(CASES["forty variables that only the objective bounds"][1]).certificate.tree.nodes[0];
  expect(lemmas.filter(({ facts }) => facts.includes("given f"))).toHaveLength(1);
});

test("bounds are found in units that lie twenty powers of ten apart", () => {
  const inUnits = (linear) => linear.map((a, j) => `${a}e${2 * j - 9}`);
  const rows = skewed().map((row) => ({ ...row, linear: inUnits(row.linear) }));
  const { closed, optimumBound } = run({ objective: { linear: inUnits(ones(10)) }, rows });
  expect([closed, Number(optimumBound)]).toEqual([true, expect.closeTo(20 / 13, 3)]);
});

test("many rows that leave a variable open name it", () => {
  const rows = [...skewed(0), { linear: ones(11), lower: 0 }];
  expect(() => run({ objective: { linear: ones(11) }, rows })).toThrow(/nothing bounds variable 11/);
});
