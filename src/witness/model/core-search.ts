// The search of the paper's class, started from a hint in the user's coordinates.
import type { Dec } from "../../exact/dec.js";
import { type Matrix, matrix, rowOf } from "../../linalg/dense.js";
import { quadratic } from "../../linalg/form.js";
import type { Random } from "../../linalg/random.js";
import { normalForm } from "../../problem/normal.js";
import type { Problem } from "../../problem/problem.js";
import { condition, type Conditioned } from "../../relax/condition.js";
import { halfWidths } from "../../relax/cube.js";
import { onBoundary } from "../../search/boundary.js";
import { improve } from "../../search/improve.js";
import { proveFloatPoint } from "../point.js";
import { toFloatFactor } from "../rounding.js";
import type { Hint } from "./found.js";

/** The effort of a finder that is one unit of `--effort`. */
const EFFORT_UNIT = 50;

export class CoreSearch {
  private readonly scaled: Conditioned;
  private readonly isBox: boolean;

  /** @throws InputError if the core has a constraint that is not PSD, or leaves a direction unbounded. */
  constructor(readonly core: Problem) {
    this.scaled = condition(core, normalForm(core));
    this.isBox = !core.budget && halfWidths(this.scaled.float) !== undefined;
  }

  /** A feasible point of the core, unless the best that is found is plainly short of the value `least`. */
  find(
    hint: Hint | undefined,
    least: Dec | undefined,
    search: { effort: number; random: Random; proceed: () => boolean },
  ): readonly Dec[] | undefined {
    const { scaled, core } = this;
    const { float, form, objectiveUnit } = scaled;
    const V = hint ? this.factorOf(hint) : matrix(float.n, 1);
    const mean = new Float64Array(float.n + float.budgeted).map((_, j) => (j < float.n ? V.data[j * V.cols] : 0));
    const start = this.isBox ? { z: mean.slice(0, float.n) } : onBoundary(float, mean);
    const effort = search.effort / EFFORT_UNIT;
    const { z } = improve(float, { ...search, V, starts: [start], goal: Infinity, effort });
    if (!z.every(Number.isFinite)) return least ? undefined : core.center;
    const needed = least?.times(core.s).sub(form.c).div(objectiveUnit, 17, "floor").toNumber() ?? -Infinity;
    return quadratic(float.A, z) < needed - 1e-13 * Math.abs(needed) ? undefined : proveFloatPoint(scaled, z, 16).x;
  }

  /** The factor of the hint's X in the solvers' coordinates ẑ, where z = DWẑ. Its first column is the mean. */
  private factorOf({ x, spread }: Hint): Matrix {
    const { n, exponents, W } = this.scaled;
    const V = matrix(n, spread.cols + 1);
    for (let j = 0; j < n; j++) {
      const row = j < this.core.n ? [x[j] - this.core.center[j].toNumber(), ...rowOf(spread, j)] : [1];
      rowOf(V, j).set(row.map((entry) => entry / 10 ** exponents[j] || 0));
    }
    // W is upper triangular.
    const upper = W && toFloatFactor(W).data;
    for (let i = n - 1; upper && i >= 0; i--) {
      for (let c = 0; c < V.cols; c++) {
        let sum = V.data[i * V.cols + c];
        for (let j = i + 1; j < n; j++) sum -= upper[i * n + j] * V.data[j * V.cols + c];
        V.data[i * V.cols + c] = sum / upper[i * n + i];
      }
    }
    return V;
  }
}
