import fc from "fast-check";
import { expect, test } from "vitest";
import { DecArray } from "#src/exact/array.js";
import { abs, Dec } from "#src/exact/dec.js";
import { combine } from "#src/problem/evaluate.js";
import { formOf } from "#src/problem/form.js";
import { below, checkSlack } from "#src/verify/slack.js";

const n = 4;
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const formFrom = ({ e, ints, row, col }) => formOf(ints.map((m, k) => [row[k], col[k], new Dec(m, e)]));

/** Whether each diagonal entry of S − B is at least the sum of the sizes of the others in its row. */
function dominates(forms, weights, B) {
  const { row, col, ints } = combine([...forms, formFrom(B)], [...weights, Dec.ONE.neg()], B.n);
  const spare = new Array(B.n).fill(0n);
  ints.forEach((entry, k) => {
    if (row[k] === col[k]) spare[row[k]] += entry;
    else for (const j of [row[k], col[k]]) spare[j] -= abs(entry);
  });
  return spare.every((amount) => amount >= 0n);
}

test("the rounded sum lies below the exact one, through cancellation and underflow", () => {
  const decimal = fc
    .tuple(fc.bigInt(-(10n ** 22n), 10n ** 22n), fc.constantFrom(-22, -22, -22, -20, -30, 20, -190, -335, -500))
    .map(([m, e]) => new Dec(m, e));
  const form = fc.tuple(list(decimal, n * n), fc.array(list(decimal, n), { maxLength: 3 }), fc.constantFrom(1, -1));
  const build = ([entries, factors, sign]) =>
    formOf(
      entries.map((entry, k) => [k % n, Math.floor(k / n), entry]),
      factors.map(DecArray.from),
      sign,
    );
  let formed = 0;
  fc.assert(
    fc.property(fc.array(fc.tuple(form.map(build), decimal), { minLength: 1 }), fc.boolean(), (terms, cancel) => {
      const all = cancel ? [...terms, ...terms.map(([A, y]) => [A, y.mul(Dec.parse("-1.0000000000000003"))])] : terms;
      const [forms, weights] = [all.map(([A]) => A), all.map(([, y]) => y)];
      const B = below(forms, weights, n);
      if (B) formed++;
      expect(!B || dominates(forms, weights, B)).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(formed).toBeGreaterThan(250);
});

test("it also does where every addition rounds the same way", () => {
  const single = (text) => formOf([[0, 0, Dec.parse(text)]]);
  // Each small term is just over half a unit in the last place of the sum, and so counts as a whole one.
  const forms = [single("1"), ...new Array(5000).fill(single("1.12e-16"))];
  const weights = forms.map(() => Dec.ONE);
  expect(dominates(forms, weights, below(forms, weights, 1))).toBe(true);
});

test.each([
  ["1e50", "1"],
  ["1", "1e50"],
  ["1e-30", "1e-30"],
  ["1", "0"],
])("%s times %s is out of its range", (entry, y) => {
  expect(below([formOf([[0, 0, Dec.parse(entry)]])], [Dec.parse(y)], 1)).toBeUndefined();
});

test.each([
  ["0.02000001", "proved"],
  ["0.02", "proved"],
  ["0.019999999999999999999999", "refuted"],
  ["0.01999999", "refuted"],
])("a long sum with y = %s is %s", (y, status) => {
  // S = (50y − 1)·A, where A = ffᵀ + ggᵀ.
  const A = formOf(
    [],
    [
      ["0.1", "0.7"],
      ["0.3", "-0.9"],
    ].map((f) => DecArray.from(f.map(Dec.parse))),
  );
  const form = { A, constraints: new Array(50).fill(A), n: 2 };
  expect(checkSlack(form, new Array(50).fill(Dec.parse(y))).status).toBe(status);
});

test.each([
  [50, "0.02000001", "proved"],
  [50, "0.02", "undecided"],
  [1, "1.00001", "proved"],
])("with no work to spare, a sum of %i terms with y = %s is %s", (count, y, status) => {
  const A = formOf(
    [],
    [
      ["0.1", "0.7"],
      ["0.3", "-0.9"],
    ].map((f) => DecArray.from(f.map(Dec.parse))),
  );
  const form = { A, constraints: new Array(count).fill(A), n: 2 };
  expect(checkSlack(form, new Array(count).fill(Dec.parse(y)), { mostWork: 0 }).status).toBe(status);
});
