// Runs a group of properties: draws all the cases first, and then shrinks the smallest failure of each property.
import { asyncProperty, check } from "fast-check";
import type { Progress } from "../src/run.js";
import { type Group, type Property, Violation } from "./property.js";

export interface PropertyResult {
  name: string;
  statement: string;
  status: "passed" | "failed";
  /** The number of drawn cases to which it applied. */
  runs: number;
  /** The shrunk problem, or other input, on which it fails. Null if it passed. */
  counterexample: unknown;
  /** How it fails on the counterexample. */
  message?: string;
}

export interface Plan {
  readonly runs: number;
  readonly seed: number;
  /** The time that shrinking may take in one group. A run that has begun is still waited for. */
  readonly shrinkSeconds: number;
  readonly onProgress?: (progress: Progress) => void;
  /** Gathers the seconds that each property takes. The first of a group also bears the cost of making its cases. */
  readonly times?: Map<string, number>;
}

interface Failure {
  /** Which draw it came from. */
  readonly draw: number;
  readonly input: unknown;
  readonly message: string;
}

/** Each call of the result charges the time since the last to a property. */
function stopwatch({ times }: Plan): (property: Property<unknown>) => void {
  let last = performance.now();
  return ({ name }) => {
    const now = performance.now();
    times?.set(name, (times.get(name) ?? 0) + (now - last) / 1000);
    last = now;
  };
}

const sizeOf = (input: unknown): number => JSON.stringify(input).length;

/** How the property fails. It is true if it holds, and false if it does not apply. */
function outcomeOf(group: Group, property: Property<unknown>, given: unknown): string | boolean {
  try {
    if (property.applies && !property.applies(given)) return false;
    property.judge(given);
    return true;
  } catch (error) {
    if (error instanceof Violation) return error.message;
    if (group.foreign) throw error;
    return `it threw ${error}`;
  }
}

/** Has fast-check draw inputs, or with `draw`, shrink that one. An error in `passes` is no failure: it ends the run. */
async function explore(
  { inputs }: Group,
  { seed, runs, draw }: { seed: number; runs: number; draw?: number },
  passes: (input: unknown) => Promise<boolean>,
): Promise<void> {
  const errors: unknown[] = [];
  const guarded = async (input: unknown): Promise<boolean> =>
    errors.length > 0 || passes(input).catch((error: unknown) => !errors.push(error));
  const where = draw === undefined ? { endOnFailure: true } : { endOnFailure: false, path: String(draw) };
  await check(asyncProperty(inputs, guarded), { seed, numRuns: runs, examples: [], ...where });
  if (errors.length > 0) throw errors[0];
}

async function shrinkAll(group: Group, failures: Map<Property<unknown>, Failure>, plan: Plan): Promise<void> {
  const cases = new Map<string, unknown>();
  const end = Date.now() + 1000 * plan.shrinkSeconds;
  const charge = stopwatch(plan);
  let left = failures.size;
  for (const [property, first] of failures) {
    const deadline = Date.now() + (end - Date.now()) / left--;
    let started = false;
    await explore(group, { seed: plan.seed, runs: 1, draw: first.draw }, async (input) => {
      // The first input is the failure itself.
      if (!started) return !(started = true);
      if (Date.now() > deadline) return true;
      plan.onProgress?.({ stage: "shrinking", detail: property.name });
      const key = JSON.stringify(input);
      if (!cases.has(key)) cases.set(key, await group.prepare(input));
      const message = outcomeOf(group, property, cases.get(key));
      if (typeof message === "string") failures.set(property, { ...first, input, message });
      return typeof message !== "string";
    });
    charge(property);
  }
}

/** A result for each property, and how often each class of case was drawn. */
export async function runGroup(
  group: Group,
  plan: Plan,
): Promise<{ results: PropertyResult[]; drawn: Record<string, number> }> {
  const { properties, share = 1 } = group;
  const runs = Math.ceil(share * plan.runs);
  const counts = properties.map(() => 0);
  const failures = new Map<Property<unknown>, Failure>();
  const drawn: Record<string, number> = {};
  const charge = stopwatch(plan);
  let draw = -1;
  await explore(group, { seed: plan.seed, runs }, async (input) => {
    draw++;
    plan.onProgress?.({ stage: "testing", detail: `${draw + 1} of ${runs}` });
    const given = await group.prepare(input);
    for (const [name, count] of Object.entries(group.classify?.(given) ?? {})) drawn[name] = (drawn[name] ?? 0) + count;
    properties.forEach((property, p) => {
      const message = outcomeOf(group, property, given);
      charge(property);
      if (message !== false) counts[p]++;
      const known = failures.get(property);
      if (typeof message === "string" && (!known || sizeOf(input) < sizeOf(known.input))) {
        failures.set(property, { draw, input, message });
      }
    });
    return !group.isLate?.(given);
  });
  await shrinkAll(group, failures, plan);
  const results = properties.map((property, p): PropertyResult => {
    const [{ name, statement }, failure] = [property, failures.get(property)];
    const result = { name, statement, status: "passed" as const, runs: counts[p], counterexample: null };
    return failure ? { ...result, status: "failed", counterexample: failure.input, message: failure.message } : result;
  });
  return { results, drawn };
}
