// The words of a tree: numbers, indices and linear forms. A word that is badly written refutes its witness.
import { InputError, quote } from "../../errors.js";
import { Dec } from "../../exact/dec.js";
import { undecided } from "../verdict.js";
import { type Affine, affineOf } from "./affine.js";
import { Fault, refute } from "./fault.js";

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const INDEX = /^[1-9]\d*$/;

export function numberIn(word: string): Dec {
  if (!NUMBER.test(word)) refute(`${quote(word)} is not a number`);
  try {
    return Dec.parse(word);
  } catch (error) {
    // It is a number, but past our limits.
    throw error instanceof InputError ? new Fault(undecided(error.message)) : error;
  }
}

/** The index, from 0, of one of `count` things that a tree numbers from 1. */
export function indexIn(word: string, what: string, count: number): number {
  if (!INDEX.test(word) || Number(word) > count) refute(`there is no ${what} ${quote(word)}`);
  return Number(word) - 1;
}

/** `-0.5,3:1,7:-2.5` is −0.5 + x₃ − 2.5x₇. */
export function formIn(word: string, n: number): Affine {
  const [constant, ...pairs] = word.split(",", n + 2);
  const [slots, values] = [[0], [numberIn(constant)]];
  for (const pair of pairs) {
    const parts = pair.split(":", 3);
    if (parts.length !== 2) refute(`${quote(pair)} is not of the shape coordinate:coefficient`);
    slots.push(indexIn(parts[0], "coordinate", n) + 1);
    values.push(numberIn(parts[1]));
  }
  if (new Set(slots).size < slots.length) refute(`a coordinate appears twice in ${quote(word)}`);
  return affineOf(slots, values);
}
