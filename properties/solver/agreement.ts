// That `solve` agrees with the checker, with independent oracles, and with itself on the same problem restated.
import type { SolveResult } from "../../src/api/solve.js";
import { verify } from "../../src/api/verify.js";
import { Dec } from "../../src/exact/dec.js";
import type { ProblemData } from "../../src/problem/data.js";
import type { Model } from "../model.js";
import { bruteForce, type Estimate, generalisedEigenvalue } from "../oracles/optima.js";
import { demand, type Property } from "../property.js";
import type { OwnTrial } from "./own-trial.js";
import { canRestate, rescaled, reversed, sheared } from "./transforms.js";

function demandConverged({ status, checks, converged, warnings }: SolveResult, where = ""): void {
  const failed = checks.find((check) => check.status !== "proved");
  demand(status === "proved", `${where}the check "${failed?.name}" is ${failed?.status}: ${failed?.detail}`);
  demand(converged, where + warnings.join("; "));
}

/** That neither result reaches beyond the other's bound, where the other's objective is `factor` times this one. */
function demandOverlap({ result, model }: OwnTrial, other: SolveResult, factor = Dec.ONE): void {
  const [ours, theirs] = [factor, Dec.ONE].map((by, side) => {
    const { value, relaxation, bound } = [result, other][side].certificate.claims;
    const [low, middle, high] = [value, relaxation, bound].map((claim) =>
      Dec.parse(claim!).mul(by).times(model.problem.s),
    );
    return { reached: low.max(middle), high };
  });
  demand(
    ours.reached.cmp(theirs.high) <= 0 && theirs.reached.cmp(ours.high) <= 0,
    `${JSON.stringify(result.certificate.claims)} contradicts ${JSON.stringify(other.certificate.claims)}`,
  );
}

function invariance(
  name: string,
  how: string,
  restate: (model: Model) => ProblemData,
  factor?: Dec,
): Property<OwnTrial> {
  return {
    name: `invariant-${name}`,
    statement: `the relaxation is the same ${how}`,
    // Whether a matrix is PSD but for rounding depends on the variables that it is written in.
    applies: ({ result, model }) => result && canRestate(model) && (model.exactlyPsd || name !== "variables"),
    judge(trial) {
      const other = trial.solve(restate(trial.model), { effort: 0 });
      demandConverged(other, `${how}, `);
      demandOverlap(trial, other, factor);
    },
  };
}

/** That the optimum lies between the value and the bound. Returns the optimum's gain. */
function demandBetween(trial: OwnTrial, { value, error }: Estimate): { gain: Dec; slack: Dec } {
  const { model } = trial;
  const [gain, slack] = [Dec.from(value).sub(model.form.c), Dec.from(error)];
  const optimum = `the optimum ${model.show(gain)}`;
  demand(trial.claimed("value").cmp(gain.add(slack)) <= 0, `the value is beyond ${optimum}`);
  demand(trial.claimed("bound").add(slack).cmp(gain) >= 0, `the bound falls short of ${optimum}`);
  return { gain, slack };
}

const FACTOR = Dec.parse("3e-7");

export const AGREEMENT_PROPERTIES: readonly Property<OwnTrial>[] = [
  {
    name: "proved",
    statement: "the answer is proved to the default gap, and `verify` proves its certificate",
    applies: ({ result }) => result,
    judge({ result, model }) {
      demandConverged(result);
      const { status } = verify(JSON.stringify(result.certificate), { problem: model.data });
      demand(status === "proved", `the certificate, read back, is ${status}`);
    },
  },
  {
    name: "brute-force",
    statement: "on a small cube, the optimum over all faces lies between the value and the bound",
    applies: ({ result, model }) => result && model.isCube && model.problem.n <= 6,
    judge: (trial) => void demandBetween(trial, bruteForce(trial.model.data)),
  },
  {
    name: "eigenvalue",
    statement: "with one ellipsoid, the value and the bound are the largest generalised eigenvalue",
    applies: ({ result, model: { m, data } }) => result && m === 1 && !data.box && !data.budget && !data.center,
    judge(trial) {
      const { gain, slack } = demandBetween(trial, generalisedEigenvalue(trial.model.data));
      const width = trial.claimed("bound").sub(trial.claimed("value"));
      const size = gain.abs().add(trial.model.form.c.abs());
      demand(width.cmp(size.shift(-6).add(slack)) <= 0, `the value and the bound are ${width} apart`);
    },
  },
  invariance("variables", "after a change of variables", sheared),
  invariance("scaling", "after scaling the objective and the constraints", (model) => rescaled(model, FACTOR), FACTOR),
  invariance("order", "after reordering the variables and the constraints", reversed),
  {
    name: "thirty-digits",
    statement: "a gap of 1e-30 is reached, and its interval overlaps the one at 1e-7",
    applies: ({ result }) => result,
    judge(trial) {
      const fine = trial.solve(trial.model.data, { gap: "1e-30", effort: 0 });
      demandConverged(fine);
      demand(Number(fine.gap) <= 1e-30, `the gap is ${fine.gap}`);
      demandOverlap(trial, fine);
    },
  },
];
