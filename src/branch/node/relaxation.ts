// A node's relaxation, solved in rounds: some steps of the solver, then facts that are slack go and violated ones come.
import { identity, type Matrix } from "../../linalg/dense.js";
import type { Random } from "../../linalg/random.js";
import type { Warm } from "../task.js";
import { Admm, type Progress } from "./sdp/admm.js";
import { inherited, LARGEST_CLIQUE } from "./cuts/cliques.js";
import { Cone } from "./sdp/cone.js";
import { type Combination, Dual } from "./sdp/dual.js";
import type { Fact, Facts } from "./facts/facts.js";
import { type Halfspace, metricOf, normOf } from "./sdp/halfspaces.js";
import { momentsOf } from "./facts/moments.js";
import { NullSpace } from "./sdp/null-space.js";
import { solveOutright } from "./sdp/outright.js";
import { mapped, type Polynomial } from "./facts/polynomial.js";
import { separatorFor } from "./cuts/separate.js";
import { Skew } from "./sdp/skew.js";

/** The entries that the cuts of one node may have in all. */
const MOST_ENTRIES = 3e6;
/** A cut goes after this many rounds without a multiplier. Dropped sooner, the same cuts keep coming back. */
const MOST_IDLE = 3;

interface Row extends Halfspace {
  readonly fact: Fact;
  /** The rounds for which its multiplier has been 0. */
  idle: number;
}

export class Relaxation {
  /** In the frame, as are the facts, the null space and the dual. Only the solver works in the skew. */
  readonly objective: Polynomial;
  /** The size of the objective. */
  readonly scale: number;
  readonly space: NullSpace;
  readonly dual: Dual;
  /** The basic facts, which stay, and then the cuts. */
  rows: Row[];
  private readonly basic: number;
  private readonly skew: Skew;
  private readonly skewed: { objective: Polynomial; space: NullSpace };
  private readonly metric: Float64Array;
  private readonly cone: Cone;
  private readonly admm: Admm;
  private readonly separate: ReturnType<typeof separatorFor>;
  /** The most members of a clique. It rises as the small ones run out. */
  private largest = 3;

  constructor(
    readonly facts: Facts,
    basic: readonly Fact[],
    warm: Warm | undefined,
    random: Random,
  ) {
    const { frame, geometry, equations } = facts;
    const { N } = frame;
    const skew = (this.skew = new Skew(facts));
    this.metric = metricOf(N);
    this.objective = frame.quadratic(geometry.objective);
    this.rows = [...basic, ...skew.products.map((text) => facts.fact(text))]
      .map((fact) => this.rowOf(fact))
      .filter(({ norm }) => norm > 0);
    this.basic = this.rows.length;
    // The square of a two-valued variable is no part of the objective's size.
    const telling = this.metric.slice();
    for (const { text, polynomial } of basic) if (text.startsWith("ends")) telling[Math.max(...polynomial.index)] = 0;
    const objective = skew.polynomial(this.objective);
    this.scale = normOf(objective, telling) || 1;
    this.space = new NullSpace(equations, N);
    const skewed = equations.map((equation) => ({ ...equation, form: skew.linear(equation.form) }));
    this.skewed = { objective, space: new NullSpace(skewed, N) };
    this.cone = new Cone(N, this.skewed.space.normals);
    this.dual = new Dual(facts, this.space, this.cone);
    this.admm = new Admm(N, this.cone, objective, this.scale * (warm?.penalty ?? 3 / N));
    this.separate = separatorFor(facts, random);
    if (warm) this.inherit(warm);
    this.admm.start(warm ? skew.moments(mapped(frame.sources, warm.moments)) : identity(N), this.rows);
  }

  private rowOf(fact: Fact): Row {
    const polynomial = this.skew.polynomial(fact.polynomial);
    return { fact, polynomial, equation: fact.equation, norm: normOf(polynomial, this.metric), multiplier: 0, idle: 0 };
  }

