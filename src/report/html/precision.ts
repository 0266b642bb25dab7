// The page of the study of precision: accuracy and cost against digits.
import type { PrecisionResult, PrecisionRow } from "../../api/precision.js";
import { duration, fileSize, precisionTable, unprovedLegend } from "../precision.js";
import { type Markup, markup, type Part } from "./markup.js";
import { figure, figures, header, page, section, terms } from "./page.js";
import { COLOURS, lineChart, powerOfTen, type Series } from "./plot.js";

type Rows = readonly PrecisionRow[];
type Measure = "gap" | "outside" | "wrongSide" | "seconds" | "verifySeconds" | "bytes";

const points = (rows: Rows, key: Measure, scale = (y: number) => y): Series["points"] =>
  rows.map((row) => [row.digits, scale(Number(row[key]))]);

function digitsAxis(rows: Rows): object {
  const most = Math.max(...rows.map(({ digits }) => digits));
  return { label: "working digits", domain: [0, most], nice: true, ticks: Math.min(most, 6) };
}

function accuracyFigure(rows: Rows): Markup {
  const series: Series[] = [
    { name: "proved gap", colour: COLOURS.green, points: points(rows, "gap", Math.log10) },
    {
      name: "one unit in the last digit",
      colour: COLOURS.grey,
      look: "dashes",
      points: [[0, 0], ...points(rows, "bytes").map(([x]) => [x, -x] as const)],
    },
    { name: "unproved: x outside", colour: COLOURS.orange, look: "dots", points: points(rows, "outside", Math.log10) },
    {
      name: "unproved: wrong side",
      colour: COLOURS.purple,
      look: "dots",
      points: points(rows, "wrongSide", Math.log10),
    },
  ];
  const y = { label: "relative error", tickFormat: powerOfTen };
  const plot = lineChart("Accuracy against digits", series, { marginLeft: 50, x: digitsAxis(rows), y });
  return figure("What the digits buy", plot, [
    "Lower is better. The green line is proved. The rings show how wrong the same answer would have been without its repair. ",
    "An error of exactly 0 has no mark.",
  ]);
}

function costFigure(heading: string, rows: Rows, series: Series[], y: object, caption: string): Markup {
  const options = { height: 200, marginLeft: 54, x: digitsAxis(rows), y: { zero: true, ...y } };
  return figure(heading, lineChart(`${heading}, against digits`, series, options), caption);
}

function table(rows: Rows): Markup {
  const [headings, ...lines] = precisionTable(rows);
  const cell = (text: string, c: number): Markup => markup`<td data-heading="${headings[c]}">${text}</td>`;
  return markup`<table><thead><tr>${headings.map((heading) => markup`<th>${heading}</th>`)}</tr></thead>
<tbody>${lines.map((cells) => markup`<tr>${cells.map(cell)}</tr>\n`)}</tbody></table>`;
}

function lead({ rows, status }: PrecisionResult): Part {
  if (status !== "proved") return "Not every run was proved.";
  const sorted = rows.toSorted((a, b) => a.digits - b.digits);
  return [...new Set([sorted[0], sorted.at(-1)!])].map(
    ({ digits, gap, seconds }) => markup`${digits} digits prove a gap of <b>${gap}</b> in ${duration(seconds)}. `,
  );
}

export function precisionPage(result: PrecisionResult, title: string): string {
  const { rows, notes } = result;
  const times = [
    { name: "solve and prove", colour: COLOURS.blue, points: points(rows, "seconds") },
    { name: "verify", colour: COLOURS.orange, points: points(rows, "verifySeconds") },
  ];
  const sizes = [{ name: "certificate", colour: COLOURS.blue, points: points(rows, "bytes") }];
  return page(result, title, [
    header(result, title, markup`<p class="lead">${lead(result)}</p>`),
    section("The runs", [table(rows), notes.map((note) => markup`<p class="soft">${note}</p>`)]),
    figures([
      accuracyFigure(rows),
      costFigure(
        "What they cost in time",
        rows,
        times,
        { tickFormat: duration },
        "Each time is that of one run, on the clock.",
      ),
      costFigure(
        "What they cost in space",
        rows,
        sizes,
        { tickFormat: fileSize },
        "The size of the certificate, which holds the problem too.",
      ),
      section("Without the proof", terms(unprovedLegend(result))),
    ]),
  ]);
}
