import { spawnSync } from "node:child_process";
import { convert, verify } from "#src/index.js";
import { parseProblem } from "#src/problem/problem.js";
import fc from "fast-check";
import loadHighs from "highs";
import { describe, expect, test } from "vitest";
import { folderWith, installed } from "../support.js";
import { bestOnGrid } from "./enumerate.js";
import { dataOf, fixture } from "./support.js";

const FORMATS = ["lp", "mps", "qplib"];
const highs = await loadHighs();

/** The checker's own test of whether two problems are the same. */
function expectSame(problem, format) {
  const certificate = {
    format: "quadcert/2",
    problem,
    claims: { value: 0 },
    x: new Array(parseProblem(problem).n).fill(0),
  };
  const { checks } = verify(certificate, { problem: dataOf(convert(problem, format)) });
  expect(checks.find(({ name }) => name === "problem")).toMatchObject({ status: "proved" });
}

const small = fc.integer({ min: -6, max: 6 }).map((k) => k / 2);
const list = (item) => fc.array(item, { minLength: 3, maxLength: 3 });
const matrix = list(list(fc.oneof(fc.constant(0), small)));
const side = fc.option(small);
const modelOf = (quadratic, domains, bounds) => {
  const forms = { linear: list(small), ...(quadratic && { A: matrix }) };
  const row = fc.record(
    { ...forms, lower: side, upper: side, name: fc.constantFrom("obj", "r", "a b", "end") },
    { requiredKeys: [] },
  );
  return fc.record({
    variables: fc.shuffledSubarray(["x", "x y", "x_y", "7", "end", "e1", "inflow", "x[0,1]", "RHS", "*", "", "é"], {
      minLength: 3,
      maxLength: 3,
    }),
    sense: fc.constantFrom("min", "max"),
    objective: fc.record({ ...forms, c: small }),
    domain: list(fc.constantFrom(...domains)),
    ...bounds,
    rows: fc.array(row, { maxLength: 3 }),
  });
};

describe.each(FORMATS)("%s", (format) => {
  test("a model reads back as the same problem", () => {
    const models = modelOf(true, ["continuous", "binary", "spin", "integer"], { lower: list(side), upper: list(side) });
    fc.assert(
      fc.property(models, (model) => expectSame(model, format)),
      { numRuns: 40, seed: 1 },
    );
  });

  test.each([
    "problems/model.lp",
    "problems/signed.txt",
    "problems/small.in",
    "problems/ellipse.json",
    "models/pyomo.lp",
  ])("%s stays in the paper's class, as the same problem", (name) => {
    const problem = dataOf(fixture(name));
    expect(parseProblem(dataOf(convert(problem, format))).model).toBeUndefined();
    expectSame(problem, format);
  });

  test.each([
    [
      "parallel slabs",
      {
        constraints: [
          [1, 1],
          [1, -1],
          [2, -2],
        ].map((f) => ({ A: { factors: [f] } })),
      },
    ],
    [
      "a slab for each variable",
      {
        constraints: [
          [0, 1],
          [1, 0],
        ].map((f) => ({ A: { factors: [f] } })),
      },
    ],
    ["a slab inside a box", { constraints: [{ A: { diagonal: [4, 0] } }], box: 1 }],
  ])("%s stay apart", (_, rest) =>
    expectSame({ objective: { A: { diagonal: [1, 2] } }, center: [1, -0.5], ...rest }, format),
  );
});

describe.each(["lp", "mps"])("other solvers read our %s", (format) => {
  const bounds = { lower: fc.constantFrom(-2, -1), upper: fc.constantFrom(1, 2) };
  const models = fc.sample(modelOf(false, ["binary", "spin", "integer"], bounds), { numRuns: 25, seed: 2 });
  const optimumOf = (problem) =>
    highs.withModel({ format, data: Buffer.from(convert(problem, format)) }, (model) => {
      model.options.set({ output_flag: false });
      model.run();
      return model.getModelStatus() === highs.constants.modelStatus.optimal ? model.getObjectiveValue() : undefined;
    });

  test("HiGHS finds the optimum that brute force does", () => {
    for (const model of models) {
      const best = bestOnGrid(parseProblem(model));
      expect(optimumOf(model)).toEqual(Number.isFinite(best) ? expect.closeTo(best, 6) : undefined);
    }
  });

  test("HiGHS takes the products and a slab as we mean them", () => {
    // On x + y = 2 the objective is x² − 3x − 5.
    const objective = {
      A: [
        [1, 0.5],
        [0.5, 1],
      ],
      linear: [-7, -6],
      c: 3,
    };
    expect(
      optimumOf({ sense: "min", objective, constraints: [{ A: { factors: [[1, 1]] }, rhs: 4 }], box: 3 }),
    ).toBeCloseTo(-7.25, 5);
  });

  test.skipIf(!installed("cbc") || !installed("glpsol"))("CBC and GLPK solve a model with ranges", () => {
    const problem = dataOf(fixture("writers/shop.mps"));
    delete problem.objective.c;
    const path = folderWith({ [`m.${format}`]: convert(problem, format) })(`m.${format}`);
    const run = (program, ...args) => spawnSync(program, args, { encoding: "utf8" }).stdout;
    const best = bestOnGrid(parseProblem(problem));
    expect(Number(/Objective value: +(\S+)/.exec(run("cbc", path, "solve"))[1])).toBe(best);
    const glpk = run("glpsol", format === "lp" ? "--lp" : "--freemps", path, "-o", "/dev/stdout");
    expect(Number([...glpk.matchAll(/mip = +(\S+)/g)].at(-1)[1])).toBe(best);
  });
});

test.each([
  [{ field: "complex", box: 1 }, "lp", /complex/],
  [{ constraints: [{ A: [[1]] }], budget: { norm: 2, radius: 1 } }, "mps", /budget/],
  [{ box: 1e20 }, "lp", /for infinity/],
  [{ domain: "integer", lower: 0, upper: 5 }, "sdpa", /write .json, .lp/],
  [{ box: 1 }, "nl", /format: expected/],
])("%j cannot be written as %s", (rest, format, message) => {
  expect(() => convert({ objective: { A: [[1]] }, ...rest }, format)).toThrow(message);
});
