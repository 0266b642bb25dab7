// Bounds that the rows imply, as lemmas. The node solver needs two for each variable of a model.
//
// Each comes from one sum of facts P ≥ 0. A variable that P holds only linearly is cancelled, exactly, by its own bound,
// unless it is the one that lacks it. The quadratic part is bounded over the box of the variables that have bounds, and
// must be concave in those that have none.
import { Dec } from "../../../exact/dec.js";
import { dot } from "../../../linalg/dense.js";
import { fixedValue } from "../../../problem/region.js";
import type { LemmaData } from "../../../verify/tree/data.js";
import type { Scope } from "../../../verify/tree/scope.js";
import { loadLimits } from "../facts/budget.js";
import type { Bounds } from "../facts/frame.js";
import { type Affine, beyond, type Geometry, type Given, toDigits, writeForm } from "../facts/geometry.js";
import { Polyhedron } from "./polyhedron.js";
import { ballAround } from "./axis-ball.js";
import { type Peak, peakOf } from "./peak.js";
import { roughBounds } from "./rough-bounds.js";
import { affineOf, type Part, partOf, slabOf } from "./sums.js";

/** The lemma of a model whose linear rows contradict each other. */
export const CONTRADICTION = "-1";

/** Up to so many coordinates get their bounds from a curved sum one by one. Each costs the checker a whole matrix. */
const ONE_BY_ONE = 30;

/** Facts whose sum is at most `top`. */
interface Cancelled {
  readonly top: Dec;
  readonly facts: [Dec, string][];
}

const write = (terms: readonly [Dec, string][], factor: Dec): string =>
  terms.map(([weight, text]) => `${weight.mul(factor)} ${text}`).join(";");

export class Implied {
  readonly lemmas: LemmaData[] = [];
  /** Lemmas a·z + c ≥ 0 that wait for the other side, because 1/a is no decimal. Side 1 is the lower one. */
  private readonly waiting = new Map<string, Given>();

  /** The bounds that count as known. */
  private readonly known: Record<keyof Bounds, (Dec | undefined)[]> = { lower: [], upper: [] };

  constructor(
    private readonly geometry: Geometry,
    private readonly scope: Scope,
    private readonly givens: readonly Given[],
    private readonly proceed: () => boolean,
  ) {}

  /** Whether the model is seen to be infeasible. */
  get hopeless(): boolean {
    const { lower, upper } = this.scope;
    return this.lemmas.at(-1)?.form === CONTRADICTION || lower.some((l, j) => l && upper[j] && l.cmp(upper[j]) > 0);
  }

  private get loose(): number[] {
    const { lower, upper } = this.known;
    return this.hopeless ? [] : [...lower.keys()].filter((j) => !lower[j] || !upper[j]);
  }

  /** A small model gets its bounds even if the time is up, since it has no answer without them. */
  private get isUnfinished(): boolean {
    return this.loose.length > 0 && (this.geometry.problem.n <= ONE_BY_ONE || this.proceed());
  }

  /**
   * Derives the bounds that are missing, or that `doubted` names, and returns the coordinates for which it could not.
   * Single rows go first, since they are cheap. Then the sum of the concave ones, and then linear programs.
   */
  derive(doubted: (j: number, bound: Dec) => boolean = () => false): number[] {
    for (const side of ["lower", "upper"] as const) {
      this.known[side] = this.scope[side].map((bound, j) => (bound && doubted(j, bound) ? undefined : bound));
    }
    const { geometry, givens } = this;
    const sides = givens.flatMap((given) =>
      (given.equation ? [1, -1] : [1]).map((sign) => partOf(given, Dec.from(sign))),
    );
    loadLimits(geometry.problem).forEach(({ text, sigma }, i) => {
      sides.push({ text, weight: Dec.ONE, quadratic: beyond(geometry.loads[i], sigma, -1) });
    });
    const concave = sides.filter(({ quadratic: { A, sign }, weight }) => {
      const diagonal = A?.value.filter((_, k) => A.row[k] === A.col[k]) ?? [];
      return A && [...diagonal, ...(A.F.rows > 0 ? [A.sign] : [])].every((a) => a * sign * weight.sign < 0);
    });
    const stages = [
      () => [...sides, ...Array.from(this.waiting.values(), (given) => partOf(given))].map((part) => [part]),
      () => [concave, ...this.pairs()],
      () => this.curvedOnSlabs(concave),
      () => this.byLinearPrograms(),
    ];
    for (let stage = 0; stage < stages.length && this.isUnfinished;) {
      const before = this.lemmas.length;
      for (const parts of stages[stage]()) if (this.isUnfinished) this.use(parts);
      stage = this.lemmas.length > before ? 0 : stage + 1;
    }
    return this.loose;
  }

