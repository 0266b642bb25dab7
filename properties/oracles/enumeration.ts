// The exact optimum of a small model, by brute force in whole numbers. It tries every value of the discrete variables,
// and at each the stationary point of every face. Some maximum is the strict peak of its face, or a vertex.
import { type Affine, affine, type Quadratic, type SmallModel, type SmallRow } from "../models/small.js";

/** What an oracle knows of a problem's optimum. */
export interface Optimum {
  /** The objective of the best feasible point that it found, as a numerator and a positive denominator. */
  readonly best?: readonly [numerator: string, denominator: string];
  /** Whether no point is better, or with no `best`, whether no point is feasible. */
  readonly complete: boolean;
}

/** Makes every number of a small model whole. */
const SCALE = 2 ** 16;

type Whole = bigint[];
const whole = (a: Affine): Whole => a.map((entry) => BigInt(entry * SCALE));
const dot = (a: Whole, b: Whole): bigint => a.reduce((sum, ak, k) => sum + ak * b[k], 0n);
const valueAt = (p: Whole[], w: Whole): bigint => p.reduce((sum, row, i) => sum + w[i] * dot(row, w), 0n);

/** The (d, v) with d > 0 and row·(d, v) = 0 for each row, if it is unique. The elimination is free of fractions. */
function solve(rows: Whole[]): Whole | undefined {
  let last = 1n;
  for (let k = 0; k < rows.length; k++) {
    const found = rows.findIndex((row, i) => i >= k && row[k + 1] !== 0n);
    if (found < 0) return undefined;
    [rows[k], rows[found]] = [rows[found], rows[k]];
    const pivot = rows[k];
    rows = rows.map((row, i) => (i === k ? row : row.map((a, j) => (a * pivot[k + 1] - row[k + 1] * pivot[j]) / last)));
    last = pivot[k + 1];
  }
  return [last, ...rows.map((row) => -row[0])].map((entry) => (last < 0n ? -entry : entry));
}

function* choices<T>(options: readonly (readonly T[])[]): Generator<T[]> {
  if (options.length === 0) return yield [];
  for (const rest of choices(options.slice(1))) for (const first of options[0]) yield [first, ...rest];
}

function* subsetsUpTo<T>(items: readonly T[], most: number): Generator<T[]> {
  yield [];
  if (most === 0) return;
  for (const [k, item] of items.entries())
    for (const rest of subsetsUpTo(items.slice(0, k), most - 1)) yield [item, ...rest];
}

/** The variables' bounds, as rows. */
function boundRows({ variables }: SmallModel): SmallRow[] {
  const n = variables.length;
  return variables.map(({ lower, upper }, j) => ({
    p: [affine(n, j + 1), ...variables.map(() => affine(n, 0, 0))],
    lower,
    upper,
  }));
}

export function enumerate(model: SmallModel): Optimum {
  const { variables, minimise } = model;
  const rows = [...model.rows, ...boundRows(model)];
  const free = variables.flatMap(({ values }, j) => (values ? [] : [j + 1]));
  let best: [bigint, bigint] | undefined;
  let complete = true;
  for (const fixed of choices(variables.map(({ values }) => values ?? [0]))) {
    // With the discrete variables fixed, everything is a polynomial in (1, free variables).
    const base = [1, ...fixed];
    const cut = (a: Affine): Affine => [a.reduce((sum, ak, k) => sum + ak * base[k], 0), ...free.map((j) => a[j])];
    const restrict = (p: Quadratic): Whole[] => {
      const half = p.map(cut);
      return half[0].map((_, j) => whole(cut(half.map((row) => row[j]))));
    };
    const f = restrict(model.objective);
    const limits: Whole[][] = [];
    const walls = new Map<string, Whole>();
    const addWall = (wall: Whole): unknown => wall.slice(1).some((a) => a !== 0n) && walls.set(String(wall), wall);
    for (const row of rows) {
      const p = restrict(row.p);
      const isFlat = p.every((line, i) => line.every((a, j) => i === 0 || j === 0 || a + p[j][i] === 0n));
      if (!isFlat && !row.walls) complete = false;
      if (!isFlat) row.walls?.forEach((wall) => addWall(whole(cut(wall))));
      for (const [side, sign] of [
        [row.lower, 1n],
        [row.upper, -1n],
      ] as const) {
        if (side === undefined) continue;
        const slack = p.with(0, p[0].with(0, p[0][0] - whole([side])[0]));
        limits.push(slack.map((line) => line.map((a) => sign * a)));
        if (isFlat) addWall(slack[0].map((a, j) => (j === 0 ? a : a + slack[j][0])));
      }
    }
    for (const face of subsetsUpTo([...walls.values()], free.length)) {
      const stationary = f
        .slice(1)
        .map((line, i) => [...line.map((a, j) => a + f[j][i + 1]), ...face.map((wall) => wall[i + 1])]);
      const w = solve([...stationary, ...face.map((wall) => [...wall, ...face.map(() => 0n)])])?.slice(0, f.length);
      if (!w || limits.some((limit) => valueAt(limit, w) < 0n)) continue;
      const [value, denominator] = [valueAt(f, w), BigInt(SCALE) * w[0] * w[0]];
      if (!best || (value * best[1] - best[0] * denominator) * (minimise ? -1n : 1n) > 0n) best = [value, denominator];
    }
  }
  if (!best) return { complete };
  let [common, rest] = [best[1], best[0] < 0n ? -best[0] : best[0]];
  while (rest !== 0n) [common, rest] = [rest, common % rest];
  return { best: [String(best[0] / common), String(best[1] / common)], complete };
}
