// How much of each limit the point x takes up.
import * as Plot from "@observablehq/plot";
import { Dec } from "../../exact/dec.js";
import { budgeted } from "../../problem/normal.js";
import type { Problem } from "../../problem/problem.js";
import type { Verified } from "../../verify/verified.js";
import { constraintName } from "../words.js";
import type { Markup } from "./markup.js";
import { figure } from "./page.js";
import { type Bar, barChart, COLOURS, draw, percent, RED, thinned } from "./plot.js";

/** More constraints than this are drawn as one sorted curve. */
const MOST_BARS = 12;
/** A share past this is drawn at the edge. */
const WIDEST = 2;
const TIGHT = 0.9999;

/** The load of each of the user's constraints at x, if the checker got as far as computing them. */
export function loadsOf({ result, context }: Verified): readonly Dec[] | undefined {
  const { x } = context.witnesses;
  if (!x || result.checks.some(({ name, status }) => name === "feasibility" && status === "undecided"))
    return undefined;
  return context.atPoint(x).loads.slice(0, context.form.tau ? -1 : undefined);
}

export function shareOf(load: Dec, limit: Dec): number {
  return Math.min(Math.max(load.div(limit, 6, "trunc").toNumber(), 0), WIDEST);
}

function chart(label: string, bars: readonly Bar[], limit: boolean): { plot: Markup; note: string } {
  const line = { stroke: COLOURS.grey, strokeDasharray: "4 3" };
  if (bars.length <= MOST_BARS) {
    const past = bars.some(({ share }) => share > 1);
    return { plot: barChart("Each constraint's load", label, bars, past ? Plot.ruleX([1], line) : []), note: "" };
  }
  const sorted = bars.toSorted((a, b) => b.share - a.share || Number(b.colour === RED) - Number(a.colour === RED));
  const steps = thinned([...sorted.entries()], 300).map(([k, { share }]) => [k, share]);
  steps.push([sorted.length, sorted.at(-1)!.share]);
  const { colour, name, text, share } = sorted[0];
  const plot = draw("The constraints' loads, sorted", {
    height: 190,
    marginRight: 20,
    x: { label: "constraints, the fullest first", ticks: 5 },
    y: { label, domain: [0, Math.max(1, share)], ticks: 5, tickFormat: percent, grid: true },
    marks: [
      Plot.areaY(steps, { x: "0", y: "1", curve: "step-after", fill: COLOURS.blue, fillOpacity: 0.15 }),
      limit ? Plot.ruleY([1], line) : null,
      Plot.line(steps, { curve: "step-after", stroke: COLOURS.blue, strokeWidth: 2 }),
      colour === RED ? Plot.dot([steps[0]], { fill: RED, r: 3.5 }) : null,
    ],
  });
  const alone = colour === RED || share > sorted[1].share + (1 - TIGHT);
  return { plot, note: alone ? ` The fullest is ${name} (${text}).` : "" };
}

function limitFigure(problem: Problem, rows: readonly { i: number; load: Dec; limit: Dec }[]): Markup {
  const bars = rows.map(({ i, load, limit }): Bar => {
    const [name, share, excess] = [constraintName(problem, i), shareOf(load, limit), load.sub(limit)];
    if (excess.sign <= 0)
      return { name, share, text: percent(share), colour: COLOURS[share < TIGHT ? "blue" : "orange"] };
    return { name, share, text: `over by ${excess.shift(2).div(limit, 2, "ceil")}%`, colour: RED };
  });
  const count = (colour: string): number => bars.filter((bar) => bar.colour === colour).length;
  const { plot, note } = chart("load, as a share of the limit", bars, true);
  return figure("Which constraints hold x back?", plot, [
    "A constraint's load is its quadratic form at x. ",
    count(RED) > 0 && `Broken: ${count(RED)} of ${bars.length}. `,
    `Tight, to within 0.01% of the limit: ${count(COLOURS.orange)} of ${bars.length}.`,
    note,
    bars.some(({ share }) => share === WIDEST) && ` The plot stops at ${percent(WIDEST)}.`,
  ]);
}

/** Under a budget the limits follow the loads, so the loads are compared with each other. */
function budgetFigure(problem: Problem, loads: readonly Dec[]): Markup {
  const top = loads.reduce((most, load) => most.max(load));
  const bars = loads.map((load, i) => ({
    name: constraintName(problem, i),
    share: top.sign > 0 ? shareOf(load, top) : 0,
    text: String(load.round(4, "ceil")),
    colour: COLOURS.blue,
  }));
  const { plot, note } = chart("load, as a share of the largest", bars, false);
  const caption = "A constraint's load is its quadratic form at x. These loads draw on one budget.";
  return figure("How x spends the budget", plot, [caption, note]);
}

export function loadFigures(verified: Verified): Markup[] {
  const { problem, form } = verified.context;
  const loads = (!problem.model && loadsOf(verified)) || [];
  const shared = loads.slice(0, budgeted(form));
  const fixed = loads.flatMap((load, i) => (form.limits[i] ? [{ i, load, limit: form.limits[i] }] : []));
  return [
    ...(shared.length > 0 ? [budgetFigure(problem, shared)] : []),
    ...(fixed.length > 0 ? [limitFigure(problem, fixed)] : []),
  ];
}
