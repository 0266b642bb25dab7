// Weak duality: if y ≥ 0 and S = ΣyᵢAᵢ − A is PSD, then Tr(AX) ≤ ΣyᵢTr(AᵢX) ≤ Σyᵢrᵢ for every feasible X.
import { Dec } from "../exact/dec.js";
import { budgeted } from "../problem/normal.js";
import { supportFault } from "./budget.js";
import type { Context } from "./context.js";
import { checkSlack } from "./slack.js";
import { about, proved, refuted, type Verdict } from "./verdict.js";
import { affordSum, spanOf, width } from "./work.js";

function claimFault(context: Context, y: readonly Dec[], claim: Dec): Verdict | undefined {
  const { form, witnesses } = context;
  const room = context.gainOf(claim).sub(Dec.sum(form.limits.map((r, i) => r?.mul(y[i]) ?? Dec.ZERO)));
  if (form.budget) return supportFault(form.budget, y.slice(0, budgeted(form)), room, witnesses.budget.w);
  return room.sign < 0 ? refuted(`Σyᵢrᵢ misses the claimed bound by ${about(room.neg())}`) : undefined;
}

export function checkBound(context: Context, y: readonly Dec[]): Verdict {
  const { form, witnesses } = context;
  const { claims } = witnesses;
  const negative = y.findIndex((yi) => yi.sign < 0);
  if (negative >= 0) return refuted(`y[${negative}] is negative`);
  const fault = claims.bound && claimFault(context, y, claims.bound);
  if (fault) return fault;
  affordSum(context.bulk, form.n, width([Dec.ONE, ...y].map(spanOf)));
  const psd = checkSlack(form, y, { digits: context.digits });
  if (psd.status !== "proved") return psd;
  return proved(
    `${claims.bound ? "no feasible point beats the bound" : "y is not negative, and no bound is claimed"}: ${psd.detail}`,
  );
}
