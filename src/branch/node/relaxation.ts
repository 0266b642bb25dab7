// A node's relaxation, solved in rounds: some steps of the solver, then facts that are slack go and violated ones come.
import { identity, type Matrix } from "../../linalg/dense.js";
import type { Random } from "../../linalg/random.js";
import type { Warm } from "../task.js";
import { Admm, type Progress } from "./admm.js";
import { inherited } from "./cliques.js";
import { Cone } from "./cone.js";
import { type Combination, Dual } from "./dual.js";
import type { Facts } from "./facts.js";
import { metricOf, normOf, type Row } from "./halfspaces.js";
import { inFrame, momentsOf } from "./moments.js";
import { NullSpace } from "./null-space.js";
import type { Polynomial } from "./polynomial.js";
import { separatorFor } from "./separate.js";
import { P } from "./tune.js";

/** The entries that the cuts of one node may have in all. */
const MOST_ENTRIES = 3e6;

export class Relaxation {
  readonly objective: Polynomial;
  /** The size of the objective in this frame. */
  readonly scale: number;
  readonly space: NullSpace;
  readonly dual: Dual;
  /** The basic facts, which stay, and then the cuts. */
  rows: Row[];
  private readonly basic: number;
  private readonly cone: Cone;
  private readonly admm: Admm;
  private readonly separate: ReturnType<typeof separatorFor>;
  private largest = 3;

  constructor(
    readonly facts: Facts,
    basic: readonly Row[],
    warm: Warm | undefined,
    random: Random,
  ) {
    const { frame, geometry } = facts;
    const { N } = frame;
    this.objective = frame.quadratic(geometry.objective);
    // The square of a two-valued variable is a constant.
    const metric = metricOf(N);
    for (const { text, polynomial } of basic) if (text.startsWith("ends")) metric[Math.max(...polynomial.index)] = 0;
    this.scale = normOf(this.objective, metric) || 1;
    this.space = new NullSpace(facts.equations, N);
    this.cone = new Cone(N, this.space.normals);
    this.dual = new Dual(facts, this.space, this.cone);
    this.admm = new Admm(N, this.cone, this.objective, this.scale * (warm?.penalty ?? P.rho / N));
    this.separate = separatorFor(facts, random);
    this.rows = basic.filter(({ norm }) => norm > 0);
    this.basic = this.rows.length;
    if (warm) this.inherit(warm);
    this.admm.start(warm ? inFrame(frame, warm.moments) : identity(N), this.rows);
  }

  private inherit({ facts: texts, multipliers, moments }: Warm): void {
    const { facts } = this;
    const known = new Map(this.rows.map((row) => [row.text, row]));
    const ends = facts.frame.images.map(({ index, value }, j) =>
      index.at(-1) === 0 ? Math.sign(value[0] - moments.data[j * moments.cols]) || 1 : 0,
    );
    (texts ? texts.split(";") : []).forEach((old, k) => {
      const text = old.startsWith("clique") ? inherited(old, (j) => ends[j + 1]) : old;
      if (text === undefined) return;
      let row = known.get(text);
      if (!row) {
        row = facts.row(text);
        // A whole variable that is down to two values has the equation in place of the product.
        if (!(row.norm > 0) || (row.equation && !known.has(text))) return;
        known.set(text, row);
        this.rows.push(row);
      }
      row.multiplier += multipliers[k];
      if (text.startsWith("clique") && text.length > 21) this.largest = P.kmax;
    });
  }

  advance(steps: number, proceed: () => boolean): Progress {
    const { admm } = this;
    const progress = admm.run(this.rows, steps, proceed);
    const change = (P.balance * progress.ratio) / admm.penalty;
    if (change > 0 && Number.isFinite(change)) {
      const wanted = admm.penalty * Math.min(Math.max(change, 0.1), 10) ** (P.theta ?? 0.3);
      admm.setPenalty(Math.min(Math.max(wanted, 1e-7 * this.scale), 1e4 * this.scale));
    }
    return progress;
  }

  /** Exchanges cuts. Returns the depth of the deepest that was added, or 0. */
  tighten(least: number): number {
    const { facts, basic } = this;
    const rows = (this.rows = this.rows.filter((row, r) => r < basic || row.multiplier > 0));
    const most = Math.ceil(P.add * Math.max(facts.frame.N, P.minN ?? 20));
    const cuts = this.separate(this.admm.solution(), { most, least, largest: this.largest });
    if (cuts.length < most || cuts[0].depth < (P.up ?? 0.15)) this.largest = Math.min(this.largest + 2, P.kmax);
    const known = new Set(rows.map(({ text }) => text));
    let entries = rows.slice(basic).reduce((count, row) => count + row.polynomial.index.length, 0);
    let deepest = 0;
    for (let k = 0, added = 0; k < cuts.length && added < most && entries < MOST_ENTRIES; k++) {
      const text = cuts[k].text();
      if (known.has(text)) continue;
      known.add(text);
      const row = facts.row(text);
      if (!(row.norm > 0)) continue;
      rows.push(row);
      added++;
      entries += row.polynomial.index.length;
      deepest ||= cuts[k].depth;
    }
    return deepest;
  }

  combination(): Combination {
    const rows = this.rows.filter(({ multiplier }) => multiplier !== 0);
    return { rows, weights: rows.map(({ multiplier, norm }) => multiplier / norm) };
  }

  solution(): Matrix {
    return this.admm.solution();
  }

  moments(): Matrix {
    this.cone.load(this.solution()).project();
    return momentsOf(this.facts.frame, this.cone.factor());
  }

  warm(): Warm {
    const { rows } = this.combination();
    return {
      facts: rows.map(({ text }) => text).join(";"),
      multipliers: Float64Array.from(rows, ({ multiplier }) => multiplier),
      moments: this.moments(),
      penalty: this.admm.penalty / this.scale,
    };
  }
}
