// The verdicts on an answer made elsewhere, as plain data. docs/results.md describes them.

/** The verdict on x as it was handed in. */
export interface GivenPoint {
  /** Whether it is shown to be exactly feasible. */
  feasible: boolean;
  /** The largest excess, rounded up and at least 0: (xᵀAᵢx − rᵢ)/rᵢ for a constraint or the box, and else absolute. */
  violation: string;
  /** The index of that constraint, row or variable, from 0, and −1 if there is none. */
  constraint: number;
  /** Unless x is feasible: what kind of thing it violates most, and that thing's name in words. */
  kind?: "constraint" | "row" | "bound" | "domain" | "fixed";
  violated?: string;
  /** f(x), exactly. It is a fraction "p/q" if it is no decimal. */
  value: string;
}

/** Where one witness came from. The other fields are there if it was given. */
export interface PartReport {
  part: "x" | "y" | "X" | "V";
  source: string;
  given: boolean;
  /** What is true of it as it was given, and its objective or bound then. */
  verdict?: string;
  value?: string;
  /** What was changed to make it valid, if it was not. */
  repair?: string;
  /** How much worse the proved objective or bound is than `value`. */
  cost?: string;
}
