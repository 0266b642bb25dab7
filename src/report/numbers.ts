// The numbers of a result, as a summary or a page shows them. Every proved number is shortened to the safe side.
import { Dec } from "../exact/dec.js";
import type { PartReport } from "../judge/data.js";
import type { VerifyResult } from "../verify/data.js";
import { counted } from "./text.js";

/** What any command may add to the checker's result. */
export type Answer = VerifyResult & {
  closed?: boolean;
  approximate?: { x: NonNullable<VerifyResult["x"]>; value: string; violation: string };
  parts?: readonly PartReport[];
  objections?: readonly string[];
};

export type Side = "reached" | "bound";
type Row = [label: string, number: string, meaning: string];

/** An entry of a point, to so many digits. A fraction that is no longer than that stays as it is. */
export function roughly(text: string, digits: number): string {
  const [p, q] = text.split("/").map(Dec.derived);
  if (!q) return String(p.round(digits, "nearest"));
  return text.length <= digits + 2 ? text : String(p.div(q, digits, "nearest"));
}

/** The strongest bound that is proved. */
export const limitOf = ({ optimumBound, bound }: VerifyResult): string | undefined => optimumBound ?? bound;

/** How far from optimal x can be: exactly, and as a percentage of the larger of the value and the bound, rounded up. */
export function distanceOf(result: VerifyResult): { distance: Dec; percent: Dec } | undefined {
  const text = limitOf(result);
  if (text === undefined || result.value === undefined) return undefined;
  const [limit, value] = [Dec.derived(text), Dec.derived(result.value)];
  const distance = limit.sub(value).abs();
  const percent = distance.sign === 0 ? distance : distance.shift(2).div(limit.abs().max(value.abs()), 2, "ceil");
  return { distance, percent };
}

/** Shortens a value that is reached, or a bound that is not passed. */
export function shorten(result: VerifyResult, number: string, side: Side): string {
  const { gap, sense } = result;
  const exact = Dec.derived(number);
  // Enough digits to tell the bound from the relaxation, and from the value even beside a large constant.
  const forGap = gap === undefined || gap === "0" ? 12 : Math.max(8, 2 - Dec.derived(gap).magnitude);
  const spread = distanceOf(result)?.distance.magnitude;
  const optimum = spread === -Infinity && (number === result.value || number === limitOf(result));
  const forValue = optimum ? 20 : spread === undefined || spread === -Infinity ? 0 : exact.magnitude - spread + 2;
  const down = (side === "reached") === (sense === "max");
  return String(exact.round(Math.max(forGap, Math.min(40, forValue)), down ? "floor" : "ceil"));
}

function distanceRow(result: VerifyResult): Row[] {
  const far = distanceOf(result);
  if (!far) return [];
  if (far.distance.sign === 0) return [["at worst", "0", "from optimal: the point is optimal"]];
  return [["at worst", String(far.distance.round(3, "ceil")), `from optimal, which is ${far.percent}%`]];
}

function approximateRow({ approximate }: Answer): Row[] {
  if (!approximate) return [];
  const miss = Dec.derived(approximate.violation).round(2, "ceil");
  const meaning = `the objective at a point that misses a constraint by ${miss}; it proves nothing`;
  return [["approximate", roughly(approximate.value, 12), meaning]];
}

/** A result counts the nodes of a tree whether or not it holds. */
export function isTreeProved({ checks }: VerifyResult): boolean {
  return checks.every(({ name, status }) => status === "proved" || (name !== "problem" && name !== "optimum"));
}

function treeRow(result: Answer): Row[] {
  const { tree, closed } = result;
  if (!tree || !isTreeProved(result)) return [];
  const leaves = `${tree.leaves} ${tree.leaves === 1 ? "leaf" : "leaves"}`;
  const open = tree.open > 0 ? `, ${tree.open} of them open` : "";
  return [
    ["tree", counted(tree.nodes, "node"), `${leaves}${open}${closed === false ? "; the search did not close" : ""}`],
  ];
}

function guaranteeRow(result: VerifyResult): Row[] {
  if (!result.paper) return [];
  const [guarantee, derandomized, randomized] = [
    result.paper.guarantee,
    result.paper.derandomized,
    result.paper.randomized,
  ].map((number) => number && shorten(result, number, "reached"));
  const own = `${randomized ? `${randomized} at random, and ` : ""}${derandomized} derandomized`;
  return [["guarantee", guarantee!, `what the paper promises from this certificate's X; its rounding gave ${own}`]];
}

/** The numbers, shortened, each with what it means. */
export function numberRows(result: Answer): Row[] {
  const { value, bound, relaxation, gap, ratio, kappa, sense } = result;
  const row = (label: string, number: string | undefined, side: Side, meaning: string): Row[] =>
    number === undefined ? [] : [[label, shorten(result, number, side), meaning]];
  const limit = limitOf(result);
  const stronger = limit !== bound;
  const passes = `no feasible point goes ${sense === "max" ? "above" : "below"} this`;
  const toBound = gap ? `; its gap to the bound is at most ${gap}` : "";
  return [
    ...row("value", value, "reached", "reached by x, a point that keeps every constraint"),
    ...approximateRow(result),
    ...row(stronger ? "best bound" : "bound", limit, "bound", passes),
    ...distanceRow(result),
    ...treeRow(result),
    ...row("bound", stronger ? bound : undefined, "bound", "a weaker bound, from the relaxation alone"),
    ...row("relaxation", relaxation, "reached", `the semidefinite relaxation reaches this${toBound}`),
    ...guaranteeRow(result),
    ...row("ratio", ratio, "reached", "the relaxation is at least this many times the true optimum"),
    ...row("kappa", kappa, "reached", "ratio / ln m, for which the paper has 0.55"),
  ];
}
