// What a property is. Those of one group judge the same cases, so that each problem is solved only once.
import type { Arbitrary } from "fast-check";

/** The way in which a property fails. */
export class Violation extends Error {}

export function demand(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new Violation(otherwise);
}

export interface Property<Case> {
  /** Reports and saved files go by it. */
  readonly name: string;
  readonly statement: string;
  /** Whether it is about something that a solver is free not to say. It is then never listed as untested. */
  readonly optional?: boolean;
  /** A case to which the property does not apply is not counted among its runs. */
  applies?(given: Case): unknown;
  /** @throws Violation */
  judge(given: Case): void;
}

export interface Group<Input = unknown, Case = unknown> {
  readonly inputs: Arbitrary<Input>;
  /** Cases for each run that is asked for. Default 1. */
  readonly share?: number;
  /** Whether it tests somebody else's code. An exception is then a bug in the suite, and not a failure. */
  readonly foreign?: boolean;
  prepare(input: Input): Case | Promise<Case>;
  /** What the case adds to the count of each class. */
  classify?(given: Case): Record<string, number>;
  /** A case that ran out of time ends the drawing, because every further one might take as long. */
  isLate?(given: Case): unknown;
  readonly properties: readonly Property<Case>[];
}

/** A group of one property, which judges its inputs as they are drawn. */
export function alone<Input>(inputs: Arbitrary<Input>, share: number, property: Property<Input>): Group {
  return { inputs, share, prepare: (input) => input, properties: [property] };
}
