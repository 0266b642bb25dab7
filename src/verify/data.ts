// What the library returns, as plain data. docs/results.md describes it.
import type { ProblemData } from "../problem/data.js";
import type { Check, Status } from "./verdict.js";

export type { Check, Status };

/** A coordinate of x: a decimal, or [re, im] in a complex problem. */
export type Coordinate = string | [string, string];

/** Limits t in the budget's set T. Each tᵢ is divided by the denominator, if there is one. */
export type LimitsData = { t: string[]; denominator?: string };

/** A certificate in the format quadcert/1, which certificates/SPEC.md specifies. */
export type Certificate = {
  format: "quadcert/1";
  problem: ProblemData;
  claims: { value?: string; bound?: string; relaxation?: string };
  x?: Coordinate[];
  y?: string[];
  V?: string[][];
  rounding?: { alpha: string; vectors: string[][][]; signs: number[]; estimator: string[] };
  budget?: { x?: LimitsData; V?: LimitsData; w?: string[] };
  sharpness?: { optimumBound: string; cones: number[][] };
};

/** What `verify` returns. A number is present only if it is proved, and is in the user's own sense. */
export interface VerifyResult {
  status: Status;
  name?: string;
  sense: "max" | "min";
  /** The number of the user's variables, and of the constraints of the normal form. */
  n: number;
  m: number;
  /** The number of the user's constraints, with those of the box. */
  constraints: number;
  /** The names of the coordinates of x, if the problem gives them. */
  variables?: string[];
  value?: string;
  bound?: string;
  relaxation?: string;
  /** |bound − relaxation| / max(|bound|, |bound − f(x₀)|), rounded up. */
  gap?: string;
  /** |bound − value|: how far from optimal x can be at worst, rounded up. */
  distance?: string;
  x?: Coordinate[];
  /** In a problem with a budget, the limits t that x keeps. */
  t?: string[];
  paper?: {
    mu: number;
    alpha: string;
    /** The value that the paper promises: f(x₀) + (relaxation − f(x₀))/α. */
    guarantee: string;
    /** The value of the best random point of §2. Only `solve` and `certify` give it. */
    randomized?: string;
    /** The value of the point of §4. */
    derandomized: string;
  };
  /** From a certificate of §3: optimumBound ≥ Opt(P), ratio ≤ Opt(SDP)/Opt(P), and kappa ≤ ratio / ln m. */
  optimumBound?: string;
  ratio?: string;
  kappa?: string;
  checks: Check[];
  warnings: string[];
}
