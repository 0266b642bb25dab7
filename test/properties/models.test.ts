// Models in the property suite: the oracle on known optima, and the verdicts on other solvers' claims.
import { affine, lifted, product } from "#properties/models/small.js";
import { enumerate } from "#properties/oracles/enumeration.js";
import { falseClaim } from "#properties/checker/both.js";
import { solve } from "quadcert";
import { check } from "quadcert/properties";
import { describe, expect, test } from "vitest";

const [x, y] = [affine(2, 1), affine(2, 2)];
const unit = { domain: "continuous", lower: 0, upper: 1 };
const digit = { domain: "integer", lower: 0, upper: 2, values: [0, 1, 2] };
const sum = (lower, upper) => ({ p: lifted([0, 3, 3]), lower, upper });

test.each([
  ["inside an edge", [unit, unit], [sum(undefined, 2)], { best: ["1", "9"], complete: true }],
  ["with one whole variable", [digit, unit], [sum(4, 4)], { best: ["1", "3"], complete: true }],
  ["nowhere", [digit, digit], [sum(4, 5)], { complete: true }],
  [
    "on a wall",
    [unit, unit],
    [{ p: product([-0.5, 1, 0], y), upper: 0, walls: [[-0.5, 1, 0], y] }],
    { best: ["1", "2"], complete: true },
  ],
  ["behind a curve", [unit, unit], [{ p: product(x, y), upper: 0.5 }], { best: ["0", "1"], complete: false }],
])("brute force finds the largest xy %s", (_, variables, rows, expected) => {
  expect(enumerate({ minimise: false, objective: product(x, y), variables, rows })).toEqual(expected);
});

test.each([
  ["max", { value: "0.33", optimumBound: "0.34" }, undefined],
  ["max", { optimumBound: "0.33" }, "optimumBound"],
  ["max", { value: "0.34" }, "value"],
  ["min", { bound: "0.34" }, "bound"],
  ["min", { infeasible: true }, "infeasible"],
])("with a %s of 1/3, the false one of %j is %s", (sense, claims, name) => {
  expect(falseClaim({ problem: { sense }, claims }, { best: ["1", "3"], complete: true })).toBe(name);
});

describe("another solver on models", () => {
  const exact = (problem) => solve(problem, { optimal: true, jobs: 1 });
  const turned = (problem) => ({ ...problem, sense: problem.sense === "min" ? "max" : "min" });
  const options = { families: ["milp"], maxVariables: 2, runs: 12, seed: 1 };

  test("passes if its claims are true", async () => {
    const { status, properties } = await check({ ...options, solver: exact });
    expect(status).toBe("passed");
    expect(properties.map(({ name }) => name)).toEqual(
      expect.arrayContaining(["claimed-optimal", "claimed-infeasible"]),
    );
  });

  const spoilt = (spoil) => (problem) => {
    const result = exact(problem);
    return result.infeasible ? result : spoil(result, problem);
  };
  test.each([
    [
      "claimed-optimal",
      spoilt((_, problem) => ({ x: exact(turned(problem)).x, optimal: true })),
      /calls the value .* optimal, but x =/,
    ],
    ["claimed-infeasible", () => ({ status: "Infeasible" }), /no point is feasible, but x =/],
    ["feasible", spoilt(({ x }) => ({ x: x.map(() => 99) })), /^x violates/],
    ["reported-value", spoilt(({ x }) => ({ x, value: 1e6 })), /reports the value/],
    ["reported-bound", spoilt(({ x }, { sense }) => ({ x, bound: sense === "min" ? 1e6 : -1e6 })), /reports the bound/],
  ])("fails %s, on one variable", async (name, solver, message) => {
    const { properties } = await check({ ...options, runs: 3, solver });
    const failed = properties.filter(({ status }) => status === "failed");
    expect(failed).toMatchObject([{ name, message: expect.stringMatching(message) }]);
    expect(failed[0].counterexample.objective.linear).toHaveLength(1);
  });

  test("gets none by default", async () => {
    const seen = [];
    await check({ runs: 30, seed: 1, solver: (problem) => (seen.push(problem), { x: [] }) });
    expect(seen.filter((problem) => ["rows", "domain", "lower", "upper"].some((key) => key in problem))).toEqual([]);
  });
});
