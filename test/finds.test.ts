// Inputs on which the property suite, or a user, once found a fault.
import { expect, test } from "vitest";
import { checkCertificate } from "#reference/certificate.js";
import { readProblemFile } from "#src/formats/problems/read.js";
import { certify, InputError, solve, verify } from "#src/index.js";
import { quadcert } from "./support.js";

const ball = { objective: { A: [[1]] }, constraints: [{ A: [[1]] }] };

test("a constraint that is definite by its last digit is solved as written, with a warning", () => {
  const A = [
    ["1e10", "1e10"],
    ["1e10", "10000000000.000001"],
  ];
  const result = solve({ objective: { A: { diagonal: [1, 1] } }, constraints: [{ A }] });
  // The optimum is 1/λ for the least eigenvalue λ ≈ det/trace = 1e4/2e10.
  expect(Number(result.value) / 2e6).toBeCloseTo(1, 7);
  expect(result).toMatchObject({ status: "proved", converged: true });
  expect(result.warnings.join()).toContain("only the last digits");
});

test("verify refuses a misspelt option, which would otherwise skip a check", () => {
  expect(() => verify(solve(ball).certificate, { Problem: ball })).toThrow(/unknown key "Problem"/);
});

test("a graph with no edges comes back as a cut", () => {
  expect(quadcert(["solve", "-", "--json"], { input: "3 0\n" }).json).toMatchObject({ value: "0", x: ["1", "1", "1"] });
});

test.each(["ROWS", "COLUMNS", "BOUNDS", "QUADOBJ"])(
  "a fixed MPS line in %s that starts past its fields is refused",
  (name) => {
    const lines = [
      "NAME",
      "ROWS",
      " N  COST A",
      "COLUMNS",
      "    COL A     COST A              -5",
      "BOUNDS",
      "QUADOBJ",
      "ENDATA",
    ];
    const text = lines.toSpliced(lines.indexOf(name) + 1, 0, `${" ".repeat(80)}stray`).join("\n");
    expect(() => readProblemFile(text, { format: "mps" })).toThrow(InputError);
  },
);

test("both checkers refute the rounding of a certificate with a negative limit", () => {
  const problem = { ...ball, constraints: [{ A: [[0]] }, { A: [[1]] }], budget: { G: [[1, 1]], h: [1] } };
  const { certificate } = solve(problem);
  certificate.budget.V.t[0] = "-3e-11";
  for (const { checks } of [verify(certificate), checkCertificate(JSON.stringify(certificate))]) {
    const rounding = checks.filter(({ name }) => name === "estimator" || name === "guarantee");
    expect(rounding.map(({ status }) => status)).toEqual(["refuted", "refuted"]);
  }
});

test("an equation that holds a variable at its bound does not keep the search from closing", () => {
  const rows = [
    { linear: [0, 1], lower: 1, upper: 1 },
    { linear: [6, 0], lower: 0, upper: 0 },
  ];
  const around = { constraints: [{ A: { factors: [[2, 1]] }, rhs: 25 }], center: [2.5, 0.5] };
  const model = { objective: { A: { diagonal: [1, 1] } }, lower: [null, 0], rows, ...around };
  expect(solve(model, { optimal: true })).toMatchObject({ status: "proved", closed: true, value: "1" });
});

test("certify says that it does not use a given t", () => {
  const shared = { ...ball, budget: { G: [[1]], h: [1] } };
  expect(certify(shared, { x: [1], t: [9] }).warnings.join()).toContain("t is not used");
});

test("the rounding errors of a large constraint do not hide what a small one bounds", () => {
  const single = [
    [0.020408162847161293, 0.06122449040412903, 0],
    [0.06122449040412903, 0.18367347121238708, 0],
    [0, 0, 0],
  ];
  const constraints = [{ A: single }, { A: { diagonal: [1e-12, 0, 1e-12] } }];
  const result = solve({ objective: { A: { diagonal: [0, 0, 1] } }, constraints });
  expect(result).toMatchObject({ status: "proved", converged: true, value: "1000000000000" });
});

test.each([2, 1.1])("a budget of norm %s that is not used up is solved to 30 digits", (norm) => {
  // −4x² + 2x is largest at x = 1/4, well inside.
  const constraints = [{ A: [[0]] }, { A: [[27]] }];
  const result = solve({ objective: { A: [[-4]], b: [1] }, constraints, budget: { norm, radius: 3 } }, { gap: 1e-30 });
  expect(result).toMatchObject({ status: "proved", converged: true });
  expect(result.value).toMatch(/^0\.2(5$|49{28})/);
});

