// The relaxation with few constraints and many variables. It is solved within a small subspace, which gives X and
// multipliers y. Those are raised along y° until S = ΣyᵢAᵢ − A has a sparse Cholesky factor, which gives a bound. Inverse
// iteration with that factor then finds the directions that the subspace lacks. For one ball this is a rational Krylov
// method, to which the hard case of the trust-region problem is like any other.
import { binary64 } from "../linalg/binary64.js";
import { type Matrix, matrix } from "../linalg/dense.js";
import { eigen } from "../linalg/eigen.js";
import { largest } from "../linalg/field.js";
import {
  denseSum,
  type FloatForm,
  listedForm,
  listedSum,
  listedTimes,
  quadratic,
  sumOver,
  withoutFactors,
} from "../linalg/form.js";
import { Pencil } from "../linalg/pencil.js";
import { Random } from "../linalg/random.js";
import { unionOf } from "../problem/union.js";
import { Run } from "../run.js";
import { Basis } from "./basis.js";
import { relaxDensely } from "./dense.js";
import type { Program, Relaxed } from "./program.js";
import type { ProofCost } from "./proof-cost.js";

/** The rounds that may pass without the gap falling by a fifth. */
const PATIENCE = 15;
/** The most vectors that one round improves on. */
const MOST_SEEDS = 6;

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
  const found = rises ? relaxDensely(binary64, { ...program, n, A, constraints }, { tolerance }, new Run()) : undefined;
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

/** The search for the subspace, and the best X that it has held. */
class Subspace {
  inner: Inner;
  V: Matrix;
  /** The vectors to improve on. At first that is the last coordinate, which is τ if there is one. */
  private seeds: Float64Array[];
  private readonly basis: Basis;
  private readonly random = new Random(1);

  constructor(
    private readonly program: Program<number>,
    forms: readonly FloatForm[],
    H: FloatForm,
  ) {
    const { n, interior } = program;
    this.basis = new Basis(forms, H, n, Math.min(n, 30 + 3 * interior.length));
    this.inner = { columns: [], y: interior.map(() => 0), value: 0, axes: [] };
    [this.V, this.seeds] = [matrix(n, 0), [new Float64Array(n).fill(1, -1)]];
    this.basis.add(this.seeds[0]);
  }

  /** Adds the directions that `step` leads to, which favours those along which S is least, and solves again. */
  grow(step: (v: Float64Array) => Float64Array, tolerance: number, obstacle?: Float64Array): void {
    const { basis, program, random } = this;
    // What the subspace does not touch at all is found from a random start, and from what stopped a factorisation.
    let probe: Float64Array = new Float64Array(program.n);
    if (obstacle?.every(Number.isFinite)) probe = unit(obstacle);
    for (let j = 0; j < probe.length; j++) probe[j] += 0.2 * (random.uniform() - 0.5);
    for (let k = 0; k < 5; k++) probe = unit(step(probe));
    const depth = this.seeds.length === 1 ? 3 : 2;
    if (basis.size + depth * this.seeds.length + 1 > basis.capacity) {
      basis.restrict(binary64.fromRows(this.inner.axes.slice(0, basis.capacity / 2), basis.size) as Matrix);
    }
    basis.add(probe);
    for (let k = 0; k < depth; k++) (this.seeds = this.seeds.map((v) => unit(step(v)))).forEach((v) => basis.add(v));

    const { columns, axes } = (this.inner = solveWithin(basis, program, tolerance));
    this.V = binary64.fromColumns(
      columns.map((v) => basis.vector(v)),
      program.n,
    ) as Matrix;
    this.seeds = axes.slice(0, Math.min(MOST_SEEDS, Math.max(1, columns.length))).map((v) => basis.vector(v));
  }
}

/** With no factor of S, products with S itself stand in for inverse iteration. That gives X, and no bound. */
function withoutBound(space: Subspace, forms: readonly FloatForm[], gap: number, run: Run): Relaxed<number> {
  const [proceed, n] = [run.paced("relaxing"), space.V.rows];
  const union = unionOf(forms, n);
  for (let round = 0, value = 0; round < 200; round++, value = space.inner.value) {
    const S = listedForm(union, sumOver(union, forms, [-1, ...space.inner.y]), n);
    space.grow((v) => listedTimes(S, v, new Float64Array(n)), gap);
    if (Math.abs(space.inner.value - value) < gap * value || !proceed()) break;
  }
  return { V: space.V, y: space.inner.y, exhausted: true };
}

/** The bound is valid even where the gap is not met. S is kept definite by the share `spare` of its diagonal. */
export function relaxInSubspace(
  program: Program<number>,
  gap: number,
  cost: ProofCost,
  run: Run,
  spare = 0,
): Relaxed<number> | undefined {
  const { n, interior } = program;
  const forms = [program.A, ...program.constraints].map((A) => withoutFactors(A as FloatForm, n));
  const H = listedSum(forms.slice(1), interior, n);
  const space = new Subspace(program, forms, H);
  cost.reserve(2);
  if (!cost.factorable) return withoutBound(space, forms, gap, run);

  const [pencil, proceed, image] = [new Pencil(forms, n, spare), run.paced("relaxing"), new Float64Array(n)];
  let [delta, fall] = [largest(forms[0].value) / largest(H.value) || 1, 1];
  let best = { y: interior, bound: Infinity };
  for (let idle = 0, mark = Infinity; ; idle++) {
    const { y, value } = space.inner;
    const dual = raised(pencil, y, interior, Math.max((0.3 * gap * value) / total(interior), delta / fall));
    if (!dual) return undefined;
    // While nothing stands in the way, δ falls ever faster.
    [delta, fall] = [dual.delta, dual.obstacle ? 30 : Math.min(30 * fall, 1e4)];
    const bound = (program.budget ? value : total(y)) + delta * total(interior);
    if (bound < best.bound) best = { y: dual.y, bound };
    const reached = 1 - value / best.bound;
    if (reached < 0.8 * mark) [mark, idle] = [reached, 0];
    if (reached < 0.6 * gap) return { V: space.V, y: best.y, tested: true };
    space.grow((v) => dual.solve(listedTimes(H, v, image)), Math.max(gap / 30, 1e-4 * reached ** 2), dual.obstacle);
    if (idle > PATIENCE || !proceed(`gap ${reached.toExponential(0)}`))
      return { V: space.V, y: best.y, tested: true, exhausted: true };
  }
}
