// A primal-dual interior-point method for (SDP) and (C): the direction of Helmberg, Kojima and Monteiro, with
// Mehrotra's predictor and corrector. S = ΣyᵢAᵢ − A is positive definite throughout, so every iterate gives a bound.
import { leastEigenvalue } from "../linalg/eigen.js";
import { type Field, largest, type Mat, type Vector } from "../linalg/field.js";
import { expand } from "../linalg/field-form.js";
import type { Run } from "../run.js";
import { type MovingLimits, movingLimits, type Response } from "./moving-limits.js";
import { Operator } from "./operator.js";
import type { Program } from "./program.js";

/** A point, or a step. The slacks s pair with the first entries of y, and the limits t with z. */
export interface Iterate<T> {
  readonly X: Mat<T>;
  readonly S: Mat<T>;
  readonly s: Vector<T>;
  readonly y: Vector<T>;
  readonly t: Vector<T>;
  readonly z: Vector<T>;
}

/** An iterate with the Cholesky factors of X and S. */
type Point<T> = Iterate<T> & { readonly LX: Mat<T>; readonly LS: Mat<T> };

export interface Outcome<T> {
  readonly best: Iterate<T>;
  /** An earlier iterate that is clear of rounding errors, from which a higher precision can go on. */
  readonly restart: Iterate<T>;
  /** Whether the time ran out. */
  readonly stopped: boolean;
}

/** The solver gives up after so many idle steps: near the optimum, where rounding errors explain them, and far from it. */
const PATIENCE = { near: 6, far: 100 };
/** Weights y° below this call for another start. */
const UNEVEN = 1e-5;

export class InteriorPoint<T> {
  readonly A: Mat<T>;
  readonly operator: Operator<T>;
  private readonly limits: MovingLimits<T>;
  /** Storage for an n × n product that is used at once. */
  private readonly room: Vector<T>;
  /** Storage for a point that is only looked at. */
  private readonly trial: { X: Mat<T>; S: Mat<T> };

  constructor(
    private readonly k: Field<T>,
    private readonly program: Program<T>,
  ) {
    this.A = expand(k, program.A, program.n);
    this.room = k.zeros(program.n ** 2);
    this.trial = { X: k.matrix(program.n, program.n, this.room), S: k.matrix(program.n, program.n) };
    this.operator = new Operator(k, program.constraints, program.n);
    this.limits = movingLimits(k, program.constraints.length, program.budget);
  }

  private slackMatrix(y: Vector<T>): Mat<T> {
    const sum = this.operator.sum(y);
    return this.k.plus(sum, -1, this.A, sum);
  }

  /** An η for which η·H − A is definite with room to spare, and that is not far above the least such. */
  private level(H: Mat<T>): number | undefined {
    const { k, A } = this;
    const enough = (eta: number): boolean => !!k.cholesky(k.plus({ ...H, data: k.scaled(H.data, k.of(eta)) }, -1.1, A));
    const first = largest(k.toFloats(A.data)) / largest(k.toFloats(H.data)) || 1;
    for (let eta = first; eta < 1e30 * first; eta *= 8) {
      if (enough(eta)) return eta === first ? eta : ([eta / 4, eta / 2].find(enough) ?? eta);
    }
    return undefined;
  }

  /** y = η·y°, and X a multiple of S⁻¹, as on the central path. */
  private start(): Point<T> | undefined {
    const { k, limits } = this;
    const weights = k.vector(limits.b.length, (i) => k.of(i < limits.slacks ? (this.program.interior[i] ?? 1) : 0));
    const eta = this.level(this.operator.sum(weights));
    if (!eta) return undefined;
    const y = k.scaled(weights, k.of(eta));
    const S = this.slackMatrix(y);
    const LS = k.cholesky(S);
    if (!LS) return undefined;
    const Z = k.inverse(LS);
    const traces = k.toFloats(this.operator.traces(Z));
    // Under very uneven weights a feasible X is tiny, and so far from that path that no step gets anywhere. The start
    // is then on the path, and infeasible.
    const uneven = this.program.interior.some((weight) => weight < UNEVEN);
    const mu = uneven ? eta / (Z.rows + 1) : 0.9 / largest(traces);
    const X = { ...Z, data: k.scaled(Z.data, k.of(mu)) };
    const s = k.vector(limits.slacks, (i) => k.of(uneven ? mu / k.toNumber(y[i]) : 1 - mu * (traces[i] ?? 0)));
    const [t, z] = [k.vector(limits.E.cols, () => k.of(1)), k.vector(limits.multipliers, () => k.of(eta))];
    const LX = k.cholesky(X);
    return LX && { X, S, s, y, t, z, LX, LS };
  }

