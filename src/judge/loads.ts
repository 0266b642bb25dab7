// How far the loads Tr(AᵢX) of a point or a matrix are past their limits.
import { Dec } from "../exact/dec.js";
import { budgeted, type NormalForm } from "../problem/normal.js";
import { type Budget, constraintLabel } from "../problem/problem.js";
import { budgetShape } from "../relax/budget.js";
import { membershipFault } from "../verify/budget.js";
import { about, type Status } from "../verify/verdict.js";
import { gauge, limitsFor } from "../witness/limits.js";
import type { Setting } from "../witness/point.js";
import type { GivenPoint } from "./data.js";
import { writtenDigits } from "./judged.js";

/** What an answer violates most, or else the constraint that it comes nearest to. */
export interface Excess {
  /** Of the claim that nothing is violated. */
  readonly status: Status;
  /** It is rounded up, and may be negative. */
  readonly amount: Dec;
  readonly kind: NonNullable<GivenPoint["kind"]>;
  readonly index: number;
  readonly label: string;
  /** What the answer does, such as "exceeds the budget by 0.1 of its limit". */
  readonly words: string;
}

const RANK: Record<Status, number> = { proved: 0, undecided: 1, refuted: 2 };

/** The first of those that are furthest out. What is certainly violated comes before what only may be. */
export function worstOf<E extends Pick<Excess, "status" | "amount">>(list: readonly E[]): E {
  return list.reduce((worst, next) =>
    (RANK[next.status] - RANK[worst.status] || next.amount.cmp(worst.amount)) > 0 ? next : worst,
  );
}

function enlarged(budget: Budget, scale: Dec): Budget {
  return budget.kind === "norm"
    ? { ...budget, radius: budget.radius.mul(scale) }
    : { ...budget, h: budget.h.map((hk) => hk.mul(scale)) };
}

/** The share by which T would have to grow. */
function overBudget(form: NormalForm, budget: Budget, loads: readonly Dec[]): Pick<Excess, "status" | "amount"> {
  const alone = { ...form, budget, limits: loads.map(() => undefined) };
  const digits = Math.min(2 * writtenDigits(loads), 500);
  const amount = gauge(alone, loads, digits).sub(Dec.ONE);
  // A fractional norm is only ever enclosed, so no number of digits decides a point on its very edge.
  const fractional = budget.kind === "norm" && budget.p?.isMultipleOf(Dec.ONE) === false;
  if (fractional && amount.sign > 0 && amount.magnitude < 3 - digits) return { status: "undecided", amount };
  if (limitsFor(alone, loads)) return { status: "proved", amount: amount.min(Dec.ZERO) };
  const t = loads.map((load) => load.max(Dec.ZERO));
  const fault = budget.kind === "norm" ? membershipFault(budget, { t, denominator: Dec.ONE }) : undefined;
  return { status: fault?.status ?? "refuted", amount };
}

/** The largest (load − limit)/limit, for the loads loads[i]/scale of the first constraints of the normal form. */
export function worstLoad({ problem, form }: Setting, loads: readonly Dec[], scale = Dec.ONE): Excess {
  const shared = budgeted(form);
  const { units } = budgetShape(problem);
  const each = loads.map((load, index) => {
    const limit = (form.limits[index] ?? units[index]).mul(scale);
    const amount = load.sub(limit).div(limit, 20, "ceil");
    return { status: (amount.sign > 0 ? "refuted" : "proved") as Status, amount, index };
  });
  // A budget is exceeded as a whole. The most loaded of its constraints stands for it.
  const whole = form.budget && {
    index: worstOf(each.slice(0, shared)).index,
    ...overBudget(form, enlarged(form.budget, scale), loads.slice(0, shared)),
  };
  const worst = worstOf(whole ? [whole, ...each.slice(shared)] : each);
  const label = worst === whole ? "the budget" : constraintLabel(problem, worst.index);
  const words =
    worst.status === "undecided"
      ? `lies too close to the edge of ${label} to tell on which side`
      : `exceeds ${label} by ${about(worst.amount)} of its limit`;
  return { ...worst, kind: "constraint", label, words };
}
