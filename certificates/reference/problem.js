// Reads a problem into polynomials, and derives its normal form (§1 and §11).
import { ONE, TWO, whole, ZERO } from "./fractions.js";
import { anything, index, isObject, list, number, oneOf, record, text } from "./json.js";
import { about, coordinate, linear, scaled, squares, zero } from "./polynomial.js";
import { expect } from "./verdict.js";

const SIZE = index(1, 200_000);

/** The number of variables, from the first matrix or vector that shows it. */
function sizeOf({ objective, constraints, rows, variables, box, lower, upper, domain }) {
  const sizeIn = (A) =>
    Array.isArray(A) ? A.length : (A?.diagonal?.length ?? A?.factors?.[0]?.length ?? (A?.size && SIZE(A.size, "size")));
  const parts = [objective, constraints, rows].flat().flatMap((one) => [one?.A, one?.linear, one?.b]);
  const size = [...parts, variables, box, lower, upper, domain].map(sizeIn).find((found) => found !== undefined);
  expect(Number.isInteger(size) && size > 0, "problem: nothing gives the number of variables");
  return size;
}

/** The shapes of vectors and matrices with `size` variables. They give real coordinates, all real parts first. */
export function shapesFor(size, complex, real = number) {
  const scalar = (value, name) =>
    complex && Array.isArray(value) ? list(real, 2)(value, name) : [real(value, name), ZERO];
  const spread = (pairs) => pairs.map(([re]) => re).concat(complex ? pairs.map(([, im]) => im) : []);
  const vector = (value, name) => spread(list(scalar, size)(value, name));
  const turned = (v) => v.map((_, j) => (j < size ? v[j + size].neg() : v[j - size]));
  /** The entries of a sparse vector or matrix: indices, and then a scalar. */
  function entries(value, name, indices) {
    const given = record({ size: index(size, size), entries: list(list(anything, indices + 1)) })(value, name);
    return given.entries.map((entry) =>
      entry.map((part, k) => (k < indices ? index(0, size - 1) : scalar)(part, name)),
    );
  }
  function matrix(value, name) {
    const has = (key) => isObject(value) && key in value;
    if (has("factors")) {
      const { factors } = record({ factors: list(vector) })(value, name);
      const forms = factors.flatMap((f) => (complex ? [f, turned(f)] : [f])).map(linear);
      return { p: squares(forms), factors: forms };
    }
    let listed;
    if (has("entries")) listed = entries(value, name, 2);
    else if (has("diagonal"))
      listed = record({ diagonal: list(scalar, size) })(value, name).diagonal.map((v, j) => [j, j, v]);
    else listed = list(list(scalar, size), size)(value, name).flatMap((row, i) => row.map((v, j) => [i, j, v]));
    const p = zero();
    for (const [i, j, [P, Q]] of listed) {
      const [a, b] = [i + 1, j + 1];
      p.put(a, b, P);
      if (complex)
        p.put(a + size, b + size, P)
          .put(a + size, b, Q)
          .put(a, b + size, Q.neg());
    }
    return { p };
  }
  function coefficients(value, name) {
    if (Array.isArray(value)) return linear(vector(value, name));
    return entries(value, name, 1).reduce((p, [j, [re, im]]) => p.put(0, j + 1, re).put(0, j + 1 + size, im), zero());
  }
  /** One value for all variables, or a list of one for each. */
  const each = (shape) => (value, name) =>
    Array.isArray(value) ? list(shape, size)(value, name) : new Array(size).fill(shape(value, name));
  function center(value, name) {
    const onePair = complex && size !== 2 && value?.length === 2 && Array.isArray(value) && !value.some(Array.isArray);
    return spread(onePair ? new Array(size).fill(scalar(value, name)) : each(scalar)(value, name));
  }
  return { vector, turned, matrix, coefficients, each, center };
}

export function positive(value, name) {
  expect(number(value, name).n > 0n, `${name}: expected a number above 0`);
  return number(value, name);
}