  /** Tr(AᵢX) + sᵢ − (b + Et)ᵢ, for every row. No X stands for zero. */
  private residual(X: Mat<T> | undefined, s: Vector<T>, t: Vector<T>): Vector<T> {
    const { k, limits } = this;
    const [traces, moved] = [X ? this.operator.traces(X) : k.zeros(0), k.apply(limits.E, t)];
    return k.vector(moved.length, (i) =>
      k.sub(k.add(traces[i] ?? k.zero, s[i] ?? k.zero), k.add(limits.b[i], moved[i])),
    );
  }

  private complementarity({ X, S, s, y, t, z }: Iterate<T>): number {
    const { k } = this;
    return k.toNumber(k.add(k.inner(X.data, S.data), k.add(k.inner(s, y), k.inner(z, t))));
  }

  private schur({ X, LX, s, y, t }: Point<T>, Z: Mat<T>, R: Mat<T>, { slope }: Response<T>): Mat<T> | undefined {
    const { k } = this;
    const M = t.length > 0 ? k.multiply(this.limits.E, slope, { symmetric: true }) : k.matrix(y.length, y.length);
    this.operator.addSchur(M, { whole: X, root: LX }, { whole: Z, root: R });
    for (let i = 0, at = 0; i < s.length; i++, at += M.cols + 1) M.data[at] = k.add(M.data[at], k.div(s[i], y[i]));
    return k.dampedCholesky(M);
  }

  /**
   * Newton's step towards XS = μI. `guess` is the predictor's step, whose second-order terms it corrects for. Passes
   * after the first make up for rounding errors.
   */
  private direction(
    at: Point<T>,
    Z: Mat<T>,
    LM: Mat<T>,
    response: Response<T>,
    mu: number,
    passes: number,
    guess?: Iterate<T>,
  ): Iterate<T> {
    const { k } = this;
    const product = (left: Mat<T>, middle: Mat<T>): Mat<T> =>
      k.symmetricPart(k.multiply(left, k.multiply(middle, Z, { reuse: this.room }), { reuse: this.room }), this.room);
    const centre = (a: "s" | "z", b: "y" | "t"): Vector<T> =>
      k.vector(at[a].length, (i) => k.sub(k.of(mu), guess ? k.mul(guess[a][i], guess[b][i]) : k.zero));
    // Where X, s and t would land if y stood still. Each pass then moves y so that the rows hold.
    let X: Mat<T> = { ...Z, data: k.scaled(Z.data, k.of(mu)) };
    if (guess) X = k.plus(X, -1, product(guess.X, guess.S), X);
    const wanted = centre("s", "y");
    let s = k.vector(wanted.length, (i) => k.div(wanted[i], at.y[i]));
    let t = k.axpy(at.t, k.of(1), response.drift(centre("z", "t")));
    let dy = k.zeros(at.y.length);
    let dS: Mat<T> | undefined;
    // A move of y is as small as 1/Z. It is held in that unit, so that fixed-point numbers keep all its digits.
    const unit = 2 ** -Math.ceil(Math.log2(1 + largest(k.toFloats(Z.data))));
    for (let pass = 0; pass < passes; pass++) {
      const residual = this.residual(mu > 0 ? X : undefined, s, t);
      if (pass > 0 && largest(k.toFloats(residual)) < 1e-3 * mu) break;
      const move = k.solve(LM, k.scaled(residual, k.of(1 / unit)));
      const turn = this.operator.sum(move);
      dy = k.axpy(dy, k.of(unit), move);
      X = k.plus(X, -unit, product(at.X, turn), X);
      dS = dS ? k.plus(dS, unit, turn, dS) : { ...turn, data: k.scaled(turn.data, k.of(unit), turn.data) };
      s = k.axpy(
        s,
        k.of(-unit),
        k.vector(s.length, (i) => k.mul(k.div(at.s[i], at.y[i]), move[i])),
      );
      t = k.axpy(t, k.of(unit), k.apply(response.slope, move));
    }
    const less = k.of(-1);
    const dz = response.dualStep(dy);
    return { X: k.plus(X, -1, at.X, X), S: dS!, s: k.axpy(s, less, at.s), y: dy, t: k.axpy(t, less, at.t), z: dz };
  }

