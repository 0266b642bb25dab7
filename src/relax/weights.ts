// Looks for weights y° under which H = Σy°ᵢAᵢ/rᵢ is positive definite, and for variables in which it is well conditioned.
import { InputError } from "../errors.js";
import { Dec } from "../exact/dec.js";
import { LIMITS } from "../limits.js";
import { hasFactor, rowOf } from "../linalg/dense.js";
import { largest } from "../linalg/field.js";
import { denseSum, type FloatForm, isListed } from "../linalg/form.js";
import { Pencil } from "../linalg/pencil.js";
import { column, combine, type Factor, traces } from "../problem/evaluate.js";
import { type Entry, type Form, formOf, isDiagonal, sizeOf, supportOf } from "../problem/form.js";
import type { Run } from "../run.js";
import { whiten, whitening } from "./coordinates.js";
import { productSeconds, roundoffAt } from "./rates.js";
import { checkDenseSize, hasFewConstraints } from "./scaled.js";

/** About log₁₀ of the largest entry, and −∞ for the zero matrix. */
export function magnitudeOf({ value, factors }: Form): number {
  const own = factors.filter((f) => f.floats(-f.span().most).some(Boolean)).map((f) => 2 * f.span().most);
  return own.reduce((most, size) => Math.max(most, size), value.length > 0 ? value.span().most : -Infinity);
}

/** The longest column of W, at most 1 in size. */
function longestColumn({ rows }: Factor): Float64Array {
  const sizes = rows[0].map((_, c) => Math.max(...rows.map((row) => new Dec(row[c], 0).magnitude)));
  const c = sizes.indexOf(Math.max(...sizes));
  return Float64Array.from(rows, (row) => new Dec(row[c], -sizes[c] - 1).toNumber());
}

/** Whether some numbers look like printed doubles, and every form is no larger along v than their rounding errors. */
function onlyNoiseBounds(forms: readonly Form[], floats: readonly FloatForm[], v: Float64Array): boolean {
  const looksRounded = forms.some(({ value, factors }) =>
    [value, ...factors].some((list) => list.toArray().some((a) => a.round(14, "trunc").cmp(a) !== 0)),
  );
  const exact = forms.some(({ value }) => value.long.length > 0);
  return (
    looksRounded &&
    !exact &&
    floats.every(({ row, col, value, F }) => {
      let [sum, noise] = [0, 0];
      value.forEach((a, k) => {
        const term = (row[k] === col[k] ? 1 : 2) * a * v[row[k]] * v[col[k]];
        [sum, noise] = [sum + term, noise + 1e-15 * Math.abs(term)];
      });
      for (let l = 0; l < F.rows; l++) {
        const terms = rowOf(F, l).map((fj, j) => fj * v[j]);
        sum += terms.reduce((a, b) => a + b) ** 2;
        noise += (1e-14 * largest(terms)) ** 2;
      }
      return sum <= noise;
    })
  );
}

/** If the constraints have too few factors and entries to bound every direction, one that they leave open. */
function flatDirection(floats: readonly FloatForm[], n: number): Float64Array | undefined {
  const listed = supportOf(floats, n);
  const rank = floats.reduce((sum, { F }) => sum + F.rows, 0) + listed.reduce((sum, is) => sum + is, 0);
  if (rank >= n) return undefined;
  // RᵀHR ≈ I for a slightly damped H, so the longest columns of R lie where H is zero.
  const R = whitening(denseSum(floats, new Float64Array(floats.length).fill(1), n), 1)?.R;
  const c = R && R.data.indexOf(R.data.reduce((most, r) => Math.max(most, r))) % n;
  return R && new Float64Array(n).map((_, j) => R.data[j * n + c!]);
}

/** `free` is a direction that nothing bounds, or, beside a W, one that only the last digits of doubles bound. */
type Whitened = { W?: Factor; interior?: Float64Array; free?: Float64Array };

