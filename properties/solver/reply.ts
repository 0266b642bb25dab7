import { InputError } from "../../src/errors.js";
import type { Dec } from "../../src/exact/dec.js";
import type { Given } from "../../src/formats/solutions/given.js";
import { readSolutionData } from "../../src/formats/solutions/solution-data.js";
import { isObject, readNumber } from "../../src/problem/fields.js";
import type { Model } from "../model.js";
import { Late } from "../time-limit.js";

/** What came of asking a solver: its answer, how it failed to give one, or neither if it could not be asked. */
export interface Reply {
  readonly given?: Given;
  /** A bound on the optimum that the solver states as a bare number. */
  readonly bound?: Dec;
  readonly fault?: string;
  /** Whether the fault is that the time ran out. */
  readonly late?: boolean;
}

export type Ask = (model: Model) => Promise<Reply>;

export function thrown(error: unknown): Reply {
  return error instanceof Late ? { fault: error.message, late: true } : { fault: `it threw ${error}` };
}

/** The reply that `read` finds. An answer that cannot be read is the solver's fault. */
export function readable(read: () => Reply): Reply {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return { fault: `its answer cannot be read: ${error.message}` };
    throw error;
  }
}

/** The reply in an answer that is plain data. */
export function replyIn(data: unknown, { problem }: Model): Reply {
  return readable(() => ({
    given: readSolutionData(data, problem, "the answer"),
    bound: isObject(data) && data.bound != null ? readNumber(data.bound, "bound") : undefined,
  }));
}
