// Refines a binary64 solution by Newton steps on S(y)·V = 0 and Tr(AᵢVVᵀ) = 1, for the active constraints i.
// The residuals are computed at the working precision, and each step is solved for in binary64. The step is damped,
// with S + εI for S, which also settles the directions along which V or y is not unique.
import { binary64 } from "../linalg/binary64.js";
import { eigen } from "../linalg/eigen.js";
import { type Field, largest, type Mat, type Vector } from "../linalg/field.js";
import { expand } from "../linalg/field-form.js";
import type { Run } from "../run.js";
import { Operator } from "./operator.js";
import type { Program, Relaxed } from "./program.js";

const f = binary64;

/** The columns of V and the constraints that are not zero at the optimum: those larger than their complements. */
function identify(
  { n, A, constraints }: Program<number>,
  { V, y }: Relaxed<number>,
): { V: Mat<number>; active: number[] } {
  const operator = new Operator(f, constraints, n);
  const S = f.plus(operator.sum(y), -1, expand(f, A, n));
  const { values, vectors } = eigen(f, f.multiply(V, V, { transposeA: true, symmetric: true }));
  const bound = f.toFloats(y).reduce((sum, yi) => sum + yi);
  const columns = vectors
    .map((q) => f.apply(V, q))
    .filter(
      (v, c) => values[c] ** 2 * bound > values[0] ** 2 * f.inner(v, f.apply(S, v)) && values[c] > 1e-9 * values[0],
    );
  const loads = operator.traces(f.gram(V));
  const most = largest(y);
  return {
    V: f.fromColumns(columns, n),
    active: [...constraints.keys()].filter((i) => y[i] > most * Math.abs(1 - loads[i]) && y[i] > 1e-9 * most),
  };
}

type Step = (R: Mat<number>, shortfall: Vector<number>) => Relaxed<number>;

/** Factors the damped Jacobian at (V, y). */
function linearise(operator: Operator<number>, A: Mat<number>, { V, y }: Relaxed<number>): Step | undefined {
  const sum = operator.sum(y);
  const LS = f.cholesky(f.plus(f.plus(sum, -1, A), 1e-6 * largest(sum.data), f.identity(A.rows)));
  if (!LS) return undefined;
  const root = f.inverseRoot(LS);
  const [Z, M] = [f.gram(root), f.matrix(y.length, y.length)];
  operator.addSchur(M, { whole: f.gram(V), root: V }, { whole: Z, root });
  const LM = f.dampedCholesky(M, 1e-14);
  if (!LM) return undefined;
  return (R, shortfall) => {
    const pull = operator.traces(f.symmetricPart(f.multiply(f.multiply(Z, R), V, { transposeB: true })));
    const dy = f.solve(LM, f.axpy(pull, 0.5, shortfall));
    return { V: f.multiply(Z, f.plus(R, -1, f.multiply(operator.sum(dy), V))), y: dy };
  };
}

/** The pair with the least residual. It is of use only if S is still PSD there, which is for the checker to say. */
export function refine<T>(
  k: Field<T>,
  program: Program<T>,
  rough: Program<number>,
  start: Relaxed<number>,
  run: Run,
): Relaxed<T> | undefined {
  const { n } = program;
  const { V: V0, active } = identify(rough, start);
  if (V0.cols === 0 || active.length === 0) return undefined;
  const restricted = <U>(field: Field<U>, { A, constraints }: Program<U>): [Operator<U>, Mat<U>] => [
    new Operator(
      field,
      active.map((i) => constraints[i]),
      n,
    ),
    expand(field, A, n),
  ];
  const [[operator, A], floats] = [restricted(k, program), restricted(f, rough)];
  let V = k.matrix(n, V0.cols, k.fromFloats(V0.data));
  let y = k.fromFloats(active.map((i) => start.y[i]));
  let [best, least, last] = [{ V, y }, Infinity, Infinity];
  let step: Step | undefined;
  const proceed = run.paced("refining");
  for (let slow = 0; slow < 8;) {
    const R = k.toFloatMatrix(k.multiply(k.plus(operator.sum(y), -1, A), V));
    const loads = operator.traces(k.gram(V));
    const shortfall = k.toFloats(k.vector(y.length, (i) => k.sub(k.of(1), loads[i])));
    const size = Math.max(largest(R.data), largest(shortfall));
    if (size < least) [best, least] = [{ V, y }, size];
    if (!(size > 10 * k.epsilon && size < 1) || !proceed(`residual ${size.toExponential(0)}`)) break;
    if (size > 0.1 * last) slow++;
    if (!step || (size > 1e-3 * last && size > 1e3 * k.epsilon) || last > 1e-9) {
      step = linearise(...floats, { V: k.toFloatMatrix(V), y: k.toFloats(y) });
    }
    if (!step) break;
    const change = step(R, shortfall);
    V = k.plus(V, -1, { ...V, data: k.fromFloats(change.V.data) });
    y = k.axpy(y, k.of(-1), k.fromFloats(change.y));
    last = size;
  }
  const all = k.zeros(program.constraints.length);
  active.forEach((i, c) => (all[i] = best.y[c]));
  return { V: best.V, y: all };
}
