// Finds violated cliques: Σ_{i<j} uᵢuⱼ ≥ (1 − k)/2 for an odd number k of forms in [−1, 1]. All triangles are looked at.
// Larger cliques are grown from them by a local search.
import { type Matrix, matrix } from "../../linalg/dense.js";
import type { Random } from "../../linalg/random.js";
import { tangentAlong } from "./balls.js";
import type { Cut } from "./cut.js";
import type { Facts } from "./facts.js";
import { applied, valueAt } from "./polynomial.js";
import { P } from "./tune.js";

/** Member i with a sign is 2i, or 2i + 1 for its negative. Member 0 is the constant. */
type Clique = number[];

/** At most this many slabs join the variables as members. */
const MOST_SLABS = 150;

function turned(word: string): string {
  if (word.includes("|")) return word.split("|").reverse().join("|");
  return word[0] === "-" ? word.slice(1) : `-${word}`;
}

/** The one text of a clique and of its negative. The constant, whose negative has no word, comes first. */
function textOf(words: readonly string[]): string {
  const size = (word: string): number => Math.abs(Number(word)) || 0;
  const sorted = words.some((word) => word.includes("|")) ? words : words.toSorted((a, b) => size(a) - size(b));
  const negative = sorted.includes("-0") || (!sorted.includes("0") && sorted[0][0] === "-");
  return `clique ${(negative ? sorted.map(turned) : sorted).join(" ")}`;
}

/**
 * A parent's clique in a child, where `signOf` gives the end at which a coordinate has been fixed, or 0. Nothing is left
 * of a triangle that loses a member to the constant.
 */
export function inherited(text: string, signOf: (coordinate: number) => number): string | undefined {
  const words = text.split(" ").slice(1);
  let [constant, changed] = [0, false];
  const rest = words.filter((word) => {
    const number = Number(word);
    const end = number === 0 ? 1 : number ? Math.sign(number) * signOf(Math.abs(number) - 1) : 0;
    constant += end;
    changed ||= end !== 0 && number !== 0;
    return end === 0;
  });
  if (!changed) return text;
  const kept = [...new Array<string>(Math.abs(constant)).fill(constant > 0 ? "0" : "-0"), ...rest];
  return rest.length < 2 ? undefined : textOf(kept);
}

/** The words of the members: the constant, the free coordinates of a box, and the slabs. */
function membersOf(facts: Facts): string[] {
  const rows = facts.inequalities.filter(({ name, form }) => name[0] === "L" && form.index.length > 2);
  const ranges = rows.flatMap(({ name }) => {
    const other = facts.inequalities.find((each) => each.name === `U${name.slice(1)}`);
    return other ? `${name}|${other.name}` : [];
  });
  const thin = facts.balls.filter(({ forms }) => forms.length === 1);
  const slabs = thin.map((ball) => `${tangentAlong(ball, [-1])}|${tangentAlong(ball, [1])}`);
  const variables = facts.frame.coordinates?.slice(1).map((j) => String(j + 1)) ?? [];
  const wide = [...ranges, ...slabs].filter((word) => facts.member(word).width > 0);
  return ["0", ...variables, ...wide.slice(0, MOST_SLABS * P.slabs)];
}

function sumOf({ cols: n, data: G }: Matrix, clique: Clique): number {
  let sum = (clique.length - 1) / 2;
  for (let a = 1; a < clique.length; a++) {
    for (let b = 0; b < a; b++)
      sum += (1 - 2 * ((clique[a] ^ clique[b]) & 1)) * G[(clique[a] >> 1) * n + (clique[b] >> 1)];
  }
  return sum;
}

/** The triangles whose sum is below `level`, which falls as they pile up past `most`. */
function triangles(G: Matrix, level: number, most: number): Clique[] {
  const { cols: n, data } = G;
  let found: { clique: Clique; sum: number }[] = [];
  const trim = (): unknown => (found = found.sort((a, b) => a.sum - b.sum).slice(0, most));
  for (let i = 2; i < n; i++) {
    for (let j = 1; j < i; j++) {
      const ij = data[i * n + j];
      for (let k = 0, p = i * n, q = j * n; k < j; k++) {
        const alike = 1 + ij - Math.abs(data[p + k] + data[q + k]);
        const unlike = 1 - ij - Math.abs(data[p + k] - data[q + k]);
        if (alike >= level && unlike >= level) continue;
        const turn = Number(unlike < alike);
        const pull = data[p + k] + (1 - 2 * turn) * data[q + k];
        found.push({ clique: [2 * k + Number(pull > 0), 2 * j + turn, 2 * i], sum: Math.min(alike, unlike) });
        if (found.length < 2 * most) continue;
        trim();
        level = found.at(-1)!.sum;
      }
    }
  }
  trim();
  return found.map(({ clique }) => clique);
}

