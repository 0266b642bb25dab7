import { expect, test } from "vitest";
import { listedForm } from "#src/linalg/form.js";
import { Cube } from "#src/relax/cube.js";
import { slackOf } from "#src/relax/low-rank-slack.js";
import { fill } from "../verify/support.js";

// The path with 1 beside its diagonal has the largest eigenvalue 2·cos(π/(n + 1)).
const n = 300;
const pattern = { row: Int32Array.from(fill(n - 1, (j) => j + 1)), col: Int32Array.from(fill(n - 1, (j) => j)) };
const cube = new Cube(listedForm(pattern, new Float64Array(n - 1).fill(1), n), new Float64Array(n).fill(1));
const edge = 2 * Math.cos(Math.PI / (n + 1));

test.each([
  ["a factorisation", 0],
  ["Lanczos's method", 1e3],
  ["a few steps and then a factorisation", 0.01],
])("%s tells a definite S from one that is just not", (_, seconds) => {
  const { isDefinite } = slackOf(cube, seconds);
  const y = new Float64Array(n).fill(edge - 1e-5);
  expect([isDefinite(y, 2e-5), isDefinite(y, 0.9e-5)]).toEqual([true, false]);
});
