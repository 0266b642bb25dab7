// What is asked of any solver. Each part of its answer is judged if it is there, in exact arithmetic.
import { align, Dec } from "../../src/exact/dec.js";
import { column, combine, dot, factorOf, traces } from "../../src/problem/evaluate.js";
import type { Form } from "../../src/problem/form.js";
import { toNormal } from "../../src/problem/normal.js";
import { condition } from "../../src/relax/condition.js";
import { checkSlack } from "../../src/verify/slack.js";
import { boundOf } from "../../src/witness/bound.js";
import { gauge, limitsFor } from "../../src/witness/limits.js";
import type { Model } from "../model.js";
import { integerRows, rankIfPsd } from "../oracles/elimination.js";
import { demand, type Property } from "../property.js";
import type { Trial } from "./trial.js";

/** The gain of a point or of X, and its load on each constraint. */
type Reading = Dec[];

function atPoint({ model: { problem, form }, given }: Trial): Reading {
  const { data, denominator } = given.x!;
  const x = denominator.cmp(Dec.ONE) === 0 ? data : data.map((xj) => xj.div(denominator, 100, "nearest"));
  return traces([form.A, ...form.constraints], column(toNormal(problem, form, x)));
}

function atMatrix({ model: { form }, given: { X, V } }: Trial): Reading {
  const forms = [form.A, ...form.constraints];
  if (!X) return traces(forms, factorOf(V!.data));
  return forms.map((A: Form) => {
    const { row, col, ints, e } = combine([A], [Dec.ONE], form.n);
    return Dec.sum(ints.map((a, k) => X.data[row[k]].get(col[k]).mul(new Dec(row[k] === col[k] ? a : 2n * a, e))));
  });
}

function demandFeasible({ model: { form }, tolerance }: Trial, [, ...loads]: Reading, what: string): void {
  if (limitsFor(form, loads)) return;
  const excess = gauge(form, loads, 40).sub(Dec.ONE);
  demand(excess.cmp(tolerance) <= 0, `${what} exceeds a limit by ${excess.round(3, "ceil")} of that limit`);
}

/** The weights 1/rᵢ that make H = ΣAᵢ/rᵢ. They are lower where rounding would otherwise make H indefinite. */
function weights({ problem, form }: Model): Dec[] {
  const { units, interior } = condition(problem, form);
  return units.map((unit, i) => Dec.from(interior[i]).div(unit, 4, "nearest"));
}

/** Whether X + tolerance·H⁻¹ is PSD. Multiplied by H on both sides, that needs no inverse. */
function isNearlyPsd({ model, given, tolerance }: Trial): boolean {
  const { constraints, n } = model.form;
  const all = [...new Array(n).keys()];
  const lower = given.X!.data;
  const { ints, e } = align(all.flatMap((i) => all.map((j) => lower[Math.max(i, j)].get(Math.min(i, j)))));
  const X = all.map((i) => ints.slice(i * n, (i + 1) * n));
  if (rankIfPsd(X) !== undefined) return true;
  const sum = combine(constraints, weights(model), n);
  const H = integerRows(sum, all);
  const HX = H.map((h) => X.map((x) => dot(h, x)));
  const entry = (i: number, j: number): Dec =>
    new Dec(dot(HX[i], H[j]), e + sum.e).add(tolerance.mul(new Dec(H[i][j], 0)));
  const whole = align(all.flatMap((i) => all.map((j) => entry(i, j)))).ints;
  return rankIfPsd(all.map((i) => whole.slice(i * n, (i + 1) * n))) !== undefined;
}

function boundGain({ model, given }: Trial): Dec {
  return boundOf(model.form, given.y!.data, 30).gain;
}

function judgeBound(trial: Trial): void {
  const { model, given } = trial;
  const y = given.y!.data;
  if (y.every(({ sign }) => sign >= 0) && checkSlack(model.form, y).status === "proved") return;
  const [gain, reached] = [boundGain(trial), model.gainOf(trial.reference.relaxation!)];
  demand(
    trial.reaches(gain, reached),
    `y claims the bound ${model.show(gain)}, but the relaxation reaches ${model.show(reached)}`,
  );
  const raised = weights(model).map((weight, i) => y[i].add(weight.mul(trial.allowance)));
  const negative = raised.findIndex(({ sign }) => sign < 0);
  demand(negative < 0, `y[${negative}] is negative, by more than the tolerance`);
  const { status, detail } = checkSlack(model.form, raised);
  demand(status !== "refuted", `even with each yᵢ raised by the tolerance, ${detail}`);
}

