// Measures one problem: the study of precision, its times, and the checker's three routes to "S is PSD".
import { Bench } from "tinybench";
import { Dec, digitCount } from "../../src/exact/dec.js";
import { precision, type PrecisionRow, type ProblemData, solve, verify } from "../../src/index.js";
import { combine } from "../../src/problem/evaluate.js";
import { normalForm } from "../../src/problem/normal.js";
import { parseProblem } from "../../src/problem/problem.js";
import type { Route } from "../../src/verify/psd-route.js";
import { exactRoute } from "../../src/verify/psd-exact.js";
import { balance, binaryRoute, decimalRoute } from "../../src/verify/psd-rounded.js";

export const DIGITS = [8, 16, 32, 64];
export const ROUTES = ["binary64", "decimal.js", "exact"] as const;

/** decimal.js works at this many digits more than the witnesses have: 12 for the largest κ, and 8 to spare. */
const MORE_DIGITS = 20;

export type RouteName = (typeof ROUTES)[number];

export interface Measured extends PrecisionRow {
  /** The median time of each task, in milliseconds. A route has one only if it proves S. */
  readonly times: { solve: number; verify: number } & Partial<Record<RouteName, number>>;
}

function routesFor(problem: ProblemData, y: readonly string[], digits: number): Record<RouteName, Route> {
  const { A, constraints, n } = normalForm(parseProblem(problem));
  const S = combine([A, ...constraints], [Dec.ONE.neg(), ...y.map(Dec.parse)], n);
  const diagonal = S.ints.filter((_, k) => S.row[k] === S.col[k]);
  const balanced = balance(S, diagonal);
  return {
    binary64: binaryRoute(balanced),
    "decimal.js": decimalRoute(balanced, digits + MORE_DIGITS),
    exact: exactRoute(S, Math.max(...S.ints.map(digitCount))),
  };
}

/** The median of at least three runs, in milliseconds, and what the last one gave. The study has warmed the code up. */
function timed<T>(work: () => T): [milliseconds: number, outcome: T] {
  let outcome!: T;
  const bench = new Bench({ time: 10, iterations: 3, warmup: false, throws: true });
  const [{ result }] = bench.add("work", () => (outcome = work()), { async: false }).runSync();
  return ["latency" in result ? result.latency.p50 : NaN, outcome];
}

function timesOf(problem: ProblemData, digits: number): Measured["times"] {
  const [solving, { certificate }] = timed(() => solve(problem, { digits }));
  const text = JSON.stringify(certificate);
  const [verifying] = timed(() => verify(text));
  const routes = Object.entries(routesFor(problem, certificate.y!, digits)).flatMap(([name, route]) =>
    route.run() === true ? [[name, timed(() => route.run())[0]] as const] : [],
  );
  return { solve: solving, verify: verifying, ...Object.fromEntries(routes) };
}

export function measure(problem: ProblemData): Measured[] {
  const { status, rows } = precision(problem, { digits: DIGITS });
  if (status !== "proved") throw new Error(`a run was ${status}`);
  return rows.map((row) => ({ ...row, times: timesOf(problem, row.digits) }));
}
