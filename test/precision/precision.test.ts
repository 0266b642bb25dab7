import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { Decimal } from "decimal.js";
import { describe, expect, test } from "vitest";
import { writeJson } from "#src/formats/text/json-writer.js";
import { InputError, precision, solve } from "#src/index.js";
import { duration, fileSize } from "#src/report/precision.js";
import { quadcert, scratch } from "../support.js";

const D = Decimal.clone({ precision: 200 });
const diagonal = (...entries) => ({ A: { diagonal: entries } });

// The largest eigenvalue of this matrix is the golden ratio.
// prettier-ignore
const golden = { objective: { A: [[1, 1], [1, 0]] }, constraints: [diagonal(1, 1)] };
const phi = D.sqrt(5).plus(1).div(2);

describe("the study", () => {
  test.each([
    ["one ellipsoid", golden, phi],
    [
      "a budget",
      { objective: diagonal(1, 1), constraints: [diagonal(1, 0), diagonal(0, 1)], budget: { norm: 2, radius: 1 } },
      D.sqrt(2),
    ],
    // |1 + i|·2|x| + |x|², on the unit disc.
    ["a complex form", { field: "complex", objective: { A: [[1]], b: [[1, 1]] }, box: 1 }, D.sqrt(8).plus(1)],
  ])("of %s encloses the optimum, to three quarters of the digits", (_, problem, optimum) => {
    const { status, rows } = precision(problem, { digits: [8, 32, 64, 128] });
    expect(status).toBe("proved");
    expect(rows.map((row) => row.digits)).toEqual([8, 32, 64, 128]);
    for (const { digits, gap, value, relaxation, bound } of rows) {
      expect([optimum.gte(value), optimum.gte(relaxation), optimum.lte(bound)]).toEqual([true, true, true]);
      expect(D.sub(bound, relaxation).div(bound).lte(gap)).toBe(true);
      expect(Number(gap)).toBeLessThanOrEqual(10 ** (-0.75 * digits));
    }
  });

  test("turns round to minimise", () => {
    const { sense, rows } = precision({ ...golden, sense: "min" }, { digits: [20] });
    const least = D.sub(1, phi);
    expect([sense, least.gte(rows[0].bound), least.lte(rows[0].value)]).toEqual(["min", true, true]);
  });

  test("has four precisions by default, and says what each was computed in", () => {
    const { rows, notes, reference } = precision(golden);
    expect(rows.map(({ digits, arithmetic }) => [digits, arithmetic])).toEqual([
      [8, "rounded binary64"],
      [16, "binary64"],
      [32, "fixed point"],
      [64, "fixed point"],
    ]);
    expect(notes.join()).toMatch(/real runs of the certification on witnesses rounded/);
    expect(Number(reference.gap)).toBeLessThan(1e-10 * Number(rows[3].gap));
    expect(precision(golden, { digits: [16] }).notes).toEqual([]);
  });

  test("gives, below binary64, the gap and the size of a certificate with witnesses that short", () => {
    const { certificate, gap } = solve(golden, { digits: 5 });
    for (const witness of [certificate.x, certificate.y, certificate.V].flat(2)) {
      expect(D(witness).precision()).toBeLessThanOrEqual(5);
    }
    const [row] = precision(golden, { digits: [5] }).rows;
    expect([row.gap, row.bytes]).toEqual([gap, Buffer.byteLength(writeJson(certificate))]);
  });

  test("finds nothing inexact where the centre is optimal", () => {
    const [row] = precision({ objective: diagonal(-1, -2), box: 1 }, { digits: [32] }).rows;
    expect(row).toMatchObject({ gap: "0", outside: "0", wrongSide: "0", arithmetic: "exact" });
  });

  test("proves what it has when time runs out, and warns", () => {
    const { status, rows, warnings } = precision(golden, { digits: [32], timeLimit: 0 });
    expect([status, phi.lte(rows[0].bound)]).toEqual(["proved", true]);
    expect(warnings).toEqual([expect.stringMatching(/reference/), expect.stringMatching(/at 32 digits/)]);
  });

  test.each([
    [{ digits: [] }, /list is empty/],
    [{ digits: 16 }, /digits/],
    [{ digits: [1] }, /from 2/],
    [{ digits: [16.5] }, /whole number/],
    [{ digits: [16, 1e6] }, /limit/],
    [{ gap: 1e-9 }, /gap/],
    [{ timeLimit: -1 }, /time limit/],
  ])("refuses the options %j", (options, cause) => {
    expect(() => precision(golden, options)).toThrow(InputError);
    expect(() => precision(golden, options)).toThrow(cause);
  });
});

