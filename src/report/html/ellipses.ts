// For two real coordinates: the ellipses, the set that they leave, the objective's level curves, and the point.
import * as Plot from "@observablehq/plot";
import { Dec } from "../../exact/dec.js";
import { applyForm } from "../../problem/evaluate.js";
import type { Context } from "../../verify/context.js";
import { allLimits } from "../../verify/primal.js";
import type { Verified } from "../../verify/verified.js";
import { clipped } from "../text.js";
import { constraintName, variableName } from "../words.js";
import { loadsOf, shareOf } from "./loads.js";
import type { Markup } from "./markup.js";
import { figure } from "./page.js";
import { type Conic, conicOf, halvesOf, type Point, regionOf, restated, valueAt } from "./plane.js";
import { COLOURS, draw, RED } from "./plot.js";

/** The view is the square of coordinates in [−1, 1], in units of `half`. Its pixels, and its room around the set: */
const [WIDTH, HEIGHT] = [282, 210];
const MARGIN = Dec.parse("1.45");
const HAIR = Dec.parse("1e-6");
const MOST_CURVES = 40;
const PALETTE = [COLOURS.blue, COLOURS.orange, COLOURS.purple, "#d4589c", "#1fa2b5", COLOURS.grey];

/** Half the width and height of the view. The axes have one scale, unless that hides the set's thickness. */
function viewOf(reach: readonly Dec[], z: readonly Dec[] = reach, flat: boolean): Dec[] {
  const [u, v] = reach.map((far, j) => far.max(z[j].abs().min(far.times(4))).mul(MARGIN));
  if (!flat && (u.cmp(v.times(5)) > 0 || v.cmp(u.times(4)) > 0)) return [u, v];
  const pixel = u.div(Dec.from(WIDTH), 6, "ceil").max(v.div(Dec.from(HEIGHT), 6, "ceil"));
  return [pixel.times(WIDTH), pixel.times(HEIGHT)];
}

/** An axis in the user's own numbers if those are short, and otherwise from the centre, in a power of ten. */
function axisOf({ problem }: Context, j: number, half: Dec): { label: string; at(u: number): number } {
  const name = problem.complex ? `${j === 0 ? "Re" : "Im"} ${variableName(problem, 0)}` : variableName(problem, j);
  const far = problem.center[j].abs().cmp(half.times(100)) > 0;
  const power = Math.abs(half.magnitude) > 2 ? half.magnitude : 0;
  const [middle, size] = [far ? Dec.ZERO : problem.center[j], half].map((number) => number.shift(-power).toNumber());
  const label = `${name}${far ? " − centre" : ""}${power === 0 ? "" : `, in units of 1e${power}`}`;
  return { label, at: (u) => middle + size * u };
}

/** The gain over the centre at a point of the view, up to a positive factor. */
function objectiveOf({ form }: Context, [u, v]: readonly Dec[]): (point: Point) => number {
  const [a, b, c] = conicOf(form.A, form.n, Dec.ONE);
  const [p, q] = form.tau ? applyForm(form.A, [Dec.ZERO, Dec.ZERO, Dec.ONE]) : [Dec.ZERO, Dec.ZERO];
  const exact = [a.mul(u).mul(u), b.mul(u).mul(v), c.mul(v).mul(v), p.mul(u), q.mul(v)];
  const power = Math.max(...exact.map((term) => (term.sign === 0 ? -1e6 : term.magnitude)));
  const terms = exact.map((term) => term.shift(-power).toNumber());
  return (point) => valueAt(terms as Conic, point) + 2 * (terms[3] * point[0] + terms[4] * point[1]);
}

