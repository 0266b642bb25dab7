// The constraint, row, bound or variable that a given point violates most.
import { quote } from "../errors.js";
import { Dec } from "../exact/dec.js";
import type { GivenX } from "../formats/solutions/given.js";
import { column, traces } from "../problem/evaluate.js";
import { type Point, worstViolation } from "../problem/point.js";
import { about } from "../verify/verdict.js";
import type { Setting } from "../witness/point.js";
import { type Excess, worstLoad, worstOf } from "./loads.js";

const NONE: Excess = { status: "proved", amount: Dec.ZERO, kind: "constraint", index: -1, label: "", words: "" };

function inConstraints(setting: Setting, { x, denominator: q }: Point): Excess {
  const { problem, form } = setting;
  const forms = form.tau ? form.constraints.slice(0, -1) : form.constraints;
  const z = x.map((xj, j) => xj.sub(problem.center[j].mul(q)));
  return forms.length > 0 ? worstLoad(setting, traces(forms, column(z)), q.mul(q)) : NONE;
}

function missed(kind: Excess["kind"], index: number, label: string, amount: Dec): Excess {
  return { status: "refuted", amount, kind, index, label, words: `misses ${label} by ${about(amount)}` };
}

/**
 * The excess over a constraint or the box is a share of its limit. That over a row, a bound or a domain is absolute,
 * as other solvers report it.
 */
export function violationOf(setting: Setting, point: Point, strayed?: GivenX["strayed"]): Excess {
  const { problem } = setting;
  const all = [inConstraints(setting, point)];
  const own = problem.model && worstViolation({ ...problem, constraints: [], box: undefined }, point);
  if (own) all.push(missed(own.kind, own.index, own.label, own.excess[0].div(own.excess[1], 20, "ceil")));
  if (strayed) all.push(missed("fixed", -1, `the fixed value of ${quote(strayed.name)}`, strayed.excess));
  return worstOf(all);
}
