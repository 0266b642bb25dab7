// The public API. Whatever is exported here keeps working in every later release.
export { certify } from "./api/certify.js";
export { convert } from "./api/convert.js";
export { InputError } from "./errors.js";
export { precision, type PrecisionOptions, type PrecisionResult, type PrecisionRow } from "./api/precision.js";
export type { BudgetData, MatrixData, ProblemData, SolutionData } from "./problem/data.js";
export type {
  Certificate,
  CertifyOptions,
  CertifyResult,
  Check,
  Progress,
  SharpnessResult,
  SolveOptions,
  SolveResult,
  VerifyResult,
} from "./verify/data.js";
export { sharpness, type SharpnessOptions } from "./api/sharpness.js";
export { solve } from "./api/solve.js";
export { verify, type VerifyOptions } from "./api/verify.js";
