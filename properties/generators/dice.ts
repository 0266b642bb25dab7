// Draws with fast-check's random numbers, and shrinks what was drawn by the recipe that it was made from.
import { Arbitrary, type Random, Stream, stream, Value } from "fast-check";

export function list<T>(length: number, make: (k: number) => T): T[] {
  return Array.from({ length }, (_, k) => make(k));
}

export class Dice {
  constructor(private readonly random: Pick<Random, "nextInt">) {}

  int = (least: number, most: number): number => this.random.nextInt(least, most);
  oneIn = (count: number): boolean => this.int(1, count) === 1;
  pick = <T>(items: readonly T[]): T => items[this.int(0, items.length - 1)];
}

export interface Drawn<T> {
  readonly value: T;
  simpler?(): Iterable<Drawn<T>>;
}

export function drawn<R, T>(recipe: R, build: (recipe: R) => T, simplerOf: (recipe: R) => Iterable<R>): Drawn<T> {
  return {
    value: build(recipe),
    *simpler() {
      for (const simpler of simplerOf(recipe)) yield drawn(simpler, build, simplerOf);
    },
  };
}

/** A value carries its `Drawn` as fast-check's context. */
class FromDice<T> extends Arbitrary<T> {
  constructor(private readonly draw: (dice: Dice) => Drawn<T>) {
    super();
  }

  generate(random: Random): Value<T> {
    const one = this.draw(new Dice(random));
    return new Value(one.value, one);
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- fast-check asks for a type guard
  canShrinkWithoutContext(_value: unknown): _value is T {
    return false;
  }

  shrink(value: T, context: unknown): Stream<Value<T>> {
    const simpler = (context as Drawn<T> | undefined)?.simpler?.();
    if (!simpler) return Stream.nil();
    const seen = new Set([JSON.stringify(value)]);
    const isNew = (text: string): boolean => !seen.has(text) && Boolean(seen.add(text));
    return stream(simpler[Symbol.iterator]() as IterableIterator<Drawn<T>>)
      .filter((one) => isNew(JSON.stringify(one.value)))
      .map((one) => new Value(one.value, one));
  }
}

export const fromDice = <T>(draw: (dice: Dice) => Drawn<T>): Arbitrary<T> => new FromDice(draw);
