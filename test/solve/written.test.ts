import { expect, test } from "vitest";
import { Dec } from "#src/exact/dec.js";
import { parseJson } from "#src/exact/json.js";
import { certificateText, readsAs } from "#src/witness/written.js";

const certificate = {
  problem: parseJson('{"copied": [1,2,3,4,5,6,7,8.50], "loose": [+1,2,3,4,5,6,7,0.12345678901234567890123]}'),
  claims: { value: "2.5", bound: undefined },
  facts: "1 given l3;".repeat(30),
  rest: [new Dec(1n, 400), 0.25, Float64Array.of(1, 2), null, true],
  names: ["a", "b", "c"],
  table: Array.from({ length: 513 }, (_, k) => [k, 7, new Dec(BigInt(k), -4)]),
  nested: Array.from({ length: 300 }, (_, k) => [[`${k}.125`], []]),
};

test("the text of a certificate reads back as its data", () => {
  const written = JSON.parse(certificateText(certificate).join(""));
  expect(written.problem.loose.at(-1)).toBe("0.12345678901234567890123");
  expect(written.rest).toEqual(["1e400", 0.25, [1, 2], null, true]);
  expect([written.table.length, written.table[512], written.nested[299]]).toEqual([
    513,
    [512, 7, 0.0512],
    [["299.125"], []],
  ]);
});

test.each([
  ["l3", "u3"],
  ["8.50", "8.51"],
  ["890123", "890124"],
  ['"2.5"', '"2.6"'],
  ["1e400", "1e401"],
  ["0.25", "0.5"],
  ["[1,2]", "[1,2,3]"],
  ["true", "false"],
  ["0.0001", "0.0002"],
  ["0.0512", "0.0513"],
  ["[300,7,0.03],", ""],
  ["[300,7,0.03],", "[300,7,0.03]],["],
  ["280.125", "280.126"],
  ['"value"', '"bound"'],
  ['"2.5"', '"2.5", "more": 1'],
  ['"2.5"', '"2.5'],
])("a text with %s turned into %s does not", (old, changed) => {
  const pieces = certificateText(certificate).map((piece) => piece.replace(old, changed));
  expect(readsAs(pieces, certificate)).toBe(false);
});

test("data that its text would not give back is never written", () => {
  expect(() => certificateText({ claims: [undefined] })).toThrow(/does not read back/);
});