describe("the answer without its proof", () => {
  // Each problem has one variable, with x² = 2/3 at the optimum. So x is known, and its rounding can be done here.
  const digits = [3, 4, 5, 6, 7, 8, 20, 21, 22, 23];
  const near = (found, expected) =>
    expected.lte(0) ? expect(found).toBe("0") : expect(Math.abs(found / expected - 1)).toBeLessThan(0.1);

  test.each([
    ["a fixed limit", { constraints: [{ A: [[3]], rhs: 2 }] }],
    ["a norm budget", { constraints: [{ A: [[3]] }], budget: { norm: 2, radius: 2 } }],
    ["a polytope", { constraints: [{ A: [[3]] }], budget: { G: [[5]], h: [10] } }],
  ])("lies outside %s by what rounding to nearest adds", (_, limits) => {
    const excess = (kept) => D.div(2, 3).sqrt().toSD(kept).pow(2).times(1.5).minus(1);
    expect(new Set(digits.map((kept) => excess(kept).s))).toEqual(new Set([1, -1]));
    for (const row of precision({ objective: { A: [[1]] }, ...limits }, { digits }).rows) {
      near(row.outside, excess(row.digits));
    }
  });

  test("is not outside where the optimum is inside", () => {
    const { rows } = precision({ objective: { A: [[-3]], b: [2] }, box: 1 }, { digits: [3, 8, 20] });
    expect(rows.map((row) => row.outside)).toEqual(["0", "0", "0"]);
  });

  test("has a bound on the wrong side by what rounding y to nearest takes away", () => {
    const shortfall = (kept) => phi.minus(phi.toSD(kept)).div(phi);
    const { rows } = precision(golden, { digits: [2, 3, 4, 5, 6] });
    expect(rows.filter((row) => row.wrongSide === "0")).toHaveLength(1);
    for (const row of rows) {
      near(row.wrongSide, shortfall(row.digits));
      expect(Number(row.wrongSide)).toBeLessThanOrEqual(Math.max(0, shortfall(row.digits)));
    }
  });
});

describe("the command", () => {
  function run(flags, name = "golden") {
    const cwd = scratch();
    writeFileSync(join(cwd, "p.json"), JSON.stringify({ ...golden, name }));
    const read = (file) => readFileSync(join(cwd, file), "utf8");
    return { ...quadcert(["precision", "p.json", ...flags], { cwd }), read };
  }

  test("prints a table with its note, and writes JSON", () => {
    const { status, stdout, read } = run(["--digits", "4,20", "-o", "rows.JSON"]);
    const { rows } = JSON.parse(read("rows.JSON"));
    expect(status).toBe(0);
    expect(stdout).toMatch(/^PROVED {2}golden/);
    expect(stdout).toMatch(/witnesses rounded to that many digits/);
    expect(rows).toHaveLength(2);
    for (const { digits, gap } of rows) expect(stdout).toMatch(new RegExp(`^ +${digits} +${gap} `, "m"));
  });

  test("prints JSON alone, and writes the same rows as CSV", () => {
    const { json, read } = run(["--digits", "4,20", "--json", "-o", "rows.csv"]);
    const records = parse(read("rows.csv"), { columns: true });
    expect(records).toHaveLength(2);
    records.forEach((record, k) => {
      expect(Object.keys(record)).toEqual(expect.arrayContaining(["digits", "gap", "seconds", "verifySeconds"]));
      for (const key in record) expect(record[key]).toBe(String(json.rows[k][key]));
    });
  });

  test("prints CSV in which no cell is a formula", () => {
    const { stdout, stderr } = run(["--digits", "4", "--csv"], '=1+1,"@x');
    const cells = parse(stdout);
    expect(cells).toHaveLength(2);
    for (const cell of cells.flat()) expect(cell).toMatch(/^[a-z\d][\w .-]*$/i);
    expect(stderr).toMatch(/^note: Below 16 digits/);
  });

  test.each([
    [["--digits", "8;16"], /a list such as/],
    [["--csv", "--json"], /cannot be used with/],
    [["-o", "p.json"], /overwrite the input/],
  ])("refuses %j", (flags, cause) => {
    const { status, stdout, stderr, read } = run(flags);
    expect(status).toBe(2);
    expect(stdout + stderr).toMatch(cause);
    expect(JSON.parse(read("p.json")).name).toBe("golden");
  });
});

test("times and sizes take the next unit before they round to a thousand", () => {
  expect([0.00123, 0.994, 0.996, 61.27].map(duration)).toEqual(["1.2 ms", "990 ms", "0.996 s", "61.3 s"]);
  expect([999, 1000, 999_499, 999_500].map(fileSize)).toEqual(["999 B", "1 kB", "999 kB", "1 MB"]);
});
