// The suite must catch faults, and show each on a small problem.
import { parseProblem } from "#src/problem/problem.js";
import { solve } from "quadcert";
import { check } from "quadcert/properties";
import { describe, expect, test } from "vitest";
import { startingWith, withFault, without } from "./planted.js";

function expectCaught(property) {
  expect(property.status).toBe("failed");
  expect(property.message).not.toMatch(/^it threw/);
  expect(parseProblem(property.counterexample).size).toBeLessThanOrEqual(3);
}

const dot = (u, v) => u.reduce((sum, uk, k) => sum + uk * v[k], 0);
const times = (numbers, factor) => numbers.map((entry) => entry * factor);
const gram = (V, factor = 1) => V.map((u) => V.map((v) => factor * dot(u, v)));
const fromCentre = ({ center }, z) => z.map((zj, j) => zj + (center?.[j] ?? 0));
const stretched = (problem, x, factor) =>
  fromCentre(
    problem,
    times(
      x.map((xj, j) => xj - (problem.center?.[j] ?? 0)),
      factor,
    ),
  );

/** The point (7) of the paper, taken back to x as z/τ. */
function dividedByTau({ x, V, rounding }, problem) {
  if (!rounding || V.length === x.length) return { x };
  const z = V.map((row) => dot(row, rounding.signs));
  return { x: fromCentre(problem, times(z.slice(0, -1), 1 / z.at(-1))) };
}

describe("a fault in an answer is caught with n ≤ 3", () => {
  const dent = (X) => X.map((row, j) => row.with(j, 0.9 * row[j]));
  test.each([
    ["a point 1% outside", "feasible", ({ x }, problem) => ({ x: stretched(problem, x, 1.01) })],
    ["a solver that returns 0", "guarantee", ({ x }) => ({ x: times(x, 0) })],
    ["a y that is too small", "bound-valid", ({ x, y }) => ({ x, y: times(y, 0.999) })],
    ["a y in the wrong order", "bound-valid", ({ x, y }) => ({ x, y: y.toReversed() })],
    ["dividing by τ", "feasible", dividedByTau],
    ["a bound that is too good", "reported-bound", ({ x, claims }) => ({ x, bound: 0.99 * claims.value })],
    ["the bound reported as the value", "reported-value", ({ x, claims }) => ({ x, value: 1.01 * claims.bound })],
    ["an X that is too large", "relaxation-feasible", ({ V }) => ({ X: gram(V, 1.001) })],
    ["an X that is not PSD", "relaxation-feasible", ({ V }) => ({ X: dent(gram(V)) })],
    ["an X short of the optimum", "relaxation-optimal", ({ V }) => ({ X: gram(V, 0.999) })],
    ["a y short of the optimum", "relaxation-optimal", ({ y }) => ({ y: times(y, 1.001) })],
  ])("%s", async (_, name, spoil) => {
    const solver = (problem) => spoil(solve(problem, { effort: 0 }).certificate, problem);
    const result = await check({ solver, runs: 20, seed: 1, families: ["ellipsoids", "boxes", "linear"] });
    expect(result.status).toBe("failed");
    expectCaught(result.properties.find((property) => property.name === name));
  });
});

describe("a fault in quadcert's own code is caught with n ≤ 3", () => {
  const worseSign = [
    ["plus <= minus", "plus > minus"],
    ["Math.min(plus, minus)", "Math.max(plus, minus)"],
  ];
  const halfway = startingWith("solve", "options = { ...options, gap: Math.max(1e-7, Number(options.gap ?? 0)) }");
  test.each([
    ["the worse sign in §4", "rounding-given", "src/round/signs.ts", worseSign],
    ["a skipped rotation", "paper-11", "src/round/purify.ts", [startingWith("rotate", "return arguments[2]")]],
    [
      "a skipped purification",
      "paper-purification",
      "src/round/purify.ts",
      [startingWith("purify", "return arguments[2]")],
      { runs: 100, families: ["boxes"] },
    ],
    ["a gap that is never narrower than 1e-7", "thirty-digits", "src/api/solve.ts", [halfway]],
    ["a checker that ignores the limits", "forgeries", "src/verify/primal.ts", [startingWith("loadFault", "return")]],
    ["a checker that ignores the claims", "forgeries", "src/verify/bound.ts", [startingWith("claimFault", "return")]],
    [
      "a checker that takes S on trust",
      "forgeries",
      "src/verify/psd.ts",
      [startingWith("checkPsd", "return { status: 'proved' }")],
    ],
  ])("%s", async (_, name, file, changes, more) => {
    expectCaught(
      await withFault(file, changes, name, {
        runs: 30,
        families: ["ellipsoids", "degenerate"],
        maxVariables: 5,
        ...more,
      }),
    );
  });
});

test.each([
  [
    "a Cholesky with no shift",
    "psd-routes",
    "src/verify/psd-rounded.ts",
    startingWith("shiftUnits", "return 0"),
    /verdict is proved|proves a matrix/,
  ],
  [
    "an enclosure that is not widened",
    "enclosures",
    "src/exact/enclosure.ts",
    startingWith("widen", "digits += 50"),
    /misses/,
  ],
  [
    "an estimator at another α",
    "estimator-enclosure",
    "src/verify/estimate.ts",
    startingWith("encloseEstimator", "alpha = alpha.add(Dec.ONE.shift(-6))"),
    /misses/,
  ],
  [
    "a parser that crashes",
    "mangled-files",
    "src/formats/problems/graph/rudy.ts",
    startingWith("read", "if (!source.text.endsWith('\\n')) null.end"),
    /TypeError/,
  ],
  [
    "a parser that hangs",
    "mangled-files",
    "src/formats/problems/graph/rudy.ts",
    startingWith("read", "while (source.text.includes('e'));"),
    /did not end/,
    { timeLimit: 0.2 },
  ],
  [
    "directions that are too close",
    "paper-sharpness",
    "src/sharpness/directions.ts",
    startingWith("maximalSet", "phi *= 0.8"),
    /apart/,
    { runs: 100 },
  ],
])("%s is caught", async (_, name, file, change, message, more) => {
  const property = await withFault(file, [change], name, { runs: 20, ...more });
  expect([property.status, property.message]).toEqual(["failed", expect.stringMatching(message)]);
});

describe("a fault in one checker makes it disagree with the other", () => {
  const [fast, reference] = [/^verify says that .* is proved/, /the reference checker that it is proved/];
  test.each([
    ["verify takes a wide integer as two-valued", "src/verify/tree/facts.ts", without("one step apart"), fast],
    [
      "the reference checker takes a tangent that cuts its ball",
      "certificates/reference/facts.js",
      without("cuts into"),
      reference,
    ],
  ])("%s", async (_, file, change, message) => {
    const property = await withFault(file, [change], "fitted-trees", { runs: 60 });
    expect([property.status, property.message]).toEqual(["failed", expect.stringMatching(message)]);
  });

  test.each([
    ["verify ignores the limits", "src/verify/primal.ts", startingWith("loadFault", "return"), fast],
    [
      "the reference checker ignores the limits",
      "certificates/reference/relaxation.js",
      startingWith("needLoads", "return"),
      reference,
    ],
  ])("%s", async (_, file, change, message) => {
    const options = { runs: 40, families: ["ellipsoids"], maxVariables: 2, maxConstraints: 2 };
    const property = await withFault(file, [change], "checkers-agree", options, { shrinkSeconds: 0 });
    expect([property.status, property.message]).toEqual(["failed", expect.stringMatching(message)]);
  });
});
