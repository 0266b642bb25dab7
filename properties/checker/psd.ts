// That no route proves a matrix PSD that is not. The matrices are singular but for a few units in a last place.
import { type Arbitrary, array, constantFrom, integer, record } from "fast-check";
import { Dec } from "../../src/exact/dec.js";
import { combine, type Symmetric } from "../../src/problem/evaluate.js";
import { type Entry, formOf } from "../../src/problem/form.js";
import { checkPsd } from "../../src/verify/psd.js";
import { balance, binaryRoute, decimalRoute } from "../../src/verify/psd-rounded.js";
import { integerRows, rankIfPsd } from "../oracles/elimination.js";
import { alone, demand } from "../property.js";

const MOST = 7;

interface Drawn {
  n: number;
  /** The matrix is Σffᵀ over the first n − 1 of these, or fewer. */
  factors: number[][];
  /** Its entries move by this many units in the decimal place `place`, counted from their first digit. */
  nudges: number[][];
  place: number;
  /** Row and column j are multiplied by 10^(power + spread·j). A double ends near 10^±308. */
  power: number;
  spread: number;
}

const row = (bound: number): Arbitrary<number[]> =>
  array(integer({ min: -bound, max: bound }), { minLength: MOST, maxLength: MOST });

const nearlySingular = record<Drawn>({
  n: integer({ min: 2, max: MOST }),
  factors: array(row(10 ** 9), { minLength: 1, maxLength: MOST - 1 }),
  nudges: array(row(4), { minLength: MOST, maxLength: MOST }),
  place: constantFrom(16, 16, 17, 15, 14, 13, 20, 19, 18, 40),
  power: constantFrom(0, -163, -171, -200, 144, 145, 190),
  spread: constantFrom(0, 1, -25, 25),
});

function matrixOf({ n, factors, nudges, place, power, spread }: Drawn): Symmetric {
  const entries: Entry[] = [];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const exact = Dec.sum(factors.slice(0, n - 1).map((f) => Dec.from(f[i]).times(f[j])));
      const nudge = exact.sign === 0 ? Dec.ZERO : Dec.from(nudges[i][j]).shift(exact.magnitude - place);
      entries.push([i, j, exact.add(nudge).shift(2 * power + spread * (i + j))]);
    }
  }
  return combine([formOf(entries)], [Dec.ONE], n);
}

export const PSD_ROUTES = alone(nearlySingular, 10, {
  name: "psd-routes",
  statement: "no inexact route proves a matrix that exact elimination refutes, and the verdict is the exact one",
  judge(drawn) {
    const S = matrixOf(drawn);
    const rows = integerRows(S, [...new Array(S.n).keys()]);
    const truth = rankIfPsd(rows) === undefined ? "refuted" : "proved";
    for (const digits of [undefined, 20]) {
      const { status } = checkPsd(S, digits);
      demand(status === truth, `the checker's verdict is ${status}, but the exact one is ${truth}`);
    }
    if (truth === "proved") return;
    const diagonal = rows.map((entries, j) => entries[j]);
    const balanced = balance(S, diagonal);
    for (const route of [binaryRoute(balanced), ...[16, 17, 20].map((digits) => decimalRoute(balanced, digits))]) {
      demand(route.run() !== true, `${route.name} proves a matrix that is not PSD`);
    }
  },
});
