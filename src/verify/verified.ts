// From a certificate to its result: reads it, runs the checks, and keeps what they prove.
import { at } from "../errors.js";
import { parseJson } from "../exact/json.js";
import { LIMITS } from "../limits.js";
import { readInteger } from "../problem/fields.js";
import { type NormalForm, normalForm } from "../problem/normal.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import { readFields, readWitnesses } from "./certificate.js";
import { runChecks } from "./checks.js";
import { Context } from "./context.js";
import type { VerifyResult } from "./data.js";
import { resultOf } from "./result.js";

/** A result, with what it was drawn from. */
export interface Verified {
  result: VerifyResult;
  context: Context;
}

/** Runs the checker on the fields of a certificate whose problem is already read. */
export function verifyFields(
  fields: Record<string, unknown>,
  problem: Problem,
  form: NormalForm,
  { digits, expected }: { digits?: number; expected?: Problem } = {},
): Verified {
  const context = new Context(problem, form, readWitnesses(fields, problem, form), digits);
  return { result: resultOf(context, runChecks(context, expected)), context };
}

export function readDigits(digits: unknown): number | undefined {
  return digits === undefined ? undefined : readInteger(digits, "digits", 1, LIMITS.verifyDigits);
}

export function verifyCertificate(certificate: unknown, expected?: Problem, digits?: number): Verified {
  const fields = readFields(typeof certificate === "string" ? parseJson(certificate) : certificate);
  const problem = at("in the certificate's problem", () => parseProblem(fields.problem));
  return verifyFields(fields, problem, normalForm(problem), { digits: readDigits(digits), expected });
}
