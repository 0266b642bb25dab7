// That a true certificate, once changed into a falsehood, is never proved. Each forgery is false by its construction.
import { verify } from "../../src/api/verify.js";
import { Dec } from "../../src/exact/dec.js";
import { column, traces } from "../../src/problem/evaluate.js";
import { toNormal } from "../../src/problem/normal.js";
import type { Certificate } from "../../src/verify/data.js";
import { coordinates } from "../../src/verify/result.js";
import { gauge } from "../../src/witness/limits.js";
import { demand, type Property } from "../property.js";
import type { OwnTrial } from "../solver/own-trial.js";

type Forgery = [what: string, fields: Partial<Certificate>];

const times = (numbers: readonly string[], by: Dec): string[] => numbers.map((text) => String(Dec.parse(text).mul(by)));

/** Each holds one claim, so that no other check can catch it by chance. `hair` is by how little it is false. */
function* forgeries(trial: OwnTrial, hair: Dec): Generator<Forgery> {
  const { problem, form } = trial.model;
  const { x, y, V, budget } = trial.result.certificate;
  const claim = (gain: Dec): string => String(gain.add(form.c).times(problem.s));
  const beyond = (gain: Dec, side: 1 | -1): string =>
    claim(gain.add(hair.mul(gain.sign === 0 ? Dec.ONE : gain.abs()).times(side)));
  const point = trial.given.x!.data;
  const [gain, ...loads] = traces([form.A, ...form.constraints], column(toNormal(problem, form, point)));
  const [relaxed, bound] = [trial.compressed?.gain ?? Dec.ZERO, trial.claimed("bound")];
  const [lowBound, highRelaxation] = [{ bound: beyond(relaxed, -1) }, { relaxation: beyond(bound, 1) }];

  yield ["a value better than that of x", { x, budget, claims: { value: beyond(gain, 1) } }];
  yield ["a bound short of the relaxation", { y, budget, claims: lowBound }];
  yield ["a relaxation beyond the bound", { V, budget, claims: highRelaxation }];

  const overshoot = gauge(form, form.tau ? loads.with(-1, Dec.ZERO) : loads, 50);
  if (overshoot.sign > 0) {
    const stretch = Dec.ONE.add(hair).div(overshoot, 50, "ceil").sqrtFloor(50);
    const outside = point.map((xj, j) => xj.sub(problem.center[j]).mul(stretch).add(problem.center[j]));
    const [reached] = traces([form.A], column(toNormal(problem, form, outside)));
    yield ["a point outside", { x: coordinates(problem, outside), budget, claims: { value: claim(reached) } }];
  }
  if (relaxed.sign <= 0) return;
  // These witnesses do add up to their claims, so the fault is left for S or the loads to show.
  const shrink = relaxed.mul(Dec.ONE.sub(hair)).div(bound, 50, "floor");
  const w = budget?.w && times(budget.w, shrink);
  yield ["multipliers that are too small", { y: times(y!, shrink), budget: w && { w }, claims: lowBound }];
  const grow = bound
    .mul(Dec.ONE.add(hair.times(2)))
    .div(relaxed, 50, "ceil")
    .sqrtFloor(50);
  yield ["a V that is too large", { V: V!.map((row) => times(row, grow)), budget, claims: highRelaxation }];
}

export const FORGERIES: Property<OwnTrial> = {
  name: "forgeries",
  statement: "a certificate that is changed into a falsehood, however slight, is never proved",
  applies: ({ result }) => result?.status === "proved",
  judge(trial) {
    const { format, problem } = trial.result.certificate;
    for (const hair of ["1e-3", "1e-30"]) {
      for (const [what, fields] of forgeries(trial, Dec.parse(hair))) {
        const { status } = verify({ format, problem, ...fields });
        demand(status !== "proved", `the checker proves ${what}, by ${hair}: ${JSON.stringify(fields)}`);
      }
    }
  },
};
