// The exact route to "S is PSD": Bareiss's fraction-free elimination. It also decides a singular S.
import { Dec } from "../exact/dec.js";
import type { Symmetric } from "../problem/evaluate.js";
import type { Route } from "./psd-route.js";
import { cost } from "./work.js";

function eliminate({ n, row, col, ints }: Symmetric): true | Dec[] {
  const a = Array.from({ length: n }, (_, i) => new Array<bigint>(i + 1).fill(0n));
  ints.forEach((s, k) => (a[row[k]][col[k]] = s));
  // After each step, what is left of `a` is the Schur complement times the last pivot, which is positive.
  let last = 1n;
  for (let k = 0; k < n; k++) {
    const pivot = a[k][k];
    if (pivot > 0n) {
      for (let i = k + 1; i < n; i++) {
        for (let j = k + 1; j <= i; j++) a[i][j] = (pivot * a[i][j] - a[i][k] * a[j][k]) / last;
      }
      last = pivot;
      continue;
    }
    // A pivot that is not positive is harmless only if its whole column is zero.
    const i = a.findIndex((entries, i) => i >= k && entries[k] !== 0n);
    if (i < 0) continue;
    const v = new Array<bigint>(n).fill(0n);
    v[k] = last * (i > k && a[i][i] > 0n ? a[i][i] : 1n);
    if (i > k) v[i] = -last * a[i][k];
    // Back substitution. The factor `last` makes each division exact, by Cramer's rule.
    for (let j = k - 1; j >= 0; j--) {
      if (a[j][j] > 0n) v[j] = -v.reduce((sum, vl, l) => (l > j ? sum + a[l][j] * vl : sum), 0n) / a[j][j];
    }
    return v.map((vj) => new Dec(vj, 0));
  }
  return true;
}

/** `digits` is the length of the longest integer in S. */
export function exactRoute(S: Symmetric, digits: number): Route {
  const typical = (S.n * (digits + 1)) / 3;
  return { name: "exact elimination", work: cost(S.n ** 3 / 2, typical, typical), run: () => eliminate(S) };
}
