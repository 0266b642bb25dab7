import { expect, test } from "vitest";
import { binary64 } from "#src/linalg/binary64.js";
import { listedForm } from "#src/linalg/form.js";
import { fullPattern } from "#src/problem/form.js";
import { InteriorPoint } from "#src/relax/interior.js";
import { solvePooling } from "#src/relax/pooling.js";
import { Run } from "#src/run.js";
import { fill } from "../verify/support.js";

const diagonal = (a, b) => listedForm(fullPattern(2), Float64Array.of(a, 0, b), 2);

test.each([
  ["stay idle", 1, 2],
  // The second variable gains so little that its limit shows only after the others are pooled.
  ["turn out to bind", 1e-5, 1 + 1e-5],
])("pooled constraints that %s leave the optimum and every limit as they are", (_, gain, optimum) => {
  const constraints = [diagonal(1, 0), diagonal(0, 1), ...fill(40, (i) => diagonal(i / 200, 0.1))];
  const program = { n: 2, A: diagonal(1, gain), constraints, interior: new Float64Array(42).fill(1) };
  const solver = new InteriorPoint(binary64, program);
  const { best } = solvePooling(binary64, program, solver, 1e-9, new Run());
  expect(best.y.reduce((sum, yi) => sum + yi)).toBeCloseTo(optimum, 8);
  expect(Math.max(...solver.operator.traces(best.X))).toBeLessThan(1 + 1e-9);
});
