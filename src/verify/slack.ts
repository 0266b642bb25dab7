// Forms S = ΣyᵢAᵢ − A, and has it decided. Where the exact sum is long, a matrix that is provably below S goes first.
// docs/soundness.md derives its error bound.
import { Dec } from "../exact/dec.js";
import { combine, fromLowerTriangle, type Symmetric } from "../problem/evaluate.js";
import { type Form, fullPattern } from "../problem/form.js";
import type { NormalForm } from "../problem/normal.js";
import { kernels, upload } from "./kernel/dense.js";
import { checkPsd } from "./psd.js";
import { RANGE } from "./vectors.js";
import { undecided, type Verdict } from "./verdict.js";
import { bulkOf } from "./work.js";

/** A matrix B for which Σ weights[i]·forms[i] − B is PSD, from binary64. Nothing if the numbers are out of range. */
export function below(forms: readonly Form[], weights: readonly Dec[], n: number): Symmetric | undefined {
  const lists = forms.flatMap(({ value, factors }) => [value, ...factors]);
  if (lists.some((list) => list.span().most >= RANGE) || weights.some((y) => y.magnitude >= RANGE)) return undefined;
  // sizes[j] is at least the sum of the absolute values of all the products in row j.
  const sizes = new Float64Array(n);
  const sums = sumOfOuters(forms, weights, sizes);
  forms.forEach(({ row, col, value }, i) => {
    const [y, entries] = [weights[i].toNumber(), value.floats()];
    for (let k = 0; k < entries.length; k++) {
      const product = y * entries[k];
      sums[row[k] * n + col[k]] += product;
      sizes[row[k]] += Math.abs(product);
      sizes[col[k]] += Math.abs(product);
    }
  });
  const e = Dec.from(sizes.reduce((most, size) => Math.max(most, size))).magnitude - 18;
  if (e < -RANGE) return undefined;
  const [scale, { row, col }] = [new Dec(1n, -e).toNumber(), fullPattern(n)];
  // No product meets more roundings than this. Number.EPSILON is 2u, and the spare factor covers `sizes` itself.
  const roundings = lists.length + 20;
  const ints = new Array<bigint>(row.length);
  for (let k = 0; k < ints.length; k++) {
    const j = row[k];
    ints[k] = BigInt(Math.trunc(scale * sums[j * n + col[k]]));
    if (j === col[k]) ints[k] -= BigInt(Math.ceil(roundings * Number.EPSILON * scale * sizes[j]) + n + 1);
  }
  return fromLowerTriangle({ ints, e }, n);
}

/** The factors that go to the kernel at once. */
const BATCH = 256;

/** The lower triangle of the weighted sum of every ffᵀ, in the kernels' memory. It adds to the `sizes` of the rows. */
function sumOfOuters(forms: readonly Form[], weights: readonly Dec[], sizes: Float64Array): Float64Array {
  const n = sizes.length;
  const outers = forms.flatMap(({ factors, sign }, i) => factors.map((f) => ({ f, y: weights[i].times(sign) })));
  const [sums, left, right, scratch] = upload([n * n, BATCH * n, BATCH * n], n);
  const [weighted, plain] = [kernels.doubles(left, BATCH * n), kernels.doubles(right, BATCH * n)];
  for (let first = 0; first < outers.length; first += BATCH) {
    const batch = outers.slice(first, first + BATCH);
    plain.fill(0);
    batch.forEach(({ f, y }, l) => {
      plain.set(f.floats(), l * n);
      const weight = y.toNumber();
      let length = 0;
      for (let j = 0; j < n; j++) length += Math.abs(plain[l * n + j]);
      for (let j = 0; j < n; j++) sizes[j] += Math.abs((weighted[l * n + j] = weight * plain[l * n + j])) * length;
    });
    kernels.run.product(n, n, batch.length, 1, 1, 0, left, 8, 8 * n, right, 8, 8 * n, sums, 8 * n, scratch);
  }
  return kernels.doubles(sums, n * n);
}

/** `digits` and `mostWork` are those of `checkPsd`. */
export function checkSlack(
  form: NormalForm,
  y: readonly Dec[],
  { digits, mostWork }: { digits?: number; mostWork?: number } = {},
): Verdict {
  const [forms, weights, { n }] = [[form.A, ...form.constraints], [Dec.ONE.neg(), ...y], form];
  const { products, size, entries } = bulkOf(forms);
  // The kernel takes every factor as dense, which does not pay where most are nearly empty.
  const long = digits === undefined && products > Math.max(5 * n * n, ((size - entries) * n) / 100);
  const B = long ? below(forms, weights, n) : undefined;
  const quick = B && checkPsd(B, undefined, 0);
  if (quick?.status === "proved") return quick;
  if (quick && mostWork === 0) return undecided("S is not plainly PSD, and no more work is allowed");
  return checkPsd(combine(forms, weights, n), digits, mostWork);
}