function budgetFor(count) {
  const norm = (p, name) => (p === "inf" || p === "Infinity" ? "inf" : number(p, name));
  return (value, name) => {
    const polytope = { G: list(list(number, count)), h: list(number, value?.G?.length) };
    const budget = record(value?.G === undefined ? { norm, radius: positive } : polytope)(value, name);
    expect(count > 0 && (budget.G || budget.norm === "inf" || ONE.le(budget.norm)), `${name}: it is no budget`);
    return budget;
  };
}

export function readProblem(data) {
  expect(isObject(data) && isObject(data.objective), "problem: expected an object with an objective");
  const [size, complex] = [sizeOf(data), data.field === "complex"];
  const { matrix, vector, coefficients, each, center } = shapesFor(size, complex);
  const side = (value, name) => (value === null ? undefined : number(value, name));
  const given = record(
    { objective: record({}, { A: matrix, b: vector, linear: coefficients, c: number }) },
    {
      name: text,
      variables: list(text, size),
      sense: oneOf(["max", "min"]),
      field: oneOf(["real", "complex"]),
      constraints: list(record({ A: matrix }, { name: text, ...(data.budget === undefined && { rhs: positive }) })),
      center,
      box: each(positive),
      budget: budgetFor(data.constraints?.length ?? 0),
      domain: each(oneOf(complex ? ["continuous", "unit"] : ["continuous", "binary", "spin", "integer"])),
      rows: list(record({}, { A: matrix, linear: coefficients, lower: side, upper: side, name: text })),
      ...(!complex && { lower: each(side), upper: each(side) }),
    },
  )(data, "problem");
  const { objective, constraints = [], box = [], budget, variables = [], lower = [], upper = [], domain = [] } = given;
  const isModel = ["lower", "upper", "domain", "rows"].some((key) => key in given);
  expect(
    objective.linear ? !objective.b : objective.A,
    "problem.objective: it needs A or linear, and not both b and linear",
  );
  expect(new Set(variables).size === variables.length, "problem.variables: a name appears twice");
  expect(isModel || constraints.length + box.length > 0, "problem: it has no constraint");

  const n = complex ? 2 * size : size;
  const valueOf = ({ A, linear }) =>
    zero()
      .add(A?.p ?? zero())
      .add(linear ?? zero());
  const isLinear = ({ A }) => !A || (A.p.terms.length === 0 && !A.factors?.length);
  const modulus = (j) => (complex ? [j, j + size] : [j]).map(coordinate);
  return {
    size,
    n,
    complex,
    isModel,
    needsVersion2: isModel || "linear" in objective,
    s: whole(given.sense === "min" ? -1 : 1),
    f: valueOf(objective)
      .add(linear(objective.b ?? []), TWO)
      .put(0, 0, objective.c ?? ZERO),
    linear: isLinear(objective),
    center: given.center ?? new Array(n).fill(ZERO),
    /** How many of the constraints are listed. Those of the box follow. */
    listed: constraints.length,
    /** Each says p(z) ≤ r. It has no r if a budget governs it, and has `factors` if it is written as their squares. */
    constraints: constraints
      .map(({ A, rhs = ONE }) => ({ ...A, r: budget ? undefined : rhs }))
      .concat(box.map((w, j) => ({ p: squares(modulus(j + 1)), factors: modulus(j + 1), r: w.mul(w) }))),
    budget,
    box,
    lower,
    upper,
    domain,
    rows: (given.rows ?? []).map((row) => ({
      p: valueOf(row),
      linear: isLinear(row),
      factored: row.A?.factors?.length > 0,
      lower: row.lower,
      upper: row.upper,
    })),
  };
}

/** Maximise A(z) + c subject to the constraints, where A is a quadratic form. */
export function normalForm({ n, s, f, center, constraints, listed, budget }) {
  const shifted = scaled(about(f, center), s);
  const [c, A, tau] = [shifted.coefficient(0, 0), zero(), n + 1];
  for (const [i, j, q] of shifted.terms) if (j > 0) A.put(i === 0 ? tau : i, j, q);
  const hasTau = A.terms.some(([, j]) => j === tau);
  return {
    A,
    c,
    n: hasTau ? tau : n,
    constraints: hasTau ? [...constraints, { p: zero().put(tau, tau, ONE), r: ONE }] : constraints,
    listed,
    budget,
    gain: (claim) => s.mul(claim).sub(c),
  };
}
