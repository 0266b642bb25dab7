import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../support.js";

function linesIn(path) {
  if (statSync(path).isFile()) return readFileSync(path, "utf8").split("\n").length - 1;
  const names = readdirSync(path).filter((name) => name !== "generated");
  return names.reduce((sum, name) => sum + linesIn(join(path, name)), 0);
}

test("the table of trusted code has the sizes of that code", () => {
  const page = readFileSync(join(root, "docs/soundness.md"), "utf8");
  const rows = [...page.matchAll(/^\| (`src\/.*?) \| ([\d,]+) \|/gm)];
  expect(rows.length).toBeGreaterThan(5);
  for (const [, paths, stated] of rows) {
    const lines = paths.split(", ").reduce((sum, path) => sum + linesIn(join(root, path.slice(1, -1))), 0);
    const error = Math.abs(Number(stated.replace(",", "")) - lines) / lines;
    expect.soft(error, `${paths}: ${lines} lines, and the table says ${stated}`).toBeLessThan(0.25);
  }
});
