// Turns an SDPA file into the problem whose relaxation it is.
import { DecArray, DecList } from "../../../exact/array.js";
import { Dec } from "../../../exact/dec.js";
import type { JsonObject } from "../../../exact/json.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import { gather, slice, staysSparse, symmetricData, type Triangle } from "../../arrays/grid.js";
import { exactQuotient, exactRoot } from "../decimals.js";
import type { Format, Reading, Source } from "../format.js";
import { parseSdpa, type Sdp } from "./parser.js";
import { type Own, ownEntries } from "./slacks.js";

const negated = (Fi: Triangle): Triangle => ({ ...Fi, value: DecArray.from(Fi.value.toArray().map((v) => v.neg())) });

/** The same program with no negative right-hand side. */
function upright({ sizes, c, F }: Sdp): Sdp {
  return { sizes, c: c.map((ci) => ci.abs()), F: F.map((Fi, i) => (i > 0 && c[i - 1].sign < 0 ? negated(Fi) : Fi)) };
}

/** F₀ + ΣλᵢFᵢ. */
function shiftedObjective([F0, ...F]: readonly Triangle[], owns: readonly Own[], total: number): Triangle {
  const added = new Map<number, Dec>();
  F.forEach(({ row, col, value }, i) => {
    for (let k = 0; owns[i].lambda.sign !== 0 && k < row.length; k++) {
      const key = row[k] * total + col[k];
      added.set(key, owns[i].lambda.mul(value.get(k)).add(added.get(key) ?? Dec.ZERO));
    }
  });
  if (added.size === 0) return F0;
  const [row, col, list] = [Array.from(F0.row), Array.from(F0.col), new DecList()];
  row.forEach((i, k) => {
    const key = i * total + col[k];
    const term = added.get(key);
    if (term) list.push(term.add(F0.value.get(k)));
    else list.copy(F0.value, k);
    added.delete(key);
  });
  for (const [key, term] of added) {
    row.push(Math.floor(key / total));
    col.push(key % total);
    list.push(term);
  }
  return { row, col, value: list.take() };
}

/** The entries that are neither zero nor on a slack, in the problem's coordinates. */
function restricted({ row, col, value }: Triangle, coordinates: Int32Array): Triangle {
  const [kept, rows, cols] = [0, 1, 2].map(() => new Int32Array(row.length));
  let count = 0;
  for (let k = 0; k < row.length; k++) {
    if (coordinates[row[k]] < 0 || value.isZero(k)) continue;
    rows[count] = coordinates[row[k]];
    cols[count] = coordinates[col[k]];
    kept[count++] = k;
  }
  // Slacks mostly come last, and then nothing has to move.
  const values = kept[count - 1] === count - 1 ? slice(value, 0, count) : gather(value, kept.subarray(0, count));
  return { row: rows.subarray(0, count), col: cols.subarray(0, count), value: values };
}

interface Limit {
  readonly from: number;
  readonly A: Triangle;
  readonly rhs: Dec;
}

/** The limits in the order of the variables, if each is a·xⱼ² ≤ rhs for a variable of its own. */
function perVariable(limits: readonly Limit[], n: number): Limit[] | undefined {
  const single = ({ A }: Limit): boolean => A.row.length === 1 && A.row[0] === A.col[0] && A.value.get(0).sign > 0;
  if (limits.length !== n || !limits.every(single)) return undefined;
  const sorted = limits.toSorted((p, q) => p.A.row[0] - q.A.row[0]);
  return sorted.every(({ A }, j) => A.row[0] === j) ? sorted : undefined;
}

/** The half-widths √(rhs/a), if every one is a decimal. */
function halfWidths(limits: readonly Limit[]): Dec[] | undefined {
  const widths: Dec[] = [];
  for (const { A, rhs } of limits) {
    const square = exactQuotient(rhs, A.value.get(0));
    const width = square && exactRoot(square);
    if (!width) return undefined;
    widths.push(width);
  }
  return widths;
}

function read({ text, extension, sense = "max" }: Source): Reading {
  const written = parseSdpa(text, extension);
  // Which equalities may become inequalities depends on the sense. So a minimum is read as the maximum of −F₀.
  const turned = (F0: Triangle): Triangle => (sense === "min" ? negated(F0) : F0);
  const sdp = upright({ ...written, F: written.F.with(0, turned(written.F[0])) });
  const { sizes, c, F } = sdp;
  const inDiagonalBlock = sizes.flatMap((size) => new Array<boolean>(Math.abs(size)).fill(size < 0));
  const owns = ownEntries(sdp, inDiagonalBlock);

  // Every row of Y is a variable, but for the slacks and for the places in a diagonal block that nothing mentions.
  const isVariable = inDiagonalBlock.map((diagonal) => !diagonal);
  for (const { row } of F) for (let k = 0; k < row.length; k++) isVariable[row[k]] = true;
  for (const { g, dropped } of owns) isVariable[g] = !dropped;
  let n = 0;
  const coordinates = Int32Array.from(isVariable, (variable) => (variable ? n++ : -1));
  checkLimit("n", n, LIMITS.n);

  const listed = c
    .map((rhs, from): Limit => ({ from, A: restricted(F[from + 1], coordinates), rhs }))
    .filter(({ A }) => A.row.length > 0);
  const diagonal = perVariable(listed, n);
  const box = diagonal && halfWidths(diagonal);
  const multipliers = (box ? diagonal : listed).map(({ from, A }) => {
    const a = box ? A.value.get(0) : Dec.ONE;
    return { from, scale: a.times(written.c[from].sign), shift: a.mul(owns[from].lambda) };
  });

  const objective = restricted(shiftedObjective(F, owns, coordinates.length), coordinates);
  const sparse = [objective, ...listed.map(({ A }) => A)].filter((A) => staysSparse(n, A));
  checkLimit(
    "the number of entries in sparse matrices",
    sparse.reduce((sum, { row }) => sum + row.length, 0),
    LIMITS.entries,
  );
  const A = symmetricData(n, turned(objective));
  const constant = Dec.sum(owns.map(({ lambda }, i) => lambda.mul(c[i]))).times(sense === "min" ? 1 : -1);
  const data: JsonObject = {
    ...(sense === "min" && { sense }),
    objective: { A, ...(constant.sign !== 0 && { c: constant }) },
  };
  if (box) data.box = box.every((width) => width.cmp(box[0]) === 0) ? box[0] : box;
  else data.constraints = listed.map(({ A, rhs }) => ({ A: symmetricData(n, A), rhs }));
  const fixedDiagonal = diagonal?.every(({ from }) => !owns[from].dropped) ?? false;
  return {
    data,
    reading: `the problem that an SDPA file relaxes${sense === "min" ? ", to be minimised" : ""}`,
    warnings: [],
    fixedDiagonal,
    layout: { sizes, coordinates, m: c.length, multipliers },
  };
}

export const sdpa: Format = { names: ["sdpa", "dat-s", "dats", "sdpa-sparse"], read };
