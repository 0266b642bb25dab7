// Writes witnesses and their claims as a certificate, and hands it to the checker.
import { Dec } from "../exact/dec.js";
import type { JsonObject } from "../exact/json.js";
import { LIMITS } from "../limits.js";
import { latticeOf } from "../problem/lattice.js";
import type { Problem } from "../problem/problem.js";
import { beyondVersion1, FORMAT, FORMAT_2, type Limits } from "../verify/certificate.js";
import type { Certificate, Coordinate, LimitsData } from "../verify/data.js";
import { coordinates } from "../verify/result.js";
import { type Verified, verifyFields } from "../verify/verified.js";
import type { ProvedBound } from "./bound.js";
import type { ProvedFactor } from "./factor.js";
import type { ProvedPoint, Setting } from "./point.js";
import type { ProvedRounding } from "./rounding.js";

export interface Parts {
  readonly point: ProvedPoint;
  readonly factor?: Omit<ProvedFactor, "scaled">;
  readonly bound?: ProvedBound;
  readonly rounding?: ProvedRounding;
  readonly lift?: Lift;
}

/** A certificate whose problem is still as it was read, with packed numbers. */
export type RawCertificate = Omit<Certificate, "problem"> & { problem: JsonObject };

export type Witnesses = Omit<Certificate, "format" | "problem">;

/** For parts that are of a model's core: the model, and the way from a point of the core to one of the model. */
export interface Lift {
  readonly model: Problem;
  /** That of the core, unless it is the model's own middle. */
  readonly center?: string[];
  point(x: readonly Dec[]): { x: Coordinate[]; value: string };
}

export interface Assembled extends Verified {
  readonly certificate: RawCertificate;
}

export function limitsData({ t, denominator }: Limits): LimitsData {
  return denominator.cmp(Dec.ONE) === 0 ? { t: t.map(String) } : { t: t.map(String), denominator: String(denominator) };
}

/** Leaves out the fields that are undefined. */
export function defined<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, field]) => field !== undefined)) as T;
}

/** It is quadcert/1 unless something in it needs more. */
export function rawCertificate(problem: Problem, witnesses: Witnesses): RawCertificate {
  const extended = beyondVersion1(witnesses, problem);
  return defined({ format: extended ? FORMAT_2 : FORMAT, problem: problem.data, ...witnesses });
}

/** The claims keep `digits` digits of the gain, and are rounded to the safe side. */
export function assemble(
  { problem, form }: Setting,
  { point, factor, bound, rounding, lift }: Parts,
  digits: number,
): Assembled {
  const claim = (gain: Dec, side: "floor" | "ceil", kept: number): string => {
    const total = gain.add(form.c);
    // A total that is far smaller than the gain keeps digits of its own.
    const place = Math.min(gain.magnitude, Math.max(total.magnitude, gain.magnitude - 3)) + 1 - kept;
    const readable = total.roundAt(Math.max(place, -LIMITS.witnessExponent), side).round(LIMITS.witnessDigits, side);
    return String(readable.times(problem.s));
  };
  const V = factor?.V;
  const { x, value } = lift?.point(point.x) ?? {
    x: coordinates(problem, point.x),
    // On a lattice, a value that lost a digit could never be shown optimal.
    value: claim(point.gain, "floor", latticeOf(problem) ? Infinity : Math.max(digits, 17)),
  };
  const certificate = rawCertificate(lift?.model ?? problem, {
    claims: defined({
      value,
      bound: bound && claim(bound.gain, "ceil", digits),
      relaxation: factor && claim(factor.gain, "floor", digits),
    }),
    x,
    y: bound?.y.map(String),
    V: V?.rows.map((row) => row.map((m) => new Dec(m, V.e).toString())),
    rounding: rounding?.witness,
    budget:
      form.budget &&
      defined({ x: limitsData(point.limits), V: factor && limitsData(factor.limits), w: bound?.w?.map(String) }),
    tree: lift?.center && { center: lift.center },
  });
  return { certificate, ...verifyFields(certificate, lift?.model ?? problem, form) };
}

const ROUNDING_CHECKS = ["estimator", "guarantee"];

/**
 * Assembles the parts. The rounding can fail only by a constraint that is indefinite, as written, on V. It is then
 * made again by `exactly`, and left out with a warning if that fails too.
 */
export function assembleWithRounding(
  setting: Setting,
  parts: Parts,
  digits: number,
  exactly: () => ProvedRounding | undefined,
): Assembled {
  const holds = ({ result }: Assembled): boolean =>
    result.checks.every(({ name, status }) => status === "proved" || !ROUNDING_CHECKS.includes(name));
  const first = assemble(setting, parts, digits);
  if (holds(first)) return first;
  const second = assemble(setting, { ...parts, rounding: exactly() }, digits);
  if (holds(second)) return second;
  const { detail } = second.result.checks.find(({ status }) => status !== "proved")!;
  const last = assemble(setting, { ...parts, rounding: undefined }, digits);
  last.result.warnings.push(
    `the paper's rounding is left out, because it could not be proved (${detail}). ` +
      `The usual cause is a constraint that is PSD only up to rounding; give it as "factors", or with more digits`,
  );
  return last;
}
