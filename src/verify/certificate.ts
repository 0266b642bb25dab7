// Reads the witnesses of a certificate (certificates/SPEC.md, "Fields"). It checks shapes and no claim.
import { quote } from "../errors.js";
import type { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { LIMITS } from "../limits.js";
import {
  isObject,
  optional,
  readInteger,
  readList,
  readNumber,
  readObject,
  readTrue,
  readVector,
  refuse,
} from "../problem/fields.js";
import { budgeted, type NormalForm } from "../problem/normal.js";
import { hasFraction, type Point, readPoint } from "../problem/point.js";
import { needsVersion2, type Problem } from "../problem/problem.js";
import type { TreeData } from "./tree/data.js";

export const FORMAT = "quadcert/1";
export const FORMAT_2 = "quadcert/2";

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

export interface Claims {
  readonly value?: Dec;
  readonly bound?: Dec;
  readonly relaxation?: Dec;
  readonly optimumBound?: Dec;
  readonly infeasible?: true;
}

export interface Witnesses {
  readonly claims: Claims;
  readonly point?: Point;
  /** The coordinates of the point, unless it needs a denominator. */
  readonly x?: readonly Dec[];
  readonly y?: readonly Dec[];
  readonly V?: readonly DecArray[];
  readonly rounding?: Rounding;
  readonly budget: { readonly x?: Limits; readonly V?: Limits; readonly w?: readonly Dec[] };
  readonly sharpness?: Sharpness;
  readonly tree?: TreeData;
}

type Fields = Record<string, unknown>;

const KEYS = ["format", "problem", "claims", "x", "y", "V", "rounding", "budget", "sharpness", "tree"];
const CLAIMS = ["value", "bound", "relaxation", "optimumBound", "infeasible"];

/** The certificate's fields, once it is known to be of a format that we read. */
export function readFields(value: unknown): Fields {
  const format = isObject(value) ? value.format : undefined;
  const known = `"${FORMAT}" or "${FORMAT_2}"`;
  if (typeof format !== "string") refuse("format", `it is missing; a certificate has "format": ${known}`);
  if (format !== FORMAT && format !== FORMAT_2) {
    refuse("format", `this release reads ${FORMAT} and ${FORMAT_2}, not ${quote(format)}; try a newer quadcert`);
  }
  return readObject(value, "certificate", KEYS);
}

/** What in a certificate is not part of quadcert/1, or nothing. */
export function beyondVersion1({ claims, x, tree }: Fields, problem: Problem): string | undefined {
  const claim = ["optimumBound", "infeasible"].find((key) => isObject(claims) && claims[key] !== undefined);
  if (claim) return `the claim ${claim}`;
  if (tree !== undefined) return "a tree";
  if (hasFraction(x)) return "a fraction in x";
  return needsVersion2(problem) ? "a problem with lower, upper, domain, rows or linear" : undefined;
}

function readClaims(value: unknown): Claims {
  const claims = Object.entries(readObject(value, "claims", CLAIMS)).filter(([, claim]) => claim !== undefined);
  if (claims.length === 0) refuse("claims", `there is none; give at least one of ${CLAIMS.join(", ")}`);
  return Object.fromEntries(
    claims.map(([key, claim]) => [key, (key === "infeasible" ? readTrue : readNumber)(claim, `claims.${key}`)]),
  );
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

/** All but the tree, which is read first: it may say where the core is centred. */
export function readWitnesses(fields: Fields, problem: Problem, form: NormalForm): Witnesses {
  const point = optional(fields.x, (x) => readPoint(problem, x));
  const m = form.constraints.length;
  const V = optional(fields.V, (value) => readFactor(value, form.n));
  return {
    claims: readClaims(fields.claims),
    point,
    x: point?.denominator.cmp(Dec.ONE) === 0 ? point.x : undefined,
    y: optional(fields.y, (y) => readVector(y, "y", m).toArray()),
    V,
    rounding: optional(fields.rounding, (value) => readRounding(value, m, V?.[0].length)),
    budget: optional(fields.budget, (value) => readBudget(value, form)) ?? {},
    sharpness: optional(fields.sharpness, (value) => readSharpness(value, problem.n)),
  };
}
