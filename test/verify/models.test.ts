import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { verify } from "#src/api/verify.js";
import { normalForm } from "#src/problem/normal.js";
import { parseProblem } from "#src/problem/problem.js";
import { verifyFields } from "#src/verify/verified.js";
import { root } from "../support.js";
import { checked, diagonal, linear, saidOf } from "./tree/support.js";

const stored = (name) => JSON.parse(readFileSync(join(root, "test/fixtures/certificates", `${name}.json`), "utf8"));
const detailOf = (name, check) => verify(stored(name)).checks.find((each) => each.name === check).detail;

const THIRDS = {
  objective: { A: diagonal(9, 0), linear: [0, 3], c: 1 },
  rows: [{ linear: [3, 0], lower: 1, upper: 1, name: "third" }],
};

test("a point in fractions is checked exactly", () => {
  const at = (x, value) => checked({ problem: THIRDS, claims: { value }, x });
  expect(at(["2/6", "-2/3"], 0)).toMatchObject({ status: "proved", value: "0", x: ["1/3", "-2/3"], constraints: 1 });
  expect(at(["1/3", "-2/3"], 1e-30).checks[1].detail).toBe("the objective misses the claimed value by 1e-30");
  expect(at(["0.3333", 0], 0).checks[0].detail).toBe('x violates row 1 ("third", rows[0]) by 0.0001');
  expect(at(["1/3", 0], 0).checks[0].detail).toMatch(/every bound, domain, row and constraint/);
});

test("a fraction keeps a box, and the limits of a budget", () => {
  const box = { sense: "min", objective: { A: [[9]] }, box: 1, center: 1 };
  expect(checked({ problem: box, claims: { value: 1 }, x: ["1/3"] }).status).toBe("proved");
  expect(saidOf("value", { problem: box, claims: { value: 0.9 }, x: ["1/3"] })).toMatch(/^refuted/);
  expect(saidOf("feasibility", { problem: box, claims: { value: 1 }, x: ["-1/3"] })).toMatch(/the box/);
  const problem = { objective: linear(1), constraints: [{ A: [[9]] }], budget: { norm: 1, radius: 2 } };
  const under = (t) => saidOf("feasibility", { problem, claims: { value: 0 }, x: ["1/3"], budget: t && { x: { t } } });
  expect([[1], [0.9], [3], undefined].map(under)).toEqual(
    [/^proved/, /by 0.1$/, /radius/, /missing/].map((text) => expect.stringMatching(text)),
  );
});

test("y, V and the rounding speak of the core", () => {
  // On {0, 1}, 3x − 4x² is −x, which is −½ − z about the middle.
  const problem = { objective: { A: [[-4]], linear: [3] }, domain: "binary" };
  const fields = { problem, claims: { value: 0, bound: 0, relaxation: 0 }, x: [0], y: [1, 0.25], V: [[-0.5], [1]] };
  expect(checked(fields)).toMatchObject({ status: "proved", gap: "0", optimal: true, m: 2, constraints: 0 });
  expect(saidOf("bound", { ...fields, claims: { bound: -0.01 } })).toMatch(/^refuted/);
  expect(saidOf("feasibility", { ...fields, x: [0.5] })).toMatch(/domain "binary"/);
  // Here x must gain ¼ over −½, by f itself: f(6/7) = −0.37 and f(4/5) = −0.16.
  const rounding = { alpha: 2, vectors: [[[1]], [[1]]], signs: [1], estimator: [1, 1] };
  expect(saidOf("guarantee", { ...fields, rounding })).toMatch(/^proved/);
  expect(saidOf("guarantee", { ...fields, rounding, x: ["6/7"] })).toMatch(/x gains less/);
  expect(saidOf("guarantee", { ...fields, rounding, x: ["4/5"] })).toMatch(/^proved/);
  expect(checked(fields, { problem }).status).toBe("proved");
  // The value is that of f, which differs from the core's between the two values.
  expect(saidOf("value", { ...fields, x: [0.5], claims: { value: 0.5 } })).toMatch(/^proved/);
  // A caller's normal form of the model itself is not the core's.
  const model = parseProblem(problem);
  expect(verifyFields(fields, model, normalForm(model)).result.status).toBe("proved");
});

test("the core is centred where the tree says", () => {
  const problem = { objective: linear(1), rows: [{ A: [[1]], linear: [-2], upper: 3 }] };
  expect(checked({ problem, claims: { bound: 3 }, y: [0.25, 1], tree: { center: [1] } }).status).toBe("proved");
  expect(() => checked({ problem, claims: { bound: 3 }, y: [0.25, 1] })).toThrow(/no core/);
});

