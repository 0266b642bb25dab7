import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cycleText, diagonal, DISC, expectOptimum, solved } from "../answers.js";
import { dataOf } from "../formats/support.js";
import { expectRefusal, workspace } from "./support.js";

test("a graph becomes a JSON problem with the same best cut", () => {
  const { status, stdout } = workspace().run("convert - -o -", {
    input: cycleText(5),
  });
  expect([status, solved(JSON.parse(stdout)).value]).toEqual([0, "4"]);
});

test.each(["P.DAT-S", "anything --to sdpa"])("-o %s writes the relaxation", (output) => {
  const { at, run } = workspace({ "p.json": DISC });
  expect(run(`convert p.json -o ${output}`)).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "",
  });
  expectOptimum(dataOf(readFileSync(at(output.split(" ")[0])), { format: "sdpa" }), 3);
});

test("a matrix file is written into the problem with every digit, and is not written over", () => {
  const long = "0.1234567890123456789012345678901234567891";
  const { run } = workspace({
    "p.json": { objective: { A: { file: "A.csv" } }, box: 1 },
    "A.csv": `${long}\n`,
  });
  expect(run("convert p.json -o -").stdout).toContain(long);
  expectRefusal(run("convert p.json -o A.csv --to json"), /would overwrite/);
});

test("the flags reach the reader, and a changed name is reported", () => {
  const { at, run } = workspace({ "Q.csv": ",a b,c\na b,1,2\nc,0,3\n" });
  const { json } = run("convert Q.csv --domain binary --sense max -o Q.LP --json");
  expect(json).toMatchObject({
    format: "lp",
    warnings: expect.arrayContaining([expect.stringMatching(/"a b" is "a_b"/)]),
  });
  expect(dataOf(readFileSync(at("Q.LP")))).toMatchObject({ variables: ["a_b", "c"], sense: "max", domain: "binary" });
});

test.each([
  ["p.json -o p.txt", /must end in .json or .dat-s/],
  ["free.json -o out.json", /free.json: nothing bounds/],
])("`convert %s` is refused", (rest, message) => {
  const { run } = workspace({
    "p.json": DISC,
    "free.json": { ...DISC, constraints: [{ A: diagonal(1, 0) }] },
  });
  expectRefusal(run(`convert ${rest}`), message);
});
