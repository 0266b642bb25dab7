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

/** What `sharpness` returns. */
export interface SharpnessResult extends VerifyResult {
  certificate: Certificate;
}

/** What `solve` returns. */
export interface SolveResult extends VerifyResult {
  /** Whether the proved gap is within the one asked for. */
  converged: boolean;
  /** The working precision of the witnesses, in decimal digits. 16 is binary64. */
  digits: number;
  certificate: Certificate;
}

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

/** What `certify` returns. Its status is "proved" only if the certificate is, and there is no objection. */
export interface CertifyResult extends VerifyResult {
  given?: GivenPoint;
  parts: PartReport[];
  objections: string[];
  certificate: Certificate;
}

export interface CertifyOptions {
  /** The violation of x that is still accepted. Default 0. */
  tolerance?: number | string;
  /** The widest gap that is accepted. Default: any. */
  maxGap?: number | string;
  /** Seeds the rounding, where x is not given. Default 1. */
  seed?: number;
  onProgress?: (progress: Progress) => void;
}

/** One step of long work, such as "relaxing", with how far it has come. */
export interface Progress {
  stage: string;
  detail: string;
}

export interface SolveOptions {
  /** The relative duality gap to prove. Default 1e-7; with `digits`, the best that they allow. */
  gap?: number | string;
  /** Fixes the working precision, in decimal digits. By default it rises as far as `gap` needs. */
  digits?: number;
  /** Seeds the random rounding and the local search. Default 1. */
  seed?: number;
  /** Multiplies the steps of the local search. Default 1. */
  effort?: number;
  /** Seconds after which the search stops and proves what it has. Default: none. */
  timeLimit?: number;
  onProgress?: (progress: Progress) => void;
}
