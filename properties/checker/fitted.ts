// Tiny certificates in which the sums are right by construction: the witness is drawn first, and the objective is then
// made to fit it, with a singular S. So only the conditions on the facts stand between a forgery and "proved".
import { type Dice, fromDice, list } from "../generators/dice.js";
import { smallData } from "../models/data.js";
import {
  added,
  type Affine,
  affine,
  lifted,
  plus,
  product,
  type Quadratic,
  scaled,
  type SmallModel,
  type SmallRow,
  type SmallVariable,
  valuesOf,
} from "../models/small.js";
import { enumerate } from "../oracles/enumeration.js";
import type { Group } from "../property.js";
import { demandSound, falseClaim, type Status } from "./both.js";
import { drawForm, Facts, formText, type Known } from "./fitted-facts.js";
import { mutant } from "./mutations.js";

type Node = { lemmas?: object[] } & Record<string, unknown>;

const HAIR = 2 ** -6;

/** Whether JSON writes every coefficient exactly, and so the oracle sees the problem that the checkers see. */
const isShort = (p: Quadratic): boolean =>
  p.every((row) => row.every((a) => Math.abs(a) < 500 && (a * 2 ** 11) % 1 === 0));

function drawVariable(dice: Dice): SmallVariable & { lower: number; upper: number } {
  const domain = dice.pick(["continuous", "continuous", "integer", "integer", "binary", "spin"] as const);
  const start = dice.pick([0, 0, -1, -1, -2]);
  const end = dice.oneIn(2) && start < 0 ? -start : start + dice.pick([1, 1, 2, 3, 0]);
  const [lower, upper] = domain === "binary" ? [0, 1] : domain === "spin" ? [-1, 1] : [start, end];
  return { domain, lower, upper, values: valuesOf(domain, lower, upper) };
}

function drawRow(dice: Dice, n: number): SmallRow {
  const sides = dice.pick([
    { lower: 0, upper: 0 },
    { lower: 0 },
    { upper: 0 },
    { lower: -1, upper: 1 },
    { lower: 0, upper: 1 },
  ]);
  if (!dice.oneIn(5)) return { p: lifted(drawForm(dice, n)), ...sides };
  const walls = [drawForm(dice, n), drawForm(dice, n)];
  return { p: product(walls[0], walls[1]), walls, [dice.pick(["lower", "upper"])]: 0 };
}

/** One path down a tree, with what is known at its end. Every other leaf is empty, by a row that is made for it. */
class Path {
  readonly nodes: Node[] = [{}];
  leaf = this.nodes[0];

  constructor(
    private readonly dice: Dice,
    private readonly variables: readonly SmallVariable[],
    readonly known: Known,
  ) {}

  /** Adds the path fact h ≥ 0, and tightens a bound as a checker would. */
  assume(h: Affine): void {
    const { path, lower, upper } = this.known;
    path.push(lifted(h));
    const j = h.findLastIndex((a) => a !== 0);
    if (j < 1 || Math.abs(h[j]) !== 1 || h.slice(1, j).some((a) => a !== 0)) return;
    const [limit, { values }] = [0 - h[0] * h[j], this.variables[j - 1]];
    if (h[j] > 0) lower[j - 1] = Math.max(lower[j - 1], values?.find((v) => v >= limit) ?? limit);
    else upper[j - 1] = Math.min(upper[j - 1], values?.findLast((v) => v <= limit) ?? limit);
  }

  split(): void {
    const { dice, known, nodes } = this;
    const n = known.lower.length;
    const [h, step, side] = [drawForm(dice, n), dice.pick([0, 0, 1, 1, 2, -1]), dice.int(0, 1)];
    const cases = [scaled(h, -1), plus(h, affine(n, 0), -step)];
    known.rows.push({ p: lifted(cases[1 - side]), upper: -0.5 });
    const other = { empty: true, facts: `2 given U${known.rows.length};2 given p${known.path.length + 1}` };
    Object.assign(this.leaf, { split: { form: formText(h), step }, children: [nodes.length, nodes.length + 1] });
    this.leaf = {};
    nodes.push(...(side === 0 ? [this.leaf, other] : [other, this.leaf]));
    this.assume(cases[dice.oneIn(12) ? 1 - side : side]);
  }

  lemma(): void {
    const { dice, known } = this;
    const circular = dice.oneIn(12);
    const cited = list(dice.int(1, 2), () => new Facts(dice, known).linear());
    const n = known.lower.length;
    const sum = cited.reduce((total, [, a]) => plus(total, a), affine(n, 0, dice.pick([0, 0, 0, 0.5, -HAIR])));
    const h = circular ? drawForm(dice, n) : sum;
    const facts = circular ? `1 given p${known.path.length + 1}` : cited.map(([words]) => `1 given ${words}`).join(";");
    (this.leaf.lemmas ??= []).push({ form: formText(h), facts });
    this.assume(h);
  }

