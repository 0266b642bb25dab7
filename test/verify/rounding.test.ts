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
