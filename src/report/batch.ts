// The verdicts on many certificates: as one result, as a summary, and as JUnit.
import type { Status, VerifyResult } from "../verify/data.js";
import { overall } from "../verify/verdict.js";
import { junit, type TestCase } from "./junit.js";
import { columns, counted, printable } from "./text.js";

/** An error is bad input, unless it is marked as a bug of ours. */
export type BatchEntry = { file: string; seconds?: number } & (
  VerifyResult | { status: "error"; message: string; bug?: true }
);

/** It leaves the times out, so that the same files give the same result. */
export function batchResult(entries: BatchEntry[]): { status: Status | "error"; results: BatchEntry[] } {
  const results = entries.map((entry) => ({ ...entry, seconds: undefined }));
  const judged = results.filter((entry) => entry.status !== "error");
  return { status: judged.length < results.length ? "error" : overall(judged), results };
}

function reason(entry: BatchEntry): string {
  if (entry.status === "error") return entry.message.replace(`${entry.file}: `, "");
  const check = entry.checks.find(({ status }) => status !== "proved" && status === entry.status);
  return check ? `${check.name}: ${check.detail}` : entry.checks.map(({ name }) => name).join(", ");
}

export function batchSummary(entries: readonly BatchEntry[]): string {
  const lines = columns(
    entries.map((entry) => [entry.status, printable(entry.file), printable(reason(entry))]),
    "",
  );
  const words = { proved: "proved", refuted: "refuted", undecided: "undecided", error: "could not be read" };
  const totals = Object.entries(words).flatMap(([status, word]) => {
    const count = entries.filter((entry) => entry.status === status).length;
    return count > 0 ? [`${count} ${word}`] : [];
  });
  return `${lines.join("\n")}\n\n${counted(entries.length, "certificate")}: ${totals.join(", ")}\n`;
}

function caseOf(entry: BatchEntry): TestCase {
  const { file: name, seconds } = entry;
  if (entry.status === "proved") return { name, seconds };
  if (entry.status === "error") return { name, seconds, fault: { kind: "error", message: entry.message } };
  const text = entry.checks.map((check) => `${check.name}: ${check.status}: ${check.detail}`).join("\n");
  return { name, seconds, fault: { kind: "failure", message: `${entry.status}: ${reason(entry)}`, text } };
}

/** One test case for each file. */
export function batchJunit(entries: readonly BatchEntry[]): string {
  return junit("quadcert", [{ name: "quadcert verify", cases: entries.map(caseOf) }]);
}
