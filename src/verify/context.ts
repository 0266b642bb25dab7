import type { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { column, type Factor, factorOf, traces } from "../problem/evaluate.js";
import { type NormalForm, toNormal } from "../problem/normal.js";
import { type Fraction, objectiveAt, type Point } from "../problem/point.js";
import type { Problem } from "../problem/problem.js";
import type { Witnesses } from "./certificate.js";
import type { Verdict } from "./verdict.js";
import { affordTraces, type Bulk, bulkOf, MOST_WORK, spanOf, width } from "./work.js";

/** Tr(AX) and each Tr(AᵢX), for X = VVᵀ or X = zzᵀ. */
export interface Traces {
  readonly factor: Factor;
  readonly gain: Dec;
  readonly loads: readonly Dec[];
}

export interface CheckOptions {
  /** If set, decimal.js at this many digits stands in for binary64. */
  readonly digits?: number;
  /** The verdict on the witness of a node, if the same code has reached it on another thread. */
  readonly settled?: (node: number) => Verdict | undefined;
  /** Called after each witness of a tree. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** What the checks work on. It computes each exact quantity once, from the witnesses alone. */
export class Context {
  readonly bulk: Bulk;
  private readonly known: { point?: Traces; relaxation?: Traces; signed?: Traces } = {};

  constructor(
    readonly problem: Problem,
    /** What y, V and the rounding speak of: the core of a model that has any of them, and otherwise the problem. */
    readonly core: Problem,
    /** The normal form of the core. */
    readonly form: NormalForm,
    readonly witnesses: Witnesses,
    readonly options: CheckOptions,
  ) {
    this.bulk = bulkOf([form.A, ...form.constraints]);
  }

  get digits(): number | undefined {
    return this.options.digits;
  }

  /** Whether a check of the rounding does without binary64, given the work that this would take. */
  avoidsBinary(work: number): boolean {
    return this.digits !== undefined && work < MOST_WORK / 10;
  }

  private tracesOf(factor: Factor): Traces {
    const [gain, ...loads] = traces([this.form.A, ...this.form.constraints], factor);
    return { factor, gain, loads };
  }

  private atColumn(z: readonly Dec[]): Traces {
    affordTraces(this.bulk, z.length, 1, width(z.map(spanOf)));
    return this.tracesOf(column(z));
  }

  atPoint(x: readonly Dec[]): Traces {
    return (this.known.point ??= this.atColumn(toNormal(this.core, this.form, x)));
  }

  /** Throws unless the problem can be evaluated at this point within the limits. */
  affordPoint({ x, denominator }: Point): void {
    const { A, constraints, center, model } = this.problem;
    const rows = model?.rows ?? [];
    const bulk = bulkOf([A, ...[...constraints, ...rows].map((each) => each.A)]);
    const size = rows.reduce((sum, { linear }) => sum + linear.index.length + 10, bulk.size + 20 * x.length);
    const digits = width([...x, denominator].map(spanOf)) + width(center.map(spanOf));
    affordTraces({ ...bulk, size }, x.length, 1, digits);
  }

  /** The gain of a point over f(x₀). */
  gainAt(point: Point): Fraction {
    const { x } = this.witnesses;
    if (x && !this.problem.model) return [this.atPoint(x).gain, Dec.ONE];
    this.affordPoint(point);
    const [p, q] = objectiveAt(this.problem, point);
    return [p.times(this.problem.s).sub(this.form.c.mul(q)), q];
  }

  atFactor(V: readonly DecArray[]): Traces {
    if (!this.known.relaxation) affordTraces(this.bulk, V.length, V[0].length, width(V.map((row) => row.span())));
    return (this.known.relaxation ??= this.tracesOf(factorOf(V)));
  }

  /** At Vξ, the direction of the point (7). */
  atSigns(V: readonly DecArray[], signs: readonly Dec[]): Traces {
    const { rows, e } = this.atFactor(V).factor;
    const signed = (row: readonly bigint[]): bigint => row.reduce((s, v, k) => (signs[k].sign > 0 ? s + v : s - v), 0n);
    return (this.known.signed ??= this.atColumn(rows.map((row) => new Dec(signed(row), e))));
  }

  /** A gain over f(x₀) in the normal form, as a value of the user's objective. */
  userValue(gain: Dec): Dec {
    return gain.add(this.form.c).times(this.problem.s);
  }

  /** The gain over f(x₀) that a claim stands for. */
  gainOf(claim: Dec): Dec {
    return claim.times(this.problem.s).sub(this.form.c);
  }
}
