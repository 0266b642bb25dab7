import fc from "fast-check";
import { expect, test } from "vitest";
import { Dec } from "#src/exact/dec.js";
import { coreOf } from "#src/problem/core.js";
import { expand } from "#src/problem/expansion.js";
import { latticeOf, roundToLattice } from "#src/problem/lattice.js";
import { objectiveAt, readPoint, worstViolation, writeFraction, writePoint } from "#src/problem/point.js";
import { parseProblem } from "#src/problem/problem.js";
import { middleOf, regionOf } from "#src/problem/region.js";

const diagonal = (...entries) => ({ diagonal: entries });
const FLAT = { objective: { linear: [0, 0] } };
const COMPLEX = { ...FLAT, field: "complex" };
const valueAt = (problem, x) => Number(writeFraction(objectiveAt(problem, readPoint(problem, x))));

test.each([
  [{ objective: { linear: [1], b: [1] }, lower: 0 }, /in place of 2b/],
  [{ objective: { c: 1 }, lower: 0 }, /objective.A: expected a matrix/],
  [{ ...FLAT }, /nothing bounds x/],
  [{ ...FLAT, lower: [0] }, /lower: expected 2 entries, found 1/],
  [{ ...FLAT, upper: [0, Infinity] }, /upper\[1\]: .*write null/],
  [{ ...FLAT, domain: "real" }, /domain: expected "continuous" or/],
  [{ ...FLAT, domain: ["spin", "unit"] }, /domain\[1\]: .*"spin"/],
  [{ ...COMPLEX, domain: "binary" }, /complex variable is/],
  [{ ...COMPLEX, upper: 1 }, /upper: complex numbers have no order/],
  [{ ...FLAT, rows: [{ rhs: 1 }] }, /rows\[0\]: unknown key "rhs"/],
  [{ ...FLAT, rows: [{ linear: [1] }] }, /rows\[0\].linear: its size is 1/],
  [{ ...FLAT, rows: [{ linear: 1 }] }, /expected coefficients/],
  [{ ...FLAT, rows: [{ linear: { size: 2, entries: [[2, 1]] } }] }, /entries\[0\]\[0\]: expected a whole number/],
  [{ ...FLAT, rows: [{ upper: "1e500" }] }, /past the limit/],
])("%j is refused", (data, message) => expect(() => parseProblem(data)).toThrow(message));

test("linear has no factor 2, and its repeats add up", () => {
  const objective = {
    linear: {
      size: 2,
      entries: [
        [1, 2],
        [1, [1, 5]],
      ],
    },
  };
  expect(valueAt(parseProblem({ ...COMPLEX, objective, rows: [] }), [9, [10, 100]])).toBe(530);
});

test.each([
  [{ domain: "integer", lower: -1.5, upper: 2.5 }, 0, "-1..2 by 1 from 0"],
  [{ domain: "spin", lower: 0 }, 0, "1..1 by 2 from 1"],
  [{ domain: "binary", box: 1, center: -0.5 }, 0, "0..0 by 1 from 0"],
  [{ lower: 1, box: 2 }, -1, "1..2"],
  [{ lower: 1, box: 2 }, 0, "1..2 by 1 from 1"],
  [{ lower: 1, upper: 4, sense: "min" }, 1, "1..4"],
  [{ lower: 1, upper: 4, sense: "min" }, -1, "1..4 by 3 from 1"],
  [{ lower: 1, upper: 1 }, 1, "1..1"],
  [{ lower: 1 }, 1, "1.."],
  [{ upper: 1 }, 1, "..1"],
  [{ box: 1, constraints: [{ A: { factors: [[4]] } }] }, 1, "-1..1"],
  [{ box: 1, rows: [{ linear: [1] }] }, 1, "-1..1"],
  [{ box: 1, rows: [{ A: [[1]] }] }, 1, "-1..1"],
  [{ box: 1, rows: [{ A: [[0]], linear: [0] }] }, 1, "-1..1 by 2 from -1"],
  [{ box: 1, field: "complex" }, 1, "-1..1"],
])("the region of %j, with A = %d, is %s", (keys, a, expected) => {
  const { lower, upper, step, anchor } = regionOf(parseProblem({ objective: { A: [[a]] }, ...keys }));
  expect(`${lower[0] ?? ""}..${upper[0] ?? ""}${step[0] ? ` by ${step[0]} from ${anchor[0]}` : ""}`).toBe(expected);
});

