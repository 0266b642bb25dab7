import { verify } from "#src/api/verify.js";
import { parseProblem } from "#src/problem/problem.js";
import { Scope } from "#src/verify/tree/scope.js";

export const scopeOf = (problem, head = {}) => new Scope(parseProblem(problem), head);

export const checked = (fields, options) => verify({ format: "quadcert/2", ...fields }, options);

/** The status and the detail in one string, for a pattern to match. */
export const said = (verdict) => (verdict ? `${verdict.status}: ${verdict.detail}` : "no fault");

export const saidOf = (name, fields, options) => said(checked(fields, options).checks.find((c) => c.name === name));

export const linear = (...coefficients) => ({ linear: coefficients });
export const diagonal = (...entries) => ({ diagonal: entries });
