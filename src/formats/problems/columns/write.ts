// From a problem to rows and columns that a format can state, and that read back as the same problem.
import { InputError, quote } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import type { Form } from "../../../problem/form.js";
import { termsOf } from "../../../problem/linear.js";
import type { Problem } from "../../../problem/problem.js";
import { regionOf } from "../../../problem/region.js";
import { exactQuotient, exactRoot } from "../decimals.js";
import { entryCount, expanded } from "../expand.js";
import { withBinaries } from "./general.js";
import {
  addTerm,
  AS_WRITTEN,
  type Column,
  type ColumnModel,
  equals,
  type Product,
  type Range,
  type Row,
  SPIN_PREFIX,
  spinRow,
} from "./model.js";
import { directionOf } from "./slabs.js";

/** What a format can state, and how it is written. */
export interface Dialect {
  /** The size from which a bound means none. */
  readonly infinite: Dec;
  /** A name that the format can hold, as like this one as may be. It must stay so if "_2" is added. */
  legal(name: string): string;
  /** Whether one row can have these two sides. */
  holds(row: Row): boolean;
  /** No expression but the objective has a constant, each product has i ≥ j, and no pair comes twice. */
  lines(model: ColumnModel, comment: string): string[];
}

const productsOf = (A: Form, n: number): Product[] =>
  expanded(A, n).map(([i, j, v]) => [i, j, i === j ? v : v.times(2)]);

/** The a for which the products make (aᵀx)², if it is one of decimals. */
function rootOf(products: readonly Product[]): [number, Dec][] | undefined {
  const [first, other, square] = products[0] ?? [];
  const lead = first === other && square?.sign === 1 ? exactRoot(square) : undefined;
  if (!lead) return undefined;
  const column = products.filter(([, j]) => j === first);
  const a = new Map(column.map(([i, , v]) => [i, i === first ? lead : exactQuotient(v.half(), lead)]));
  const fits = ([i, j, v]: Product): boolean =>
    equals(
      a
        .get(i)
        ?.mul(a.get(j) ?? Dec.ZERO)
        .times(i === j ? 1 : 2),
      v,
    );
  return 2 * products.length === a.size * (a.size + 1) && products.every(fits)
    ? ([...a] as [number, Dec][])
    : undefined;
}

/** (x − center)ᵀA(x − center) ≤ rhs, multiplied out. */
function ellipsoidRow(name: string, quadratic: Product[], rhs: Dec, center: readonly Dec[]): Row {
  const linear = new Map<number, Dec>();
  for (const [i, j, v] of quadratic) {
    if (center[j].sign !== 0) addTerm(linear, i, v.mul(center[j]).neg());
    if (center[i].sign !== 0) addTerm(linear, j, v.mul(center[i]).neg());
  }
  const upper = rhs.sub(Dec.sum(quadratic.map(([i, j, v]) => v.mul(center[i]).mul(center[j]))));
  return { name, body: { quadratic, linear, constant: Dec.ZERO }, upper };
}

/**
 * Slabs are written as linear rows, which more solvers take. The reader lists slabs last, joins parallel ones, and makes
 * a box of n bounds. So only the last constraints are written so, and only while none of that would change them.
 */
function constraintRows({ n, constraints, center, box }: Problem): Row[] {
  const rows = constraints.map(({ A, rhs, name }, i) =>
    ellipsoidRow(name ?? `q${i + 1}`, productsOf(A, n), rhs as Dec, center),
  );
  const directions = new Set<string>();
  for (let i = rows.length - 1, bounds = box ? n : 0; i >= 0; i--) {
    const width = exactRoot(constraints[i].rhs as Dec);
    const a = width && rootOf(rows[i].body.quadratic);
    if (!a || (a.length === 1 && ++bounds >= n)) break;
    const { key } = directionOf(a);
    if (directions.has(key)) break;
    directions.add(key);
    const middle = Dec.sum(a.map(([j, v]) => v.mul(center[j])));
    const body = { quadratic: [], linear: new Map(a), constant: Dec.ZERO };
    rows[i] = { name: rows[i].name, body, lower: middle.sub(width), upper: middle.add(width) };
  }
  return rows;
}

