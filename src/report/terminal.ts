// The summary that a command prints.
import type { Coordinate } from "../verify/data.js";
import { finding, headline } from "./lead.js";
import { type Answer, numberRows, roughly } from "./numbers.js";
import { columns, printable } from "./text.js";
import { type Subject, taskOf } from "./words.js";

function listLine(label: string, entries: readonly Coordinate[] | undefined, names?: string[]): string[] {
  if (!entries) return [];
  const short = (number: string): string => roughly(number, 6);
  const shown = entries
    .slice(0, 8)
    .map((entry) => (typeof entry === "string" ? short(entry) : `[${entry.map(short).join(", ")}]`))
    .map((entry, j) => (names ? `${printable(names[j])}: ${entry}` : entry));
  return [`  ${label} ≈ (${shown.join(", ")}${entries.length > 8 ? ", …" : ""})`];
}

function leadLine(result: Answer): string {
  const head = headline(result);
  // The numbers below may be those of a better point, or of a repaired one. So the reason comes before them.
  if (result.objections?.length) return `${head}: ${printable(result.objections[0])}.`;
  const found = result.status === "proved" ? finding(result, String).join("") : undefined;
  return [head && `${head}.`, found].filter(Boolean).join(" ");
}

/** `sections` are further blocks of lines, which go before the checks. */
export function summary(result: Answer, title: string, sections: string[][] = [], subject: Subject = {}): string {
  const { status, name, x, t, approximate, variables, checks } = result;
  const blocks = [
    [`${status.toUpperCase()}  ${printable(name ?? title)}: ${printable(taskOf(result, subject))}`, leadLine(result)],
    columns(numberRows(result)),
    [...listLine("x", x, variables), ...listLine("t", t), ...listLine("approximate x", approximate?.x, variables)],
    ...sections,
    columns(checks.map(({ name, status, detail }) => [status, name, printable(detail)])),
  ];
  return `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join("\n"))
    .join("\n\n")}\n`;
}
