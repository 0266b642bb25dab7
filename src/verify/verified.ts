// From a certificate to its result: reads it, runs the checks, and keeps what they prove.
import { at } from "../errors.js";
import { Dec } from "../exact/dec.js";
import { parseJson } from "../exact/json.js";
import { LIMITS } from "../limits.js";
import { coreOf } from "../problem/core.js";
import { optional, readInteger, refuse } from "../problem/fields.js";
import { type NormalForm, normalForm } from "../problem/normal.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import { beyondVersion1, FORMAT, FORMAT_2, readFields, readWitnesses } from "./certificate.js";
import { runChecks } from "./checks.js";
import { type CheckOptions, Context } from "./context.js";
import type { VerifyResult } from "./data.js";
import { withNamesOf } from "./names.js";
import { resultOf } from "./result.js";
import type { TreeData } from "./tree/data.js";
import { readTree } from "./tree/read.js";

/** A result, with what it was drawn from. */
export interface Verified {
  result: VerifyResult;
  context: Context;
}

export interface VerifySettings extends CheckOptions {
  /** A problem that the certificate must be about. */
  readonly expected?: Problem;
}

/** The problem that y, V and the rounding speak of. */
function coreFor(fields: Record<string, unknown>, problem: Problem, tree: TreeData | undefined): Problem {
  const key = ["y", "V", "rounding"].find((name) => fields[name] !== undefined);
  if (!key) return problem;
  const core = coreOf(problem, tree?.center?.map(Dec.parse));
  return core ?? refuse(key, "the model has no core in the paper's class for it to speak of");
}

/** Runs the checker on the fields of a certificate whose problem is already read. Its normal form may be known too. */
export function verifyFields(
  fields: Record<string, unknown>,
  problem: Problem,
  form?: NormalForm,
  { expected, ...options }: VerifySettings = {},
): Verified {
  const tree = optional(fields.tree, (value) => readTree(value, problem.n));
  const named = expected ? withNamesOf(expected, problem) : problem;
  const core = coreFor(fields, named, tree);
  const normal = (!problem.model && form) || normalForm(core);
  const context = new Context(named, core, normal, { ...readWitnesses(fields, named, normal), tree }, options);
  return { result: resultOf(context, runChecks(context, expected)), context };
}

export function readDigits(digits: unknown): number | undefined {
  return digits === undefined ? undefined : readInteger(digits, "digits", 1, LIMITS.verifyDigits);
}

/** The fields of a certificate, given as data or as JSON text, and its problem. */
export function openCertificate(certificate: unknown): { fields: Record<string, unknown>; problem: Problem } {
  const fields = readFields(typeof certificate === "string" ? parseJson(certificate) : certificate);
  const problem = at("in the certificate's problem", () => parseProblem(fields.problem));
  const newer = fields.format === FORMAT && beyondVersion1(fields, problem);
  if (newer) refuse("format", `${newer} needs "${FORMAT_2}"`);
  return { fields, problem };
}

export function verifyCertificate(
  certificate: unknown,
  expected?: Problem,
  digits?: number,
  options: Omit<CheckOptions, "digits"> = {},
): Verified {
  const { fields, problem } = openCertificate(certificate);
  return verifyFields(fields, problem, undefined, { ...options, digits: readDigits(digits), expected });
}
