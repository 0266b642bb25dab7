// Changes a certificate in one or two places, mostly so that it still has the right shape.
import { Dec } from "../../src/exact/dec.js";
import { type Dice, list } from "../generators/dice.js";

type Holder = Record<string, unknown>;
type Place = readonly [holder: Holder, key: string];

const NUMBER = /-?\d+(\.\d+)?(e[+-]?\d+)?/g;
const WORDS = "1 0 -1 2 l1 u1 l2 u2 L1 U1 E1 c1 p1 p2 p3 f given product times ends unit whole clique budget".split(
  " ",
);
const MISFITS = [
  null,
  true,
  false,
  "",
  "NaN",
  "1/2",
  "1e-7",
  [],
  {},
  [0],
  [[1]],
  0,
  -1,
  1.5,
  "0,1:1",
  "continuous",
  "integer",
];

function placesIn(holder: unknown): Place[] {
  if (typeof holder !== "object" || holder === null) return [];
  return Object.entries(holder).flatMap(([key, value]): Place[] => [[holder as Holder, key], ...placesIn(value)]);
}

function otherNumber(dice: Dice, text: string): string {
  const number = Dec.parse(text);
  const hair = (number.sign === 0 ? Dec.ONE : number).shift(-dice.pick([1, 3, 9, 20])).times(dice.pick([1, -1]));
  const [up, down] = [number.add(Dec.ONE), number.sub(Dec.ONE)];
  return String(
    dice.pick([number.add(hair), number.add(hair), number.neg(), number.times(2), number.half(), up, down, Dec.ZERO]),
  );
}

/** Drops, repeats or moves one item. */
function rearranged<T>(dice: Dice, items: T[]): T[] {
  if (items.length === 0) return items;
  const [from, to] = list(2, () => dice.int(0, items.length - 1));
  const rest = items.toSpliced(from, 1);
  return dice.pick([rest, items.toSpliced(to, 0, items[from]), rest.toSpliced(to, 0, items[from]), items.toReversed()]);
}

function otherText(dice: Dice, text: string): string {
  const numbers = [...text.matchAll(NUMBER)];
  if (numbers.length > 0 && (numbers[0][0] === text || dice.oneIn(2))) {
    const { 0: found, index } = dice.pick(numbers);
    return text.slice(0, index) + otherNumber(dice, found) + text.slice(index + found.length);
  }
  const terms = text.split(";");
  if (dice.oneIn(3)) return rearranged(dice, terms).join(";");
  const k = dice.int(0, terms.length - 1);
  const words = terms[k].split(" ");
  const changed = dice.oneIn(3) ? rearranged(dice, words) : words.with(dice.int(0, words.length - 1), dice.pick(WORDS));
  return terms.with(k, changed.join(" ")).join(";");
}

function change(dice: Dice, places: readonly Place[]): void {
  const [holder, key] = dice.pick(places);
  const value = holder[key];
  if (dice.oneIn(12)) holder[key] = structuredClone(dice.pick(MISFITS));
  else if (dice.oneIn(8) && !Array.isArray(holder)) delete holder[key];
  else if (dice.oneIn(5) || (typeof value === "object" && !Array.isArray(value))) {
    // What another node, lemma or row has in the same place.
    const [other] = dice.pick(places.filter(([, name]) => name === key));
    holder[key] = structuredClone(other[key]);
  } else if (Array.isArray(value)) holder[key] = structuredClone(rearranged(dice, value));
  else if (typeof value === "string") holder[key] = otherText(dice, value);
  else if (typeof value === "number") holder[key] = Number(otherNumber(dice, String(value)));
}

/** The text of a mutant, which differs only under the keys that `where` accepts. */
export function mutant(dice: Dice, certificate: object, where: (key: string) => boolean): string {
  const copy = structuredClone(certificate) as Holder;
  for (let count = dice.pick([1, 1, 2]); count > 0; count--) {
    const key = dice.pick(Object.keys(copy).filter((name) => name !== "format" && where(name)));
    if (key !== undefined) change(dice, [[copy, key], ...placesIn(copy[key])]);
  }
  return JSON.stringify(copy);
}
