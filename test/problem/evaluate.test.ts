// The fast exact sums, against one product at a time.
import { expect, test } from "vitest";
import { DecArray } from "#src/exact/array.js";
import { Dec, digitCount } from "#src/exact/dec.js";
import { Random } from "#src/linalg/random.js";
import { combine, traces } from "#src/problem/evaluate.js";
import { entriesOf, formOf } from "#src/problem/form.js";
import { fill } from "../verify/support.js";

const random = new Random(1);
const whole = (digits) => BigInt(random.sign()) * BigInt(fill(digits, () => random.below(10)).join(""));
const decimal = (digits, spread) => new Dec(whole(digits), -random.below(spread));
const n = 170;

test.each([
  [9, 1, 1],
  [4, 5, 2],
  [17, 4, 1],
  [25, 4, 3],
])("traces of long rows with %d digits, %d exponents and %d columns are exact", (digits, spread, r) => {
  const entries = fill(n, (i) => fill(i + 1, (j) => [i, j, decimal(digits, spread)])).flat();
  const f = fill(n, () => decimal(digits, spread));
  const factors = fill(8, () => DecArray.from(f));
  const form = formOf(
    entries.filter(([i]) => i !== 7 && random.below(10) > 0),
    factors,
    -1,
  );
  const rows = fill(n, () => fill(r, () => whole(12)));
  let expected = Dec.ZERO;
  for (let c = 0; c < r; c++) {
    const z = rows.map((row) => new Dec(row[c], -3));
    for (const [i, j, a] of entriesOf(form))
      expected = expected.add(
        a
          .mul(z[i])
          .mul(z[j])
          .times(i === j ? 1 : 2),
      );
    expected = expected.sub(Dec.dot(f, z).pow(2).times(8));
  }
  expect(String(traces([form], { rows, e: -3 })[0])).toBe(String(expected));
});

test("a sum of forms is sorted, and lists no entry that cancels", () => {
  const forms = fill(5, () => formOf(fill(30, () => [random.below(9), random.below(9), Dec.from(random.sign())])));
  const { row, col, ints, e } = combine(
    forms,
    fill(5, () => Dec.ONE),
    9,
  );
  const expected = entriesOf(formOf(forms.flatMap(entriesOf))).map(String);
  expect(ints.map((m, k) => String([row[k], col[k], new Dec(m, e)]))).toEqual(expected);
});

test("digits are counted rightly on both sides of each power of ten", () => {
  for (let k = 1; k < 120; k++) {
    const power = 10n ** BigInt(k);
    expect([power - 1n, power, power + 1n, 1n - power].map(digitCount)).toEqual([k, k + 1, k + 1, k]);
  }
});
