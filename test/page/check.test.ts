// What the page's worker does, run here without a browser.
import { File } from "node:buffer";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { check } from "#src/page/check.js";
import { expectRefusal, workspace } from "../cli/support.js";
import { bundle, root } from "../support.js";

const file = (name, data) => new File([typeof data === "string" || data.buffer ? data : JSON.stringify(data)], name);

async function replies(certificate, problem = [], options = {}) {
  const all = [];
  await check({ certificate: file("c.json", certificate), problem, options }, (reply) => all.push(reply));
  return all;
}
const last = async (...request) => (await replies(...request)).at(-1);

// −x² is at most 0 everywhere, which needs no facts.
const leaf = { bound: "0", facts: "" };
const CERTIFICATE = {
  format: "quadcert/2",
  problem: { objective: { A: [[-1]] }, domain: "binary" },
  claims: { value: "0", optimumBound: "0" },
  x: ["0"],
  tree: { nodes: [{ split: { form: "0,1:1", step: "1" }, children: [1, 2] }, leaf, leaf] },
};

test("a tree is checked with progress", async () => {
  const all = await replies(gzipSync(JSON.stringify(CERTIFICATE)));
  expect(all.flatMap(({ share }) => share ?? [])).toEqual([0.5, 1]);
  expect(all.at(-1)).toMatchObject({ status: "proved", html: expect.stringContaining("x is optimal") });
});

test("a problem's matrix file is found by its name, and asked for if it is missing", async () => {
  const problem = file("p.json", { objective: { A: { file: "parts/A.csv" } }, domain: "binary" });
  expect(await last(CERTIFICATE, [file("A.csv", "-1\n"), problem])).toMatchObject({ status: "proved" });
  expect(await last(CERTIFICATE, [file("A.csv", "-2\n"), problem])).toMatchObject({ status: "refuted" });
  expect((await last(CERTIFICATE, [problem])).text).toMatch(/^p\.json: .*A\.csv.*choose this file together/);
  expect((await last(CERTIFICATE, [problem, problem])).text).toMatch(/choose one problem file/);
});

test("the problem is read with the chosen format, sense and domain", async () => {
  const status = async (sense) =>
    (await last(CERTIFICATE, [file("Q.csv", "-1\n")], { format: "matrix", sense, domain: "binary" })).status;
  expect([await status("max"), await status("min")]).toEqual(["proved", "refuted"]);
});

test("verify --page writes the page that the build made, and never over an input", () => {
  const { at, run } = workspace({ "c.json": CERTIFICATE });
  expect(run("verify --page p.html --json", { main: bundle })).toMatchObject({ status: 0, json: { page: "p.html" } });
  expect(readFileSync(at("p.html")).equals(readFileSync(join(root, "dist/src/page/checker.html")))).toBe(true);
  expectRefusal(run("verify c.json --page c.json"), /would overwrite the input/);
});
