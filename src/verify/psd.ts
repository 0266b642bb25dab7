// Decides whether S is PSD, by climbing the routes from the cheapest up. A refutation is always a vector v with
// vᵀSv < 0 in exact arithmetic, whichever route found it.
import { align, Dec, digitCount } from "../exact/dec.js";
import { LIMITS } from "../limits.js";
import type { Symmetric } from "../problem/evaluate.js";
import { isDominant } from "./psd-dominant.js";
import { exactRoute } from "./psd-exact.js";
import { balance, binaryRoute, decimalRoute } from "./psd-rounded.js";
import type { Route } from "./psd-route.js";
import { about, proved, refuted, undecided, type Verdict } from "./verdict.js";
import { afford, MOST_WORK } from "./work.js";

/** Up to this size a factorisation is quick, and no cheaper route is looked for. */
export const ALWAYS_FACTORED = 1000;

function refutation({ row, col, ints, e }: Symmetric, v: readonly Dec[]): Verdict | undefined {
  const z = align(v);
  let sum = 0n;
  ints.forEach((s, k) => (sum += (row[k] === col[k] ? s : 2n * s) * z.ints[row[k]] * z.ints[col[k]]));
  if (sum >= 0n) return undefined;
  const text = v.join(", ");
  const shown = text.length > 400 ? `${text.slice(0, text.lastIndexOf(",", 400) + 1)} …` : text;
  const detail = `S = ΣyᵢAᵢ − A is not PSD: vᵀSv = ${about(new Dec(sum, e + 2 * z.e))} for v = (${shown})`;
  return { ...refuted(detail), direction: v.map(String) };
}

/** A vector that refutes S by a diagonal entry that is negative, or zero in a row that is not. */
function diagonalObstacle({ n, row, col, ints }: Symmetric, diagonal: readonly bigint[]): Dec[] | undefined {
  const k = ints.findIndex((_, k) => diagonal[row[k]] <= 0n || diagonal[col[k]] <= 0n);
  if (k < 0) return undefined;
  const [i, j] = diagonal[row[k]] <= 0n ? [row[k], col[k]] : [col[k], row[k]];
  const v = new Array<Dec>(n).fill(Dec.ZERO);
  if (diagonal[i] < 0n) v[i] = Dec.ONE;
  else [v[i], v[j]] = [new Dec(diagonal[j] > 0n ? diagonal[j] : 1n, 0), new Dec(-ints[k], 0)];
  return v;
}

/** The routes in the order in which they are tried. Each row of S is zero or has a positive diagonal entry. */
function* routes(S: Symmetric, diagonal: readonly bigint[], digits: number | undefined): Generator<Route> {
  const balanced = balance(S, diagonal);
  yield digits === undefined ? binaryRoute(balanced) : decimalRoute(balanced, Math.max(digits, 16));
  const given = S.ints.reduce((most, s) => Math.max(most, digitCount(s)), 1);
  const ladder = [exactRoute(S, given)];
  for (let p = 2 * Math.max(digits ?? 0, 20); p < 2 * LIMITS.verifyDigits && p < 4 * given + 80; p *= 2) {
    ladder.push(decimalRoute(balanced, Math.min(p, LIMITS.verifyDigits)));
  }
  yield* ladder.sort((a, b) => a.work - b.work);
}

/** `mostWork` holds for the routes after the first. */
export function checkPsd(S: Symmetric, digits?: number, mostWork = MOST_WORK): Verdict {
  const diagonal = new Array<bigint>(S.n).fill(0n);
  S.ints.forEach((s, k) => S.row[k] === S.col[k] && (diagonal[S.row[k]] = s));
  const obvious = diagonalObstacle(S, diagonal);
  if (obvious) return refutation(S, obvious) ?? undecided("S has a diagonal entry that is not positive");
  if (S.n > ALWAYS_FACTORED && isDominant(S, diagonal)) return proved("S is PSD, since it is diagonally dominant");
  let left = MOST_WORK;
  for (const route of routes(S, diagonal, digits)) {
    if (route.work > left) continue;
    afford(route.work, 0, 0);
    left = Math.min(left - route.work, mostWork);
    const outcome = route.run();
    const verdict = outcome === true ? proved(`S is PSD, by ${route.name}`) : outcome && refutation(S, outcome);
    if (verdict) return verdict;
  }
  return undecided("S is too large, or too close to singular, to be decided within the checker's limit on work");
}
