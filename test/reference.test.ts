// The reference checker as a command, and on input that is large or badly formed. The kept certificates cover its rules.
import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { checkCertificate } from "#reference/certificate.js";
import { expect, test } from "vitest";
import { folderWith, root } from "./support.js";

const kept = (file) => readFileSync(join(root, "certificates", file), "utf8");
const ball = kept("valid/ball.json");

test("a copy of its folder runs on bare Node, and exits 0 only on a proof", () => {
  const path = folderWith({
    "good.json.gz": gzipSync(kept("valid/tree-clique.json")),
    "forged.json": kept("forged/optimum-even-clique.json"),
    "ball.json": ball,
    "other.json": { objective: { A: [[1]] }, box: 1 },
    "cut.json": ball.slice(0, -9),
  });
  cpSync(join(root, "certificates/reference"), path("copy"), { recursive: true });
  const env = { ...process.env, NODE_V8_COVERAGE: "" };
  const run = (...files) =>
    spawnSync(process.execPath, ["copy/check.js", ...files], { cwd: path(), env, encoding: "utf8" });
  expect(run("good.json.gz")).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/optimum: proved\nPROVED\n$/),
  });
  expect(run("forged.json")).toMatchObject({ status: 1, stdout: expect.stringMatching(/even number.*\nREFUTED\n$/) });
  expect(run("ball.json", "other.json").status).toBe(1);
  for (const files of [[], ["missing.json"], ["cut.json"]]) {
    expect(run(...files)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(/^error: /) });
  }
});

test.each([
  ["no object", "null"],
  ["a key twice", ball.replace('"y":', '"y": ["9"], "\\u0079":')],
  ["a key of every object", ball.replace('"y":', '"constructor": 1, "y":')],
  ["a key that would set a prototype", ball.replace('"y":', '"__proto__": {}, "y":')],
  ["deep nesting", "[".repeat(1e5) + "]".repeat(1e5)],
  ["a vast exponent", ball.replace('["3"]', "[1e999999999]")],
  ["a vast size", ball.replace("[[2, 1], [1, 2]]", '{"size": 1e15, "entries": []}')],
  ["a fraction in quadcert/1", ball.replace('["0.6", "0.8"]', '["3/5", "4/5"]')],
])("a file with %s is an error", (_, text) => {
  expect(checkCertificate(text).status).toBe("error");
});

test("a JSON number keeps digits that a double would lose", () => {
  const claiming = (bound) => checkCertificate(ball.replace('"bound": "3"', `"bound": ${bound}`)).status;
  expect(["3.00000000000000000001", "2.99999999999999999999"].map(claiming)).toEqual(["proved", "refuted"]);
});

test("a deep tree and a long leaf need no stack", () => {
  const count = 20_000;
  const chain = Array.from({ length: count }, (_, k) => [
    { split: { form: "0,1:1" }, children: [2 * k + 1, 2 * k + 2] },
    {},
  ]);
  const nodes = [...chain.flat(), {}];
  Object.assign(nodes[0], { bound: 1, facts: new Array(count).fill("0.00005 given u1").join(";") });
  const problem = { objective: { linear: [1] }, upper: 1 };
  const text = JSON.stringify({ format: "quadcert/2", problem, claims: { optimumBound: 1 }, tree: { nodes } });
  expect(checkCertificate(text).status).toBe("proved");
});