/** Weights under which the constraints that are negative along v, by rounding, no longer outweigh the others there. */
function reweighed(
  forms: readonly Form[],
  weights: readonly Dec[],
  interior: Float64Array,
  v: Float64Array,
): Float64Array[] {
  const loads = traces(forms, column(Array.from(v, Dec.from))).map((load, i) => load.mul(weights[i]));
  const [up, down] = [1, -1].map((sign) => Dec.sum(loads.filter((load) => load.sign === sign)).abs());
  if (up.sign === 0 || down.sign === 0) return [];
  const share = 10 ** (Math.min(0, up.magnitude - down.magnitude) - 2);
  const next = interior.map((weight, i) => (loads[i].sign < 0 ? weight * share : weight));
  const top = largest(next);
  return [next.map((weight) => Math.max(weight / top, 1e-250))];
}

/** `tolerated` is the condition number of H from which the variables are changed. */
export function chooseCoordinates(
  forms: readonly Form[],
  units: readonly Dec[],
  floats: FloatForm[],
  n: number,
  tolerated: number,
  run: Run,
): Whitened {
  const even = new Float64Array(forms.length).fill(1);
  if (forms.every(isDiagonal) && floats.every(({ value }) => value.every((a) => a >= 0))) return { interior: even };
  if (isListed(floats) && hasFewConstraints(n, forms.length)) {
    // A change of variables would fill the matrices in, so a large problem puts up with far worse conditioning.
    const { obstacle } = new Pencil(floats, n, n > 500 ? 1e-12 : 1 / tolerated).factor(even);
    if (!obstacle) return { interior: even };
    if (n > LIMITS.denseN) return { free: obstacle };
  }
  checkDenseSize(n);
  const flat = n > 50 && flatDirection(floats, n);
  if (flat) return { free: flat };
  // Without the time for a change of variables, any H will do that the checker can see to be definite.
  const change = productSeconds(20) * n * forms.reduce((size, form) => size + sizeOf(form), 2 * n * n);
  const hurried = change > Math.max(0.3, run.secondsLeft / 3);
  const suffices = (weights: Float64Array): boolean => {
    const H = denseSum(floats, weights, n);
    if (!hurried) return whitening(H, tolerated)?.well ?? false;
    return hasFactor(n, (data) => {
      data.set(H.data);
      for (let j = 0; j < n * n; j += n + 1) data[j] *= 1 - 3.5 * roundoffAt(n);
    });
  };
  if (suffices(even)) return { interior: even };
  // The rounding errors of one huge constraint can outweigh all the others. Weights that level them undo that.
  const sizes = forms.map((form, i) => magnitudeOf(form) - units[i].magnitude);
  const smallest = sizes.reduce((least, size) => (size > -Infinity ? Math.min(least, size) : least), Infinity);
  const levelled = Float64Array.from(sizes, (size) => 10 ** Math.max(-250, Math.min(0, smallest - size)));
  const candidates: Float64Array[] = levelled.every((weight) => weight > 1e-3) ? [even] : [even, levelled];
  if (hurried && candidates.length > 1 && suffices(levelled)) return { interior: levelled };
  if (change > 3 * Math.max(1, run.secondsToFinish)) {
    throw new InputError(
      "the constraints' sum is singular, or so nearly that it needs an exact change of variables, " +
        "for which the time limit leaves no time; raise the limit, or add a box",
    );
  }
  let poor: Whitened = {};
  for (const interior of candidates) {
    const weights = units.map((unit, i) => Dec.from(interior[i]).div(unit, 4, "nearest"));
    const { row, col, ints, e } = combine(forms, weights, n);
    const { W, found } = whiten(formOf(ints.map((m, k): Entry => [row[k], col[k], new Dec(m, e)])), n, tolerated);
    const free = longestColumn(W);
    if (found && !onlyNoiseBounds(forms, floats, free)) return { W, interior };
    if (!poor.W) poor = found ? { W, interior, free } : { free };
    if (!found && candidates.length < (n <= 200 ? 10 : 3))
      candidates.push(...reweighed(forms, weights, interior, free));
  }
  return poor;
}
