import { Decimal } from "decimal.js";
import { describe, expect, test } from "vitest";
import { verify } from "#src/api/verify.js";
import { kept, verdict } from "./support.js";

const Wide = Decimal.clone({ precision: 1000 });

describe.each([undefined, 25])("the vectors, with digits = %s", (digits) => {
  // For A₁ = ffᵀ with f = (1, 2), rhs = 25 and V = [[1, 2], [1, 1]], the one vector is Vᵀf/5 = (0.6, 0.8).
  const V = (unit) =>
    [
      [1, 2],
      [1, 1],
    ].map((row) => row.map((v) => `${v}e${unit}`));
  const forms = {
    rows: (e) => [
      [`1e${e}`, `2e${e}`],
      [`2e${e}`, `4e${e}`],
    ],
    factors: (e) => ({ factors: [[`1e${e / 2}`, `2e${e / 2}`]] }),
    entries: (e) => ({
      size: 2,
      entries: [
        [0, 0, `1e${e}`],
        [0, 1, `4e${e}`],
        [1, 1, `4e${e}`],
      ],
    }),
  };
  const belongs = (A, rhs, V, g) => {
    const problem = { objective: { A: { diagonal: [1, 1] } }, constraints: [{ A, rhs }, { A: { factors: [] } }] };
    const rounding = { alpha: 2.7, vectors: [[g], []], signs: [1, -1], estimator: [1, 1, 1] };
    const { detail } = verdict("estimator", { problem, claims: { relaxation: 0 }, V, rounding }, { digits });
    return !detail.includes("do not belong");
  };

  test.each(Object.keys(forms))("are held to 1e-6 against %s, in any units", (kind) => {
    for (const [e, unit] of [
      [0, 0],
      [-200, 100],
      [200, -100],
      [40, 20],
      [-400, 0],
    ]) {
      const given = [forms[kind](e), `25e${e + 2 * unit}`, V(unit)];
      expect(belongs(...given, ["0.6", "0.8"])).toBe(true);
      expect(belongs(...given, ["-0.6", "-0.8000006249"])).toBe(true);
      expect(belongs(...given, ["0.6", "0.800000625"])).toBe(false);
      expect(belongs(...given, ["0.6", "-0.8"])).toBe(false);
    }
  });

  test("are not fooled by cancellation in binary64", () => {
    const cancelling = [
      ["100000000000000000001", 0],
      ["100000000000000000000", 0],
    ];
    expect(belongs({ factors: [[1, -1]] }, 1, cancelling, [1, 0])).toBe(true);
    expect(belongs({ factors: [[1, -1]] }, 1, cancelling, [0, 0])).toBe(false);
    expect(
      belongs(
        [
          [1, -1],
          [-1, 1],
        ],
        1,
        cancelling,
        [0, 0],
      ),
    ).toBe(false);
  });
});

test("a limit of zero asks for VᵀAᵢV = 0, and leaves no point otherwise", () => {
  const certificate = { ...kept("budget-polytope"), V: [["1e-30"], ["2"]] };
  expect(verdict("estimator", certificate).detail).toContain("the vectors of constraint 1");
  expect(verdict("guarantee", certificate).detail).toBe("the signs give no point");
});

test("the ε of a tie shrinks with the precision", () => {
  const epsilon = (digits) => Number(/ε = (.*)$/.exec(verdict("estimator", kept("square"), { digits }).detail)[1]);
  expect(epsilon()).toBeLessThan(1e-12);
  expect(epsilon(60)).toBeLessThan(1e-55);
});

test.each([
  [100, Decimal.ROUND_DOWN, "proved"],
  [100, Decimal.ROUND_UP, "refuted"],
  [950, Decimal.ROUND_UP, "undecided"],
])("α within %i digits of 2 ln(2mμ), rounded in mode %i, is %s", (digits, mode, status) => {
  const certificate = kept("square");
  certificate.rounding.alpha = Wide.ln(16).toPrecision(digits, mode);
  expect(verdict("guarantee", certificate).status).toBe(status);
});

test("the paper's values are in the user's sense, on the safe side", () => {
  const certificate = kept("ball");
  certificate.problem = {
    ...certificate.problem,
    sense: "min",
    objective: {
      A: [
        [-2, -1],
        [-1, -2],
      ],
      c: 10,
    },
  };
  certificate.claims = { value: "7.04", bound: "7", relaxation: "7.04" };
  // 10 − 2.96/1.38 = 7.855072463768115…
  expect(verify(certificate).paper).toEqual({ mu: 1, alpha: "1.38", guarantee: "7.85507246377", derandomized: "7.04" });
});

const INTERVAL = { objective: { A: [[1]] }, box: 1 };
/** With one vector and one sign, F₀ = F₁ = 2e^(−α)·cosh √α. */
const single = (alpha, estimator) => ({ alpha, vectors: [[[1]]], signs: [1], estimator: [estimator, estimator] });

test("a negative limit refutes the rounding", () => {
  const problem = { objective: { A: [[1]] }, constraints: [{ A: [[1]] }], budget: { norm: 1, radius: 1 } };
  const fields = {
    problem,
    claims: { value: 0 },
    x: [1],
    V: [[1]],
    budget: { V: { t: [-1] } },
    rounding: single(1.38, 1),
  };
  for (const name of ["estimator", "guarantee"])
    expect(verdict(name, fields).detail).toBe("the limit t[0] is negative");
});

test("a guarantee is rounded to the side that the point reaches", () => {
  const guaranteeOf = (sense, s) => {
    const problem = { ...INTERVAL, sense, objective: { A: [[s]], c: `${s}e-30` } };
    const fields = { format: "quadcert/1", problem, claims: { value: 0 }, x: [1], V: [[1]], rounding: single(1.25, 1) };
    return verify(fields).paper.guarantee;
  };
  expect([guaranteeOf("max", 1), guaranteeOf("min", -1)]).toEqual(["0.8", "-0.8"]);
});

test("the gap is 0 where the bound is f(x₀) = 0", () => {
  const fields = {
    problem: { ...INTERVAL, objective: { A: [[-1]] } },
    claims: { bound: 0, relaxation: -1 },
    y: [0],
    V: [[1]],
  };
  expect(verify({ format: "quadcert/1", ...fields }).gap).toBe("0");
});

test.each([
  // VᵀAV is 4 here. One triangle of A gives 3, and a doubled diagonal with it 5.
  [
    "one triangle",
    [
      [1, 1],
      [1, 1],
    ],
    3,
    [[1], [1]],
    1,
  ],
  [
    "a doubled diagonal",
    [
      [1, 1],
      [1, 1],
    ],
    5,
    [[1], [1]],
    1,
  ],
  // VᵀAV/rhs is 1 in these, and in the last three binary64 would take it for 0.
  [
    "no entry off the diagonal",
    [
      [0, 1],
      [1, 0],
    ],
    2,
    [[1], [1]],
    0,
  ],
  ["nothing", [[1]], 1, [[1]], 0],
  ["an underflow beside a huge V", [["1e-400"]], 1, [["1e200"]], 0],
  ["an underflow beside a huge factor", { factors: [["1e308"]] }, "1e-34", [["1e-325"]], 0],
  ["an underflow beside a tiny limit", [["1e-340"]], "1e-260", [["1e40"]], 0],
])("a vector that stands for %s does not belong to V", (_, A, rhs, V, g) => {
  const problem = { objective: { A }, constraints: [{ A, rhs }] };
  const rounding = { ...single(1.38, 1), vectors: [[[g]]] };
  expect(verdict("estimator", { problem, claims: { value: 0 }, V, rounding }).detail).toMatch(/do not belong/);
});