test("a sum of constraints that is slightly indefinite is not taken for well conditioned", () => {
  const sixDigits = [
    [0.0204082, 0.0612245],
    [0.0612245, 0.183673],
  ];
  const constraints = [{ A: sixDigits }, { A: { diagonal: [1e-12, 0] } }];
  const result = solve({ objective: { A: { diagonal: [1, 0] } }, constraints });
  expect(result).toMatchObject({ status: "proved", converged: true });
  expect(Number(result.value) / 1e12).toBeCloseTo(1, 7);
  // At the optimum the first constraint is far from PSD, so no vectors can stand for it.
  expect(result.warnings.join()).toContain("the paper's rounding is left out");
});

test("rounding errors that no single variable shows do not hide a bound", () => {
  const single = [
    [96568312, -4267467.5, -34261380, 0],
    [-4267467.5, 188584.421875, 1514050.875, 0],
    [-34261380, 1514050.875, 12155564, 0],
    [0, 0, 0, 0],
  ];
  const constraints = [{ A: single }, { A: { diagonal: [1e-8, 1e-10, 1e-8, 1e-8] } }];
  const result = solve({ objective: { A: { diagonal: [0, 0, 0, 1] } }, constraints });
  expect(result).toMatchObject({ status: "proved", converged: true, value: "100000000" });
});

test("a norm budget that binds only weakly is still kept to the gap", () => {
  const objective = {
    A: [
      [1, 1],
      [1, 2],
    ],
  };
  const constraints = [
    { A: { diagonal: [0, 0.01] } },
    {
      A: [
        [25000, 25500],
        [25500, 26010],
      ],
    },
  ];
  const result = solve({ sense: "min", objective, constraints, budget: { norm: 2, radius: 5 }, center: [-1, 1] });
  expect(result).toMatchObject({ status: "proved", converged: true });
});

