// Decides whether the equalities of an SDPA file are inequalities in disguise. Each must own a diagonal entry Y_gg that
// no other constraint touches: a slack, or the one entry that it fixes.
import { InputError } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { quotient } from "../decimals.js";
import type { Sdp } from "./parser.js";

export interface Own {
  /** The row g, and the coefficient of Y_gg. */
  readonly g: number;
  readonly a: Dec;
  /** Adding λ·(Tr(FᵢY) − cᵢ) to the objective changes nothing, and leaves Y_gg with no negative cost. */
  readonly lambda: Dec;
  /** Whether Y_gg is a slack left with no cost at all, so that the problem can do without it. */
  readonly dropped: boolean;
}

function misfit(i: number, cause: string): never {
  const rule = "quadcert takes an SDP in which each constraint has a slack of its own or fixes one diagonal entry";
  throw new InputError(`constraint ${i + 1} does not fit: ${cause}; ${rule}`);
}

/** `inDiagonalBlock` has one flag for each row of Y. */
export function ownEntries({ sizes, c, F }: Sdp, inDiagonalBlock: readonly boolean[]): Own[] {
  const total = inDiagonalBlock.length;
  const [uses, coupled, costs] = [new Int32Array(total), new Uint8Array(total), new Map<number, Dec>()];
  F.forEach(({ row, col, value }, i) => {
    for (let k = 0; k < row.length; k++) {
      if (row[k] !== col[k]) coupled[row[k]] = coupled[col[k]] = 1;
      else if (i === 0) costs.set(row[k], value.get(k));
      if (i === 0) continue;
      uses[row[k]]++;
      if (row[k] !== col[k]) uses[col[k]]++;
    }
  });
  const hasMatrixBlock = sizes.some((size) => size > 0);
  const merit = (g: number): number => (inDiagonalBlock[g] ? 2 : 0) + (costs.has(g) ? 0 : 1);

  const owns = F.slice(1).map(({ row, col, value }, i): Own => {
    if (c[i].sign === 0) misfit(i, "its right-hand side is 0");
    const single = row.length === 1;
    let best = -1;
    for (let k = 0; k < row.length; k++) {
      const g = row[k];
      if (g !== col[k] || !(single || (uses[g] === 1 && !coupled[g])) || value.get(k).sign < 0) continue;
      if (best < 0 || merit(g) >= merit(row[best])) best = k;
    }
    if (best < 0) misfit(i, "it fixes no diagonal entry, and has no slack with the sign of its right-hand side");
    const [g, a] = [row[best], value.get(best)];
    const cost = costs.get(g) ?? Dec.ZERO;
    const { value: lambda, exact } = quotient(cost.neg(), a);
    const dropped = exact && (!single || (inDiagonalBlock[g] && hasMatrixBlock));
    return { g, a, lambda: dropped || cost.sign < 0 ? lambda : Dec.ZERO, dropped };
  });
  const shared = owns.findIndex(({ g }) => uses[g] > 1);
  if (shared >= 0) misfit(shared, "it has no slack, and the diagonal entry that it fixes is in another constraint too");
  return owns;
}