/** Grows a clique to `size` members, and exchanges one member at a time while that lowers its sum. */
function grow({ cols: n, data: G }: Matrix, seed: Clique, size: number, field: Float64Array, random: Random): Clique {
  const clique = [...seed];
  /** Adds a member's row to the field, and returns the outsider that the field then pulls hardest. */
  const shift = (member: number, weight: number): void => {
    const factor = member & 1 ? -weight : weight;
    for (let j = 0, p = (member >> 1) * n; j < n; j++) field[j] += factor * G[p + j];
  };
  const inside = (j: number): boolean => clique.some((member) => member >> 1 === j);
  const strongest = (without: number): number => {
    const [p, factor] = without < 0 ? [0, 0] : [(without >> 1) * n, without & 1 ? -1 : 1];
    let best = without;
    let pull = without < 0 ? -1 : -factor * (field[without >> 1] - factor * G[p + (without >> 1)]) + 1e-9;
    for (let j = 0; j < n; j++) {
      const h = field[j] - factor * G[p + j];
      if (Math.abs(h) > pull && !inside(j)) {
        best = 2 * j + Number(h > 0);
        pull = Math.abs(h);
      }
    }
    return best;
  };
  field.fill(0);
  for (const member of clique) shift(member, 1);
  for (let fresh = true; clique.length < size; fresh = false) {
    const j = random.below(n);
    const member = fresh && !inside(j) ? 2 * j + Number(field[j] > 0) : strongest(-1);
    clique.push(member);
    shift(member, 1);
  }
  for (let a = 0, settled = 0; settled < size - 1; a = (a + 1) % size) {
    const member = strongest(clique[a]);
    if (member === clique[a]) settled++;
    else {
      shift(clique[a], -1);
      shift((clique[a] = member), 1);
      settled = 0;
    }
  }
  return clique.sort((a, b) => a - b);
}

export class Cliques {
  private readonly words: string[];

  constructor(private readonly facts: Facts) {
    this.words = membersOf(facts);
  }

  /** The products of the members under Y, each over its width. */
  private gram(Y: Matrix): Matrix {
    if (this.facts.frame.coordinates?.length === this.words.length) return Y;
    const members = this.words.map((word) => this.facts.member(word));
    const G = matrix(members.length, members.length);
    members.forEach(({ form, width }, i) => {
      const image = applied(Y, form);
      members.forEach((other, j) => (G.data[i * G.cols + j] = valueAt(other.form, image) / (width * other.width)));
    });
    return G;
  }

  /** `largest` is the most members to try, and `least` the violation that is worth a cut. */
  separate(Y: Matrix, most: number, least: number, largest: number, random: Random): Cut[] {
    const G = this.gram(Y);
    const n = G.rows;
    const cliques = triangles(G, -least, most);
    const field = new Float64Array(n);
    const sizes = Math.floor((Math.min(largest, n) - 3) / 2);
    for (let trial = 0; sizes > 0 && trial < P.trials * n; trial++) {
      const first = random.below(n);
      const second = (first + 1 + random.below(n - 1)) % n;
      const seed = [2 * first, 2 * second + Number(G.data[first * n + second] > 0)];
      cliques.push(grow(G, seed, 5 + 2 * (trial % sizes), field, random));
    }
    return cliques.flatMap((clique): Cut[] => {
      const sum = sumOf(G, clique);
      if (sum >= -least) return [];
      const text = (): string =>
        textOf(clique.map((member) => (member & 1 ? turned : String)(this.words[member >> 1])));
      return [{ text, depth: -sum / ((clique.length * (clique.length - 1)) / 4) ** (P.norm ?? 0.5) }];
    });
  }
}