// prettier-ignore
const HARD = {
  "limits of a norm budget that hold no load do not hide that another overshoots": {
    objective: { A: [[1, -2], [-2, 4]] },
    constraints: [{ A: [[0, 0], [0, 0]] }, { A: [[1e9, -1e9], [-1e9, 1e9]] }, { A: [[0, 0], [0, 0]] }],
    budget: { norm: 2, radius: 5 },
    box: 1,
  },
  "constraints in single precision, twenty powers of ten apart, leave the solver a start": {
    objective: { A: [[0, 0, 1], [0, 0, 0], [1, 0, 0]] },
    constraints: [
      { A: [[0, 0, 0], [0, 183673471.21238708, 61224490.40412903], [0, 61224490.40412903, 20408162.847161293]] },
      { A: [[0.18367347121238708, 0, -0.12244898080825806], [0, 0, 0], [-0.12244898080825806, 0, 0.08163265138864517]] },
      { A: [
        [2.0408162847161292e-11, -4.0816325694322584e-11, -4.0816325694322584e-11],
        [-4.0816325694322584e-11, 8.163265138864517e-11, 8.163265138864517e-11],
        [-4.0816325694322584e-11, 8.163265138864517e-11, 8.163265138864517e-11],
      ] },
    ],
  },
  "a higher precision does not start from where binary64 had gone astray": {
    objective: { A: [[3, -2], [-2, 0]] },
    constraints: [
      { A: [[2.0408162847161293e-10, -6.122449040412903e-10], [-6.122449040412903e-10, 1.8367347121238708e-9]] },
      { A: [[0.020408162847161293, -0.06122449040412903], [-0.06122449040412903, 0.18367347121238708]] },
      ...[2.0408162847161293e-9, 0, 0].map((last) => ({ A: [[0, 0], [0, last]] })),
    ],
  },
  "slow progress, far from the optimum, is not taken for a stall": {
    objective: { A: [[0, 0.0003], [0.0003, 0.00002]], b: [30, 2] },
    constraints: [
      { A: [[8.163265138864517e-17, 1.2244898080825807e-17], [1.2244898080825807e-17, 1.836734712123871e-18]] },
      { A: [[0.000018367347121238707, 0.0000012244898080825806], [0.0000012244898080825806, 8.163265138864516e-8]] },
    ],
    budget: { norm: 2, radius: 5 },
  },
  "dropping part of X does not overload a constraint that is slightly indefinite": {
    objective: { A: [[100000000, 10000000, 2000000], [10000000, -1000000, 200000], [2000000, 200000, 0]] },
    constraints: [
      { A: { size: 3, entries: [[0, 0, 18367300000000000], [0, 1, 1224490000000000], [0, 2, -61224500000000], [1, 0, 1224490000000000], [1, 1, 81632700000000], [1, 2, -4081630000000], [2, 0, -61224500000000], [2, 1, -4081630000000], [2, 2, 204082000000]] } },
      { A: { size: 3, entries: [[0, 0, 40816.3], [0, 1, 4081.63], [0, 2, -408.163], [1, 0, 4081.63], [1, 1, 816.327], [1, 2, -81.6327], [2, 0, -408.163], [2, 1, -81.6327], [2, 2, 8.16327]] } },
    ],
  },
  "three rank-one constraints in single precision, steep in different variables, are solved": {
    objective: { A: [[0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]] },
    constraints: [
      { A: [[0, 0, 0, 0], [0, 0.020408162847161293, 0.040816325694322586, 0], [0, 0.040816325694322586, 0.08163265138864517, 0], [0, 0, 0, 0]] },
      { A: [[183673471.21238708, 0, 0, 61224490.40412903], [0, 0, 0, 0], [0, 0, 0, 0], [61224490.40412903, 0, 0, 20408162.847161293]] },
      { A: [[4.0816325694322584e-11, -2.0408162847161292e-11, 2.0408162847161292e-11, 0], [-2.0408162847161292e-11, 2.0408162847161292e-11, -2.0408162847161292e-11, 0], [2.0408162847161292e-11, -2.0408162847161292e-11, 2.0408162847161292e-11, 0], [0, 0, 0, 0]] },
    ],
  },
  "y is also raised along y° alone, where raising it in proportion loses margin": {
    sense: "min",
    objective: { A: [[3e-06, 1e-05, -1e-07, 0, -3e-05], [1e-05, -0.0001, -3e-06, -2e-05, 0], [-1e-07, -3e-06, -2e-08, -1e-07, 3e-06], [0, -2e-05, -1e-07, -2e-06, -1e-05], [-3e-05, 0, 3e-06, -1e-05, 0.0003]], b: [0.002, 0.02, 0.0002, 0.003, 0.02], c: 4 },
    constraints: [
      { A: [[2.04082e-06, -6.12245e-05, 4.08163e-07, 0, 2.04082e-05], [-6.12245e-05, 0.00204082, -1.83673e-05, -4.08163e-05, -0.00102041], [4.08163e-07, -1.83673e-05, 2.65306e-07, 1.22449e-06, 1.63265e-05], [0, -4.08163e-05, 1.22449e-06, 8.16327e-06, 8.16327e-05], [2.04082e-05, -0.00102041, 1.63265e-05, 8.16327e-05, 0.00102041]] },
      { A: [[1.83673e-16, -6.12245e-16, -6.12245e-18, 0, 0], [-6.12245e-16, 2.04082e-15, 2.04082e-17, 0, 0], [-6.12245e-18, 2.04082e-17, 2.04082e-19, 0, 0], [0, 0, 0, 0, 0], [0, 0, 0, 0, 0]] },
      { A: [[0, 0, 0, 0, 0], [0, 8.16327e-15, 0, -1.22449e-15, 0], [0, 0, 0, 0, 0], [0, -1.22449e-15, 0, 1.83673e-16, 0], [0, 0, 0, 0, 0]] },
      { A: [[2.04082e-10, 6.12245e-09, -2.04082e-11, 2.04082e-10, -6.12245e-09], [6.12245e-09, 1.83673e-07, -6.12245e-10, 6.12245e-09, -1.83673e-07], [-2.04082e-11, -6.12245e-10, 2.04082e-12, -2.04082e-11, 6.12245e-10], [2.04082e-10, 6.12245e-09, -2.04082e-11, 2.04082e-10, -6.12245e-09], [-6.12245e-09, -1.83673e-07, 6.12245e-10, -6.12245e-09, 1.83673e-07]] },
      { A: [[18.3673, 122.449, 1.83673, -18.3673, -61.2245], [122.449, 816.327, 12.2449, -122.449, -408.163], [1.83673, 12.2449, 0.183673, -1.83673, -6.12245], [-18.3673, -122.449, -1.83673, 18.3673, 61.2245], [-61.2245, -408.163, -6.12245, 61.2245, 204.082]] },
    ],
    center: [3000, -100, 20000, 0, -100],
  },
};

test.each(Object.entries(HARD))("%s", (_, problem) => {
  expect(solve(problem)).toMatchObject({ status: "proved", converged: true });
  expect(solve(problem, { gap: 1e-30 })).toMatchObject({ status: "proved", converged: true });
});
