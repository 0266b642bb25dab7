// The parts x, y, X, V and t of an answer, as plain data.
import { at } from "../../errors.js";
import { DecArray } from "../../exact/array.js";
import { coreOf } from "../../problem/core.js";
import { isList, isObject, readComplexVector, readList, readNumber, readVector } from "../../problem/fields.js";
import { hasFraction } from "../../problem/point.js";
import { type Grid, joined, slice } from "../arrays/grid.js";
import type { Answer } from "./answer.js";
import type { Fields } from "./format.js";
import { isBits, setBits } from "./makers/bits.js";
import { setNamedPoint, setPoint, valuesOf } from "./point.js";

function vectorOf(value: unknown, place: string, complex: boolean, length?: number): Grid {
  const numbers = (complex ? readComplexVector : readVector)(value, place, length);
  if (!complex) return { shape: [numbers.length], re: numbers };
  const half = numbers.length / 2;
  return { shape: [half], re: slice(numbers, 0, half), im: slice(numbers, half, 2 * half) };
}

/** One number, a list or a list of rows. The entries of a row may be pairs, if `complex`. */
export function gridOf(value: unknown, place: string, complex = false): Grid {
  if (!isList(value)) return { shape: [], re: DecArray.from([readNumber(value, place)]) };
  if (!Array.isArray(value) || !isList(value[0])) return vectorOf(value, place, false);
  const { length } = value[0] as unknown[];
  const rows = Array.from(value, (row, i) => vectorOf(row, `${place}[${i}]`, complex, length));
  const im = complex ? joined(rows.map((row) => row.im!)) : undefined;
  return { shape: [rows.length, length], re: joined(rows.map((row) => row.re)), im };
}

function setX(x: unknown, answer: Answer): void {
  if (isObject(x)) at("x", () => setNamedPoint(answer, Object.entries(x)));
  else if (isBits(x, answer)) setBits(answer, [x]);
  else if (answer.problem.complex || hasFraction(x)) setPoint(answer, readList(x, "x"));
  else setPoint(answer, valuesOf(gridOf(x, "x"), answer));
}

/** Python writes null for a part that it does not have. */
export function setParts({ x, y, X, V, t }: Fields, answer: Answer): void {
  const { problem } = answer;
  if (x != null) setX(x, answer);
  if (x != null && (y ?? X ?? V ?? t) != null && !coreOf(problem)) {
    return answer.warn("only x is read: y, X and V belong to problems of the paper's class, and this model is not one");
  }
  if (y != null) answer.setMultipliers(gridOf(y, "y"));
  if (X != null) answer.setMatrix(gridOf(X, "X", problem.complex));
  if (t != null) answer.setLimits(gridOf(t, "t"));
  const factor = V == null ? undefined : gridOf(V, "V", problem.complex);
  if (factor && factor.shape[1] !== 0) answer.setFactor(factor);
}
