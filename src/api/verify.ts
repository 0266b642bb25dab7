import type { ModelData } from "../problem/data.js";
import { readObject } from "../problem/fields.js";
import { parseProblem } from "../problem/problem.js";
import type { VerifyResult } from "../verify/data.js";
import { verifyCertificate } from "../verify/verified.js";

export interface VerifyOptions {
  /** Also prove that the certificate is about this problem. */
  problem?: ModelData;
  /** Use decimal.js at this many digits in place of binary64. */
  digits?: number;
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