test("the middle is the given centre, that of the constraints, or that of the bounds", () => {
  const middle = (keys, center) =>
    middleOf(parseProblem({ ...FLAT, center: 7, lower: 0, upper: [1, null], ...keys }), center).join();
  expect([middle({}), middle({ constraints: [{ A: diagonal(1, 1) }] }), middle({}, [Dec.ONE, Dec.ONE])]).toEqual([
    "0.5,7",
    "7,7",
    "1,1",
  ]);
});

/** Small models in halves, which binary64 holds exactly, with every point of each. */
const VARIABLES = [
  ["binary", 0, 1, [0, 1]],
  ["spin", -1, 1, [-1, 1]],
  ["integer", 2, 3, [2, 3]],
  ["continuous", 1.5, 1.5, [1.5]],
  ["integer", -2, 1, [-2, -1, 0, 1]],
];
const triple = (item) => fc.array(item, { minLength: 3, maxLength: 3 });
const half = fc.integer({ min: -6, max: 6 }).map((k) => k / 2);
const models = (kinds) =>
  fc
    .record({
      sense: fc.constantFrom("max", "min"),
      objective: fc.record({
        A: fc.oneof(triple(triple(half)), fc.record({ factors: fc.tuple(triple(half)) })),
        linear: triple(half),
        c: half,
      }),
      variables: triple(fc.constantFrom(...kinds)),
    })
    .map(({ variables, ...rest }) => {
      const [domain, lower, upper, values] = [0, 1, 2, 3].map((k) => variables.map((variable) => variable[k]));
      const points = values.reduce((heads, own) => heads.flatMap((head) => own.map((v) => [...head, v])), [[]]);
      return [parseProblem({ ...rest, domain, lower, upper }), points];
    });

test("every value lies on the lattice, which is the coarsest where no variable has more than two values", () => {
  const gcd = (a, b) => (b === 0 ? Math.abs(a) : gcd(b, a % b));
  const property = fc.property(models(VARIABLES), ([problem, points]) => {
    const values = points.map((x) => valueAt(problem, x));
    for (const value of values)
      expect(roundToLattice(problem, Dec.from(value + problem.s / 1024)).toNumber()).toBe(value);
    if (problem.model.lower.some((l) => l.toNumber() === -2)) return;
    expect(latticeOf(problem).step.toNumber()).toBe(values.reduce((d, value) => gcd(value - values[0], d), 0));
  });
  fc.assert(property, { numRuns: 150, seed: 1 });
});

test("a continuous variable in the objective leaves no lattice", () => {
  const of = (objective) => latticeOf(parseProblem({ objective, domain: ["integer", "continuous"] }));
  expect([of({ linear: [2, 1] }), of({ A: diagonal(2, 1) }), String(of({ linear: [2, 0] }).step)]).toEqual([
    undefined,
    undefined,
    "2",
  ]);
});

test("the core has the model's objective at its points, and is convex along each variable", () => {
  const property = fc.property(models(VARIABLES.slice(0, 4)), ([problem, points]) => {
    const core = coreOf(problem);
    for (const x of points) {
      expect([valueAt(core, x), worstViolation(core, readPoint(core, x))]).toEqual([valueAt(problem, x), undefined]);
    }
    const m = core.center.map((mj) => mj.toNumber());
    m.forEach((mj, j) => {
      const [below, at, above] = [-1, 0, 1].map((step) => problem.s * valueAt(core, m.with(j, mj + step)));
      if (mj === 1.5) expect([below, above]).toEqual([at, at]);
      else expect(below + above).toBeGreaterThanOrEqual(2 * at);
    });
  });
  fc.assert(property, { numRuns: 80, seed: 1 });
});

