// Solves the relaxation and proves both of its sides, raising the working precision until the gap is met.
import { Dec } from "../exact/dec.js";
import { LIMITS } from "../limits.js";
import { binary64 } from "../linalg/binary64.js";
import type { Matrix } from "../linalg/dense.js";
import type { Field } from "../linalg/field.js";
import { Fixed } from "../linalg/fixed.js";
import { sizeOf } from "../problem/form.js";
import type { Conditioned } from "../relax/condition.js";
import type { DenseRelaxed } from "../relax/dense.js";
import { refine } from "../relax/newton.js";
import { programIn, type Relaxed } from "../relax/program.js";
import { ProofCost } from "../relax/proof-cost.js";
import { newtonStep, productSeconds } from "../relax/rates.js";
import { relax, relaxAgain } from "../relax/relax.js";
import type { Run } from "../run.js";
import { relativeGap } from "../verify/result.js";
import { boundOf, likelyBound, proveBound, type ProvedBound, trivialBound } from "./bound.js";
import { dominantMultipliers, hasDominantBound } from "./dominant.js";
import { type ProvedFactor, proveFactor, zeroFactor } from "./factor.js";

export interface Aim {
  /** The relative gap at which to stop. */
  readonly gap: number;
  /** The working precision, if it is fixed. */
  readonly digits?: number;
  /** Sees the y behind each bound that is the best so far, before it is moved inward, and the solver's precision. */
  readonly onMultipliers?: (y: Dec[], digits: number) => void;
}

/**
 * Why a gap was not met: the time ran out, the factor of S would fill in too far, the solver spent its budget of work,
 * the problem is too large for a higher precision, the precision is fixed, or the highest is too low for its conditioning.
 */
export type Shortfall = "time" | "fill" | "work" | "size" | "digits" | "conditioning";

export interface ProvedRelaxation {
  readonly factor: ProvedFactor;
  readonly bound: ProvedBound;
  /** The highest working precision that was used, and the digits that the witnesses were rounded to. */
  readonly digits: number;
  readonly kept: number;
  /** What stopped the climb. It matters only if the gap is not met. */
  readonly shortfall: Shortfall;
  /** Present if there is no time to prove the solver's V, in ẑ. `factor` is then zero. */
  readonly unproved?: Matrix;
  /** Present if the bound was taken on trust. Should the checker then reject it, this gives a bound that it accepts. */
  readonly checked?: () => ProvedRelaxation;
}

/** BigInt products that one step of the slow route may take: where the gap asked for calls for it, and where not. */
const SLOW_WORK = { asked: 2e10, unasked: 3e8 };
/** Newton's method holds a few n × n matrices of BigInts. */
const NEWTON_UP_TO = 2500;

/** The most work for the checker's slow routes: none, if they would not end in time. */
const slowWork = (cost: ProofCost, run: Run): number | undefined =>
  cost.precisely(1, 40) < run.secondsToFinish ? undefined : 0;

/** The best of the witnesses so far. */
class Ladder {
  factor: ProvedFactor;
  bound?: ProvedBound;
  digits = 0;
  kept = 0;
  trusted = false;

  constructor(
    private readonly scaled: Conditioned,
    private readonly aim: Aim,
    private readonly cost: ProofCost,
    private readonly run: Run,
  ) {
    this.factor = zeroFactor(scaled);
  }

  /** The gap is judged against the gain alone where that is still unknown, so that a huge c̃ cannot hide a poor V. */
  within(gap: number, bound = this.bound!): boolean {
    const { factor, scaled } = this;
    const c = factor.gain.times(2).cmp(bound.gain) < 0 ? Dec.ZERO : scaled.form.c;
    return bound.gain.cmp(factor.gain) >= 0 && relativeGap(bound.gain, factor.gain, c).toNumber() <= 0.9 * gap;
  }

