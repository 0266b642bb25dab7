// The verdict on an answer made elsewhere, in words.
import type { CertifyResult } from "../api/certify.js";
import type { PartReport } from "../judge/data.js";
import { junit, type TestCase } from "./junit.js";
import { roughly } from "./numbers.js";
import { printable } from "./text.js";

/** Where a part came from, what is true of it, and how it was repaired. */
export function partStory({ part, source, verdict, value, repair, cost }: PartReport): string[] {
  if (!verdict) return [source];
  const objective = `its ${part === "y" ? "bound" : "objective"} as given is about ${roughly(value!, 12)}`;
  const price = cost?.startsWith("-") ? `which gained ${cost.slice(1)}` : `at a cost of ${cost}`;
  return [`from ${source}; ${objective}`, verdict, ...(repair ? [`repaired: ${repair}, ${price}`] : [])];
}

function partLines(report: PartReport): string[] {
  return partStory(report).map((line, k) => `  ${k === 0 ? report.part : " "}  ${printable(line)}`);
}

export function givenSections({ parts, objections }: Pick<CertifyResult, "parts" | "objections">): string[][] {
  const note = "  The numbers and the x above, and the checks below, are the certificate's, not the given answer's.";
  const refusals = objections.map((text) => `  not accepted: ${printable(text)}`);
  return [parts.flatMap(partLines), objections.length > 0 ? [...refusals, note] : []];
}

/** One test case, which fails unless the answer is accepted. `outcome` is the result, or the error that came instead. */
export function givenJunit(name: string, outcome: Omit<CertifyResult, "certificate"> | Error, seconds: number): string {
  return junit("quadcert", [{ name: "quadcert certify", cases: [{ name, seconds, fault: faultOf(outcome) }] }]);
}

function faultOf(outcome: Omit<CertifyResult, "certificate"> | Error): TestCase["fault"] {
  if (outcome instanceof Error) return { kind: "error", message: outcome.message };
  const { status, objections, checks, warnings } = outcome;
  if (status === "proved") return undefined;
  const failed = checks.filter((check) => check.status !== "proved").map(({ name, detail }) => `${name}: ${detail}`);
  const reasons = [...objections, ...failed];
  return { kind: "failure", message: `${status}: ${reasons[0]}`, text: [...reasons, ...warnings].join("\n") };
}
