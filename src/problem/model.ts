// Reads what makes a problem a model: its bounds, domains and rows.
import type { Dec } from "../exact/dec.js";
import { checkLimit, LIMITS } from "../limits.js";
import type { Domain } from "./data.js";
import { isList, optional, readChoice, readList, readObject, readReal, readText, refuse } from "./fields.js";
import { type Form, ZERO_FORM } from "./form.js";
import { type Linear, linearOf, readLinear } from "./linear.js";
import { readMatrix, type Shape } from "./matrix.js";

/** lower ≤ xᵀAx + linearᵀx ≤ upper, in real coordinates. */
export interface Row {
  readonly A: Form;
  readonly linear: Linear;
  readonly lower?: Dec;
  readonly upper?: Dec;
  readonly name?: string;
}

/** The bounds and domains are as written, one for each variable. `regionOf` joins them. */
export interface Model {
  readonly lower: readonly (Dec | undefined)[];
  readonly upper: readonly (Dec | undefined)[];
  readonly domain: readonly Domain[];
  readonly rows: readonly Row[];
}

export const MODEL_KEYS = ["lower", "upper", "domain", "rows"];
const DOMAINS: readonly Domain[] = ["continuous", "binary", "spin", "integer", "unit"];

function readSide(value: unknown, place: string): Dec | undefined {
  if (value === undefined || value === null) return undefined;
  const infinite = (typeof value === "number" || typeof value === "string") && /^[+-]?inf(inity)?$/i.test(`${value}`);
  return infinite ? refuse(place, `${value} is not a finite number; write null for no bound`) : readReal(value, place);
}

function readRow(value: unknown, place: string, shape: Shape): Row {
  const { A, linear, lower, upper, name } = readObject(value, place, ["A", "linear", "lower", "upper", "name"]);
  return {
    A: optional(A, () => readMatrix(A, `${place}.A`, shape)) ?? ZERO_FORM,
    linear: optional(linear, () => readLinear(linear, `${place}.linear`, shape)) ?? linearOf([]),
    lower: readSide(lower, `${place}.lower`),
    upper: readSide(upper, `${place}.upper`),
    name: optional(name, () => readText(name, `${place}.name`)),
  };
}

export function readRows(value: unknown, shape: Shape): Row[] {
  const list = optional(value, () => readList(value, "rows")) ?? [];
  checkLimit("rows: their number", list.length, LIMITS.m);
  return list.map((row, i) => readRow(row, `rows[${i}]`, shape));
}

/** One value for all the variables, or a list with one for each. */
function readEach<T>(value: unknown, place: string, size: number, read: (value: unknown, place: string) => T): T[] {
  if (!isList(value)) return new Array<T>(size).fill(read(value, place));
  return readList(value, place, size).map((item, j) => read(item, `${place}[${j}]`));
}

export function readModel(data: Record<string, unknown>, rows: Row[], complex: boolean, size: number): Model {
  const readDomain = (value: unknown, place: string): Domain => {
    const domain = readChoice(value, place, DOMAINS);
    if (domain === "continuous" || complex === (domain === "unit")) return domain;
    return refuse(
      place,
      complex ? 'a complex variable is "continuous" or "unit"' : 'a real variable of modulus 1 is "spin"',
    );
  };
  const bound = ["lower", "upper"].find((key) => data[key] !== undefined);
  if (complex && bound)
    refuse(bound, 'complex numbers have no order; bound the modulus with "box", or a part with a row');
  const { domain = "continuous" } = data;
  return {
    lower: readEach(data.lower, "lower", size, readSide),
    upper: readEach(data.upper, "upper", size, readSide),
    domain: readEach(domain, "domain", size, readDomain),
    rows,
  };
}
