// The study of precision, as a table and as CSV.
import type { PrecisionResult, PrecisionRow } from "../api/precision.js";
import { columns, printable } from "./text.js";
import { taskOf } from "./words.js";

export function duration(seconds: number): string {
  return seconds < 0.995 ? `${Number((1000 * seconds).toPrecision(2))} ms` : `${Number(seconds.toPrecision(3))} s`;
}

export function fileSize(bytes: number): string {
  const [size, unit] = bytes < 1000 ? [bytes, "B"] : bytes < 999_500 ? [bytes / 1e3, "kB"] : [bytes / 1e6, "MB"];
  return `${Number(size.toPrecision(3))} ${unit}`;
}

/** The headings, and then the cells of each row. */
export function precisionTable(rows: readonly PrecisionRow[]): string[][] {
  return [
    ["digits", "proved gap", "solve", "verify", "certificate", "x outside", "wrong side", "arithmetic"],
    ...rows.map((row) => [
      String(row.digits),
      row.status === "proved" ? row.gap! : row.status,
      duration(row.seconds),
      duration(row.verifySeconds),
      fileSize(row.bytes),
      row.outside,
      row.wrongSide,
      row.arithmetic,
    ]),
  ];
}

/** What the two columns about the unproved answer mean. */
export function unprovedLegend({ reference: { digits, gap = "unknown" } }: PrecisionResult): string[][] {
  return [
    ["x outside", "unproved, x is rounded to nearest, and breaks a limit by this share"],
    ["wrong side", "unproved, y is rounded to nearest, and its bound cuts off this share of the relaxation's optimum"],
    ["reference", `that optimum is known from a run at ${digits} digits, to a proved gap of ${gap}`],
  ];
}

export function precisionSummary(result: PrecisionResult, title: string): string {
  const blocks = [
    [`${result.status.toUpperCase()}  ${printable(result.name ?? title)}: ${taskOf(result)}`],
    columns(precisionTable(result.rows)),
    columns(unprovedLegend(result)),
    ...result.notes.map((note) => note.split(/(?<=\.) /).map((sentence) => `  ${sentence}`)),
  ];
  return `${blocks.map((block) => block.join("\n")).join("\n\n")}\n`;
}

const CSV_COLUMNS = [
  ...["digits", "gap", "seconds", "verifySeconds", "bytes"],
  ...["outside", "wrongSide", "arithmetic", "status"],
] as (keyof PrecisionRow)[];

/** No cell holds a user's text or begins with a sign, so none needs quotes and none can be taken for a formula. */
export function precisionCsv({ rows }: PrecisionResult): string {
  const lines = [CSV_COLUMNS, ...rows.map((row) => CSV_COLUMNS.map((key) => row[key]))];
  return lines.map((cells) => `${cells.join(",")}\n`).join("");
}
