import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv2020 } from "ajv/dist/2020.js";
import { describe, expect, test } from "vitest";
import { checkCertificate } from "#reference/certificate.js";
import { sharpness } from "#src/api/sharpness.js";
import { verify } from "#src/api/verify.js";
import { InputError } from "#src/errors.js";
import { root } from "./support.js";

const text = (file) => readFileSync(join(root, "certificates", file), "utf8");
const data = (file) => JSON.parse(text(file));
const manifest = data("manifest.json");
const having = (...statuses) => Object.entries(manifest).filter(([, { status }]) => statuses.includes(status));

/** What a result may not report while the check fails. */
const WITHHELD = {
  problem: ["value", "bound", "relaxation", "x", "paper", "gap"],
  feasibility: ["value", "x", "t", "distance"],
  value: ["value", "distance"],
  relaxation: ["relaxation", "gap", "paper", "ratio"],
  bound: ["bound", "gap", "distance"],
  optimum: ["optimumBound", "optimumGap", "optimal", "infeasible"],
  estimator: [],
  guarantee: ["paper"],
  cover: ["optimumBound", "ratio", "kappa"],
};

test("the manifest lists every kept file, and only the valid ones are proved", () => {
  const files = (folder) => readdirSync(join(root, "certificates", folder)).map((name) => `${folder}/${name}`);
  const names = (entries) => entries.map(([file]) => file).sort();
  expect(names(having("proved"))).toEqual(files("valid").sort());
  expect(names(having("refuted", "undecided", "error"))).toEqual(files("forged").sort());
});

describe.each([undefined, 30])("with digits = %s", (digits) => {
  test.each(having("proved"))("%s is proved", (file, { checks, result, optimum }) => {
    const found = verify(text(file), { digits });
    expect(found.checks.map(({ name, status }) => [name, status])).toEqual(checks.map((name) => [name, "proved"]));
    expect(found).toMatchObject({ status: "proved", ...result });
    if (optimum === undefined) return;
    expect((found.value - optimum) * (found.optimumBound - optimum)).toBeLessThanOrEqual(0);
    expect(Number(found.value)).toBeCloseTo(optimum, 6);
  });

  test.each(having("refuted", "undecided"))("%s is not proved", (file, { status, check, message, problem }) => {
    const found = verify(text(file), { digits, problem: problem && data(problem).problem });
    expect(found.status).toBe(status);
    expect(found.checks).toContainEqual(
      expect.objectContaining({ name: check, status, detail: expect.stringContaining(message) }),
    );
    expect(WITHHELD[check].filter((key) => key in found)).toEqual([]);
  });
});

test.each(having("error"))("%s is refused", (file, { message }) => {
  expect(() => verify(text(file))).toThrow(InputError);
  expect(() => verify(text(file))).toThrow(message);
});

test.each(Object.entries(manifest))("the reference checker gives the answer for %s", (file, entry) => {
  const { status, checks, check, reference, problem } = entry;
  const found = checkCertificate(text(file), problem && JSON.stringify(data(problem).problem));
  expect(found.status).toBe(status);
  if (status === "proved") expect(found.checks.map(({ name }) => name).sort()).toEqual(checks.toSorted());
  else if (status === "error") expect(found.detail).toBe(reference);
  else expect(found.checks).toContainEqual({ name: check, status, detail: reference });
});

test.each(having("refuted").filter(([, { beatenBy }]) => beatenBy))("%s claims a falsehood", (file, { beatenBy }) => {
  const { format, problem, claims } = data(file);
  // A point that is better than the bound by a hair, or any point at all against a claim that there is none.
  const [bound, s] = [claims.optimumBound ?? claims.bound, problem.sense === "min" ? -1 : 1];
  const value = bound === undefined ? -s * 1e9 : Number(bound) + s * 1e-6;
  expect(verify({ format, problem, claims: { value }, x: beatenBy }).status).toBe("proved");
});

describe("the schemas", () => {
  const ajv = new Ajv2020({ schemas: [data("problem.schema.json"), data("certificate.schema.json")] });
  const fits = (kind, value) => ajv.validate(`${kind}.schema.json`, value);

  test.each(Object.entries(manifest))("tell whether %s is well formed", (file, { status, fitsSchema }) => {
    expect(fits("certificate", data(file))).toBe(fitsSchema ?? status !== "error");
  });

  test("fit what sharpness writes", () => {
    expect(fits("certificate", sharpness({ n: 3 }).certificate)).toBe(true);
  });

  test("allow a file in a problem that stands alone", () => {
    expect(fits("problem", data("forged/malformed-file.json").problem)).toBe(true);
  });

  test.each([
    { objective: { A: [[1]] } },
    { objective: { A: [[1]] }, box: 1, sense: "maximum" },
    { objective: { A: [[1]], d: 1 }, box: 1 },
    { objective: { A: [] }, box: 1 },
    { objective: { A: { diagonal: [1], factors: [[1]] } }, box: 1 },
    { objective: { A: { size: 1, entries: [[0, 0]] } }, box: 1 },
    { objective: { A: [["1,5"]] }, box: 1 },
    { objective: { A: [[1]] }, constraints: [{ A: [[1]] }], budget: { norm: 2 } },
  ])("refuse %j, as the reader does", (problem) => {
    expect(fits("problem", problem)).toBe(false);
    expect(() => verify({ format: "quadcert/1", problem, claims: { value: 0 } })).toThrow(InputError);
  });
});
