// The estimator F₀, …, F_r of §4.
import * as Plot from "@observablehq/plot";
import type { Verified } from "../../verify/verified.js";
import type { Markup } from "./markup.js";
import { figure } from "./page.js";
import { COLOURS, draw, RED, thinned } from "./plot.js";

/** A forged list may hold anything. What is past this is drawn at the edge. */
const HIGHEST = 10;

export function staircaseFigure({ result, context }: Verified): Markup | undefined {
  const listed = context.witnesses.rounding?.estimator;
  if (!listed) return undefined;
  const proved = result.checks.some(({ name, status }) => name === "estimator" && status === "proved");
  const steps = thinned([...listed.entries()], 300).map(([k, F]) => [k, Math.min(Math.max(F.toNumber(), 0), HIGHEST)]);
  const colour = proved ? COLOURS.blue : RED;
  const r = listed.length - 1;
  const plot = draw("The estimator after each sign is fixed", {
    height: 190,
    x: { label: "signs fixed, k", domain: [0, r], insetRight: 8, ticks: Math.min(r, 8), tickFormat: "d" },
    y: { label: "estimator Fₖ", zero: true, nice: true, ticks: 5, grid: true },
    marks: [
      Plot.areaY(steps, { x: "0", y: "1", curve: "step-after", fill: colour, fillOpacity: 0.12 }),
      steps.some(([, F]) => F > 0.8) ? Plot.ruleY([1], { stroke: COLOURS.orange, strokeDasharray: "4 3" }) : null,
      Plot.line(steps, { curve: "step-after", stroke: colour, strokeWidth: 2 }),
      r <= 40 ? Plot.dot(steps, { fill: colour, r: 2.6 }) : null,
    ],
  });
  return figure("Rounding without luck", plot, [
    "The paper's rounding fixes one sign at a time. There, Fₖ bounds the chance that random signs for the rest would miss the guarantee. ",
    proved
      ? "For the vectors that the certificate lists, it starts at or below 1 and never rises. The guarantee has a check of its own."
      : "These are the numbers that the certificate lists. They are not proved.",
  ]);
}