  /**
   * The primal and dual step lengths that go the given share of the way to the boundary, or else 1. `roots` are the
   * inverse roots of X and S. The predictor, which goes all the way, needs only a rough answer.
   */
  private stepLengths(at: Point<T>, roots: Mat<T>[], step: Iterate<T>, share: number): [number, number] {
    const { k } = this;
    const cone = (R: Mat<T>, change: Mat<T>): number => {
      const whitened = k.multiply(k.multiply(change, R, { reuse: this.room }), R, {
        transposeA: true,
        reuse: this.room,
      });
      return leastEigenvalue(k.toFloatMatrix(whitened), share < 1 ? 16 : 8);
    };
    const orthant = (key: "s" | "y" | "t" | "z", count = at[key].length): number => {
      let least = 0;
      for (let i = 0; i < count; i++) least = Math.min(least, k.toNumber(step[key][i]) / k.toNumber(at[key][i]));
      return least;
    };
    const length = (...rates: number[]): number => share / Math.max(share, -Math.min(...rates));
    const primal = length(cone(roots[0], step.X), orthant("s"), orthant("t"));
    const dual = length(cone(roots[1], step.S), orthant("y", at.s.length), orthant("z"));
    // A norm ties t to y, so that they must move together.
    return at.t.length > at.z.length ? [Math.min(primal, dual), Math.min(primal, dual)] : [primal, dual];
  }

  /** With `over`, the matrices take the place of its own. */
  private moved(at: Iterate<T>, step: Iterate<T>, primal: number, dual: number, over: Partial<Iterate<T>>): Iterate<T> {
    const { k } = this;
    const go = (key: "s" | "y" | "t" | "z", length: number): Vector<T> => k.axpy(at[key], k.of(length), step[key]);
    const [X, S] = [k.plus(at.X, primal, step.X, over.X), k.plus(at.S, dual, step.S, over.S)];
    return { X, S, s: go("s", primal), t: go("t", primal), y: go("y", dual), z: go("z", dual) };
  }

  /** The iterate with S computed afresh, if it lies inside the cones. */
  private inside(iterate: Iterate<T>): Point<T> | undefined {
    const S = this.slackMatrix(iterate.y);
    const [LX, LS] = [this.k.cholesky(iterate.X), this.k.cholesky(S)];
    return LX && LS && { ...iterate, S, LX, LS };
  }

  private advance(at: Point<T>, response: Response<T>, outside: number, floor: number): Point<T> | undefined {
    const R = this.k.inverseRoot(at.LS);
    const Z = this.k.gram(R);
    const LM = this.schur(at, Z, R, response);
    if (!LM) return undefined;
    const total = this.complementarity(at);
    const guess = this.direction(at, Z, LM, response, 0, 1);
    const roots = [this.k.inverseRoot(at.LX), R];
    const reach = this.stepLengths(at, roots, guess, 1);
    const shortest = Math.min(...reach);
    const left = Math.max(0, this.complementarity(this.moved(at, guess, ...reach, this.trial)) / total);
    // Running far ahead of what else is unmet, or of the goal, only spoils the conditioning.
    const sigma = Math.min(1, Math.max(left ** Math.max(1.5, 3 * shortest ** 2), floor / total));
    const mu = (sigma * total) / (Z.rows + at.s.length + at.z.length);
    // While the rows hold far more closely than they need to, so will they after the step.
    const step = this.direction(
      at,
      Z,
      LM,
      response,
      mu,
      outside < 1e-6 * mu ? 1 : 3,
      response.astray ? undefined : guess,
    );
    const [primal, dual] = this.stepLengths(at, roots, step, 0.9 + 0.09 * shortest);
    for (let share = 1; share > 0.01; share *= 0.7) {
      const next = this.inside(this.moved(at, step, share * primal, share * dual, { S: this.trial.S }));
      if (next) return next;
    }
    return undefined;
  }

  /** Iterates until the relative gap is below `tolerance`, or stops falling. */
  solve(tolerance: number, run: Run, from?: Iterate<T>): Outcome<T> | undefined {
    const [{ k }, proceed] = [this, run.paced("relaxing")];
    let at = (from && this.inside(from)) ?? this.start();
    if (!at) return undefined;
    let [best, restart, least, mark] = [at, at, Infinity, Infinity];
    for (let idle = 0; at; idle++) {
      const response: Response<T> = this.limits.respond(at.t, at.z, at.y);
      const total = this.complementarity(at);
      const bound = Math.abs(k.toNumber(k.inner(this.A.data, at.X.data)) + total);
      const outside = largest(k.toFloats(this.residual(at.X, at.s, at.t))) + (response.overshoot?.(at.s) ?? 0);
      const error = total + response.defect + bound * outside;
      if (error < least) [best, least] = [at, error];
      if (error < 0.8 * mark) [mark, idle] = [error, 0];
      if (at === best && total > k.epsilon ** 0.3) restart = at;
      const detail = `gap ${(error / bound).toExponential(0)} at ${k.digits} digits`;
      if (!(error > tolerance * bound && error > k.epsilon ** 2 + 1e-290)) break;
      if (!proceed(detail)) return { best, restart, stopped: true };
      if (idle + 1 >= PATIENCE[mark < k.epsilon ** 0.25 * bound ? "near" : "far"]) break;
      at = this.advance(at, response, outside, Math.max(0.1 * tolerance * bound, 0.05 * response.defect));
    }
    return { best, restart, stopped: false };
  }
}