test("a unit variable's concave square moves into the constant", () => {
  const core = coreOf(parseProblem({ field: "complex", objective: { A: [[-3]], c: 1 }, domain: "unit" }));
  expect([valueAt(core, [0]), valueAt(core, [[0.6, 0.8]]), core.box.join()]).toEqual([-2, -2, "1"]);
});

const BALL = diagonal(1, 1);

test.each([
  [{ rows: [{ A: BALL, upper: 4 }, {}, { upper: 0 }] }, "4"],
  [{ rows: [{ A: diagonal(-1, -1), lower: -4 }] }, "4"],
  [{ rows: [{ A: { factors: [[1, 1]] }, lower: 0, upper: 4 }] }, "4"],
  [{ rows: [{ linear: [1, 1], lower: -3, upper: 3 }], lower: [-2, null], upper: [2, null] }, "9,4"],
  [{ rows: [{ A: BALL, upper: 9 }], lower: [2, null], upper: [2, null] }, "5,1"],
  [{ constraints: [{ A: diagonal(1, 0), rhs: 7 }], domain: ["continuous", "spin"] }, "7,1"],
  [{ rows: [{ A: BALL, lower: 1, upper: 1 }] }],
  [{ rows: [{ A: BALL, lower: -1, upper: 1 }] }],
  [{ rows: [{ A: BALL, upper: 0 }] }],
  [{ rows: [{ A: { factors: [[1, 1]] }, lower: 1 }], box: 1 }],
  [{ rows: [{ A: BALL, linear: [1, 0], lower: -4, upper: 4 }] }],
  [{ rows: [{ linear: [1, 1], upper: 3 }] }],
  [{ rows: [{ linear: [1, 1], lower: -1, upper: 3 }] }],
  [{ rows: [{ linear: [1, 1], lower: 0, upper: 0 }] }],
  [{ rows: [{ upper: -1 }], box: 1 }],
  [{ rows: [{ A: BALL, upper: 4 }], domain: "spin" }],
  [{ rows: [] }],
  ...[{ lower: 0 }, { upper: 0 }, { domain: "integer" }].map((keys) => [{ ...keys, rows: [{ A: BALL, upper: 1 }] }]),
  [{ rows: [{ A: BALL, upper: 1 }, { linear: [1, 0] }] }, "1"],
  [{ field: "complex", domain: ["unit", "continuous"], constraints: [{ A: diagonal(0, 1), rhs: 4 }] }, "4,1"],
  [{ field: "complex", domain: "unit", box: 2 }, ""],
  [{ field: "complex", box: 0.5, center: 1, rows: [] }, ""],
  [{ lower: 0 }],
  [{ lower: 1, upper: -1 }],
  [{ domain: "integer", box: 1 }],
  [{ constraints: [{ A: BALL }], lower: 0, upper: 1 }],
  [{ field: "complex", domain: "unit", box: 0.5 }],
  [{ field: "complex", domain: "unit", box: 3, center: 1 }],
])("the core of %j has the limits %s", (keys, limits) => {
  const core = coreOf(parseProblem({ ...FLAT, ...keys }));
  expect(core?.constraints.map(({ rhs }) => rhs).join()).toBe(limits);
});

test.each([
  [{ lower: 1, upper: 2 }, [0.75, 2.5], "bound 1 0.5"],
  [{ domain: ["binary", "integer"] }, [3, -1.25], "domain 0 2"],
  [{ domain: "spin" }, [1, 0], "domain 1 1"],
  [{ domain: ["spin", "integer"] }, [-0.9, "-4/3"], "domain 1 1/3"],
  [
    { field: "complex", domain: "unit" },
    [
      ["3/5", "-4/5"],
      [0.5, 0.5],
    ],
    "domain 1 0.5",
  ],
  [{ rows: [{ A: BALL, linear: [1, 0], lower: 3 }] }, ["1/3", 1], "row 0 14/9"],
  [{ constraints: [{ A: BALL }], box: 9, center: 1 }, [1, 3], "constraint 0 3"],
  [{ constraints: [{ A: BALL, rhs: 9 }], box: 1, center: 1 }, [1, 3], "constraint 2 3"],
])("under %j, the point %j is worst at %s", (keys, x, expected) => {
  const problem = parseProblem({ ...FLAT, ...keys });
  const { kind, index, excess } = worstViolation(problem, readPoint(problem, x));
  expect(`${kind} ${index} ${writeFraction(excess)}`).toBe(expected);
});

