// The summary that a command prints. Every number that it shortens is rounded to the safe side.
import { Dec } from "../exact/dec.js";
import type { VerifyResult } from "../verify/data.js";
import { columns, counted, printable } from "./text.js";

type Row = [label: string, number: string, meaning: string];

/** The digits to show: enough to tell the bound from the relaxation. */
function digitsFor({ gap }: VerifyResult): number {
  return gap === undefined || gap === "0" ? 12 : Math.max(8, 2 - Dec.parse(gap).magnitude);
}

/** Shortens a value that is reached, or a bound that is not passed. */
export function shorten(result: VerifyResult, number: string, side: "reached" | "bound"): string {
  const down = (side === "reached") === (result.sense === "max");
  const exact = Dec.parse(number);
  // A large constant must not swallow the digits in which the numbers differ.
  const spread = result.distance === undefined ? -Infinity : Dec.parse(result.distance).magnitude;
  const extra = Number.isFinite(spread) ? Math.min(40, exact.magnitude - spread + 2) : 0;
  return String(exact.round(Math.max(digitsFor(result), extra), down ? "floor" : "ceil"));
}

function distanceRow({ distance, bound, value }: VerifyResult): Row[] {
  if (distance === undefined) return [];
  const [far, size] = [Dec.parse(distance), Dec.parse(bound!).abs().max(Dec.parse(value!).abs())];
  if (far.sign === 0) return [["at worst", "0", "from optimal: the point is optimal"]];
  const share = Dec.parse(bound!).sub(Dec.parse(value!)).abs().shift(2).div(size, 2, "ceil");
  return [["at worst", String(far.round(3, "ceil")), `from optimal, which is ${share}%`]];
}

/** The proved numbers, shortened, each with what it means. */
export function numberRows(result: VerifyResult): Row[] {
  const { value, bound, relaxation, gap, paper, optimumBound, ratio, kappa, sense } = result;
  const row = (label: string, number: string | undefined, side: "reached" | "bound", meaning: string): Row[] =>
    number === undefined ? [] : [[label, shorten(result, number, side), meaning]];
  const random = paper?.randomized && `${shorten(result, paper.randomized, "reached")} at random, and `;
  const own =
    paper && `its own rounding gave ${random ?? ""}${shorten(result, paper.derandomized, "reached")} derandomized`;
  return [
    ...row("value", value, "reached", "the objective at x, a point that keeps every constraint"),
    ...row("bound", bound, "bound", `no feasible point goes ${sense === "max" ? "above" : "below"} this`),
    ...distanceRow(result),
    ...row(
      "relaxation",
      relaxation,
      "reached",
      `the semidefinite relaxation reaches this${gap ? `; its gap to the bound is ${gap}` : ""}`,
    ),
    ...row("guarantee", paper?.guarantee, "reached", `what the paper promises; ${own}`),
    ...row("optimum", optimumBound, "bound", "the true optimum is at most this"),
    ...row("ratio", ratio, "reached", "the relaxation is at least this many times the true optimum"),
    ...row("kappa", kappa, "reached", "ratio / ln m, for which the paper has 0.55"),
  ];
}

function listLine(label: string, entries: readonly (string | string[])[] | undefined, names?: string[]): string[] {
  if (!entries) return [];
  const short = (number: string): string => String(Dec.parse(number).round(6, "nearest"));
  const shown = entries
    .slice(0, 8)
    .map((entry) => (typeof entry === "string" ? short(entry) : `[${entry.map(short).join(", ")}]`))
    .map((entry, j) => (names ? `${printable(names[j])}: ${entry}` : entry));
  return [`  ${label} ≈ (${shown.join(", ")}${entries.length > 8 ? ", …" : ""})`];
}

/** The checks, a line each. */
export function checkLines({ checks }: VerifyResult): string[] {
  return columns(checks.map(({ name, status, detail }) => [status, name, printable(detail)]));
}

export function taskOf({ sense, n, constraints }: Pick<VerifyResult, "sense" | "n" | "constraints">): string {
  return `${sense === "max" ? "maximise" : "minimise"} over ${counted(n, "variable")} and ${counted(constraints, "constraint")}`;
}

/** `sections` are further blocks of lines, which go before the checks. */
export function summary(result: VerifyResult, title: string, sections: string[][] = [], reading?: string): string {
  const { status, name, x, t } = result;
  const blocks = [
    [`${status.toUpperCase()}  ${printable(name ?? title)}: ${reading ? `${reading}; ` : ""}${taskOf(result)}`],
    columns(numberRows(result)),
    [...listLine("x", x, result.variables), ...listLine("t", t)],
    ...sections,
    checkLines(result),
  ];
  return `${blocks
    .filter((block) => block.length > 0)
    .map((block) => block.join("\n"))
    .join("\n\n")}\n`;
}