  /** Adds the bounds that binary64 finds, if it finds them all. Otherwise it leaves those to exact sums. */
  private byLinearPrograms(): Iterable<Part[]> {
    const { geometry, known, scope } = this;
    const polyhedron = new Polyhedron(geometry, known, this.givens, this.proceed);
    const rough = polyhedron.roughSums();
    if (rough?.length === 0) return [];
    const all = rough?.length === polyhedron.missing.length;
    const added = all && this.addAll(roughBounds(geometry, known, polyhedron.used, rough, scope.count + 1), rough);
    return added ? [] : polyhedron.exactSums(rough);
  }

  /** A sum that is flat in some directions may be concave once the rows that hold those directions are added. */
  private curvedOnSlabs(concave: readonly Part[]): Part[][] {
    const linear = this.givens.filter(({ A, affine }) => !A && affine.terms.size > 0);
    const slabs = linear.flatMap((p) => {
      const q = p.equation ? p : linear.find(({ name }) => p.name[0] === "L" && name === `U${p.name.slice(1)}`);
      return q ? slabOf(this.geometry, p, q) : [];
    });
    return concave.length > 0 && slabs.length > 0 ? [[...concave, ...slabs]] : [];
  }

  /** Where both sides of a coordinate wait, their product is concave. */
  private pairs(): Part[][] {
    return this.loose.flatMap((j): Part[][] => {
      const [p, q] = [1, -1].map((side) => this.waiting.get(`${j} ${side}`));
      if (!p || !q) return [];
      return [[slabOf(this.geometry, p, q)]];
    });
  }

  private boundOn(j: number, side: number): Dec | undefined {
    return (side > 0 ? this.known.lower : this.known.upper)[j]?.sub(this.geometry.middle[j]);
  }

  private add(affine: Affine, facts: string): boolean {
    const lemma = { form: writeForm(this.geometry, affine), facts };
    if (this.scope.assume(lemma)) return false;
    this.lemmas.push(lemma);
    for (const [j, a] of affine.terms) if (a.abs().cmp(Dec.ONE) === 0) this.learn(j, a.sign);
    return true;
  }

  /** Adds all the lemmas, which give these bounds, or none of them. */
  private addAll(lemmas: readonly LemmaData[], bounds: readonly { j: number; side: number }[]): boolean {
    const mark = this.scope.mark();
    if (!lemmas.every((lemma) => this.proceed() && !this.scope.assume(lemma))) {
      this.scope.rewind(mark);
      return false;
    }
    this.lemmas.push(...lemmas);
    for (const { j, side } of bounds) this.learn(j, side);
    return true;
  }

  private learn(j: number, side: number): void {
    const end = side > 0 ? "lower" : "upper";
    this.known[end][j] = this.scope[end][j];
  }

