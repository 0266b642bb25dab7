// A model as a problem of the paper's class: its rows and bounds must be ellipsoids or slabs about one centre.
import { DecArray } from "../../../exact/array.js";
import { Dec } from "../../../exact/dec.js";
import type { Json, JsonObject } from "../../../exact/json.js";
import { LIMITS } from "../../../limits.js";
import { negativeDirection } from "../../../linalg/definite.js";
import { formOf } from "../../../problem/form.js";
import { type Equation, solveCenter } from "./center.js";
import { addTerm, type ColumnModel, equals, type Product, type Row } from "./model.js";
import { type Slab, slabsOf } from "./slabs.js";

/** Σ v·xᵢxⱼ + qᵀx ≤ limit, whose gradient vanishes at the centre. */
interface Ellipsoid {
  readonly name: string;
  readonly terms: Product[];
  readonly limit: Dec;
  readonly gradient: Equation[];
}

/** A quadratic row, if it is a convex inequality. */
function ellipsoidOf({ name, body, lower, upper }: Row, n: number): Ellipsoid | undefined {
  const [end, sign] = [upper ?? lower, upper ? 1 : -1];
  if (!end || (lower && upper)) return undefined;
  const terms = body.quadratic.map(([i, j, v]): Product => [i, j, v.times(sign)]);
  const rows = new Map([...body.linear.keys()].map((j) => [j, new Map<number, Dec>()]));
  const rowOf = (i: number): Map<number, Dec> => rows.get(i) ?? (rows.set(i, new Map()).get(i) as Map<number, Dec>);
  for (const [i, j, v] of terms) {
    addTerm(rowOf(i), j, v);
    addTerm(rowOf(j), i, v);
  }
  if ([...rows].some(([j, row]) => row.get(j)?.sign === -1)) return undefined;
  if (negativeDirection(formOf(terms.map(([i, j, v]) => [i, j, i === j ? v : v.half()])), n)) return undefined;
  const gradient = [...rows].map(([j, row]) => ({ terms: row, rhs: (body.linear.get(j) ?? Dec.ZERO).times(-sign) }));
  return { name, terms, limit: end.sub(body.constant).times(sign), gradient };
}

/** The variable that a slab bounds, if it is a plain bound. */
function boundedVariable({ a }: Slab): number | undefined {
  const [[j, v]] = a;
  return a.size === 1 && v.cmp(Dec.ONE) === 0 ? j : undefined;
}

/** The centre of them all, if there is one in finite decimals and each variable is in one of them. */
function commonCenter(n: number, slabs: readonly Slab[], ellipsoids: readonly Ellipsoid[]): Dec[] | undefined {
  const known = new Array<Dec | undefined>(n).fill(undefined);
  for (const slab of slabs) {
    const j = boundedVariable(slab);
    if (j !== undefined) known[j] = slab.middle;
  }
  const equations = [
    ...ellipsoids.flatMap(({ gradient }) => gradient),
    ...slabs.map(({ a, middle }) => ({ terms: a, rhs: middle })),
  ];
  if (new Set(equations.flatMap(({ terms }) => [...terms.keys()])).size < n) return undefined;
  const center = solveCenter(equations, known);
  if (!center?.every((value) => value !== undefined)) return undefined;
  const holds = ({ terms, rhs }: Equation): boolean =>
    equals(Dec.sum([...terms].map(([j, a]) => a.mul(center[j]))), rhs);
  return equations.every(holds) ? center : undefined;
}

function dense(terms: ReadonlyMap<number, Dec>, n: number): DecArray {
  return DecArray.from(Array.from({ length: n }, (_, j) => terms.get(j) ?? Dec.ZERO));
}

/** aaᵀ stays factored, unless a is so sparse that its entries take less room. */
const isSparse = ({ a }: Slab, n: number): boolean => a.size === 1 || 16 * a.size ** 2 < n;

function slabMatrix(slab: Slab, n: number): Json {
  if (!isSparse(slab, n)) return { factors: [dense(slab.a, n)] };
  const terms = [...slab.a];
  return { size: n, entries: terms.flatMap(([i, u]) => terms.map(([j, v]) => [i, j, u.mul(v)])) };
}

/** Undefined if the model is not in the class. */
export function paperProblem(model: ColumnModel): JsonObject | undefined {
  const { sense, columns: variables, objective, rows } = model;
  const n = variables.length;
  const slabs = variables.some(({ domain }) => domain) ? undefined : slabsOf(model);
  if (!slabs) return undefined;
  const quadratic = rows.filter(({ body, lower, upper }) => body.quadratic.length > 0 && (lower ?? upper));
  const ellipsoids = quadratic.map((row) => ellipsoidOf(row, n));
  if (!ellipsoids.every((ellipsoid) => ellipsoid !== undefined)) return undefined;
  const center = commonCenter(n, slabs, ellipsoids);
  if (!center) return undefined;

  const widths = new Map(slabs.map((slab) => [boundedVariable(slab), slab.halfWidth]));
  const boxed = variables.every((_, j) => widths.has(j));
  const listed = slabs.filter((slab) => !boxed || boundedVariable(slab) === undefined);
  const room = listed.reduce((sum, slab) => sum + (isSparse(slab, n) ? slab.a.size ** 2 : n), 0);
  if (room > LIMITS.denseN ** 2) return undefined;
  const constraints = [
    ...ellipsoids.map(({ name, terms, limit }) => {
      const rhs = limit.add(Dec.sum(terms.map(([i, j, v]) => v.mul(center[i]).mul(center[j]))));
      return { name, A: { size: n, entries: terms }, rhs };
    }),
    ...listed.map((slab) => ({ name: slab.name, A: slabMatrix(slab, n), rhs: slab.halfWidth.pow(2) })),
  ];
  if (constraints.some(({ rhs }) => rhs.sign <= 0)) return undefined;

  const goal: JsonObject = { A: { size: n, entries: objective.quadratic } };
  if (objective.linear.size > 0) goal.b = dense(new Map([...objective.linear].map(([j, v]) => [j, v.half()])), n);
  if (objective.constant.sign !== 0) goal.c = objective.constant;
  const data: JsonObject = { variables: variables.map(({ name }) => name), sense, objective: goal };
  if (constraints.length > 0) data.constraints = constraints;
  if (center.some((v) => v.sign !== 0)) data.center = center;
  if (boxed) data.box = variables.map((_, j) => widths.get(j) as Dec);
  return data;
}