  private proved(y: readonly Dec[], inward: { digits: number; margin: number }): ProvedBound | undefined {
    const { scaled, cost, run } = this;
    if (!cost.factorable) return boundOf(scaled.form, dominantMultipliers(scaled), inward.digits);
    const mostWork = slowWork(cost, run);
    if (this.bound) return proveBound(scaled, y, { ...inward, mostWork }, 6);
    if (mostWork === undefined) return proveBound(scaled, y, inward);
    // With little time, the margin grows in long strides.
    const margins = [1, 1e2, 1e4, 1e6, 1e8].map((times) => times * inward.margin).filter((margin) => margin < 10);
    for (const margin of margins) {
      const bound = proveBound(scaled, y, { ...inward, margin, mostWork }, 1);
      if (bound) return bound;
    }
    // Where binary64 can prove no bound at all, a late one is better than none.
    return proveBound(scaled, y, { ...inward, margin: 1e-3 });
  }

  offer<T>(k: Field<T>, relaxed: Relaxed<T> | undefined, kept: number, trusting = false): void {
    const { scaled, aim, cost, run } = this;
    if (!relaxed) return;
    run.report("certifying");
    // A solver that was stopped is far from the gap, and loses nothing by wide margins.
    const reach = Math.max(aim.gap, 10 ** -kept, k.digits > 16 ? 0 : run.cut ? 40 * cost.roundoff : 1e-13);
    const proceed = (): boolean => run.secondsToFinish > run.reserved / 2;
    const factor = proveFactor(k, scaled, programIn(k, scaled), relaxed.V, {
      digits: kept,
      margin: reach / 100,
      proceed,
    });
    if (factor.gain.cmp(this.factor.gain) > 0) this.factor = factor;
    const margin = Math.max(reach / 40, 5 * cost.roundoff < reach ? cost.roundoff : 0);
    const y = cost.factorable ? Array.from(relaxed.y, (yi) => k.toDec(yi)) : [];
    const likely = trusting && cost.factorable ? likelyBound(scaled, y, { digits: kept, margin }) : undefined;
    this.trusted = likely !== undefined && ((run.cut && relaxed.tested) || this.within(aim.gap, likely));
    const bound = this.trusted ? likely : this.proved(y, { digits: kept, margin });
    if (bound && (!this.bound || bound.gain.cmp(this.bound.gain) < 0)) {
      this.bound = bound;
      const unscaled = (yi: Dec, i: number): Dec => yi.mul(scaled.objectiveUnit).div(scaled.units[i], kept, "nearest");
      aim.onMultipliers?.(y.map(unscaled), k.digits);
    }
    [this.digits, this.kept] = [Math.max(this.digits, aim.digits ?? k.digits), Math.max(this.kept, kept)];
  }
}

/** The products in one step of the slow route. */
function slowStep({ n, constraints }: Conditioned): number {
  const m = Math.min(constraints.length, 10 * n + 200);
  const size = constraints.reduce((sum, A) => sum + sizeOf(A), 0) * (m / constraints.length);
  return 10 * n ** 3 + m ** 3 / 6 + size * (4 * n + m);
}

/** The precisions at which the slow route is tried. */
function slowRungs(scaled: Conditioned, { gap, digits }: Aim, wanted: number): number[] {
  if (slowStep(scaled) > (gap < 1e-11 ? SLOW_WORK.asked : SLOW_WORK.unasked)) return [];
  if (digits !== undefined) return digits > 16 ? [digits] : [];
  const rungs = [Math.ceil(1.5 * wanted) + 12];
  while (rungs.at(-1)! < Math.min(LIMITS.solveDigits, 4 * wanted + 80)) rungs.push(2 * rungs.at(-1)!);
  return [...new Set(rungs.map((rung) => Math.min(rung, LIMITS.solveDigits)))];
}

