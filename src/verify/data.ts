// What the library returns, as plain data. docs/results.md describes it.
import type { Coordinate, ProblemData } from "../problem/data.js";
import type { TreeData } from "./tree/data.js";
import type { Check, Status } from "./verdict.js";

export type { Check, Coordinate, Status };

/** Limits t in the budget's set T. Each tᵢ is divided by the denominator, if there is one. */
export type LimitsData = { t: string[]; denominator?: string };

/** A certificate in one of the formats that certificates/SPEC.md specifies. */
export type Certificate = {
  format: "quadcert/1" | "quadcert/2";
  /** As it was given. So it lacks `objective.A` if that did. */
  problem: ProblemData;
  claims: { value?: string; bound?: string; relaxation?: string; optimumBound?: string; infeasible?: true };
  x?: Coordinate[];
  y?: string[];
  V?: string[][];
  rounding?: { alpha: string; vectors: string[][][]; signs: number[]; estimator: string[] };
  budget?: { x?: LimitsData; V?: LimitsData; w?: string[] };
  sharpness?: { optimumBound: string; cones: number[][] };
  tree?: TreeData;
};

/** What `verify` returns. A number is present only if it is proved, and is in the user's own sense. */
export interface VerifyResult {
  status: Status;
  name?: string;
  sense: "max" | "min";
  /** The number of the user's variables, and of the constraints of the normal form. */
  n: number;
  m: number;
  /** The number of the user's constraints, with those of the box and the rows of a model. */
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
  /** No feasible point is better. It is there whenever `bound` is, and is never weaker. */
  optimumBound?: string;
  /** |optimumBound − value| / max(|optimumBound|, |value|), rounded up, and 0 where the two are equal. */
  optimumGap?: string;
  /** True only if `optimumBound` equals `value` exactly. It is there whenever `optimumBound` is. */
  optimal?: boolean;
  /** The size of the certificate's tree. A leaf is open if it has no witness of its own. */
  tree?: { nodes: number; leaves: number; open: number };
  /** True if the problem is proved to have no feasible point. */
  infeasible?: boolean;
  /** From a certificate of §3: ratio ≤ Opt(SDP)/Opt(P), and kappa ≤ ratio / ln m. */
  ratio?: string;
  kappa?: string;
  checks: Check[];
  warnings: string[];
}
