// The public API. Whatever is exported here keeps working in every later release.
export { certify } from "./api/certify.js";
export { convert } from "./api/convert.js";
export { merge, type MergeResult } from "./api/merge.js";
export { InputError } from "./errors.js";
export { precision, type PrecisionOptions, type PrecisionResult, type PrecisionRow } from "./api/precision.js";
export type { BudgetData, MatrixData, ModelData, ProblemData, SolutionData } from "./problem/data.js";
export type { Certificate, Check, VerifyResult } from "./verify/data.js";
export type { CertifyOptions, CertifyResult } from "./api/certify.js";
export type { Progress } from "./run.js";
export type { SharpnessResult } from "./api/sharpness.js";
export type { SolveOptions } from "./api/options.js";
export type { SolveResult } from "./api/solve.js";
export { sharpness, type SharpnessOptions } from "./api/sharpness.js";
export { solve } from "./api/solve.js";
export { verify, type VerifyOptions } from "./api/verify.js";
