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
