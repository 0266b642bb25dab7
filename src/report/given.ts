// The verdict on an answer made elsewhere, in words.
import type { CertifyResult } from "../api/certify.js";
import { Dec } from "../exact/dec.js";
import type { PartReport } from "../judge/data.js";
import { printable } from "./text.js";

/** Where a part came from, what is true of it, and how it was repaired. */
export function partStory({ part, source, verdict, value, repair, cost }: PartReport): string[] {
  if (!verdict) return [source];
  const objective = `its ${part === "y" ? "bound" : "objective"} as given is about ${Dec.parse(value!).round(12, "nearest")}`;
  const price = cost!.startsWith("-") ? `which gained ${cost!.slice(1)}` : `at a cost of ${cost}`;
  return [`from ${source}; ${objective}`, verdict, ...(repair ? [`repaired: ${repair}, ${price}`] : [])];
}

function partLines(report: PartReport): string[] {
  return partStory(report).map((line, k) => `  ${k === 0 ? report.part : " "}  ${printable(line)}`);
}

export function givenSections({ parts, objections }: Pick<CertifyResult, "parts" | "objections">): string[][] {
  const note = "  The numbers above, and the checks below, are those of the certificate, after any repair.";
  const refusals = objections.map((text) => `  not accepted: ${printable(text)}`);
  return [parts.flatMap(partLines), objections.length > 0 ? [...refusals, note] : []];
}
