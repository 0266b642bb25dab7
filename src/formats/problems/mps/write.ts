// Writes free MPS, and leaves nothing to the defaults on which readers differ.
import { Dec } from "../../../exact/dec.js";
import { type Column, type ColumnModel, equals, INFINITE, type Product, type Row } from "../columns/model.js";
import { type Dialect, OBJECTIVE } from "../columns/write.js";

const typeOf = ({ lower, upper }: Row): string => (equals(lower, upper) ? "E" : upper && !lower ? "L" : "G");
const rangeOf = ({ lower, upper }: Row): Dec => (lower && upper ? upper.sub(lower) : Dec.ZERO);

function bounds({ name, lower, upper, domain }: Column): string[] {
  if (domain === "binary") return [` BV BND ${name}`];
  if (!lower && !upper) return [` FR BND ${name}`];
  if (equals(lower, upper)) return [` FX BND ${name} ${lower}`];
  return [
    lower ? ` LO BND ${name} ${lower}` : ` MI BND ${name}`,
    upper ? ` UP BND ${name} ${upper}` : ` PL BND ${name}`,
  ];
}

function entries({ columns, objective, rows }: ColumnModel): string[] {
  const lists = columns.map(({ name }, j) => [`    ${name} ${OBJECTIVE} ${objective.linear.get(j) ?? 0}`]);
  for (const { name, body } of rows)
    body.linear.forEach((v, j) => lists[j].push(`    ${columns[j].name} ${name} ${v}`));
  const marker = (j: number, neighbour: number, word: string): string[] =>
    columns[j].domain && !columns[neighbour]?.domain ? [`    MARKER 'MARKER' '${word}'`] : [];
  return lists.flatMap((list, j) => [...marker(j, j - 1, "INTORG"), ...list, ...marker(j, j + 1, "INTEND")]);
}

function lines(model: ColumnModel, comment: string): string[] {
  const { sense, columns, objective, rows } = model;
  const section = (heading: string, lines: string[]): string[] => (lines.length > 0 ? [heading, ...lines] : []);
  // Some readers want the entries of a column together.
  const matrix = (heading: string, entries: Product[]): string[] =>
    section(
      heading,
      entries
        .sort((p, q) => p[0] - q[0] || p[1] - q[1])
        .map(([i, j, v]) => `    ${columns[i].name} ${columns[j].name} ${v}`),
    );
  const mirrored = ([i, j, v]: Product): Product[] =>
    i === j
      ? [[i, j, v]]
      : [
          [i, j, v.half()],
          [j, i, v.half()],
        ];
  const ranged = rows.filter((row) => rangeOf(row).sign !== 0);
  return [
    `* ${comment}`,
    "NAME quadcert FREE",
    ...(sense === "max" ? ["OBJSENSE", "    MAX"] : []),
    "ROWS",
    ` N ${OBJECTIVE}`,
    ...rows.map((row) => ` ${typeOf(row)} ${row.name}`),
    "COLUMNS",
    ...entries(model),
    "RHS",
    ...(objective.constant.sign !== 0 ? [`    RHS ${OBJECTIVE} ${objective.constant.neg()}`] : []),
    ...rows.map(({ name, lower, upper }) => `    RHS ${name} ${lower ?? upper ?? "-1e30"}`),
    ...section(
      "RANGES",
      ranged.map((row) => `    RNG ${row.name} ${rangeOf(row)}`),
    ),
    "BOUNDS",
    ...columns.flatMap(bounds),
    ...matrix(
      "QUADOBJ",
      objective.quadratic.map(([i, j, v]) => [j, i, i === j ? v.times(2) : v]),
    ),
    ...rows.flatMap(({ name, body }) => matrix(`QCMATRIX ${name}`, body.quadratic.flatMap(mirrored))),
    "ENDATA",
  ];
}

export const mpsDialect: Dialect = {
  infinite: INFINITE,
  // A name must not pass for a comment, a marker, a section or one of the sets above.
  legal: (name) =>
    name
      .slice(0, 200)
      .replace(/[\s\p{C}]/gu, "_")
      .replace(/^(?=$|[*$']|(?:RHS|RNG|BND|NAME|OBJSENSE)$)/i, "_"),
  holds: (row) =>
    rangeOf(row).sign === 0 ||
    (row.body.quadratic.length === 0 && rangeOf(row).sign > 0 && rangeOf(row).cmp(INFINITE) < 0),
  lines,
};
