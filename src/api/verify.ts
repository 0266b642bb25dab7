import { at } from "../errors.js";
import { parseJson } from "../exact/json.js";
import { LIMITS } from "../limits.js";
import type { ProblemData } from "../problem/data.js";
import { readInteger, readObject } from "../problem/fields.js";
import { type NormalForm, normalForm } from "../problem/normal.js";
import { parseProblem, type Problem } from "../problem/problem.js";
import { resultOf } from "../verify/result.js";
import type { VerifyResult } from "../verify/data.js";
import { readFields, readWitnesses } from "../verify/certificate.js";
import { runChecks } from "../verify/checks.js";
import { Context } from "../verify/context.js";

export interface VerifyOptions {
  /** Also prove that the certificate is about this problem. */
  problem?: ProblemData;
  /** Use decimal.js at this many digits in place of binary64. */
  digits?: number;
}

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

/**
 * Checks a certificate, given as data or as JSON text. A false claim is a result, with the status "refuted".
 * @throws InputError if it is not a well-formed certificate.
 */
export function verify(certificate: unknown, options: VerifyOptions = {}): VerifyResult {
  readObject(options, "options", ["problem", "digits"]);
  const { problem, digits } = options;
  return verifyCertificate(certificate, problem === undefined ? undefined : parseProblem(problem), digits).result;
}