  /** The terms of a witness, and the polynomial that they show to be at least 0. */
  witness(): { terms: string[]; sum: Quadratic } {
    const { dice, known } = this;
    const n = known.lower.length;
    const terms = list(dice.pick([1, 1, 1, 2, 2, 3, 0]), () => new Facts(dice, known).term());
    let sum = terms.reduce((total, [, p]) => added(total, p), lifted(affine(n, 0, dice.oneIn(15) ? -HAIR : 0)));
    for (const h of list(dice.pick([0, 0, 1, 2]), () => drawForm(dice, n))) {
      sum = added(sum, product(h, h), dice.oneIn(15) ? -HAIR : 1);
    }
    // This part vanishes only if the variable is fixed.
    const j = dice.int(0, n - 1);
    if (known.lower[j] >= known.upper[j] || dice.oneIn(25)) {
      sum = added(sum, product(affine(n, j + 1, 1, -known.lower[j]), drawForm(dice, n)));
    }
    return { terms: terms.map(([words]) => words), sum };
  }
}

function drawFitted(dice: Dice): { model: SmallModel; certificate: object } {
  const n = dice.int(1, 3);
  const [variables, one, s] = [list(n, () => drawVariable(dice)), affine(n, 0), dice.pick([1, -1])];
  const slab = dice.oneIn(6) ? { h: drawForm(dice, n).with(0, 0), width: dice.pick([1, 0.5, 2]) } : undefined;
  const rows = list(dice.pick([0, 0, 1, 1, 2]), () => drawRow(dice, n));
  const [lower, upper] = [variables.map((v) => v.lower), variables.map((v) => v.upper)];
  const path = new Path(dice, variables, { lower, upper, rows, slab, path: [] });
  const tree: Record<string, unknown> = { nodes: path.nodes };
  if (dice.oneIn(8)) {
    const h = drawForm(dice, n).with(0, dice.oneIn(8) ? -1 : 0);
    Object.assign(tree, { symmetry: { kind: "sign", form: formText(h) }, center: list(n, () => 0) });
    path.assume(h);
  }
  for (let steps = dice.pick([0, 0, 1, 1, 2, 3]); steps > 0; steps--) path[dice.pick(["split", "lemma"] as const)]();

  const { terms, sum } = path.witness();
  const [bound, cutoff] = [dice.pick([0, 1, 0.5, -2.25]), dice.oneIn(8) ? dice.int(-3, 2) : undefined];
  let gain = added(lifted(scaled(one, bound)), sum, -1);
  // A claim that is stronger than the leaf's bound holds only on a lattice.
  let claims: object = { optimumBound: s * (bound - dice.pick([0, 0, 0, 0, HAIR, 0.25, 0.5, 1])) };
  if (cutoff !== undefined) {
    gain = added(gain, lifted(one), cutoff).map((row) => scaled(row, 0.5));
    terms.push("1 given f");
    tree.cutoff = s * cutoff;
  }
  if (dice.oneIn(8)) {
    rows.push({ p: sum, upper: -1 });
    const facts = [...terms.filter((term) => term !== "1 given f"), `1 given U${rows.length}`].join(";");
    Object.assign(path.leaf, { empty: true, facts });
    claims = { infeasible: true };
  } else Object.assign(path.leaf, { bound: s * bound, facts: terms.join(";") });

  const model = { minimise: s < 0, objective: gain.map((row) => scaled(row, s)), variables, rows };
  if (![gain, sum].every(isShort)) return drawFitted(dice);
  const problem = smallData(model);
  if (slab) {
    const { h, width } = slab;
    problem.constraints = [{ A: { factors: [h.slice(1)] }, rhs: width ** 2 }];
    rows.push({ p: lifted(h), lower: -width, upper: width });
  }
  return { model, certificate: { format: "quadcert/2", problem, claims, tree } };
}

interface Fitted {
  readonly model: SmallModel;
  readonly text: string;
}

const inputs = fromDice((dice) => {
  const { model, certificate } = drawFitted(dice);
  const text = dice.oneIn(4) ? mutant(dice, certificate, (key) => key === "tree") : JSON.stringify(certificate);
  return { value: { model, text } };
});

/** `tally` is told each case's verdicts, and can ask whether its claim is false. */
export function fittedGroup(tally?: (statuses: Status[], isFalse: () => boolean) => void): Group<Fitted, Fitted> {
  function judge({ model, text }: Fitted): void {
    const statuses = demandSound(text, () => enumerate(model));
    tally?.(statuses, () => falseClaim(JSON.parse(text), enumerate(model)) !== undefined);
  }
  const statement = "on a tiny tree that is nearly valid, the two checkers agree, and what they prove is true";
  return { inputs, share: 5, prepare: (input) => input, properties: [{ name: "fitted-trees", statement, judge }] };
}
