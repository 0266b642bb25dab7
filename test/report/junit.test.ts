import { DOMParser } from "linkedom";
import { expect, test } from "vitest";
import { junit } from "#src/report/junit.js";

const parsed = (suites) => new DOMParser().parseFromString(junit("all", suites), "text/xml");
const counts = (element) => ["tests", "failures", "errors"].map((name) => Number(element.getAttribute(name)));

test("cases are counted by suite and in all", () => {
  const [failure, error] = ["failure", "error"].map((kind) => ({
    name: kind,
    fault: { kind, message: "why" },
  }));
  const report = parsed([
    { name: "one", cases: [{ name: "fine", seconds: 1.5 }, failure] },
    { name: "two", cases: [failure, ...Array(2).fill({ ...error, seconds: 0.25 })] },
  ]);
  expect([...report.querySelectorAll("testsuites, testsuite")].map(counts)).toEqual([
    [5, 2, 2],
    [2, 1, 0],
    [3, 1, 2],
  ]);
  const times = (selector) => [...report.querySelectorAll(selector)].map((one) => one.getAttribute("time"));
  expect(times("testcase")).toEqual(["1.500", "0.000", "0.000", "0.250", "0.250"]);
  expect(times("testsuites, testsuite")).toEqual(["2.000", "1.500", "0.500"]);
});

test("a user's text stays text, and what XML cannot hold is replaced", () => {
  const text = `"/><error/>]]> &amp; '\n\u{1d465}`;
  const report = parsed([
    {
      name: text,
      cases: [{ name: text, fault: { kind: "failure", message: `${text}\0\ud800` } }],
    },
  ]);
  expect(report.querySelectorAll("error")).toHaveLength(0);
  expect(report.querySelector("failure").textContent).toBe(`${text}\ufffd\ufffd`);
});