test("a point is written in lowest terms, and as decimals where it can be", () => {
  const problem = parseProblem({ ...COMPLEX, rows: [] });
  expect(writePoint(problem, readPoint(problem, [["-2/6", "7/8"], 0.1]))).toEqual([
    ["-1/3", "0.875"],
    ["0.1", "0"],
  ]);
  for (const bad of ["1/0", "1/-2", "0.5/2", "1/2/3"])
    expect(() => readPoint(problem, [bad, 0])).toThrow(/not a fraction/);
  expect(() => readPoint(parseProblem({ ...FLAT, rows: [] }), [["1/3", 1], 0])).toThrow(/expected a number/);
  const coprime = [1, 3].map((last) => `1/1${"0".repeat(3000)}${last}`);
  expect(() => readPoint(problem, coprime)).toThrow(/common denominator/);
});

test("a core is centred on its discs and its constraints", () => {
  const has = (keys, ...center) =>
    coreOf(parseProblem({ objective: { linear: [0] }, rows: [], ...keys }), center.map(Dec.from)) !== undefined;
  for (const keys of [{ domain: "unit" }, { box: 1 }, { constraints: [{ A: [[1]] }] }]) {
    const at = (...center) => has({ field: "complex", ...keys }, ...center);
    expect([at(0, 0), at(1, 0), at(0, 1)]).toEqual([true, false, false]);
  }
  expect(has({ field: "complex", rows: [{ A: [[1]], linear: [-2], upper: 0 }] }, 1, 0)).toBe(true);
});

test("the core keeps a convex square, and a concave one of a continuous variable", () => {
  const core = coreOf(parseProblem({ objective: { A: diagonal(3, -1) }, domain: ["spin", "continuous"], box: 1 }));
  expect(valueAt(core, [0, 0.5])).toBe(-0.25);
});

test("the core bounds both coordinates of a complex variable", () => {
  const core = coreOf(parseProblem({ ...COMPLEX, domain: ["unit", "continuous"] }));
  expect(worstViolation(core, readPoint(core, [[0, 2], 0])).kind).toBe("constraint");
});

test("slabs that would fill memory give no core", () => {
  const size = 5000;
  const rows = new Array(4001).fill({ linear: { size, entries: [[0, 1]] }, lower: -1, upper: 1 });
  const of = (count) =>
    coreOf(parseProblem({ objective: { linear: { size, entries: [] } }, rows: rows.slice(0, count) }));
  expect([of(1) !== undefined, of(4001)]).toEqual([true, undefined]);
});

test("an integer with an upper bound alone has a lattice", () => {
  expect(String(latticeOf(parseProblem({ objective: { linear: [3] }, domain: "integer", upper: 1 })).step)).toBe("3");
});

test.each([
  [[0, 0], [0, 0], "0"],
  [[5, 0], [10, 15], "25"],
  [[0, 5], [15, 0], "0"],
  [[1, 2], [8, 3], "7"],
])("x² + 3xy about %j has the gradient %j and the value %s", (m, slopes, value) => {
  const [row] = parseProblem({
    ...FLAT,
    rows: [
      {
        A: [
          [1, 1.5],
          [1.5, 0],
        ],
        upper: 1,
      },
    ],
  }).model.rows;
  const { gradient, value: at } = expand(row, m.map(Dec.from));
  expect([0, 1].map((j) => gradient.value[gradient.index.indexOf(j)]?.toNumber() ?? 0)).toEqual(slopes);
  expect(String(at)).toBe(value);
});
