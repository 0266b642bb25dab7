// Cliques as facts: who their members are, how they are written, and what is left of them in a child.
import { type Matrix, matrix } from "../../../linalg/dense.js";
import type { Random } from "../../../linalg/random.js";
import { tangentAlong } from "../facts/balls.js";
import { violatedCliques, violatedTriangles } from "./clique-search.js";
import type { Cut } from "./cut.js";
import type { Facts } from "../facts/facts.js";
import { applied, valueAt } from "../facts/polynomial.js";

/** At most this many slabs join the variables as members. */
const MOST_SLABS = 150;
/** Local searches in one round, for each member. */
const TRIALS = 40;
export const LARGEST_CLIQUE = 9;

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
  return ["0", ...variables, ...wide.slice(0, MOST_SLABS)];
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
    if (!G.data.every((g) => Math.abs(g) < 1e6)) return [];
    const sizes = [5, 7, 9].filter((size) => size <= Math.min(largest, G.rows));
    const found = [...violatedTriangles(G, least, most), ...violatedCliques(G, least, sizes, TRIALS * G.rows, random)];
    const wordOf = (member: number): string => (member & 1 ? turned : String)(this.words[member >> 1]);
    // The true distance has the power 0.5. A lower one favours large cliques, which raise the bound more than it says.
    return found.map(({ members, violation }) => ({
      text: () => textOf(Array.from(members, wordOf)),
      depth: violation / ((members.length * (members.length - 1)) / 4) ** 0.35,
    }));
  }
}
