// Judges a matrix X or a factor V made elsewhere, exactly as it was given, and repairs it.
import type { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { LIMITS } from "../limits.js";
import { binary64 } from "../linalg/binary64.js";
import { type Field, largest, type Mat, type Vector } from "../linalg/field.js";
import { Fixed } from "../linalg/fixed.js";
import { factorOf, traces } from "../problem/evaluate.js";
import { refuse } from "../problem/fields.js";
import type { Conditioned } from "../relax/condition.js";
import { type Program, programIn } from "../relax/program.js";
import { extremeRank } from "../round/purify.js";
import { type ProvedFactor, proveFactor } from "../witness/factor.js";
import type { Judged } from "./judged.js";
import { worstLoad } from "./loads.js";
import { lowerStatus, lowerTraces } from "./lower-rows.js";
import { positivePart } from "./positive-part.js";

/** Binary64, unless the numbers have far more digits and the problem is small. */
function fieldFor(rows: readonly DecArray[]): Field<unknown> {
  const longest = rows.reduce((most, { long }) => long.reduce((own, m) => Math.max(own, String(m).length), most), 0);
  return longest > 24 && rows.length <= 150 ? new Fixed(Math.min(longest + 6, LIMITS.solveDigits)) : binary64;
}

/** Row j of V, or of X's lower triangle, in ẑ. */
function scaledRows<T>(k: Field<T>, { exponents }: Conditioned, rows: readonly DecArray[], square: boolean): Mat<T> {
  const cols = square ? rows.length : rows[0].length;
  const [out, balanced] = [k.matrix(rows.length, cols), !exponents.some(Boolean)];
  rows.forEach((row, i) => {
    const shifted = balanced ? row : row.shifted((j) => -exponents[i] - (square ? exponents[j] : 0));
    const numbers =
      k.digits > 16 ? shifted.toArray().map((v) => k.fromDec(v)) : (shifted.floats() as Vector<unknown> as Vector<T>);
    for (let j = 0; j < row.length; j++) {
      out.data[i * cols + j] = numbers[j];
      if (square) out.data[j * cols + i] = numbers[j];
    }
  });
  if (!(largest(k.toFloats(out.data)) < 1e60))
    refuse(square ? "X" : "V", "it lies too far outside the constraints to be repaired; it may be for another problem");
  return out;
}

/** A constraint on one variable is met by scaling that row of V alone, to the load that was given or to the limit. */
function fitRows<T>(
  k: Field<T>,
  { form, units }: Conditioned,
  program: Program<T>,
  V: Mat<T>,
  loads: readonly Dec[],
): void {
  program.constraints.forEach(({ row, col, value, F }, i) => {
    if (!form.limits[i] || F.rows > 0 || row.length !== 1 || row[0] !== col[0]) return;
    const v = k.row(V, row[0]);
    const now = k.mul(value[0], k.inner(v, v));
    if (!(k.toNumber(now) > 1e-6 && loads[i].sign > 0)) return;
    const ratio = k.div(k.fromDec(loads[i].min(units[i]).div(units[i], k.digits + 2, "floor")), now);
    // A row grows only by what the repair took from it.
    if (k.toNumber(ratio) < 1.05)
      for (let c = 0; c < V.cols; c++) V.data[row[0] * V.cols + c] = k.mul(v[c], k.sqrt(ratio));
  });
}

/**
 * `scaled` must have no W. `square` says whether the rows are those of X's lower triangle, or those of V, and `cut`
 * whether they have lost digits, so that the verdict is not one on the file.
 */
export function judgeMatrix(
  scaled: Conditioned,
  rows: readonly DecArray[],
  square: boolean,
  cut = false,
): Judged<ProvedFactor> & { digits: number } {
  const { form, n, units } = scaled;
  const forms = [form.A, ...form.constraints];
  const [gain, ...loads] = square ? lowerTraces(forms, rows) : traces(forms, factorOf(rows));
  const psd = square ? lowerStatus(rows) : "proved";
  const load = worstLoad(scaled, loads);
  const faults = [
    ...(psd === "proved" ? [] : [psd === "refuted" ? "is not PSD" : "is too close to singular to be shown PSD"]),
    ...(load.status === "proved" ? [] : [load.words]),
  ];
  const note = cut ? "with its entries cut to 18 digits, " : "";

  const k = fieldFor(rows);
  const program = programIn(k, scaled);
  let V = scaledRows(k, scaled, rows, square);
  // Purification loses nothing, but takes about m³ steps for each column that it removes.
  const rank = n * units.length ** 3 < 3e7 ? n : extremeRank(units.length);
  if (square || V.cols > rank) V = positivePart(k, square ? V : k.gram(V), rank);
  fitRows(k, scaled, program, V, loads);
  const digits = k.digits > 16 ? k.digits - 2 : 14;
  const proved = proveFactor(k, scaled, program, V, { digits, margin: 0 });
  const feasible = `${square ? "PSD and " : ""}feasible${cut ? "" : ", exactly"}`;
  if (faults.length === 0) return { gain, proved, digits, verdict: note + feasible };
  const repair = `${psd === "proved" ? "" : "cut down to its PSD part and "}scaled to fit`;
  const not = psd === "refuted" || load.status === "refuted" ? "not" : "not shown to be";
  return { gain, proved, digits, verdict: `${note}${not} feasible: it ${faults.join(", and it ")}`, repair };
}