function columnModel(problem: Problem): ColumnModel {
  const { n, s, A, b, c, variables, constraints, model } = problem;
  if (problem.complex) throw new InputError("field: this format has no complex variables; write .json");
  if (problem.budget) throw new InputError("budget: this format cannot state one; write .json or .dat-s");
  const forms = [A, ...[...constraints, ...(model?.rows ?? [])].map((each) => each.A)];
  const count = forms.reduce((sum, form) => sum + entryCount(form, n), 0);
  checkLimit("the number of products, with the factors multiplied out,", count, LIMITS.entries);
  const { lower, upper } = regionOf(problem, { ends: false });
  const columns = b.map((_, j): Column => {
    const whole = model?.domain[j] === "binary" || model?.domain[j] === "integer";
    return {
      name: variables?.[j] ?? `x${j + 1}`,
      lower: lower[j],
      upper: upper[j],
      domain: whole ? "integer" : undefined,
    };
  });
  const rows = constraintRows(problem);
  model?.rows.forEach(({ A, linear, lower, upper, name = "" }, i) => {
    const body = { quadratic: productsOf(A, n), linear: new Map(termsOf(linear)), constant: Dec.ZERO };
    rows.push({ name: name || `c${i + 1}`, body, lower, upper });
  });
  model?.domain.forEach((domain, j) => {
    if (domain !== "spin") return;
    const name = SPIN_PREFIX + columns[j].name;
    rows.push(spinRow(name, j, columns.push({ name, lower: Dec.ZERO, upper: Dec.ONE, domain: "binary" }) - 1));
  });
  const objective = { quadratic: productsOf(A, n), linear: new Map(b.map((v, j) => [j, v.times(2)])), constant: c };
  return withBinaries({ sense: s === 1 ? "max" : "min", columns, objective, rows });
}

/** Names that are legal and distinct. Those that are so already stay. */
function renamed<T extends Range>(items: readonly T[], { legal }: Dialect, reserved: string[]): T[] {
  const taken = new Set(reserved);
  const kept = items.map(({ name }) => legal(name) === name && !taken.has(name) && taken.add(name));
  return items.map((item, k) => {
    if (kept[k]) return item;
    let name = legal(item.name);
    while (taken.has(name)) name += `_${k + 1}`;
    taken.add(name);
    return { ...item, name };
  });
}

/** What our writers call the objective. */
export const OBJECTIVE = "obj";

export function writeColumns(problem: Problem, dialect: Dialect): { text: string; warnings: string[] } {
  const model = columnModel(problem);
  for (const { name, lower, upper } of [...model.columns, ...model.rows]) {
    const huge = [lower, upper].find((end) => end && end.abs().cmp(dialect.infinite) >= 0);
    if (huge)
      throw new InputError(
        `${quote(name)}: this format takes ${huge.round(3, "trunc")} for infinity; scale it, or write .json`,
      );
  }
  const columns = renamed(model.columns, dialect, []);
  const halves = (row: Row): Row[] => [
    { ...row, name: `r_l_${row.name}_`, upper: undefined },
    { ...row, name: `r_u_${row.name}_`, lower: undefined },
  ];
  const split = renamed(model.rows, dialect, [OBJECTIVE]).flatMap((row) => (dialect.holds(row) ? row : halves(row)));
  const rows = renamed(split, dialect, [OBJECTIVE]);
  const lines = dialect.lines({ ...model, columns, rows }, problem.model ? AS_WRITTEN : "written by quadcert");
  checkLimit(
    "the size in bytes of the file",
    lines.reduce((sum, line) => sum + line.length + 1, 0),
    LIMITS.fileBytes,
  );
  const j = problem.variables?.findIndex((name, j) => name !== columns[j].name) ?? -1;
  const change = j >= 0 && `${quote(model.columns[j].name)} is ${quote(columns[j].name)}`;
  return {
    text: `${lines.join("\n")}\n`,
    warnings: change ? [`names that the format cannot hold are changed: ${change}`] : [],
  };
}
