// A stranger's certificate gets a verdict or an InputError, in bounded time, and never a false proof.
import fc from "fast-check";
import { expect, test } from "vitest";
import { verify } from "#src/api/verify.js";
import { InputError } from "#src/errors.js";
import { overall } from "#src/verify/verdict.js";
import { fill, kept, verdict } from "./support.js";

const edited = (name, fields) => ({ ...kept(name), ...fields });
const rounding = (fields) => edited("square", { rounding: { ...kept("square").rounding, ...fields } });

test.each([
  [[], "format: it is missing"],
  ['{"format": "quadcert/1", "claims": {', "cut short"],
  [edited("ball", { problem: undefined }), "in the certificate's problem"],
  [edited("ball", { claims: { optimum: 3 } }), 'claims: unknown key "optimum"'],
  [edited("ball", { claims: { value: undefined } }), "claims: there is none"],
  [edited("ball", { x: [1] }), "x: expected 2 entries, found 1"],
  [edited("ball", { x: [[1, 0], 0] }), "x[0]: expected a number"],
  [edited("ball", { y: [] }), "y: expected 1 entry, found 0"],
  [edited("ball", { y: ["1e999999999"] }), "past the limit"],
  [edited("ball", { V: [] }), "V: expected 2 entries"],
  [edited("ball", { V: [[1], []] }), "V[1]: expected 1 entry"],
  [edited("ball", { budget: {} }), "budget: the problem has none"],
  [rounding({ signs: [1] }), "rounding.signs: expected 2"],
  [rounding({ vectors: [[]] }), "rounding.vectors: expected 2"],
  [rounding({ vectors: [[[1]], []] }), "rounding.vectors[0][0]: expected 2"],
  [rounding({ estimator: [] }), "rounding.estimator: expected 3"],
  [edited("budget-norm", { budget: { w: [] } }), 'budget: unknown key "w"'],
  [edited("budget-norm", { budget: { x: { t: [0, 0], denominator: 0 } } }), "it must be above 0"],
  [edited("budget-polytope", { budget: { w: [] } }), "budget.w: expected 1"],
  [edited("octagon", { sharpness: { optimumBound: 1, cones: [[1]] } }), "sharpness.cones[0]: expected 2"],
  [edited("octagon", { sharpness: { optimumBound: 1, cones: [[1, 2.5]] } }), "expected a whole number"],
])("malformed certificate %# is refused", (certificate, message) => {
  expect(() => verify(certificate)).toThrow(InputError);
  expect(() => verify(certificate)).toThrow(message);
});

test.each([0, 1.5, 901, NaN])("digits = %s is refused", (digits) => {
  expect(() => verify(kept("ball"), { digits })).toThrow(InputError);
});

test("no checks prove nothing", () => {
  expect(overall([])).toBe("undecided");
});

test("a V without columns is X = 0", () => {
  const fields = { problem: kept("ball").problem, V: [[], []] };
  expect(verdict("relaxation", { ...fields, claims: { relaxation: 0 } }).status).toBe("proved");
  expect(verdict("relaxation", { ...fields, claims: { relaxation: "1e-5000" } }).status).toBe("refuted");
  const empty = { alpha: 1, vectors: [[[]]], signs: [], estimator: [0] };
  expect(verdict("guarantee", { ...fields, claims: { relaxation: 0 }, rounding: empty }).status).toBe("refuted");
});

test("a witness is checked even where nothing is claimed of it", () => {
  for (const fields of [{ y: [2] }, { V: [[1], [1]] }]) {
    expect(verify(edited("ball", { claims: { value: 0 }, rounding: undefined, ...fields })).status).toBe("refuted");
  }
  expect(verify(edited("ball", { claims: { bound: 3 }, x: [1, 1] })).status).toBe("refuted");
});

const wild = (k) => (k % 2 ? "1e5000" : "1e-5000");
const ones = (n) => fill(n, () => 1);
const rankOne = (n) => ({ objective: { A: { factors: [ones(n)] } }, box: 1 });
const many = (m, item) => ({ objective: { A: [[1]] }, constraints: fill(m, () => item) });
const axes = (n) => fill(n, (i) => ({ A: { factors: [fill(n, (j) => (i === j ? "1e-400" : 0))] } }));

test.each([
  ["bound", "a dense S of 7,000 rows", () => ({ problem: rankOne(7000), y: ones(7000) })],
  ["bound", "an S of 10,000 digits", () => ({ problem: rankOne(500), y: fill(500, wild) })],
  [
    "relaxation",
    "a V of 10,000 digits",
    () => ({ problem: many(1000, { A: { factors: [[1]] } }), V: [fill(1000, wild)] }),
  ],
  ["estimator", "a huge α", () => rounding({ alpha: "1e5000" })],
  [
    "estimator",
    "a V of 6,000 columns",
    () => ({
      problem: many(6000, { A: [[1]] }),
      V: [ones(6000)],
      rounding: {
        alpha: 1,
        vectors: fill(6000, (i) => (i ? [] : [ones(6000)])),
        signs: ones(6000),
        estimator: ones(6001),
      },
    }),
  ],
  [
    "bound",
    "a G with a w of 10,000 digits",
    () => ({
      problem: { ...many(400, { A: [[1]] }), budget: { G: fill(400, () => ones(400)), h: ones(400) } },
      claims: { bound: 0 },
      y: ones(400),
      budget: { w: fill(400, wild) },
    }),
  ],
  [
    "cover",
    "a cone of 100 long directions",
    () => ({
      problem: { objective: { A: { diagonal: ones(100) } }, constraints: axes(100) },
      sharpness: { optimumBound: 1, cones: [fill(100, (k) => k + 1)] },
    }),
  ],
])("%s is undecided at once for %s", (check, _, fields) => {
  expect(verdict(check, { claims: { value: 0 }, ...fields() })).toMatchObject({
    status: "undecided",
    detail: expect.stringContaining("limit"),
  });
});

const pathsOf = (value, path = []) =>
  typeof value === "object"
    ? Object.entries(value).flatMap(([key, field]) => [[...path, key], ...pathsOf(field, [...path, key])])
    : [];
const JUNK = [undefined, null, true, "", [], [[]], {}, 0, -1, 0.5, 2, 1e308, "1e-5000", "-1e5000", "1e400", ones(9)];

test.each([
  ["ball", 3],
  ["square", 2],
  ["minimise-off-centre", 2.75],
  ["complex", 4],
  ["budget-polytope", 12],
  ["budget-norm", 5],
  ["octagon", 1.25],
])("no edit of %s crashes the checker, or carries a number past the optimum %d", (name, optimum) => {
  const edit = fc.tuple(fc.constantFrom(...pathsOf(kept(name))), fc.constantFrom(...JUNK));
  const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
    const certificate = kept(name);
    for (const [path, junk] of edits.toSorted(([a], [b]) => b.length - a.length)) {
      path.slice(0, -1).reduce((owner, key) => owner[key], certificate)[path.at(-1)] = junk;
    }
    let result;
    try {
      result = verify(certificate, { problem: kept(name).problem });
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      return;
    }
    const { sense, value = optimum, bound = optimum, optimumBound = optimum } = result;
    const [below, above] = sense === "max" ? [value, Math.min(bound, optimumBound)] : [bound, value];
    expect(Number(below) <= optimum && optimum <= Number(above)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});