test("a gap needs y, since a bound from a tree says nothing of the relaxation", () => {
  const fields = { problem: { objective: { A: [[1]] }, box: 1 }, claims: { bound: 1, relaxation: 1 }, V: [[1]] };
  const result = checked({ ...fields, tree: { nodes: [{ bound: 1, facts: "1 given c1" }] } });
  expect([result.status, result.gap]).toEqual(["proved", undefined]);
});

test("a cover does not apply to a model", () => {
  const problem = { objective: { A: [[1]] }, constraints: [{ A: { factors: [[1]] } }], upper: -2 };
  expect(saidOf("cover", { problem, claims: { value: 0 }, sharpness: { optimumBound: 1, cones: [[1]] } })).toMatch(
    /does not apply/,
  );
});

const MODEL = {
  objective: linear(1, 2),
  domain: ["binary", "continuous"],
  upper: [null, 4],
  rows: [{ A: diagonal(1, 0), linear: [0, 1], lower: -1, upper: 3 }],
};
const withRow = (change) => ({ rows: [{ ...MODEL.rows[0], ...change }] });

test.each([
  [{ domain: ["integer", "continuous"], lower: [-0.5, null], upper: [1, 4] }, /^proved/],
  [{ objective: { A: diagonal(0, 0), b: [0.5, 1] } }, /^proved/],
  [withRow({ A: { factors: [[1, 0]] }, linear: { size: 2, entries: [[1, 1]] }, name: "other" }), /^proved/],
  [{ domain: ["spin", "continuous"] }, /domain of variable 1/],
  [{ domain: "continuous", lower: [0, null], upper: [1, 4] }, /domain of variable 1/],
  [{ upper: [null, 5] }, /domain of variable 2/],
  [{ lower: [null, 0] }, /domain of variable 2/],
  [{ rows: [] }, /number of rows/],
  [withRow({ lower: null }), /row 1/],
  [withRow({ upper: 2 }), /row 1/],
  [withRow({ linear: [1, 0] }), /row 1/],
  [withRow({ linear: [0, 2] }), /row 1/],
  [withRow({ A: diagonal(2, 0) }), /row 1/],
])("%j is the same model, or is named as the difference", (change, message) => {
  const fields = { problem: MODEL, claims: { value: 0 }, x: [0, 0] };
  expect(saidOf("problem", fields, { problem: { ...MODEL, ...change } })).toMatch(message);
});

test("a model is not the problem that lacks its keys, from either side", () => {
  const [plain, circle] = [undefined, "unit"].map((domain) => ({
    field: "complex",
    objective: { A: [[1]] },
    box: 1,
    domain,
  }));
  for (const [problem, other] of [
    [plain, circle],
    [circle, plain],
  ]) {
    expect(saidOf("problem", { problem, claims: { value: 1 }, x: [1] }, { problem: other })).toMatch(/domain/);
  }
});

test("the names of the given problem are shown, with a warning if the certificate has others", () => {
  const [certificate, problem] = [stored("names-cert"), stored("names")];
  const warning = expect.stringMatching(/variable 1 is "a", and the certificate's is "b"/);
  expect(verify(certificate, { problem })).toMatchObject({
    status: "proved",
    variables: ["a", "b"],
    warnings: [warning],
  });
  expect(verify(certificate, { problem: certificate.problem })).toMatchObject({ variables: ["b", "a"], warnings: [] });
  expect(verify(certificate, { problem: { ...problem, variables: undefined } }).warnings).toEqual([]);
  expect(verify(certificate, { problem: { objective: { A: [[1]] }, box: 1, variables: ["c"] } }).variables).toEqual([
    "b",
    "a",
  ]);
  const named = { ...THIRDS, rows: [{ ...THIRDS.rows[0], name: "given" }] };
  expect(saidOf("feasibility", { problem: THIRDS, claims: { value: 0 }, x: [0, 0] }, { problem: named })).toMatch(
    /"given"/,
  );
});

test("a detail says no more than was checked", () => {
  expect(detailOf("no-bound", "bound")).toMatch(/^y is not negative, and no bound is claimed/);
  expect(detailOf("poor-v", "guarantee")).toMatch(/this certificate's X/);
  expect(detailOf("poor-v", "relaxation")).toMatch(/is feasible, exactly$/);
  expect(detailOf("padded", "relaxation")).toMatch(/reaches the relaxation's value/);
  expect(detailOf("padded", "estimator")).toMatch(/of the listed vectors/);
  expect([verify(stored("padded")).status, verify(stored("unpadded")).status]).toEqual(["proved", "refuted"]);
});

test("a number that the checker derives may lie past the limits on input", () => {
  expect(verify(stored("tiny-cert"))).toMatchObject({
    status: "proved",
    paper: { guarantee: expect.stringMatching(/e-8001$/) },
  });
});