export function ellipsesFigure(verified: Verified): Markup | undefined {
  const { context, result } = verified;
  const { problem, form, witnesses } = context;
  const limits = problem.n === 2 && !problem.model ? allLimits(context, "x") : undefined;
  if (!limits) return undefined;
  const loads = loadsOf(verified);
  const z = witnesses.x?.map((xj, j) => xj.sub(problem.center[j]));
  // A budget may give a constraint nothing. That leaves a line, which is drawn a hair wide.
  const hair = z ? Dec.dot(z, z).mul(HAIR) : Dec.ZERO;
  if (hair.sign === 0 && limits.t.some((ti) => ti.sign <= 0)) return undefined;
  const drawn = form.constraints.slice(0, form.tau ? -1 : undefined).flatMap((A, i) => {
    const [a, , c] = conicOf(A, 2, Dec.ONE);
    const flat = limits.t[i].sign <= 0;
    const limit = flat ? a.add(c).mul(hair) : limits.t[i].div(limits.denominator, 20, "nearest");
    if (limit.sign <= 0) return [];
    return [{ i, flat, conic: conicOf(A, 2, limit), share: loads ? shareOf(loads[i], limit) : 0 }];
  });
  const region = regionOf(drawn.map(({ conic }) => conic));
  if (!region) return undefined;

  const flat = drawn.some((one) => one.flat);
  const half = viewOf(region.reach, z, flat);
  const inView = (exact: readonly Dec[]): Point =>
    exact.map((zj, j) => zj.div(half[j], 9, "nearest").toNumber()) as Point;
  const [across, up] = half.map((size, j) => axisOf(context, j, size));
  const place = ([u, v]: Point): Point => [across.at(u), up.at(v)];
  const reach = inView(region.reach);
  const edge = region.edge.map(([u, v]) => place([u * reach[0], v * reach[1]]));

  const named = drawn.length <= PALETTE.length;
  const shown = named ? drawn : drawn.toSorted((a, b) => b.share - a.share).slice(0, MOST_CURVES);
  const curves = shown.map(({ conic }, k) =>
    halvesOf(restated(conic, half[0], Dec.ZERO, half[1]), 1.5).map((points) =>
      Plot.line(points.map(place), { stroke: PALETTE[named ? k : 0], strokeWidth: named ? 1.5 : 0.6, clip: true }),
    ),
  );

  const point = z && inView(z);
  const seen = point?.every((u) => Math.abs(u) <= 1) ? point : undefined;
  const colour = result.x ? "currentColor" : RED;
  const objective = objectiveOf(context, half);
  const [[x0, y0], [x1, y1], [x2, y2]] = [0, -1.1, 1.1].map((u) => place([u, u]));
  const gain = (x: number, y: number): number =>
    objective([(1.1 * (x - x0)) / (x2 - x0), (1.1 * (y - y0)) / (y2 - y0)]);
  const level = {
    x1,
    y1,
    x2,
    y2,
    value: gain,
    pixelSize: 4,
    stroke: "currentColor",
    strokeDasharray: "3 3",
    clip: true,
  };
  const marked = seen && [
    Plot.contour({ ...level, thresholds: [objective(seen)], strokeOpacity: 0.7 }),
    Plot.dot([place(seen)], { fill: colour, stroke: "var(--plot-background)", r: 5 }),
    Plot.text([place(seen)], { text: () => "x", dx: 10, dy: -8, fontSize: 13, fontWeight: 700, fill: colour }),
  ];
  const plot = draw(
    "The constraints, the feasible set and the point",
    {
      height: HEIGHT + 60,
      x: { label: across.label, domain: [across.at(-1), across.at(1)], ticks: 5 },
      y: { label: up.label, domain: [up.at(-1), up.at(1)], ticks: 5 },
      marks: [
        Plot.frame({ strokeOpacity: 0.25 }),
        Plot.line(edge, { fill: COLOURS.green, fillOpacity: 0.25, curve: "linear-closed" }),
        curves,
        Plot.dot([place([0, 0])], { symbol: "plus", r: 3, strokeWidth: 1 }),
        marked,
      ],
    },
    named ? shown.map(({ i }, k) => ({ name: clipped(constraintName(problem, i), 20), colour: PALETTE[k] })) : [],
  );
  return figure("The problem, drawn", plot, [
    "The green set keeps every constraint",
    form.budget ? ", at the limits that x takes from the budget. " : ". ",
    shown.length < drawn.length &&
      `Of ${drawn.length} constraints, ${shown.length} are outlined${loads ? ": the fullest" : ""}. `,
    seen && "Dashes join the points, if any, whose objective equals that of x. ",
    point && !seen && "x lies outside the picture. ",
    point && !result.x && "The red point is not proved feasible.",
  ]);
}
