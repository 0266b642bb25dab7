// A budget as conditions on the values qᵢ = zᵀAᵢz of its forms, and the way back from those values to a t in T.
import { dot } from "../linalg/dense.js";
import type { FloatBudget, FloatProblem } from "../relax/scaled.js";

/**
 * Where a larger tᵢ is never a help, tᵢ = qᵢ. Elsewhere tᵢ = qᵢ + u², with a variable u of its own. The vector q holds
 * the budgeted forms and then these squares.
 */
export interface Conditions {
  /** The number of conditions c_k(q) ≤ 0. */
  readonly count: number;
  /** For each square u², the i that it belongs to. */
  readonly spare: readonly number[];
  /** The operations that all the conditions and their gradients take. */
  readonly cost: number;
  /** c_k(q). */
  excess(k: number, q: Float64Array): number;
  /** y += weight·∇c_k(q), at the q of the last `excess`. */
  addGradient(k: number, weight: number, y: Float64Array): void;
  /** p − 1 for a p-norm, whose Hessian is (p − 1)·(diag(w/q) − wwᵀ/c), with w = ∇c. Zero for a polytope. */
  readonly bend: number;
  /** A t in T that is about q or more, if q about meets the conditions. */
  limits(q: Float64Array): Float64Array;
}

function normBall(p: number, size: number): Conditions {
  const w = new Float64Array(size);
  /** The p-th root of the mean of the qᵢᵖ. It leaves its gradient in w. */
  const mean = (q: Float64Array): number => {
    let largest = 1e-100;
    for (let i = 0; i < size; i++) largest = Math.max(largest, q[i]);
    let sum = 0;
    for (let i = 0; i < size; i++) {
      const share = Math.max(q[i] / largest, 1e-100);
      w[i] = p === 2 ? share : share ** (p - 1);
      sum += w[i] * share;
    }
    const root = (sum / size) ** (1 / p);
    for (let i = 0; i < size; i++) w[i] *= root / sum || 0;
    return largest * root;
  };
  return {
    count: 1,
    spare: [],
    bend: p - 1,
    cost: 400 + size * (p === 2 ? 50 : 300),
    excess: (_, q) => mean(q) - 1,
    addGradient(_, weight, y) {
      for (let i = 0; i < size; i++) y[i] += weight * w[i];
    },
    limits(q) {
      const norm = mean(q);
      return norm > 1e-50 ? q.slice(0, size).map((entry) => Math.max(0, entry) / norm) : new Float64Array(size).fill(1);
    },
  };
}

function polytope(G: Float64Array[], h: Float64Array, size: number): Conditions {
  const spare = [...Array(size).keys()].filter((i) => G.some((g) => g[i] < 0));
  const rows = G.flatMap((g, k) => {
    if (g.every((entry) => entry === 0)) return [];
    const scale = Math.max(Math.abs(h[k]), dot(g.map(Math.sign), g));
    const full = [...g, ...spare.map((i) => g[i])].map((entry) => entry / scale);
    const index = [...full.keys()].filter((i) => full[i] !== 0);
    return [{ index, weight: index.map((i) => full[i]), limit: h[k] / scale }];
  });
  const excess = (k: number, q: Float64Array): number => {
    const { index, weight, limit } = rows[k];
    let sum = -limit;
    for (let p = 0; p < index.length; p++) sum += weight[p] * q[index[p]];
    return sum;
  };
  /** Projects t ≥ 0 on each violated half-space in turn. Says whether it reached T, up to rounding. */
  const project = (t: Float64Array): boolean => {
    for (let sweep = 0; sweep < 2000; sweep++) {
      let inside = true;
      G.forEach((g, k) => {
        const over = dot(g, t) - h[k];
        if (over <= 2e-15 * (1 + sweep) * g.reduce((sum, entry, i) => sum + Math.abs(entry) * Math.max(t[i], 1), 0))
          return;
        inside = false;
        const length = over / g.reduce((sum, entry, i) => sum + (entry < 0 || t[i] > 0 ? entry ** 2 : 0), 1e-300);
        for (let i = 0; i < size; i++) t[i] = Math.max(0, t[i] - length * g[i]);
      });
      if (inside) return true;
    }
    return false;
  };
  return {
    count: rows.length,
    spare,
    bend: 0,
    cost: rows.reduce((sum, { index }) => sum + 50 + 20 * index.length, 20 * size),
    excess,
    addGradient(k, scale, y) {
      const { index, weight } = rows[k];
      for (let p = 0; p < index.length; p++) y[index[p]] += scale * weight[p];
    },
    limits(q) {
      const t = q.slice(0, size).map((entry) => Math.max(0, entry));
      spare.forEach((i, k) => (t[i] += q[size + k]));
      if (spare.length > 0) return project(t) ? t : t.fill(1);
      const gauge = G.reduce((most, g, k) => (h[k] > 0 ? Math.max(most, dot(g, t) / h[k]) : most), 1e-100);
      return t.map((entry) => entry / gauge);
    },
  };
}

/** The conditions of a budget on `size` forms. With no budget there are none. */
export function conditionsOf(budget: FloatBudget | undefined, size: number): Conditions {
  if (budget?.kind === "norm") return normBall(budget.p, size);
  return polytope(budget?.G ?? [], budget?.h ?? new Float64Array(0), size);
}

/** The largest t, if T is a box. The budget then only states fixed limits. */
export function topCorner(budget: FloatBudget, size: number): Float64Array | undefined {
  if (budget.kind === "norm") return undefined;
  const top = new Float64Array(size).fill(Infinity);
  for (const [k, g] of budget.G.entries()) {
    const i = g.findIndex((entry) => entry !== 0);
    if (i !== g.findLastIndex((entry) => entry !== 0)) return undefined;
    if (g[i] > 0) top[i] = Math.min(top[i], budget.h[k] / g[i]);
  }
  return top;
}

/** The problem with these limits in place of its budget. */
export function withLimits(problem: FloatProblem, t: Float64Array): FloatProblem {
  const constraints = problem.constraints.map((form, i) => {
    if (i >= t.length) return form;
    const data = form.F.data.map((f) => f / Math.sqrt(t[i]));
    return { ...form, value: form.value.map((entry) => entry / t[i]), F: { ...form.F, data } };
  });
  return { ...problem, constraints, budget: undefined, budgeted: 0 };
}
