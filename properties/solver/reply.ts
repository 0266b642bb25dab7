import { InputError } from "../../src/errors.js";
import type { Dec } from "../../src/exact/dec.js";
import type { ProblemFile } from "../../src/formats/problems/problem-file.js";
import { type Given, NoSolution } from "../../src/formats/solutions/given.js";
import { readSolutionData } from "../../src/formats/solutions/solution-data.js";
import { isObject, readNumber } from "../../src/problem/fields.js";
import type { Problem } from "../../src/problem/problem.js";
import { Late } from "../time-limit.js";

/** What came of asking a solver: its answer, how it failed to give one, or neither if it could not be asked. */
export interface Reply {
  readonly given?: Given;
  /** A bound on the optimum that the solver states as a bare number. */
  readonly bound?: Dec;
  /** That its x is optimal, or that no point is feasible. */
  readonly claim?: "optimal" | "infeasible";
  readonly fault?: string;
  /** Whether the fault is that the time ran out. */
  readonly late?: boolean;
}

export type Ask = (problem: Problem) => Promise<Reply>;

const INFEASIBLE: Reply = { claim: "infeasible" };

export function thrown(error: unknown): Reply {
  return error instanceof Late ? { fault: error.message, late: true } : { fault: `it threw ${error}` };
}

/** The reply that `read` finds. An answer that cannot be read is the solver's fault. */
export function readable(read: () => Reply): Reply {
  try {
    const reply = read();
    return reply.given?.claimsOptimal ? { ...reply, claim: "optimal" } : reply;
  } catch (error) {
    if (error instanceof NoSolution && error.infeasible) return INFEASIBLE;
    if (error instanceof InputError) return { fault: `its answer cannot be read: ${error.message}` };
    throw error;
  }
}

/** The reply in an answer that is plain data. It may be a result of quadcert, or a certificate. */
export function replyIn(data: unknown, problem: Problem, file?: ProblemFile): Reply {
  const { bound, optimal, infeasible, claims, status }: Record<string, unknown> = isObject(data) ? data : {};
  // On the paper's class, a solver's status often speaks of the relaxation.
  const word = problem.model && typeof status === "string" ? status.toLowerCase() : undefined;
  if (infeasible === true || (isObject(claims) && claims.infeasible === true) || word === "infeasible")
    return INFEASIBLE;
  return readable(() => ({
    given: readSolutionData(data, problem, "the answer", file),
    bound: bound == null ? undefined : readNumber(bound, "bound"),
    claim: optimal === true || word === "optimal" ? "optimal" : undefined,
  }));
}
