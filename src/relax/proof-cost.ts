// What the proof will cost, so that a run with a time limit keeps that much back, and asks for no proof that it cannot
// pay for. The rates are cautious ones, for the core that ../pace.ts measures against. They steer the work, and no proof rests on them.
import { LIMITS } from "../limits.js";
import { isListed } from "../linalg/form.js";
import { unionOf } from "../problem/union.js";
import type { Run } from "../run.js";
import { orderWhile } from "../verify/kernel/ordering.js";
import { type Plan, planFor, rowSizes } from "../verify/kernel/plan.js";
import { ALWAYS_FACTORED } from "../verify/psd.js";
import { productSeconds, roundoffAt, SECONDS } from "./rates.js";
import type { FloatProblem } from "./scaled.js";

/**
 * The shares of the time left that may go to the columns of V, to ordering S, and, at least, to the search for x. That
 * gets more where S is not factored, since the bound then gains nothing from the solver.
 */
const SHARE = { columns: 0.3, ordering: 0.25, search: 0.25, searchAlone: 0.8 };

/** The share of the base that is left once the paper's rounding is left out. */
const ESSENTIAL = 0.6;
/** The seconds below which nothing is left out to save them. */
const NOTICEABLE = 0.05;

export class ProofCost {
  /** Whether S is to be factored. It is not where that is avoidable, and beyond the time or the checker's limits. */
  readonly factorable: boolean;
  /** The seconds that one factorisation of S takes. */
  readonly factorisation: number;
  /** By about this share, S must be definite for the checker's binary64 to see it. */
  readonly roundoff: number;
  /** The seconds for x and for forming S, which no proof does without, and those for each column of V. */
  private readonly base: number;
  private readonly column: number;
  /** The multiplications in one factorisation. */
  private readonly products: number;
  private readonly mayHurry: boolean;

  /** `avoidable` says whether there is a bound that needs no factorisation. */
  constructor(
    { n, A, constraints, budget }: FloatProblem,
    private readonly run: Run,
    avoidable: boolean,
  ) {
    const [forms, m] = [[A, ...constraints], constraints.length];
    const entries = forms.reduce((count, { value }) => count + value.length, 0);
    const factors = forms.reduce((count, { F }) => count + F.rows, 0);
    const sparse = isListed(forms) && 20 * entries < n * n;
    const vectors = constraints.reduce((count, { value, F }) => count + Math.min(8, value.length + F.rows), 0);
    const distinct = sparse ? entries : (n * n) / 2;
    this.column = 1e-6 * ((sparse ? 0.07 : 0.04) * Math.min(entries, n * n) + 0.04 * factors * n + 2 * (n + vectors));
    this.base =
      1e-6 * (0.3 * (entries + factors * n) + (sparse ? 2.5 : 0.8) * distinct + 3 * n + (sparse ? 11 : 20) * m) +
      (SECONDS.kernel * factors * n * n) / 2;
    this.mayHurry = sparse && !budget && this.column > NOTICEABLE;

    const planned = sparse && (n > ALWAYS_FACTORED || run.limited);
    const plan = planned ? this.planOf(unionOf(forms, n), n, avoidable && n > ALWAYS_FACTORED) : undefined;
    const [work, denseWork] = plan ? [plan.work, plan.denseWork] : [planned ? Infinity : 0, n ** 3 / 6];
    this.products = work + denseWork;
    this.factorisation = SECONDS.scalar * (work + 30 * distinct) + SECONDS.kernel * denseWork;
    const fits = n - (plan?.split ?? 0) <= 2 * LIMITS.denseN;
    const affordable = fits && this.essential + 3 * this.factorisation <= run.secondsToFinish;
    this.factorable = n <= ALWAYS_FACTORED || affordable || !avoidable;
    if (!this.factorable && run.secondsToFinish < Infinity && (fits || !plan)) run.cut = true;
    this.roundoff = roundoffAt(plan ? rowSizes(plan).reduce((a, b) => Math.max(a, b)) : n);
  }

  private planOf(pattern: Plan["pattern"], n: number, optional: boolean): Plan | undefined {
    const { run } = this;
    const until = this.essential + (1 - SHARE.ordering) * Math.max(0, run.secondsToFinish - this.essential);
    const order = orderWhile(pattern, n, () => !optional || run.secondsToFinish >= until);
    return order && planFor(pattern, n, order);
  }

  /** The base of a hasty proof. */
  private get essential(): number {
    return (this.mayHurry ? ESSENTIAL : 1) * this.base;
  }

  private get bound(): number {
    return this.base + (this.factorable ? this.factorisation : 0);
  }

  /** The most columns of V whose proof fits into this share of the time that the bound leaves. */
  private columnsIn(share: number): number {
    return Math.max(1, Math.floor((share * (this.run.secondsToFinish - this.bound)) / this.column));
  }

  /** The columns that V may have: as planned while a solver runs, and at most once it has stopped. */
  get columns(): { planned: number; most: number } {
    return { planned: this.columnsIn(SHARE.columns), most: this.columnsIn(0.8) };
  }

  /** Whether the paper's rounding must go: it would take long, and there is no time for it even with one column. */
  get hasty(): boolean {
    return this.mayHurry && this.bound + this.column > this.run.secondsToFinish;
  }

  /** Keeps back the time to prove an answer with r columns. */
  reserveProof(r: number, digits = 16): void {
    if (this.hasty) this.run.reserved = this.bound - this.base + this.essential;
    else this.run.reserved = digits > 16 ? this.precisely(r, digits) : this.bound + r * this.column;
  }

  /** Before a solver runs: keeps back that time, the time for so many factorisations, and some for the search. */
  reserve(r: number, factorisations = 0): void {
    const { run } = this;
    this.reserveProof(Math.min(r, this.columns.planned));
    if (this.factorable) run.reserved += factorisations * this.factorisation;
    if (run.limited) run.reserved += (this.factorable ? SHARE.search : SHARE.searchAlone) * run.secondsLeft;
  }

  /** The seconds for a proof with r columns at this many digits, where S is twice factored in decimals. */
  precisely(r: number, digits: number): number {
    return (this.base + r * this.column) * (1 + digits / 30) + 2 * 25 * productSeconds(digits) * this.products;
  }
}
