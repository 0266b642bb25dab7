// A problem as plain data. docs/problems.md describes it.

/** Exactly the decimal that is written. A double means its shortest round-trip decimal. */
export type Real = number | string;
/** In a complex problem, also a pair [re, im]. */
export type Scalar = Real | [Real, Real];

export type MatrixData =
  Scalar[][] | { diagonal: Scalar[] } | { factors: Scalar[][] } | { size: number; entries: [number, number, Scalar][] };

export type BudgetData = { G: Real[][]; h: Real[] } | { norm: Real; radius: Real };

/** Plain coefficients, with no factor 2. Indices start at 0, and repeats add up. */
export type LinearData = Scalar[] | { size: number; entries: [number, Scalar][] };

export type Domain = "continuous" | "binary" | "spin" | "integer" | "unit";

/** lower ≤ xᵀAx + linearᵀx ≤ upper. */
export type RowData = { A?: MatrixData; linear?: LinearData; lower?: Real | null; upper?: Real | null; name?: string };

/** Optimise xᵀAx + 2bᵀx + c subject to (x − center)ᵀAᵢ(x − center) ≤ rhsᵢ, and to any bounds, domains and rows. */
export type ProblemData = {
  name?: string;
  variables?: string[];
  sense?: "max" | "min";
  field?: "real" | "complex";
  /** `linear` stands in place of 2b. */
  objective: { A: MatrixData; b?: Scalar[]; linear?: LinearData; c?: Real };
  constraints?: { A: MatrixData; rhs?: Real; name?: string }[];
  center?: Scalar | Scalar[];
  box?: Real | Real[];
  budget?: BudgetData;
  /** One bound, or one for each variable. null is no bound. */
  lower?: Real | null | (Real | null)[];
  upper?: Real | null | (Real | null)[];
  domain?: Domain | Domain[];
  rows?: RowData[];
};

/** What the library's functions take: a problem whose objective may also be linear, and leave A out. */
export type ModelData = Omit<ProblemData, "objective"> & { objective: Partial<ProblemData["objective"]> };

/** An answer made elsewhere. x is in the user's coordinates, or keyed by name; y, X and V are in the normal form. */
export type SolutionData = {
  x?: Scalar[] | Record<string, Scalar>;
  y?: Real[];
  X?: Scalar[][];
  V?: Scalar[][];
  /** The objective that its maker reported. */
  value?: Real;
};

/** A coordinate of x: a decimal or a fraction "p/q", or [re, im] in a complex problem. */
export type Coordinate = string | [string, string];
