// Writes the part of the LP format on which its readers agree.
import { Dec } from "../../../exact/dec.js";
import { type Column, type ColumnModel, equals, INFINITE, type Product, type Row } from "../columns/model.js";
import { type Dialect, OBJECTIVE } from "../columns/write.js";
import { isKeyword } from "./tokens.js";

const WIDTH = 100;
/** Some reader takes a name that starts so for a number, or for a word of the format. */
const RISKY = /^(?:$|[^a-z_]|inf|nan|(?:free|subject|such|lazy|user|int|e\d*)$)/i;

function legal(name: string): string {
  const plain = name
    .slice(0, 200)
    .replaceAll("[", "(")
    .replaceAll("]", ")")
    .replace(/[^\w!#$%&(){}@~.,?]/g, "_");
  return RISKY.test(plain) || isKeyword(plain) ? `_${plain}` : plain;
}

/** Readers limit the length of a line. */
function wrapped(words: readonly string[]): string[] {
  const lines = [""];
  for (const word of words) {
    const last = lines[lines.length - 1];
    if (last !== "" && last.length + word.length >= WIDTH) lines.push(`  ${word}`);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

const signed = (v: Dec): string => `${v.sign < 0 ? "-" : "+"} ${v.abs()}`;

function relation({ lower, upper }: Row): string {
  return upper ? `${lower ? "=" : "<="} ${upper}` : `>= ${lower ?? "-1e30"}`;
}

function bound({ name, lower, upper }: Column): string {
  if (equals(lower, upper)) return ` ${name} = ${lower}`;
  if (!upper) return lower ? ` ${name} >= ${lower}` : ` ${name} free`;
  return ` ${lower ?? "-inf"} <= ${name} <= ${upper}`;
}

function lines({ sense, columns, objective, rows }: ColumnModel, comment: string): string[] {
  const names = columns.map(({ name }) => name);
  const term = ([j, v]: [number, Dec]): string => `${signed(v)} ${names[j]}`;
  const bracket = (products: readonly Product[], scale: number, close: string): string[] => {
    const terms = products.map(
      ([i, j, v]) => `${signed(v.times(scale))} ${names[j]}${i === j ? "^2" : ` * ${names[i]}`}`,
    );
    return terms.length > 0 ? ["+ [", ...terms, close] : [];
  };
  // The objective names every variable, because readers number them as they first appear.
  const goal = [
    ...names.map((_, j) => term([j, objective.linear.get(j) ?? Dec.ZERO])),
    ...bracket(objective.quadratic, 2, "] / 2"),
    ...(objective.constant.sign !== 0 ? [signed(objective.constant)] : []),
  ];
  const row = (row: Row): string[] => {
    const terms = [...[...row.body.linear].map(term), ...bracket(row.body.quadratic, 1, "]")];
    return wrapped([`${row.name}:`, ...(terms.length > 0 ? terms : [term([0, Dec.ZERO])]), relation(row)]);
  };
  const section = (heading: string, domain: Column["domain"]): string[] => {
    const members = names.filter((_, j) => columns[j].domain === domain);
    return members.length > 0 ? [heading, ...wrapped(members)] : [];
  };
  return [
    `\\ ${comment}`,
    sense === "max" ? "Maximize" : "Minimize",
    ...wrapped([`${OBJECTIVE}:`, ...goal]),
    "Subject To",
    ...rows.flatMap(row),
    "Bounds",
    ...columns.filter(({ domain }) => domain !== "binary").map(bound),
    ...section("Generals", "integer"),
    ...section("Binaries", "binary"),
    "End",
  ];
}

export const lpDialect: Dialect = {
  infinite: INFINITE,
  legal,
  holds: ({ lower, upper }) => !lower || !upper || equals(lower, upper),
  lines,
};
