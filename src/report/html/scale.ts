// The paper's guarantee, its two points, our point and the bound, on one scale.
import * as Plot from "@observablehq/plot";
import { Dec } from "../../exact/dec.js";
import type { Verified } from "../../verify/verified.js";
import type { Markup } from "./markup.js";
import { figure } from "./page.js";
import { barChart, COLOURS, percent } from "./plot.js";

/** A number that is longer than this gives way to its share. */
const LONGEST = 20;

export function scaleFigure({ result, context }: Verified): Markup | undefined {
  const { paper, value, relaxation, bound, optimumBound, sense } = result;
  const { model } = context.problem;
  // Outside the paper's class, no point is a natural start for the bars.
  if (model && !paper) return undefined;
  const listed: [name: string, number: string | undefined, colour: string, isBound?: true][] = [
    ["the paper's guarantee", paper?.guarantee, COLOURS.grey],
    ["its best random point", paper?.randomized, COLOURS.grey],
    ["its derandomized point", paper?.derandomized, COLOURS.grey],
    ["value, at x", value, COLOURS.green],
    ["best bound", optimumBound === bound ? undefined : optimumBound, COLOURS.orange, true],
    ["relaxation", bound === undefined ? relaxation : undefined, COLOURS.purple],
    ["bound", bound, COLOURS.blue, true],
  ];
  const rows = listed.flatMap(([name, text, colour, isBound]) =>
    text === undefined ? [] : [{ name, colour, isBound, number: Dec.derived(text) }],
  );
  const top = rows.reduce((most, { number }) => most.max(context.gainOf(number).abs()), Dec.ZERO);
  if (rows.length < 2 || top.sign === 0) return undefined;

  const shareOf = (number: Dec): number => context.gainOf(number).div(top, 6, "nearest").toNumber();
  const bars = rows.map(({ name, colour, isBound, number }) => {
    const side = (sense === "max") === !isBound ? "floor" : "ceil";
    const text = String(number.roundAt(top.magnitude - 5, side));
    return { name, colour, share: shareOf(number), text: text.length > LONGEST ? percent(shareOf(number)) : text };
  });
  const ceiling = optimumBound ?? bound;
  const [x1, x2] = [value, ceiling].map((text) => (text === undefined ? undefined : shareOf(Dec.derived(text))));
  const enclosed = x1 !== undefined && x2 !== undefined;
  const band = enclosed ? Plot.rect([0], { x1, x2, fill: COLOURS.green, fillOpacity: 0.16 }) : [];
  const centre = context.userValue(Dec.ZERO).round(6, "nearest");
  const label = `${sense === "max" ? "rise" : "fall"} of the objective from the centre`;
  return figure("How good is x?", barChart("The values and the bound on one scale", label, bars, band), [
    `Each bar starts at the centre, where the objective${model ? " of the model's core" : ""} is ${centre}. `,
    enclosed && `The true optimum lies between the value and the ${ceiling === bound ? "" : "best "}bound`,
    enclosed &&
      (x2 - x1 > 0.005
        ? ", in the shaded strip."
        : `, which are ${result.optimal ? "equal" : "too close to tell apart here"}.`),
  ]);
}