function climb(
  scaled: Conditioned,
  rough: DenseRelaxed<number> | undefined,
  aim: Aim,
  cost: ProofCost,
  run: Run,
  trusting: boolean,
): ProvedRelaxation {
  const [{ gap, digits }, { n, float }] = [aim, scaled];
  const wanted = Math.ceil(-Math.log10(gap));
  const kept = digits ?? wanted + 4;
  const ladder = new Ladder(scaled, aim, cost, run);
  const columns = (): number => ladder.factor.V.rows[0].length;
  /** Whether to climb to a rung with these digits, which takes at least so many products of that length. */
  const goOn = (enough: number, rung: number, products: number): boolean => {
    if (ladder.trusted || unproved || !cost.factorable || ladder.within(enough)) return false;
    cost.reserveProof(columns(), rung);
    return run.proceed("refining", "", products * productSeconds(rung));
  };

  const fallback = { V: binary64.matrix(n, 0), y: scaled.interior };
  cost.reserveProof(rough?.V.cols ?? 1);
  const unproved = rough && cost.hasty ? (rough.V as Matrix) : undefined;
  run.cut ||= unproved !== undefined;
  const first = unproved ? { ...rough!, V: fallback.V } : (rough ?? fallback);
  ladder.offer(binary64, first, Math.min(kept, digits && digits <= 16 ? 16 : 13), trusting);
  const working = digits ?? Math.min(wanted + 12, LIMITS.solveDigits);
  const newton = 4 * newtonStep(n, float.constraints, columns());
  if (rough && !scaled.budget && n <= NEWTON_UP_TO && (digits ?? 16) > 11 && goOn(gap, working, newton)) {
    const k: Field<unknown> = working <= 16 ? binary64 : new Fixed(working);
    ladder.offer(k, refine(k, programIn(k, scaled), programIn(binary64, scaled), rough, run), kept);
  }
  const rungs = slowRungs(scaled, aim, wanted);
  for (const rung of rungs) {
    // At a fixed precision, the slow route would not improve on three quarters of the digits.
    if (!goOn(digits ? Math.max(gap, 10 ** (-0.8 * digits)) : gap, rung, 3 * slowStep(scaled))) break;
    const k = new Fixed(rung);
    ladder.offer(k, relaxAgain(k, scaled, gap, run, rough?.restart), digits ?? Math.max(kept, rung - wanted));
  }
  cost.reserveProof(columns(), ladder.kept);
  const checked = ladder.trusted ? () => climb(scaled, rough, aim, cost, run, false) : undefined;
  const limit = digits ? "digits" : rungs.length > 0 ? "conditioning" : "size";
  const shortfall = run.cut ? "time" : !cost.factorable ? "fill" : rough?.exhausted ? "work" : limit;
  const { factor, bound } = ladder;
  return { factor, bound: bound!, digits: ladder.digits, kept: ladder.kept, shortfall, checked, unproved };
}

/** The aim, or else the finest that binary64 proves, if there is no time for a proof in decimals. */
function affordable(aim: Aim, cost: ProofCost, run: Run): Aim {
  const finest = 10 * cost.roundoff;
  if (aim.gap >= finest || cost.precisely(1, 40) < run.secondsToFinish) return aim;
  run.cut = true;
  return { ...aim, gap: finest, digits: undefined };
}

/**
 * The check of S is the costliest, and the finished certificate goes through it anyway. With `trusting`, a binary64
 * answer that meets the gap, or that was tested by a solver which the time cut short, is therefore not checked here as well.
 */
export function proveRelaxation(scaled: Conditioned, asked: Aim, run: Run, trusting = false): ProvedRelaxation {
  const { digits = 16 } = asked;
  const cost = new ProofCost(scaled.float, run, hasDominantBound(scaled));
  const trivial = cost.factorable && trivialBound(scaled, slowWork(cost, run));
  if (trivial) return { factor: zeroFactor(scaled), bound: trivial, digits, kept: digits, shortfall: "digits" };
  const aim = affordable(asked, cost, run);
  return climb(scaled, relax(scaled, aim.gap, cost, run), aim, cost, run, trusting);
}
