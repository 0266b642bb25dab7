// Puts one certificate before both checkers, and holds what they prove against what an oracle knows.
import { checkCertificate, type ReferenceResult } from "#reference/certificate.js";
import { verify } from "../../src/api/verify.js";
import { InputError } from "../../src/errors.js";
import { Dec } from "../../src/exact/dec.js";
import type { Optimum } from "../oracles/enumeration.js";
import { demand } from "../property.js";

export type Status = ReferenceResult["status"];

/** Only the fast checker derives numbers from the claims. */
type Result = ReferenceResult & Claiming["claims"];

function fastChecker(text: string): Result {
  try {
    return verify(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // To refuse a file for its size says nothing about the proof in it.
    return { status: /past the limit/.test(error.message) ? "undecided" : "error", checks: [], detail: error.message };
  }
}

/** Demands that neither checker proves a check that the other refutes, or a file that the other cannot read. */
export function demandAgreement(text: string): [fast: Result, reference: Result] {
  const results: [Result, Result] = [fastChecker(text), checkCertificate(text)];
  const names = new Set(results.flatMap(({ checks }) => checks.map(({ name }) => name)));
  const verdicts = [...names].map((name) => results.map(({ checks }) => checks.find((check) => check.name === name)));
  for (const pair of [...verdicts, results]) {
    const statuses = pair.map((verdict) => verdict?.status);
    if (!statuses.includes("proved") || !(statuses.includes("refuted") || statuses.includes("error"))) continue;
    const [fast, reference] = pair.map(
      (verdict) => `${verdict!.status}${verdict!.detail ? ` (${verdict!.detail})` : ""}`,
    );
    const what = "name" in pair[0]! ? `"${pair[0].name}"` : "the whole";
    demand(false, `verify says that ${what} is ${fast}, and the reference checker that it is ${reference}: ${text}`);
  }
  return results;
}

interface Claiming {
  readonly problem: { readonly sense?: string };
  readonly claims: { value?: unknown; bound?: unknown; optimumBound?: unknown; infeasible?: unknown };
}

/** The name of a claim that the oracle shows to be false. */
export function falseClaim({ problem, claims }: Claiming, { best, complete }: Optimum): string | undefined {
  if (!best) return complete && claims.value !== undefined ? "value" : undefined;
  const [numerator, denominator] = best.map((text) => Dec.parse(text));
  const lead = (claim: unknown): number =>
    claim === undefined
      ? 0
      : Dec.parse(String(claim)).mul(denominator).cmp(numerator) * (problem.sense === "min" ? -1 : 1);
  if (claims.infeasible) return "infeasible";
  if (complete && lead(claims.value) > 0) return "value";
  return (["bound", "optimumBound"] as const).find((name) => lead(claims[name]) < 0);
}

/** Demands that the checkers agree, and that neither proves a false claim. The oracle is asked only if one proves. */
export function demandSound(text: string, oracle: () => Optimum): [fast: Status, reference: Status] {
  const [fast, reference] = demandAgreement(text);
  const statuses: [Status, Status] = [fast.status, reference.status];
  if (!statuses.includes("proved")) return statuses;
  const [optimum, who] = [oracle(), statuses[0] === "proved" ? "verify" : "the reference checker"];
  const { problem, claims } = JSON.parse(text);
  const name = falseClaim({ problem, claims }, optimum) ?? falseClaim({ problem, claims: fast }, optimum);
  demand(!name, `${who} proves a false ${name}, since the best point has ${optimum.best?.join("/")}: ${text}`);
  return statuses;
}
