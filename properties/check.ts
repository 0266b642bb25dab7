// The library function behind `quadcert check`.
import { readAtLeast } from "../src/api/options.js";
import { Dec } from "../src/exact/dec.js";
import { toPlain } from "../src/formats/text/json-writer.js";
import type { ProblemData, Real, SolutionData } from "../src/problem/data.js";
import { readInteger, readObject, refuse } from "../src/problem/fields.js";
import type { Progress } from "../src/run.js";
import { type ProblemOptions, problems, readWishes } from "./generators/problems.js";
import { ALL_FAMILIES, FAMILIES } from "./generators/recipe.js";
import { ownGroups } from "./groups.js";
import type { Group } from "./property.js";
import { type Plan, type PropertyResult, runGroup } from "./run.js";
import { foreignGroup } from "./solver/foreign.js";
import { type Ask, replyIn, thrown } from "./solver/reply.js";
import { awaitWithin } from "./time-limit.js";

/** An answer holds any of x, y, X and V. It may also state its `value` and a `bound` on the optimum, and claim that x is `optimal`, or that the problem is `infeasible`. */
export type Solver = (problem: ProblemData) => SolverAnswer | Promise<SolverAnswer>;
type SolverAnswer = SolutionData & { bound?: Real; optimal?: boolean; infeasible?: boolean };

export interface CheckOptions extends ProblemOptions {
  /** The solver to test. By default it is given no budgets, complex forms or models. Default: quadcert, with its checker. */
  solver?: Solver;
  /** The number of problems. Default 100. */
  runs?: number;
  /** Seeds the problems. Default: a fresh seed, which the result gives. */
  seed?: number;
  /** How far an answer may be off, as a share of a limit or of the objective's range. Default 1e-6. */
  tolerance?: number | string;
  /** Seconds for one problem. Default 10, and 120 for quadcert itself. */
  timeLimit?: number;
  onProgress?: (progress: Progress) => void;
}

export interface CheckResult {
  status: "passed" | "failed";
  seed: number;
  /** The properties that applied to at least one case. */
  properties: PropertyResult[];
  /** The names of the others. */
  untested: string[];
  /** For each class of problem, how many were drawn. */
  drawn: Record<string, number>;
}

const KEYS = ["runs", "seed", "tolerance", "timeLimit", "families", "maxVariables", "maxConstraints", "onProgress"];
const REAL_AND_FIXED = FAMILIES.filter((family) => family !== "budgets" && family !== "complex");
const SHRINK_SECONDS = 60;
const DAY = 86_400;

export interface Suite {
  readonly groups: readonly Group[];
  readonly plan: Plan;
}

/** Checks the options. `asker` makes the way to ask another solver, from the time limit. */
export function readSuite(options: Omit<CheckOptions, "solver">, asker?: (seconds: number) => Ask): Suite {
  readObject(options, "options", KEYS);
  const { runs = 100, seed = Math.floor(Math.random() * 2 ** 31), timeLimit = asker ? 10 : 120 } = options;
  const { families = asker ? REAL_AND_FIXED : ALL_FAMILIES, maxVariables, maxConstraints, onProgress } = options;
  const wishes = readWishes({ families, maxVariables, maxConstraints });
  const tolerance = readAtLeast(options.tolerance ?? "1e-6", "tolerance");
  const seconds =
    timeLimit === Infinity ? DAY : Math.min(DAY, readAtLeast(timeLimit, "time limit", new Dec(1n, -3)).toNumber());
  return {
    groups: asker ? [foreignGroup(problems(wishes), tolerance, asker(seconds))] : ownGroups(wishes, tolerance, seconds),
    plan: {
      runs: readInteger(runs, "runs", 1, 1e9),
      // fast-check keeps 32 bits of a seed.
      seed: readInteger(seed, "seed", -(2 ** 31), 2 ** 32 - 1),
      shrinkSeconds: SHRINK_SECONDS,
      onProgress,
    },
  };
}

export async function runSuite({ groups, plan }: Suite): Promise<CheckResult> {
  const all: PropertyResult[] = [];
  const drawn: Record<string, number> = {};
  for (const group of groups) {
    const outcome = await runGroup(group, plan);
    all.push(...outcome.results);
    Object.assign(drawn, outcome.drawn);
  }
  const optional = groups
    .flatMap((group) => group.properties)
    .flatMap(({ name, optional }) => (optional ? [name] : []));
  const properties = all.filter(({ runs }) => runs > 0);
  if (properties.length === 0) refuse("runs", "the solver could be given none of the problems drawn; ask for more");
  return {
    status: properties.every(({ status }) => status === "passed") ? "passed" : "failed",
    seed: plan.seed,
    properties,
    untested: all.filter(({ name, runs }) => runs === 0 && !optional.includes(name)).map(({ name }) => name),
    drawn,
  };
}

function asking(solver: Solver, seconds: number): Ask {
  return (problem) =>
    awaitWithin(seconds, () => solver(toPlain(problem.data) as ProblemData)).then(
      (answer) => replyIn(answer, problem),
      thrown,
    );
}

/**
 * Runs the property suite on a solver function, or on quadcert itself. A property that fails is a result, with a
 * shrunk counterexample.
 * @throws InputError if an option is not valid.
 */
export async function check(options: CheckOptions = {}): Promise<CheckResult> {
  readObject(options, "options", ["solver", ...KEYS]);
  const { solver, ...rest } = options;
  // A solver that is undefined by mistake must not pass on quadcert's merits.
  if ("solver" in options && typeof solver !== "function") refuse("solver", "expected a function");
  return runSuite(readSuite(rest, solver && ((seconds) => asking(solver, seconds))));
}
