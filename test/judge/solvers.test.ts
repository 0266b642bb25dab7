// Other solvers run, and what they write is certified.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { certifyGiven, readCertifySettings } from "#src/api/certify.js";
import { convert } from "#src/index.js";
import {
  axes,
  cycle,
  diagonal,
  expectAscending,
  expectEnclosed,
  FIVE_CYCLE_RELAXED,
  randomProblem,
  RELAXED,
} from "../answers.js";
import { givenOf, open } from "../formats/support.js";
import { runPeer } from "../peers.js";
import { dataFolder, installed } from "../support.js";

const OURS = [
  ["a graph", cycle(5), FIVE_CYCLE_RELAXED],
  ["dense ellipsoids", randomProblem({ n: 12, m: 9, dense: true })],
  ["slabs with a linear term", randomProblem({ n: 10, m: 30, rank: 1, linear: true })],
  [
    "a minimum about a centre",
    {
      objective: { A: diagonal(1, 1), c: 7 },
      sense: "min",
      center: [3, 4],
      box: 1,
    },
    20,
  ],
  [
    "a budget",
    {
      objective: { A: diagonal(1, 3) },
      constraints: axes(2),
      budget: { G: [[1, 1]], h: [2] },
    },
    6,
  ],
  ["complex forms", { field: "complex", objective: { A: { factors: [[[3, 4], 1]] } }, box: 1 }, 36],
];

describe.each([
  ["csdp", 1e-6, ["mcp100", "mcp250-1"]],
  // Only DSDP is quick enough on qpG11 for a test.
  ["dsdp5", 1e-5, ["mcp100", "mcp250-1", "qpG11"]],
  ["sdpa", 2e-2, ["mcp100", "mcp250-1"]],
])("the answer of %s is proved to a gap of %d", (solver, gap, instances) => {
  function expectCertified(opened, program, optimum) {
    const given = givenOf(opened, runPeer(solver, program).answer);
    const { result } = certifyGiven(opened.problem, given, readCertifySettings({}));
    expect(result.status).toBe("proved");
    expectAscending(result.gap, gap);
    expect(result.parts.filter((part) => part.given).map(({ part }) => part)).toEqual(["X", "y"]);
    expect(result.warnings.some((warning) => /four digits/.test(warning))).toBe(solver === "sdpa");
    if (optimum) expectEnclosed(result, "relaxation", optimum);
  }

  test.skipIf(!installed(solver)).each(OURS)("for %s", (_, problem, optimum = undefined) => {
    expectCertified(open(problem), convert(problem, "sdpa"), optimum);
  });

  test.skipIf(!installed(solver) || !dataFolder).each(instances)("for %s", (stem) => {
    const name = `sdplib/${stem}.dat-s`;
    const program = readFileSync(join(dataFolder, name));
    expectCertified(open(program, { name }), program, RELAXED[name]);
  });
});
