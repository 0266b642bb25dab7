// The two suites: what is asked of any solver, and all that is asked of quadcert.
import { solve } from "../src/api/solve.js";
import type { Dec } from "../src/exact/dec.js";
import type { ProblemData } from "../src/problem/data.js";
import { parseProblem } from "../src/problem/problem.js";
import { ENCLOSURES } from "./checker/enclosures.js";
import { FORGERIES } from "./checker/forgeries.js";
import { mangledFiles } from "./checker/mangled.js";
import { PSD_ROUTES } from "./checker/psd.js";
import { classesOf } from "./classes.js";
import { Model } from "./model.js";
import type { Group } from "./property.js";
import { AGREEMENT_PROPERTIES } from "./solver/agreement.js";
import { ANSWER_PROPERTIES } from "./solver/answer.js";
import { DERANDOMIZATION_PROPERTIES } from "./solver/derandomization.js";
import { OwnTrial, type Solve } from "./solver/own-trial.js";
import { PAPER_PROPERTIES } from "./solver/paper.js";
import type { Ask } from "./solver/reply.js";
import { SHARPNESS } from "./solver/sharpness.js";
import { Trial } from "./solver/trial.js";
import { within } from "./time-limit.js";

type Problems = Group<ProblemData>["inputs"];

/** A sample takes milliseconds to read. */
const PARSER_SECONDS = 20;

const classify = ({ model }: Trial): Record<string, number> => classesOf(model);
const isLate = ({ reply }: Trial): unknown => reply.late;

export function foreignGroup(inputs: Problems, tolerance: Dec, ask: Ask): Group<ProblemData, Trial> {
  return {
    inputs,
    foreign: true,
    async prepare(problem) {
      const model = new Model(parseProblem(problem));
      return new Trial(model, await ask(model), tolerance);
    },
    classify,
    isLate,
    properties: ANSWER_PROPERTIES,
  };
}

export function solverGroup(inputs: Problems, tolerance: Dec, solver: Solve): Group<ProblemData, OwnTrial> {
  return {
    inputs,
    prepare: (problem) => new OwnTrial(problem, solver, tolerance),
    classify,
    isLate,
    properties: [
      ...ANSWER_PROPERTIES,
      ...PAPER_PROPERTIES,
      ...DERANDOMIZATION_PROPERTIES,
      ...AGREEMENT_PROPERTIES,
      FORGERIES,
    ],
  };
}

export function ownGroups(inputs: Problems, tolerance: Dec, seconds: number): Group[] {
  const solver: Solve = (problem, options) => within(seconds, () => solve(problem, options));
  return [
    solverGroup(inputs, tolerance, solver),
    SHARPNESS,
    PSD_ROUTES,
    ...ENCLOSURES,
    mangledFiles(Math.min(seconds, PARSER_SECONDS)),
  ];
}
