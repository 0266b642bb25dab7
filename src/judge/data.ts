// The verdicts on an answer made elsewhere, as plain data. docs/results.md describes them.

/** The verdict on x as it was handed in. */
export interface GivenPoint {
  feasible: boolean;
  /** The largest (xᵀAᵢx − rᵢ)/rᵢ, rounded up and at least 0, and the index of that constraint. */
  violation: string;
  constraint: number;
  /** f(x), exactly. */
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