  private use(parts: readonly Part[]): void {
    const { scope, geometry } = this;
    const { constant, terms } = affineOf(parts);
    const peak = peakOf(geometry, this.known, parts, terms);
    if (!peak) return;
    const facts = parts.map(({ weight, text }): [Dec, string] => [weight, text]);
    /** P is at most `top`, once each linear term but `kept` is cancelled. */
    const cancelled = (kept?: number): Cancelled | undefined => {
      const [all, tops] = [
        [...facts, ...peak.facts],
        [constant, peak.height],
      ];
      for (const [j, a] of terms) {
        if (j === kept || peak.curved.has(j)) continue;
        const end = this.boundOn(j, -a.sign);
        if (!end) return undefined;
        tops.push(a.mul(end));
        if (!fixedValue(scope, j)) all.push([a.abs(), `given ${a.sign > 0 ? "u" : "l"}${j + 1}`]);
      }
      return { top: Dec.sum(tops), facts: all };
    };
    for (const [j, a] of terms) {
      const rest = peak.curved.has(j) || this.boundOn(j, a.sign) ? undefined : cancelled(j);
      if (rest) this.addLinear(j, a, rest.top, rest.facts);
    }
    const whole = cancelled();
    if (!whole) return;
    if (whole.top.sign < 0) {
      this.add(
        { constant: Dec.ONE.neg(), terms: new Map() },
        write(whole.facts, Dec.ONE.div(whole.top.neg(), 1, "ceil")),
      );
      return;
    }
    if (peak.open.length > ONE_BY_ONE && this.addTogether(peak.open, whole)) return;
    // P ≤ top − (z − c)ᵀH(z − c), so zⱼ is within √(top·H⁻¹ⱼⱼ) of cⱼ.
    for (const { j, centre, row } of peak.open) {
      if (!this.isUnfinished) return;
      const inverse = dot(row, row);
      const top = Math.max(whole.top.toNumber(), (1e-12 * (1 + centre * centre)) / inverse);
      const [radius, weight] = [Math.sqrt(top * inverse), toDigits(Math.sqrt(inverse / top) / 2, 6)];
      for (const side of [1, -1].filter((each) => !this.boundOn(j, each))) {
        const end = Dec.from(1.0001 * radius - side * centre).roundAt(Math.floor(Math.log10(radius)) - 3, "ceil");
        this.add({ constant: end, terms: new Map([[j, Dec.from(side)]]) }, write(whole.facts, weight));
      }
    }
  }

  /** The same through one ball around the ellipsoid (z − c)ᵀH(z − c) ≤ top. The bounds are a few times wider. */
  private addTogether(open: Peak["open"], whole: Cancelled): boolean {
    const { ball, weight } = ballAround(this.geometry, open, whole.top.toNumber(), `p${this.scope.count + 1}`);
    const wanted = open.flatMap(({ j }) => [1, -1].flatMap((side) => (this.boundOn(j, side) ? [] : { j, side })));
    const bounds = wanted.map(({ j, side }) => ball.bound(j, side));
    return this.addAll([ball.lemma(write(whole.facts, weight)), ...bounds], wanted);
  }

  /** From a·zⱼ + top ≥ 0 to a bound, whose coefficient must be ±1. The other bound takes up what a rounded 1/a leaves. */
  private addLinear(j: number, a: Dec, top: Dec, facts: [Dec, string][]): void {
    const factor = Dec.ONE.div(a.abs(), 12, "ceil");
    const [excess, other] = [factor.mul(a.abs()).sub(Dec.ONE), this.boundOn(j, -a.sign)];
    if (excess.sign === 0 || other) {
      const constant = top.mul(factor).add(excess.mul(other ?? Dec.ZERO).times(a.sign));
      const spare = excess.sign === 0 ? "" : `;${excess} given ${a.sign > 0 ? "u" : "l"}${j + 1}`;
      this.add(
        { constant: constant.round(15, "ceil"), terms: new Map([[j, Dec.from(a.sign)]]) },
        write(facts, factor) + spare,
      );
    } else if (!this.waiting.has(`${j} ${a.sign}`)) {
      const affine = { constant: top, terms: new Map([[j, a]]) };
      if (this.add(affine, write(facts, Dec.ONE))) {
        this.waiting.set(`${j} ${a.sign}`, { name: `p${this.scope.count}`, sign: 1, affine });
      }
    }
  }
}
