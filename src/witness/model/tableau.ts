// Finds a move d with bounds on each dⱼ and on linear forms of d, exactly, by the simplex method for bounded variables.
// It starts from d = 0 and pivots only on what is violated, so the few coordinates that it moves go a short way.
import { abs, align, Dec, gcd } from "../../exact/dec.js";
import type { Linear } from "../../problem/linear.js";
import { Ratio } from "./ratio.js";

export interface Range {
  readonly lower?: Dec;
  readonly upper?: Dec;
}

/** A basic variable is (value + Σ terms[k]·Δₖ)/scale, where Δₖ is a change of the variable k that is not basic. */
interface Line {
  scale: bigint;
  value: bigint;
  readonly terms: Map<number, bigint>;
}

/** A coordinate of d, or one of the forms. All values are whole numbers, in one unit. */
interface Variable {
  readonly lower?: bigint;
  readonly upper?: bigint;
  /** Its line if it is basic, and otherwise its value. */
  state: Line | bigint;
  /** The basic variables whose lines mention it. */
  readonly users: Set<number>;
}

/** The products of words that may still be spent. */
export interface Allowance {
  work: number;
}

const SHORT = 2n ** 64n;

/** Cancels what the line shares with `divisor`, which divides its scale. */
function reduce(line: Line, divisor: bigint): void {
  let common = gcd(line.value, divisor);
  for (const a of line.terms.values()) if (common === 1n || (common = gcd(a, common)) === 1n) break;
  if (common === 1n) return;
  line.scale /= common;
  line.value /= common;
  for (const [k, a] of line.terms) line.terms.set(k, a / common);
}

class Tableau {
  /** The basic variables that may be out of their bounds. */
  private readonly suspects = new Set<number>();

  constructor(
    private readonly variables: readonly Variable[],
    private readonly left: Allowance,
  ) {
    variables.forEach(({ state }, b) => {
      if (typeof state === "bigint") return;
      this.suspects.add(b);
      for (const k of state.terms.keys()) variables[k].users.add(b);
    });
  }

  /** Says whether it brought every variable within its bounds. */
  solve(proceed: () => boolean): boolean {
    const { variables, suspects } = this;
    for (let pivots = 0; suspects.size > 0;) {
      // Bland's rule, the lowest index first, cannot cycle. It is kept for when the better choices seem to.
      const bland = pivots > 2 * variables.length;
      const [b] = bland ? [...suspects].sort((i, j) => i - j) : suspects;
      suspects.delete(b);
      const { lower, upper } = variables[b];
      const line = variables[b].state as Line;
      const low = lower !== undefined && line.value < lower * line.scale;
      if (!low && !(upper !== undefined && line.value > upper * line.scale)) continue;
      const entering = this.entering(line, low, bland);
      if (entering === undefined || this.left.work < 0 || !proceed()) return false;
      this.pivot(b, (low ? lower : upper)!, entering);
      pivots++;
    }
    return true;
  }

  /** A variable that can move the line the right way: by choice one off its bounds, with a large slope, in few lines. */
  private entering({ terms }: Line, raise: boolean, bland: boolean): number | undefined {
    const able = [...terms].flatMap(([k, a]) => {
      const { lower, upper, state, users } = this.variables[k];
      if (state === (a > 0n === raise ? upper : lower)) return [];
      return [{ k, users: users.size, slope: abs(a) * (state === lower || state === upper ? 1n : 1000n) }];
    });
    this.left.work -= 50 * terms.size;
    if (bland) return able.sort((a, b) => a.k - b.k).at(0)?.k;
    const steepest = able.reduce((most, { slope }) => (slope > most ? slope : most), 0n);
    const steep = able.filter(({ slope }) => 16n * slope >= steepest);
    return steep.sort((a, b) => a.users - b.users || Number(b.slope - a.slope)).at(0)?.k;
  }

  /** Takes the basic variable b to its bound, by a change of e, which becomes basic in its place. */
  private pivot(b: number, bound: bigint, e: number): void {
    const { variables } = this;
    const old = variables[b].state as Line;
    const sign = old.terms.get(e)! > 0n ? 1n : -1n;
    const change: Line = {
      scale: sign * old.terms.get(e)!,
      value: sign * (old.scale * bound - old.value),
      terms: new Map(),
    };
    for (const [k, a] of old.terms) {
      variables[k].users.delete(b);
      if (k !== e) change.terms.set(k, -sign * a);
    }
    if (variables[b].lower !== variables[b].upper) change.terms.set(b, sign * old.scale);
    variables[b].state = bound;
    for (const user of variables[e].users) this.substitute(user, e, change);
    variables[e].users.clear();
    variables[e].state = { ...change, value: change.value + change.scale * (variables[e].state as bigint) };
    for (const k of change.terms.keys()) variables[k].users.add(e);
    this.suspects.add(e);
  }

  private substitute(user: number, e: number, change: Line): void {
    const line = this.variables[user].state as Line;
    // Euclid's algorithm is slow on long numbers that share little. As in Bareiss's elimination, the result shares nearly
    // all of the old scale, and whatever else it could lose goes at the next pivot.
    const [common, before] = [change.scale < SHORT ? gcd(line.terms.get(e)!, change.scale) : 1n, line.scale];
    const [own, other] = [change.scale / common, line.terms.get(e)! / common];
    line.terms.delete(e);
    if (own !== 1n) for (const [k, a] of line.terms) line.terms.set(k, a * own);
    line.scale *= own;
    line.value = line.value * own + change.value * other;
    for (const [k, a] of change.terms) {
      const sum = (line.terms.get(k) ?? 0n) + a * other;
      if (sum === 0n) line.terms.delete(k);
      else line.terms.set(k, sum);
      this.variables[k].users[sum === 0n ? "delete" : "add"](user);
    }
    const words = line.scale.toString(16).length / 16;
    this.left.work -=
      (change.terms.size + (own === 1n ? 0 : line.terms.size)) * (20 + words ** 2 / 4) + 20 * words ** 2;
    reduce(line, before);
    this.suspects.add(user);
  }
}

/** Each coordinate's range must hold 0. Undefined if there is no such move, or it costs too much to find. */
export function feasibleMove(
  coordinates: readonly Range[],
  forms: readonly (Range & { linear: Linear })[],
  proceed: () => boolean,
  left: Allowance,
): Ratio[] | undefined {
  const ranges = [...coordinates, ...forms];
  const { e } = align([Dec.ONE, ...ranges.flatMap(({ lower = Dec.ZERO, upper = Dec.ZERO }) => [lower, upper])]);
  const states = forms.map(({ linear: { index, value } }): Line => {
    const [scale, ...slopes] = align([Dec.ONE, ...value]).ints;
    return { scale, value: 0n, terms: new Map(index.map((j, k) => [j, slopes[k]])) };
  });
  const variables = ranges.map(({ lower, upper }, k): Variable => {
    const state = k < coordinates.length ? 0n : states[k - coordinates.length];
    return { lower: lower?.at(e), upper: upper?.at(e), state, users: new Set() };
  });
  if (!new Tableau(variables, left).solve(proceed)) return undefined;
  const unit = Ratio.of(new Dec(1n, e));
  return variables
    .slice(0, coordinates.length)
    .map(({ state }) =>
      unit.mul(typeof state === "bigint" ? new Ratio(state, 1n) : new Ratio(state.value, state.scale)),
    );
}
