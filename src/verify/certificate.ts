// Reads the witnesses of a quadcert/1 certificate (certificates/SPEC.md, "Fields"). It checks shapes and no claim.
import { quote } from "../errors.js";
import type { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { LIMITS } from "../limits.js";
import {
  isObject,
  readComplexVector,
  readInteger,
  readList,
  readNumber,
  readObject,
  readVector,
  refuse,
} from "../problem/fields.js";
import { budgeted, type NormalForm } from "../problem/normal.js";
import type { Problem } from "../problem/problem.js";

export const FORMAT = "quadcert/1";

export interface Rounding {
  readonly alpha: Dec;
  readonly vectors: readonly (readonly DecArray[])[];
  readonly signs: readonly Dec[];
  readonly estimator: readonly Dec[];
}

/** The limits tᵢ/denominator, for the constraints that a budget governs. */
export interface Limits {
  readonly t: readonly Dec[];
  readonly denominator: Dec;
}

/** The claim Opt(P) ≤ optimumBound, and the cones that prove it: each is n signed numbers of constraints. */
export interface Sharpness {
  readonly optimumBound: Dec;
  readonly cones: readonly (readonly number[])[];
}

export interface Witnesses {
  readonly claims: { readonly value?: Dec; readonly bound?: Dec; readonly relaxation?: Dec };
  readonly x?: readonly Dec[];
  readonly y?: readonly Dec[];
  readonly V?: readonly DecArray[];
  readonly rounding?: Rounding;
  readonly budget: { readonly x?: Limits; readonly V?: Limits; readonly w?: readonly Dec[] };
  readonly sharpness?: Sharpness;
}

const KEYS = ["format", "problem", "claims", "x", "y", "V", "rounding", "budget", "sharpness"];

function optional<T>(value: unknown, read: (value: unknown) => T): T | undefined {
  return value === undefined ? undefined : read(value);
}

/** The certificate's fields, once it is known to be of this format. */
export function readFields(value: unknown): Record<string, unknown> {
  const format = isObject(value) ? value.format : undefined;
  if (typeof format !== "string") refuse("format", `it is missing; a certificate has "format": "${FORMAT}"`);
  if (format !== FORMAT) refuse("format", `this release reads ${FORMAT}, not ${quote(format)}; try a newer quadcert`);
  return readObject(value, "certificate", KEYS);
}

function readClaims(value: unknown): Witnesses["claims"] {
  const fields = Object.entries(readObject(value, "claims", ["value", "bound", "relaxation"]));
  const claims = fields.filter(([, claim]) => claim !== undefined);
  if (claims.length === 0) refuse("claims", "there is none; give at least one of value, bound and relaxation");
  return Object.fromEntries(claims.map(([key, claim]) => [key, readNumber(claim, `claims.${key}`)]));
}

function readFactor(value: unknown, n: number): DecArray[] {
  const rows = readList(value, "V", n);
  const r = readVector(rows[0], "V[0]").length;
  return rows.map((row, j) => readVector(row, `V[${j}]`, r));
}

function readRounding(value: unknown, m: number, r: number | undefined): Rounding {
  const fields = readObject(value, "rounding", ["alpha", "vectors", "signs", "estimator"]);
  const signs = readVector(fields.signs, "rounding.signs", r).toArray();
  return {
    alpha: readNumber(fields.alpha, "rounding.alpha"),
    vectors: readList(fields.vectors, "rounding.vectors", m).map((list, i) =>
      readList(list, `rounding.vectors[${i}]`).map((g, j) =>
        readVector(g, `rounding.vectors[${i}][${j}]`, signs.length),
      ),
    ),
    signs,
    estimator: readVector(fields.estimator, "rounding.estimator", signs.length + 1).toArray(),
  };
}

function readLimits(value: unknown, place: string, count: number): Limits {
  const { t, denominator = Dec.ONE } = readObject(value, place, ["t", "denominator"]);
  const below = readNumber(denominator, `${place}.denominator`);
  if (below.sign <= 0) refuse(`${place}.denominator`, "it must be above 0");
  return { t: readVector(t, `${place}.t`, count).toArray(), denominator: below };
}

function readBudget(value: unknown, form: NormalForm): Witnesses["budget"] {
  const budget = form.budget ?? refuse("budget", "the problem has none");
  const { x, V, w } = readObject(value, "budget", budget.kind === "polytope" ? ["x", "V", "w"] : ["x", "V"]);
  return {
    x: optional(x, () => readLimits(x, "budget.x", budgeted(form))),
    V: optional(V, () => readLimits(V, "budget.V", budgeted(form))),
    w: optional(w, () => readVector(w, "budget.w", "h" in budget ? budget.h.length : 0).toArray()),
  };
}

function readSharpness(value: unknown, n: number): Sharpness {
  const { optimumBound, cones } = readObject(value, "sharpness", ["optimumBound", "cones"]);
  const readCone = (cone: unknown, place: string): number[] =>
    readList(cone, place, n).map((k) => readInteger(k, place, -LIMITS.m, LIMITS.m));
  return {
    optimumBound: readNumber(optimumBound, "sharpness.optimumBound"),
    cones: readList(cones, "sharpness.cones").map((cone, l) => readCone(cone, `sharpness.cones[${l}]`)),
  };
}

export function readWitnesses(fields: Record<string, unknown>, problem: Problem, form: NormalForm): Witnesses {
  const m = form.constraints.length;
  const V = optional(fields.V, (value) => readFactor(value, form.n));
  return {
    claims: readClaims(fields.claims),
    x: optional(fields.x, (x) => (problem.complex ? readComplexVector : readVector)(x, "x", problem.size).toArray()),
    y: optional(fields.y, (y) => readVector(y, "y", m).toArray()),
    V,
    rounding: optional(fields.rounding, (value) => readRounding(value, m, V?.[0].length)),
    budget: optional(fields.budget, (value) => readBudget(value, form)) ?? {},
    sharpness: optional(fields.sharpness, (value) => readSharpness(value, problem.n)),
  };
}
