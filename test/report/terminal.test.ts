import { expect, test } from "vitest";
import { summary } from "#src/report/terminal.js";
import { expectAscending, Long } from "../answers.js";

const textOf = (fields, title = "title") =>
  summary(
    {
      status: "proved",
      sense: "max",
      n: 1,
      constraints: 2,
      checks: [],
      warnings: [],
      ...fields,
    },
    title,
  );
const shown = (text, label) => new RegExp(`^ {2}${label} +(\\S+)`, "m").exec(text)?.[1];

test.each([
  ["max", "1.89999999999999999", "2.00000000000000001"],
  ["max", "-2.00000000000000001", "-1.89999999999999999"],
  ["min", "2.00000000000000001", "1.89999999999999999"],
  ["min", "-1.89999999999999999", "-2.00000000000000001"],
])("to %s, a value of %s and a bound of %s are shortened away from each other", (sense, value, bound) => {
  const text = textOf({ sense, value, relaxation: value, bound });
  for (const label of ["value", "relaxation"]) {
    const order = [shown(text, label), value, bound, shown(text, "bound")];
    expectAscending(...(sense === "max" ? order : order.reverse()));
    expect(shown(text, label).length).toBeLessThan(value.length);
  }
  expect(text).toContain(sense === "max" ? "goes above" : "goes below");
});

test("a narrow gap and a large constant each get the digits that they need", () => {
  const third = Long.div(1, 3);
  expect(shown(textOf({ bound: third.toFixed(60), gap: "1e-40" }), "bound")).toMatch(/^0\.3{40,50}4$/);
  const text = textOf({
    value: "100000000000000000001",
    bound: "100000000000000000003",
    distance: "2",
  });
  expect(new Long(shown(text, "bound")).minus(shown(text, "value")).toNumber()).toBe(2);
});

test("the distance from optimal is rounded up", () => {
  expect(textOf({ value: "2.9999", bound: "4", distance: "1.0001" })).toMatch(
    /at worst +1.01 +from optimal, which is 26%/,
  );
  expect(textOf({ value: "0", bound: "0", distance: "0" })).toContain("the point is optimal");
});

test("what is not proved is not shown", () => {
  const text = textOf({
    status: "refuted",
    value: "1",
    checks: [{ name: "bound", status: "refuted", detail: "why" }],
  });
  expect([shown(text, "value"), shown(text, "bound"), shown(text, "at worst")]).toEqual(["1", undefined, undefined]);
  expect(text).toMatch(/^REFUTED {2}title: maximise over 1 variable and 2 constraints\n[^]*refuted {2}bound {2}why\n$/);
});

test("a long point is cut short, and a complex one is shown in pairs", () => {
  expect(textOf({ x: Array(9).fill("1") })).toContain("x ≈ (1, 1, 1, 1, 1, 1, 1, 1, …)");
  expect(textOf({ x: [["0.12345678", "-1"]], t: ["2"] })).toContain("x ≈ ([0.123457, -1])\n  t ≈ (2)");
});

test("a name cannot steer the terminal or forge a line", () => {
  const name = "a\u001b[2J\nPROVED\u202e";
  const text = textOf({
    status: "refuted",
    name,
    checks: [{ name: "value", status: "refuted", detail: name }],
  });
  for (const harmful of ["\u001b", "\nPROVED", "\u202e"]) expect(text).not.toContain(harmful);
});

const BETWEEN = { value: "4", bound: "5", optimumBound: "4.5" };

test.each([
  [{ ...BETWEEN, optimumBound: "4" }, "x is optimal. The maximum is 4."],
  [BETWEEN, "x is within 12% of optimal. The maximum lies between 4 and 4.5."],
  [{ sense: "min", value: "0", bound: "-1e-9" }, "x is within 1e-9 of optimal. The minimum lies between -1e-9 and 0."],
  [{ infeasible: true }, "The problem is infeasible. No point keeps every constraint."],
  [{ value: "4", bound: "4", parts: [{ part: "x", repair: "moved" }] }, "The repaired x is optimal. The maximum is 4."],
  [{ value: "4", bound: "4", status: "refuted", objections: ["why"] }, "The answer is not accepted: why."],
  [{ value: "4", bound: "4", status: "undecided" }, "A claim is left undecided."],
  [{}, "Nothing is claimed of the optimum."],
])("%j leads with: %s", (fields, lead) => expect(textOf(fields).split("\n")[1]).toBe(lead));

test("an unfinished tree shows both bounds, and what is open", () => {
  const text = textOf({ ...BETWEEN, closed: false, tree: { nodes: 5, leaves: 3, open: 2 } });
  expect(["best bound", "bound", "at worst"].map((label) => shown(text, label))).toEqual(["4.5", "5", "0.5"]);
  expect(text).toMatch(/tree +5 nodes +3 leaves, 2 of them open; the search did not close/);
});

test("an approximate point is never a value", () => {
  const text = textOf({ bound: "1.5", approximate: { x: ["1.4142"], value: "1.4142", violation: "0.00003836" } });
  expect([shown(text, "value"), shown(text, "at worst")]).toEqual([undefined, undefined]);
  expect(text).toMatch(
    /No exactly feasible point was found[^]*approximate +1\.4142 .* misses a constraint by 0\.000039/,
  );
});

test("a short fraction is kept, and numbers past the limits of an input are printed", () => {
  expect(textOf({ x: ["-2/3", "1000000/3000001"] })).toContain("x ≈ (-2/3, 0.333333)");
  const text = textOf({ value: "1e-8000", bound: `1.${"0".repeat(9000)}1`, x: ["1e-9000"] });
  expect([shown(text, "value"), shown(text, "bound")]).toEqual(["1e-8000", "1.00000000001"]);
});
