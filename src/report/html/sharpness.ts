// The proved ratio of §3, between the paper's two lines.
import * as Plot from "@observablehq/plot";
import { Dec } from "../../exact/dec.js";
import type { VerifyResult } from "../../verify/data.js";
import type { Markup } from "./markup.js";
import { figure } from "./page.js";
import { COLOURS, lineChart } from "./plot.js";

/** The paper's two lines, as functions of ln m. */
const reached = (lnM: number): number => 0.55 * lnM;
const worst = (lnM: number): number => 2 * (Math.LN2 + lnM);

export function sharpnessFigure({ ratio, m }: VerifyResult): Markup | undefined {
  if (ratio === undefined) return undefined;
  const point = [Math.log(m), Number(ratio)] as const;
  const ends = [0, Math.max(4, Math.ceil(1.25 * point[0]))];
  const text = (): string => `${Dec.derived(ratio).round(4, "floor")} at m = ${m}`;
  const plot = lineChart(
    "The proved ratio against ln m",
    [
      { name: "2 ln(2m)", colour: COLOURS.orange, look: "dashes", points: ends.map((x) => [x, worst(x)]) },
      { name: "0.55 ln m", colour: COLOURS.blue, look: "dashes", points: ends.map((x) => [x, reached(x)]) },
      { name: "proved ratio", colour: COLOURS.green, look: "dots", points: [point] },
    ],
    {
      x: { label: "ln m", ticks: 6 },
      y: { label: "relaxation / optimum" },
      marks: [
        Plot.areaY(ends, { x: (x) => x, y1: reached, y2: worst, fillOpacity: 0.05 }),
        Plot.text([point], { text, dy: -13, fontWeight: 600 }),
      ],
    },
  );
  return figure("How far off can the relaxation be?", plot, [
    "With m constraints of rank one, the relaxation never exceeds the optimum by more than the factor 2\u00a0ln(2m). ",
    "The paper builds instances on which the factor is at least 0.55 ln m, so its guarantee has the right order.",
  ]);
}
