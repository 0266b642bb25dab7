// The suite for somebody else's solver.
import type { Dec } from "../../src/exact/dec.js";
import type { ProblemData } from "../../src/problem/data.js";
import { parseProblem } from "../../src/problem/problem.js";
import { classesOf } from "../classes.js";
import { Model } from "../model.js";
import { modelClasses } from "../models/classes.js";
import type { Group, Property } from "../property.js";
import { ANSWER_PROPERTIES } from "./answer.js";
import { CLAIM_PROPERTIES, Hearing, MODEL_ANSWER_PROPERTIES } from "./claims.js";
import type { Ask } from "./reply.js";
import { Trial } from "./trial.js";

/** Only a problem of the paper's class has a trial, which judges by the relaxation. */
interface Case {
  readonly hearing: Hearing;
  readonly trial?: Trial;
}

function answerProperty(paper: Property<Trial>): Property<Case> {
  const model = MODEL_ANSWER_PROPERTIES.find(({ name }) => name === paper.name);
  return {
    ...paper,
    applies: ({ hearing, trial }) => (trial ? paper.applies!(trial) : model?.applies!(hearing)),
    judge: ({ hearing, trial }) => (trial ? paper.judge(trial) : model!.judge(hearing)),
  };
}

const claimProperty = (claim: Property<Hearing>): Property<Case> => ({
  ...claim,
  applies: ({ hearing }) => claim.applies!(hearing),
  judge: ({ hearing }) => claim.judge(hearing),
});

export function foreignGroup(inputs: Group<ProblemData>["inputs"], tolerance: Dec, ask: Ask): Group<ProblemData, Case> {
  return {
    inputs,
    foreign: true,
    async prepare(data) {
      const problem = parseProblem(data);
      const hearing = new Hearing(problem, await ask(problem), tolerance);
      return { hearing, trial: problem.model ? undefined : new Trial(new Model(problem), hearing.reply, tolerance) };
    },
    classify: ({ hearing, trial }) => (trial ? classesOf(trial.model) : modelClasses(hearing.data)),
    isLate: ({ hearing }) => hearing.reply.late,
    properties: [...ANSWER_PROPERTIES.map(answerProperty), ...CLAIM_PROPERTIES.map(claimProperty)],
  };
}
