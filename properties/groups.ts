// All that is asked of quadcert itself.
import { solve } from "../src/api/solve.js";
import type { Dec } from "../src/exact/dec.js";
import type { ProblemData } from "../src/problem/data.js";
import { ENCLOSURES } from "./checker/enclosures.js";
import { fittedGroup } from "./checker/fitted.js";
import { FORGERIES } from "./checker/forgeries.js";
import { PSD_ROUTES } from "./checker/psd.js";
import { classesOf } from "./classes.js";
import type { Wishes } from "./generators/draw.js";
import { problems } from "./generators/problems.js";
import { isModelFamily } from "./generators/recipe.js";
import { mangledFiles } from "./parsers/mangled.js";
import type { Group } from "./property.js";
import { AGREEMENT_PROPERTIES } from "./solver/agreement.js";
import { ANSWER_PROPERTIES } from "./solver/answer.js";
import { DERANDOMIZATION_PROPERTIES } from "./solver/derandomization.js";
import { optimumGroup } from "./solver/optimum.js";
import { OwnTrial, type Solve } from "./solver/own-trial.js";
import { PAPER_PROPERTIES } from "./solver/paper.js";
import { SHARPNESS } from "./solver/sharpness.js";
import { within } from "./time-limit.js";

/** A sample takes milliseconds to read. */
const PARSER_SECONDS = 20;

function paperGroup(wishes: Wishes, tolerance: Dec, solver: Solve): Group<ProblemData, OwnTrial> {
  return {
    inputs: problems(wishes),
    prepare: (problem) => new OwnTrial(problem, solver, tolerance),
    classify: ({ model }) => classesOf(model),
    isLate: ({ reply }) => reply.late,
    properties: [
      ...ANSWER_PROPERTIES,
      ...PAPER_PROPERTIES,
      ...DERANDOMIZATION_PROPERTIES,
      ...AGREEMENT_PROPERTIES,
      FORGERIES,
    ],
  };
}

export function ownGroups(wishes: Wishes, tolerance: Dec, seconds: number): Group[] {
  const solver: Solve = (problem, options) => within(seconds, () => solve(problem, options));
  const families = wishes.families.filter((family) => !isModelFamily(family));
  return [
    ...(families.length > 0 ? [paperGroup({ ...wishes, families }, tolerance, solver)] : []),
    optimumGroup(wishes, solver),
    fittedGroup(),
    SHARPNESS,
    PSD_ROUTES,
    ...ENCLOSURES,
    mangledFiles(Math.min(seconds, PARSER_SECONDS)),
  ];
}
