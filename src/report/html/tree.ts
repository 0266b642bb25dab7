// The tree of cases, and how the value and the bound meet as it grows.
import * as Plot from "@observablehq/plot";
import type { VerifyResult } from "../../verify/data.js";
import type { NodeData } from "../../verify/tree/data.js";
import { shapeFault } from "../../verify/tree/walk.js";
import type { Verified } from "../../verify/verified.js";
import { isTreeProved } from "../numbers.js";
import { type History, type Placed, placeNodes, replay } from "../tree-shape.js";
import type { Markup } from "./markup.js";
import { figure } from "./page.js";
import { COLOURS, draw, RED, thinned } from "./plot.js";

/** More nodes than this cannot be told apart at a phone's width. */
const MOST_NODES = 127;
const OUTCOMES = {
  bounded: { name: "has its own bound", colour: COLOURS.green },
  empty: { name: "holds no point", colour: COLOURS.purple },
  open: { name: "open", colour: COLOURS.orange },
};

function treeFigure(nodes: readonly NodeData[], proved: boolean): Markup {
  const placed = placeNodes(nodes, MOST_NODES);
  const [leaves, height] = [placed[0].to, Math.max(1, placed[0].reach)];
  const [x, y] = [({ from, to }: Placed): number => (from + to) / 2, ({ depth }: Placed): number => depth];
  const fill = ({ outcome }: Placed): string => (proved ? OUTCOMES[outcome!].colour : RED);
  const ends = placed.filter(({ outcome }) => outcome);
  const folded = ends.filter(({ depth, reach }) => reach > depth);
  const corners = (node: Placed): number[][] => [
    [x(node), node.depth],
    [node.from, node.reach],
    [node.to, node.reach],
  ];
  const r = ends.length > 30 ? 2 : 3.5;
  const edge = { x1: (node: Placed) => x(node.parent!), y1: (node: Placed) => y(node.parent!), x2: x, y2: y };
  const plot = draw(
    "The tree of cases",
    {
      height: Math.min(250, 70 + 36 * height),
      marginBottom: 12,
      marginLeft: 14 + 7 * String(height).length,
      x: { domain: [0, leaves], axis: null, inset: 4 },
      y: { label: "depth", domain: [height, 0], ticks: Math.min(height, 6), tickFormat: "d", grid: true },
      marks: [
        folded.map((node) => Plot.line(corners(node), { fill: fill(node), fillOpacity: 0.55, curve: "linear-closed" })),
        Plot.link(placed.slice(1), { ...edge, stroke: COLOURS.grey, strokeWidth: 1 }),
        Plot.dot(
          placed.filter(({ outcome }) => !outcome),
          { x, y, r: r / 2, fill: COLOURS.grey },
        ),
        Plot.dot(
          ends.filter(({ depth, reach }) => reach === depth),
          { x, y, r, fill },
        ),
      ],
    },
    proved
      ? Object.entries(OUTCOMES).flatMap(([kind, key]) => (ends.some((end) => end.outcome === kind) ? key : []))
      : [],
  );
  return figure("The tree of cases", plot, [
    nodes.length > 1
      ? `It has ${nodes.length} nodes, and each fork splits a case in two. `
      : "No case is split: the tree is its root alone. ",
    folded.length > 0 && "A triangle stands for a subtree: as wide as its leaves are many, and down to its deepest. ",
    proved && ends.some(({ outcome }) => outcome === "open") && "An open leaf keeps the bound of a node above it. ",
    !proved && "This is the tree that the certificate lists. It is not proved.",
  ]);
}

/** `replayed` says that the history was made from the tree, and not kept by the search. */
function courseFigure(result: VerifyResult, history: History, replayed: boolean): Markup | undefined {
  const steps = thinned(history, 300);
  const series = (["bound", "value"] as const).map((name) => {
    const points = steps.map((step) => [step.nodes, step[name] ?? (replayed ? Number(result[name]) : NaN)]);
    return {
      name,
      colour: COLOURS[name === "bound" ? "blue" : "green"],
      points: points.filter(([, y]) => isFinite(y)),
    };
  });
  if (series[0].points.length < 2) return undefined;
  const all = series.flatMap(({ points }) => points.map(([, y]) => y));
  const [last, spread] = [all.at(-1)!, Math.max(...all) - Math.min(...all)];
  if (!(spread > 0 && isFinite(spread))) return undefined;
  // Ticks have room for five digits. Where those would not differ, the axis counts from the last number.
  const origin = spread < 1e-3 * Math.abs(last) ? last : 0;
  const drawn = series.filter(({ points }) => points.length > 0);
  const plot = draw(
    "The value and the bound against the number of nodes",
    {
      height: 210,
      marginLeft: 52,
      marginRight: 20,
      x: { label: "nodes", ticks: Math.min(5, steps.at(-1)!.nodes - steps[0].nodes), tickFormat: "d" },
      y: {
        label: `objective${origin === 0 ? "" : `, from ${origin}`}`,
        grid: true,
        nice: true,
        ticks: 5,
        tickFormat: ".5~g",
      },
      marks: drawn.map(({ points, colour }) => {
        const line = points.map(([nodes, y]) => [nodes, y - origin]);
        return [
          Plot.line(line, { curve: "step-after", stroke: colour, strokeWidth: 2 }),
          Plot.dot(line.slice(-1), { fill: colour }),
        ];
      }),
    },
    drawn,
  );
  return figure("Closing in on the optimum", plot, [
    replayed
      ? "A certificate does not keep the order of its search. Here the weakest leaf is split first, and the value is the last one. "
      : "The best value and the bound, as the search went. ",
    drawn.length > 1 && "The optimum lies between the two lines.",
  ]);
}

export function treeFigures({ result, context }: Verified, history?: History): (Markup | undefined)[] {
  const nodes = context.witnesses.tree?.nodes;
  if (!nodes || shapeFault(nodes)) return [];
  if (!isTreeProved(result)) return [treeFigure(nodes, false)];
  const course = history ?? replay(nodes, context.problem.s, result.bound, result.optimumBound);
  // Before the first node, the relaxation's bound is all that is known.
  const start = result.bound === undefined || course[0]?.nodes === 0 ? [] : [{ nodes: 0, bound: Number(result.bound) }];
  return [courseFigure(result, [...start, ...course], !history), treeFigure(nodes, true)];
}
