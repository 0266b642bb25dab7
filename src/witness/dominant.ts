// A bound that takes no factorisation, for when S is too large to factor, or the time too short. It is a weak one.
import { Dec } from "../exact/dec.js";
import { isDiagonal } from "../problem/form.js";
import type { NormalForm } from "../problem/normal.js";
import type { Conditioned } from "../relax/condition.js";

/** Whether `dominantMultipliers` applies: the constraints are diagonal and not negative, and A has no factors. */
export function hasDominantBound({ form, float, W }: Conditioned): boolean {
  const plain = !W && form.A.factors.length === 0 && form.constraints.every(isDiagonal);
  return plain && float.constraints.every(({ value }) => value.every((a) => a >= 0));
}

/** For each row of A, the diagonal entry plus the sizes of the others. */
function rowBounds({ n, A }: NormalForm): Dec[] {
  const [{ ints, e }, sums] = [A.value.aligned(), new Array<bigint>(n).fill(0n)];
  ints.forEach((a, k) => {
    const size = a < 0n && A.row[k] !== A.col[k] ? -a : a;
    sums[A.row[k]] += size;
    if (A.row[k] !== A.col[k]) sums[A.col[k]] += size;
  });
  return sums.map((sum) => new Dec(sum, e));
}

/** A y for which S is diagonally dominant. Each row is paid for by the constraint that holds its variable most tightly. */
export function dominantMultipliers({ form, float }: Conditioned): Dec[] {
  const [needs, tightest] = [rowBounds(form), new Float64Array(form.n)];
  for (const { row, value } of float.constraints) {
    for (let k = 0; k < row.length; k++) tightest[row[k]] = Math.max(tightest[row[k]], value[k]);
  }
  return form.constraints.map(({ row, value }, i) => {
    let y = Dec.ZERO;
    for (let k = 0; k < row.length; k++) {
      if (float.constraints[i].value[k] === tightest[row[k]]) y = y.max(needs[row[k]].div(value.get(k), 8, "ceil"));
    }
    return y;
  });
}
