// Certificates that come back as input: one to resume, or several to merge.
import { checked, type Proof, proofOf, SETTLED } from "../branch/proof.js";
import { at, InputError } from "../errors.js";
import type { Json } from "../exact/json.js";
import { toPlain } from "../formats/text/json-writer.js";
import type { Problem } from "../problem/problem.js";
import type { CheckOptions } from "../verify/context.js";
import type { VerifyResult } from "../verify/data.js";
import { openCertificate, verifyFields } from "../verify/verified.js";
import type { Witnesses } from "../witness/assemble.js";
import type { Settings } from "./options.js";

export interface Stored {
  readonly problem: Problem;
  readonly proof: Proof;
  readonly result: VerifyResult;
}

function requireProved({ checks }: VerifyResult): void {
  const fault = checks.find(({ status }) => status !== "proved");
  if (fault?.name === "problem") throw new InputError(fault.detail);
  if (fault) throw new InputError(`its check "${fault.name}" is ${fault.status}: ${fault.detail}`);
}

/** Takes a certificate apart, from data or JSON text. It must be proved, and about `expected`. */
export function readStored(certificate: unknown, expected?: Problem, options: CheckOptions = {}): Stored {
  const { fields, problem } = openCertificate(certificate);
  const { result } = verifyFields(fields, problem, undefined, { expected, ...options });
  requireProved(result);
  const witnesses = toPlain({ ...fields, problem: undefined } as Json) as Witnesses;
  return { problem, proof: proofOf(witnesses), result };
}

/** A witness names rows and factors as they are written. So the tree is checked on the problem that it will stand with. */
export function readResumed(problem: Problem, { resume, run, spread }: Settings): Stored {
  const onProgress = (done: number, total: number): void => run.report("checking", `${done} of ${total} nodes`);
  return at("the certificate to resume", () => {
    const stored = readStored(resume, problem, SETTLED);
    if (stored.proof.tree)
      requireProved(checked(problem, stored.proof, { onProgress, spread })?.result ?? stored.result);
    return stored;
  });
}
