// Writes QPLIB's format.
import { Dec } from "../../../exact/dec.js";
import type { Column, ColumnModel, Product, Range } from "../columns/model.js";
import type { Dialect } from "../columns/write.js";

const INFINITY = "1.79769313486232E+308";

const counted = (what: string, lines: string[]): string[] => [`${lines.length} # number of ${what}`, ...lines];

/** The commonest value, and the exceptions to it. */
function vector(what: string, values: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const [usual] = [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best), ["0", 0]);
  const others = values.flatMap((value, k) => (value === usual ? [] : `${k + 1} ${value}`));
  return [`${usual} # default of the ${what}`, ...counted(`other ${what}`, others)];
}

function ends(what: string, ranges: readonly Range[]): string[] {
  const lower = ranges.map((range) => `${range.lower ?? `-${INFINITY}`}`);
  const upper = ranges.map((range) => `${range.upper ?? INFINITY}`);
  return [...vector(`lower ${what}`, lower), ...vector(`upper ${what}`, upper)];
}

function letterOf(columns: readonly Column[]): string {
  const has = (domain: Column["domain"]): boolean => columns.some((column) => column.domain === domain);
  if (has("integer")) return has(undefined) ? "G" : "I";
  return !has("binary") ? "C" : has(undefined) ? "M" : "B";
}

const entry = ([i, j, v]: Product): string => `${i + 1} ${j + 1} ${v.times(2)}`;
const names = (ranges: readonly Range[]): string[] => ranges.map(({ name }, k) => `${k + 1} ${name}`);

function lines({ sense, columns, objective, rows }: ColumnModel, comment: string): string[] {
  const products = rows.flatMap(({ body }, i) => body.quadratic.map((product) => `${i + 1} ${entry(product)}`));
  const terms = rows.flatMap(({ body }, i) => [...body.linear].map(([j, v]) => `${i + 1} ${j + 1} ${v}`));
  const [quadratic, letter, hasRows] = [objective.quadratic.length > 0, letterOf(columns), rows.length > 0];
  const ofRows = products.length > 0 ? "Q" : hasRows ? "L" : letter === "B" ? "N" : "B";
  const blocks = [
    [`quadcert # ${comment}`, `${quadratic ? "Q" : "L"}${letter}${ofRows}`, `${sense}imize`],
    [`${columns.length} # number of variables`],
    hasRows && [`${rows.length} # number of rows`],
    quadratic && counted("products in the objective", objective.quadratic.map(entry)),
    vector(
      "costs",
      columns.map((_, j) => `${objective.linear.get(j) ?? 0}`),
    ),
    [`${objective.constant} # the objective's constant`],
    products.length > 0 && counted("products in rows", products),
    hasRows && counted("linear terms in rows", terms),
    [`${INFINITY} # value for infinity`],
    hasRows && ends("sides of rows", rows),
    letter !== "B" && ends("bounds", columns),
    "MG".includes(letter) &&
      vector(
        "types of variables",
        columns.map(({ domain }) => (domain ? "1" : "0")),
      ),
    vector("starting values", []),
    hasRows && vector("starting multipliers of rows", []),
    vector("starting multipliers of bounds", []),
    counted("names of variables", names(columns)),
    counted("names of rows", names(rows)),
  ];
  return blocks.flatMap((block) => block || []);
}

export const qplibDialect: Dialect = {
  infinite: Dec.parse(INFINITY),
  legal: (name) => name.replace(/[\s\p{C}]|^$/gu, "_"),
  holds: () => true,
  lines,
};
