// Turns an LP model into a problem, if its rows and bounds are ellipsoids or symmetric slabs about one centre.
import { InputError, quote } from "../../../errors.js";
import { DecArray } from "../../../exact/array.js";
import { Dec } from "../../../exact/dec.js";
import type { Json, JsonObject } from "../../../exact/json.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import { refuse } from "../../../problem/fields.js";
import type { ProblemFile } from "../problem-file.js";
import { type Equation, solveCenter } from "./center.js";
import { type Expression, type LpModel, parseLp } from "./parser.js";
import { type Slab, slabsOf } from "./slabs.js";

/** Gurobi writes the objective's constant as the cost of a last variable, "Constant", which it fixes at 1. */
function withoutConstant(model: LpModel): LpModel {
  const { variables, objective, rows } = model;
  const k = variables.findIndex(({ name }) => name === "Constant");
  if (k < 0 || variables[k].lower?.cmp(Dec.ONE) !== 0 || variables[k].upper?.cmp(Dec.ONE) !== 0) return model;
  const bodies = [objective, ...rows.map(({ body }) => body)];
  if (bodies.some(({ quadratic }) => quadratic.some(([i, j]) => i === k || j === k))) return model;
  const moved = (j: number): number => (j > k ? j - 1 : j);
  const [first, ...others] = bodies.map(({ quadratic, linear, constant }): Expression => ({
    quadratic: quadratic.map(([i, j, v]) => [moved(i), moved(j), v]),
    linear: new Map([...linear].filter(([j]) => j !== k).map(([j, v]) => [moved(j), v])),
    constant: constant.add(linear.get(k) ?? Dec.ZERO),
  }));
  const kept = rows.map((row, i) => ({ ...row, body: others[i] }));
  return { ...model, variables: variables.toSpliced(k, 1), objective: first, rows: kept };
}

/** Σ v·xᵢxⱼ + qᵀx ≤ limit, whose gradient vanishes at the centre. */
interface Ellipsoid {
  readonly name: string;
  readonly place: string;
  readonly terms: Expression["quadratic"];
  readonly limit: Dec;
  readonly gradient: Equation[];
}

function ellipsoidOf({ name, body, lower, upper }: LpModel["rows"][number]): Ellipsoid[] {
  const [place, end, sign] = [`row ${quote(name)}`, upper ?? lower, upper ? 1 : -1];
  if (body.quadratic.length === 0 || !end) return [];
  if (lower && upper) refuse(place, "a quadratic row that is an equality or a range is not an ellipsoid; use <=");
  const terms = body.quadratic.map(([i, j, v]): [number, number, Dec] => [i, j, v.times(sign)]);
  const rows = new Map([...body.linear.keys()].map((j) => [j, new Map<number, Dec>()]));
  const add = (i: number, j: number, v: Dec): void => {
    const row = rows.get(i) ?? new Map<number, Dec>();
    rows.set(i, row.set(j, v.add(row.get(j) ?? Dec.ZERO)));
  };
  for (const [i, j, v] of terms) {
    add(i, j, v);
    add(j, i, v);
  }
  if ([...rows].some(([j, row]) => row.get(j)?.sign === -1)) refuse(place, "it is not convex, so not an ellipsoid");
  const gradient = [...rows].map(([j, row]) => ({ terms: row, rhs: (body.linear.get(j) ?? Dec.ZERO).times(-sign) }));
  return [{ name, place, terms, limit: end.sub(body.constant).times(sign), gradient }];
}

/** The variable that a slab bounds, if it is a plain bound. */
function boundedVariable({ a }: Slab): number | undefined {
  const [[j, v]] = a;
  return a.size === 1 && v.cmp(Dec.ONE) === 0 ? j : undefined;
}

function commonCenter({ variables }: LpModel, slabs: readonly Slab[], ellipsoids: readonly Ellipsoid[]): Dec[] {
  const known = variables.map((): Dec | undefined => undefined);
  for (const slab of slabs) {
    const j = boundedVariable(slab);
    if (j !== undefined) known[j] = slab.middle;
  }
  const equations = [
    ...ellipsoids.flatMap(({ place, gradient }) => gradient.map((equation) => ({ place, ...equation }))),
    ...slabs.map(({ place, a, middle }) => ({ place, terms: a, rhs: middle })),
  ];
  const center = solveCenter(equations, known).map((value, j) => {
    const place = `variable ${quote(variables[j].name)}`;
    return (
      value ?? refuse(place, "the rows' centre is not a finite decimal there; shift the variable to centre it at 0")
    );
  });
  for (const { place, terms, rhs } of equations) {
    if (Dec.sum([...terms].map(([j, a]) => a.mul(center[j]))).cmp(rhs) === 0) continue;
    refuse(place, "it is not symmetric about the centre of the other rows and bounds; all must share one centre");
  }
  return center;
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

export function readLp(text: string): ProblemFile {
  const model = withoutConstant(parseLp(text));
  const { sense, variables, objective } = model;
  const n = variables.length;
  if (n === 0) throw new InputError("the model has no variables");
  const ellipsoids = model.rows.flatMap(ellipsoidOf);
  const slabs = slabsOf(model);
  const center = commonCenter(model, slabs, ellipsoids);

  const widths = new Map(slabs.map((slab) => [boundedVariable(slab), slab.halfWidth]));
  const boxed = variables.every((_, j) => widths.has(j));
  const listed = slabs.filter((slab) => !boxed || boundedVariable(slab) === undefined);
  const room = listed.reduce((sum, slab) => sum + (isSparse(slab, n) ? slab.a.size ** 2 : n), 0);
  checkLimit("the number of entries in the linear rows", room, LIMITS.denseN ** 2);
  const constraints = [
    ...ellipsoids.map(({ name, place, terms, limit }) => {
      const rhs = limit.add(Dec.sum(terms.map(([i, j, v]) => v.mul(center[i]).mul(center[j]))));
      if (rhs.sign <= 0) refuse(place, "it leaves no room about its centre, so it is not an ellipsoid");
      return { name, A: { size: n, entries: terms }, rhs };
    }),
    ...listed.map((slab) => ({ name: slab.name, A: slabMatrix(slab, n), rhs: slab.halfWidth.pow(2) })),
  ];

  const goal: JsonObject = { A: { size: n, entries: objective.quadratic } };
  if (objective.linear.size > 0) goal.b = dense(new Map([...objective.linear].map(([j, v]) => [j, v.half()])), n);
  if (objective.constant.sign !== 0) goal.c = objective.constant;
  const data: JsonObject = { variables: variables.map(({ name }) => name), sense, objective: goal };
  if (constraints.length > 0) data.constraints = constraints;
  if (center.some((v) => v.sign !== 0)) data.center = center;
  if (boxed) data.box = variables.map((_, j) => widths.get(j) as Dec);
  return { data, format: "lp", warnings: [] };
}