function judgeGuarantee(trial: Trial): void {
  const { model, reference } = trial;
  const [gain] = atPoint(trial);
  const promised = model.gainOf(reference.relaxation!).div(Dec.from(model.alpha * (1 + 1e-12)), 20, "floor");
  demand(
    trial.reaches(gain, promised),
    `x has the value ${model.show(gain)}, but the paper guarantees ${model.show(promised)}`,
  );
}

function judgeOptimality(trial: Trial): void {
  const { model, given, reference } = trial;
  const optimum = `the relaxation's optimum lies between ${reference.relaxation} and ${reference.bound}`;
  if (given.X ?? given.V) {
    const [gain] = atMatrix(trial);
    demand(
      trial.reaches(gain, model.gainOf(reference.relaxation!)),
      `X has the value ${model.show(gain)}, but ${optimum}`,
    );
  }
  if (!given.y) return;
  const gain = boundGain(trial);
  demand(trial.reaches(model.gainOf(reference.bound!), gain), `y gives the bound ${model.show(gain)}, but ${optimum}`);
}

function judgeReport(trial: Trial): void {
  const { model } = trial;
  const { data, of, rounded } = trial.given.value!;
  const gain = of === "bound" ? boundGain(trial) : (of === "x" ? atPoint : atMatrix)(trial)[0];
  const reported = model.gainOf(data);
  demand(
    trial.reaches(gain, reported) && (rounded || trial.reaches(reported, gain)),
    `it reports the value ${data}, but its answer has the value ${model.show(gain)}`,
  );
}

export const ANSWER_PROPERTIES: readonly Property<Trial>[] = [
  {
    name: "answers",
    statement: "the solver ends in time, and gives an answer that can be read",
    applies: ({ reply }) => reply.given ?? reply.fault,
    judge: ({ reply }) => demand(reply.given, reply.fault ?? ""),
  },
  {
    name: "feasible",
    statement: "x keeps every constraint",
    applies: ({ given }) => given.x,
    judge: (trial) => demandFeasible(trial, atPoint(trial), "x"),
  },
  {
    name: "guarantee",
    statement: "x gains at least 1/(2 ln(2mμ)) of what the relaxation gains",
    // The theorem needs PSD constraints. For the others, a proved rounding shows that the promise can still be kept.
    applies: (trial) => trial.given.x && (trial.model.exactlyPsd || trial.reference.paper),
    judge: judgeGuarantee,
  },
  {
    name: "bound-valid",
    statement: "y ≥ 0, and ΣyᵢAᵢ − A is PSD",
    applies: ({ given }) => given.y,
    judge: judgeBound,
  },
  {
    name: "reported-bound",
    statement: "no feasible point is beyond the bound that is reported",
    applies: ({ reply }) => reply.bound,
    judge(trial) {
      const { model, reply, reference } = trial;
      demand(
        trial.reaches(model.gainOf(reply.bound!), model.gainOf(reference.value!)),
        `it reports the bound ${reply.bound}, but x = ${JSON.stringify(reference.x)} has the value ${reference.value}`,
      );
    },
  },
  {
    name: "relaxation-feasible",
    statement: "X is PSD, and keeps every constraint",
    applies: ({ given }) => given.X ?? given.V,
    judge(trial) {
      demandFeasible(trial, atMatrix(trial), "X");
      demand(!trial.given.X || isNearlyPsd(trial), "X is not PSD, by more than the tolerance");
    },
  },
  {
    name: "relaxation-optimal",
    statement: "a solver that gives no x reaches the optimum of the relaxation",
    applies: ({ reply, given }) => reply.given && !given.x,
    judge: judgeOptimality,
  },
  {
    name: "reported-value",
    statement: "the value that is reported is that of the answer",
    applies: ({ given }) => given.value && !given.value.caveat,
    judge: judgeReport,
  },
];