  private inherit({ facts: texts, multipliers, moments }: Warm): void {
    const { facts } = this;
    const known = new Map(this.rows.map((row) => [row.fact.text, row]));
    const ends = facts.frame.images.map(({ index, value }, j) =>
      index.at(-1) === 0 ? Math.sign(value[0] - moments.data[j * moments.cols]) || 1 : 0,
    );
    (texts ? texts.split(";") : []).forEach((old, k) => {
      const clique = old.startsWith("clique");
      const text = clique ? inherited(old, (j) => ends[j + 1]) : old;
      if (text === undefined) return;
      if (!known.has(text)) {
        const row = this.rowOf(facts.fact(text));
        if (!(row.norm > 0) || row.equation) return;
        known.set(text, row);
        this.rows.push(row);
      }
      // A clique is the same fact in any frame, but for its factor W. So its multiplier is kept for a unit normal.
      known.get(text)!.multiplier += multipliers[k] * (clique ? 1 : known.get(text)!.norm);
    });
    this.largest = LARGEST_CLIQUE;
  }

  /** Takes steps, and then moves the penalty part of the way to the ratio that they showed. */
  advance(steps: number, proceed: () => boolean): Progress {
    const { admm } = this;
    const progress = admm.run(this.rows, steps, proceed);
    const change = progress.ratio / admm.penalty;
    if (change > 0 && Number.isFinite(change)) {
      const wanted = admm.penalty * Math.min(Math.max(change, 0.1), 10) ** 0.3;
      admm.setPenalty(Math.min(Math.max(wanted, 1e-7 * this.scale), 1e4 * this.scale));
    }
    return progress;
  }

  /** Solves the present rows outright, if they are few enough, and starts ADMM again from there. */
  polish(proceed: () => boolean): void {
    const { rows, skewed, scale } = this;
    const Y = solveOutright(skewed.objective, scale, rows, skewed.space, proceed);
    if (Y) this.admm.start(Y, rows);
  }

  /** Exchanges cuts, and says whether it found any that is deeper than `least`. */
  tighten(least: number): boolean {
    const { facts, basic } = this;
    for (const row of this.rows) row.idle = row.multiplier === 0 ? row.idle + 1 : 0;
    const rows = (this.rows = this.rows.filter((row, r) => r < basic || row.idle < MOST_IDLE));
    const kept = rows.length;
    const most = Math.ceil(Math.min(5, 1 + facts.frame.N / 20) * Math.max(facts.frame.N, 10));
    const cuts = this.separate(this.solution(), { most, least, largest: this.largest });
    if (cuts.length < most || cuts[0].depth < 0.15) this.largest = Math.min(this.largest + 2, LARGEST_CLIQUE);
    const known = new Set(rows.map(({ fact }) => fact.text));
    let entries = rows.slice(basic).reduce((count, row) => count + row.polynomial.index.length, 0);
    for (let k = 0; k < cuts.length && rows.length < kept + most && entries < MOST_ENTRIES; k++) {
      const text = cuts[k].text();
      const row = known.has(text) ? undefined : this.rowOf(facts.fact(text));
      known.add(text);
      if (!row?.norm) continue;
      rows.push(row);
      entries += row.polynomial.index.length;
    }
    return rows.length > kept;
  }

  combination(): Combination {
    const rows = this.rows.filter(({ multiplier }) => multiplier !== 0);
    return { rows: rows.map(({ fact }) => fact), weights: rows.map(({ multiplier, norm }) => multiplier / norm) };
  }

  solution(): Matrix {
    return this.skew.inFrame(this.admm.solution());
  }

  moments(): Matrix {
    this.cone.load(this.admm.solution()).project();
    return momentsOf(this.facts.frame, this.skew.factorInFrame(this.cone.factor()));
  }

  warm(): Warm {
    const rows = this.rows.filter(({ multiplier }) => multiplier !== 0);
    return {
      facts: rows.map(({ fact }) => fact.text).join(";"),
      multipliers: Float64Array.from(
        rows,
        (row) => row.multiplier / (row.fact.text.startsWith("clique") ? 1 : row.norm),
      ),
      moments: this.moments(),
      penalty: this.admm.penalty / this.scale,
    };
  }
}
