// The relaxation with few constraints and many variables. It is solved within a small subspace, which gives X and
// multipliers y. Those are raised along y° until S = ΣyᵢAᵢ − A has a sparse Cholesky factor, which gives a bound. Inverse
// iteration with that factor then finds the directions that the subspace lacks. For one ball this is a rational Krylov
// method, to which the hard case of the trust-region problem is like any other.
import { binary64 } from "../linalg/binary64.js";
import { type Matrix, matrix } from "../linalg/dense.js";
import { eigen } from "../linalg/eigen.js";
import { largest } from "../linalg/field.js";
import { denseSum, type FloatForm, listedSum, listedTimes, quadratic, withoutFactors } from "../linalg/form.js";
import { Pencil } from "../linalg/pencil.js";
import { Random } from "../linalg/random.js";
import { Run } from "../run.js";
import { Basis } from "./basis.js";
import { relaxDensely } from "./dense.js";
import type { Program, Relaxed } from "./program.js";

/** The rounds that may pass without the gap falling by a fifth. */
const PATIENCE = 15;

/** The optimum within the subspace, in its coordinates. */
interface Inner {
  readonly columns: Float64Array[];
  readonly y: Float64Array;
  readonly value: number;
  /** The eigenvectors of the compressed S, from the least eigenvalue up. The first few span the columns. */
  readonly axes: Float64Array[];
}

function solveWithin(basis: Basis, program: Program<number>, tolerance: number): Inner {
  const [forms, n] = [basis.compressed(), basis.size];
  const [A, ...constraints] = forms;
  const axesAt = (y: Float64Array): ReturnType<typeof eigen<number>> =>
    eigen(binary64, denseSum(forms, [1, ...y.map((yi) => -yi)], n));
  const zero = new Float64Array(constraints.length);
  const rises = !binary64.cholesky(denseSum([A], [-1], n));
  const found = rises ? relaxDensely(binary64, { ...program, n, A, constraints }, tolerance, new Run()) : undefined;
  const [columns, y] = found ? [binary64.columns(found.V) as Float64Array[], found.y as Float64Array] : [[], zero];
  const value = columns.reduce((sum, v) => sum + quadratic(A, v), 0);
  return { columns, y, value, axes: axesAt(y).vectors as Float64Array[] };
}

/** Multipliers y + δ·y° whose S is definite, and the last direction that stood in the way of a smaller δ. */
interface Raised {
  readonly y: Float64Array;
  readonly delta: number;
  readonly solve: (b: Float64Array) => Float64Array;
  readonly obstacle?: Float64Array;
}

/** Tries δ from `least` up. */
function raised(pencil: Pencil, y: Float64Array, interior: Float64Array, least: number): Raised | undefined {
  let obstacle: Float64Array | undefined;
  for (let delta = Math.max(least, 1e-200), growth = 4; delta < Infinity; delta *= growth, growth *= 1.5) {
    const moved = y.map((yi, i) => yi + delta * interior[i]);
    const found = pencil.factor([-1, ...moved]);
    if (found.solve) return { y: moved, delta, solve: found.solve, obstacle };
    obstacle = found.obstacle;
  }
  return undefined;
}

function unit(v: Float64Array): Float64Array {
  const size = largest(v);
  for (let j = 0; j < v.length; j++) v[j] /= size;
  return v;
}

const total = (y: Float64Array): number => y.reduce((sum, yi) => sum + yi, 0);

/** The bound is valid even where the gap is not met. */
export function relaxInSubspace(program: Program<number>, gap: number, run: Run): Relaxed<number> | undefined {
  const { n, interior } = program;
  const forms = [program.A, ...program.constraints].map((A) => withoutFactors(A as FloatForm, n));
  const pencil = new Pencil(forms, n);
  const H = listedSum(forms.slice(1), interior, n);
  const basis = new Basis(forms, H, n, Math.min(n, 30 + 3 * interior.length));
  const [random, proceed, image] = [new Random(1), run.paced("relaxing"), new Float64Array(n)];

  // The last coordinate is τ, if there is one.
  let seeds: Float64Array[] = [new Float64Array(n).fill(1, -1)];
  let inner: Inner = { columns: [], y: interior.map(() => 0), value: 0, axes: [] };
  let best = { y: interior, bound: Infinity, V: matrix(n, 0), value: 0 };
  basis.add(seeds[0]);
  let delta = (30 * largest(forms[0].value) || 1) / largest(H.value);
  for (let idle = 0, mark = Infinity, fall = 30; ; idle++) {
    const enough = (0.3 * gap * inner.value) / total(interior);
    const dual = raised(pencil, inner.y, interior, Math.max(enough, delta / fall));
    if (!dual) return undefined;
    // While nothing stands in the way, δ falls ever faster.
    [delta, fall] = [dual.delta, dual.obstacle ? 30 : Math.min(10 * fall, 1e4)];
    const bound = (program.budget ? inner.value : total(inner.y)) + delta * total(interior);
    if (bound < best.bound) best = { ...best, y: dual.y, bound };
    const reached = 1 - best.value / best.bound;
    if (reached < 0.8 * mark) [mark, idle] = [reached, 0];
    const done = reached < 0.6 * gap;
    if (done || idle > PATIENCE || !proceed(`gap ${reached.toExponential(0)} in ${basis.size} dimensions`)) {
      return { V: best.V, y: best.y, exhausted: !done };
    }

    const step = (v: Float64Array): Float64Array => unit(dual.solve(listedTimes(H, v, image)));
    // What the subspace does not touch at all is found from a random start, and from what stopped the factorisation.
    let probe = unit(image.map(() => random.uniform() - 0.5));
    if (dual.obstacle?.every(Number.isFinite)) probe = binary64.axpy(unit(dual.obstacle), 0.1, probe) as Float64Array;
    for (let k = 0; k < 6; k++) probe = step(probe);
    const depth = seeds.length === 1 ? 3 : 2;
    if (basis.size + depth * seeds.length + 1 > basis.capacity) {
      basis.restrict(binary64.fromRows(inner.axes.slice(0, basis.capacity / 2), basis.size) as Matrix);
    }
    basis.add(probe);
    for (let k = 0; k < depth; k++) (seeds = seeds.map(step)).forEach((v) => basis.add(v));

    inner = solveWithin(basis, program, Math.max(gap / 30, 1e-4 * reached ** 2));
    const columns = inner.columns.map((v) => basis.vector(v));
    if (inner.value > best.value) best = { ...best, V: binary64.fromColumns(columns, n) as Matrix, value: inner.value };
    seeds = inner.axes.slice(0, Math.min(6, Math.max(1, columns.length))).map((v) => basis.vector(v));
  }
}
