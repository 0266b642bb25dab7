import { gzipSync } from "node:zlib";
import { InputError } from "#src/errors.js";
import { Dec } from "#src/exact/dec.js";
import { decodeText } from "#src/formats/text/decode.js";
import { toPlain } from "#src/formats/text/json-writer.js";
import fc from "fast-check";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { cube, dataOf, fixture, fixtureText, givenOf, matrixOf, open, openFixture, partsOf } from "./support.js";

const [model, ellipse] = [openFixture("model.lp"), openFixture("ellipse.json")];
const ofModel = (content) => partsOf(model, content);
const ofEllipse = (content) => partsOf(ellipse, content);
const READERS = {
  "problems/ellipse.json": dataOf,
  "problems/model.lp": dataOf,
  "problems/signed.txt": dataOf,
  "problems/small.in": dataOf,
  "problems/slacks.dat-s": dataOf,
  "problems/fixed.dat-s": dataOf,
  "models/dense.dat": dataOf,
  "models/marker.mps": dataOf,
  "models/qplib-binary.qplib": dataOf,
  "models/qbsolv.qubo": dataOf,
  "models/qoblib.qs": dataOf,
  "models/dimacs.col": dataOf,
  "problems/A.csv": matrixOf,
  "problems/A.mtx": matrixOf,
  "solutions/gurobi.sol": ofModel,
  "solutions/scip.sol": ofModel,
  "solutions/ellipse.csdp": ofEllipse,
  "solutions/ellipse.dsdp": ofEllipse,
  "solutions/ellipse.out": ofEllipse,
};
const BINARY = {
  "numpy/fortran.npy": matrixOf,
  "numpy/problem.npz": dataOf,
  "numpy/solution.npz": (content) => partsOf(cube(2), content),
};

/** The reader's result, or undefined if it refuses. Any other error fails the test. */
function attempt(read, content) {
  try {
    return read(content);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

/** Numbers to 15 digits, because a printed double that is spelled in another way keeps its last digits. */
const rounded = (value) =>
  JSON.stringify(value, (_, v) => (typeof v === "string" && Number(v) ? Number(v) : v)).replace(/(\.\d{12})\d+/g, "$1");
const utf32 = (text) => new Uint8Array(Uint32Array.from(text, (mark) => mark.codePointAt(0)).buffer);
const numericLines = (text, change) => text.replace(/^(?:[-\d]|[uvw] |quadobj).*/gm, change);

const ENCODINGS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16 without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-32": utf32,
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  gzip: (text) => gzipSync(text),
  "gzip in two members": (text) => Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]),
  CRLF: (text) => `${text.replaceAll("\n", "\r\n")}\x1a`,
  CR: (text) => text.replaceAll("\n", "\r"),
  "empty rows": (text) => `\n${text.replaceAll("\n", "\n \n")}`,
  "no last line end": (text) => text.trimEnd(),
  "a Unicode minus": (text) => text.replace(/-(?=\d)/g, "\u2212"),
  "Fortran exponents": (text) =>
    text.replace(/(\.\d+)(?:e([+-]\d+)|(?![\deE]))/g, (_, digits, e = "+00") => `${digits}D${e}`),
  tabs: (text) => text.replace(/(?<=\d) +|,(?=\S)(?<!\d\d\d\d,)(?<!e...,)/g, "\t"),
};
/** What spreadsheets do, to the formats that are tables. */
const SHEETS = {
  "a title": (text) => `Results of run 7, final\n${text}`,
  commas: (text) => numericLines(text, (line) => line.trim().replace(/[ \t]+/g, ",")),
  "semicolons and decimal commas": (text) =>
    numericLines(text, (line) =>
      line
        .trim()
        .replace(/[ \t,]+/g, ";")
        .replaceAll(".", ","),
    ),
  "tabs and decimal commas": (text) =>
    numericLines(text, (line) =>
      line
        .trim()
        .replace(/[ \t,]+/g, "\t")
        .replaceAll(".", ","),
    ),
};

describe.each(Object.entries(READERS))("%s", (name, read) => {
  const text = fixtureText(name);
  const ways = { ...ENCODINGS, ...(/\.(json|lp|out|mtx)$|fixed|^models/.test(name) ? {} : SHEETS) };
  test.each(Object.keys(ways))("is the same with %s", (way) => {
    expect(rounded(read(Buffer.from(ways[way](text))))).toBe(rounded(read(text)));
  });

  // SCIP's list has no count and no end, and a plain last number has no mark of its end.
  if (name.includes("scip")) return;
  test("is refused when cut short, unless nothing is lost", () => {
    const whole = read(text);
    const lastNumber = /\.(json|lp|out|.sdp)$/.test(name) ? text.length : text.search(/[\d.]+\s*$/);
    for (let length = 0; length <= lastNumber; length += text.length > 3000 && length < text.length - 700 ? 41 : 1) {
      // The first line of these is a row of numbers, whose first three would do for an x.
      if (name.endsWith("sdp") && length <= text.indexOf("\n")) continue;
      const result = attempt(read, text.slice(0, length));
      if (result && !(name.endsWith(".csv") && length < 7)) expect(result, `${length} characters`).toEqual(whole);
    }
  });
});

test.each(Object.entries({ ...READERS, ...BINARY }))("%s, mangled, is read or refused", (name, read) => {
  const piece = fc.constantFrom(
    "",
    "0",
    "-",
    "9",
    "\n",
    ",",
    ";",
    '"',
    " ",
    "{",
    "]",
    "e",
    ".",
    "\0",
    "\xff",
    "1e999",
    "99999999999",
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), piece), { minLength: 1, maxLength: 3 });
  const mangle = (text, [at, drop, put]) =>
    text.slice(0, at % text.length) + put + text.slice((at % text.length) + drop);
  const property = fc.property(edits, (list) => {
    expect(() =>
      attempt(read, Buffer.from(list.reduce(mangle, fixture(name).toString("latin1")), "latin1")),
    ).not.toThrow();
  });
  fc.assert(property, { numRuns: Number(process.env.QUADCERT_FUZZ_RUNS ?? 150), seed: 1 });
});

test("binary files are refused when cut short or damaged", () => {
  const packed = gzipSync(fixture("problems/signed.txt"));
  for (const [bytes, read] of [
    [packed, dataOf],
    ...Object.entries(BINARY).map(([name, read]) => [fixture(name), read]),
  ]) {
    for (let length = 0; length < bytes.length; length += 3)
      expect(() => read(bytes.subarray(0, length))).toThrow(InputError);
  }
  packed[packed.length - 6] ^= 1;
  expect(() => open(packed)).toThrow(/damaged/);
  expect(() => open(Buffer.from("BZh91AY&SY"))).toThrow(/bzip2/);
  expect(() => open(zipSync({ "sheet.xml": new Uint8Array(1) }))).toThrow(/not an .npz/);
});

test("a CSDP file that stops after y does not pass for an x", () => {
  const firstLine = /.*\n/.exec(fixtureText("solutions/fixed.csdp"))[0];
  expect(() => givenOf(cube(4), firstLine, "run.sol")).toThrow(/cut short/);
});

test("a legacy code page is read as Windows-1252, with a warning where it can garble a name", () => {
  expect(decodeText(Uint8Array.of(0x80, 0x96, 0xe9))).toBe("€–é");
  expect(open(Buffer.from(fixtureText("problems/ellipse.json"), "latin1")).file.warnings).toEqual([
    expect.stringMatching(/UTF-8/),
  ]);
});

describe("limits", () => {
  const npy = (shape) => {
    const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }`.padEnd(118);
    return Buffer.from(`\x93NUMPY\x01\0\x76\0${header}`, "latin1");
  };

  test.each([
    '{"objective": {"A": [[1e999999999]]}, "box": 1}',
    "2 1\n1 2 1e999999999\n",
    "2 1\n1 2 1e500\n",
    `2 1\n1 2 1.${"1".repeat(6000)}\n`,
    "99999999999 1\n1 2 1\n",
    "5 99999999\n1 2 1\n",
    "99999999\n1 2\n",
    "99999999\n1\n2\n1\n0 1 1 1 1\n",
    "1\n1\n99999999\n1\n0 1 1 1 1\n",
    "1\n2\n500000 500000\n1\n0 1 1 1 1\n",
    "Maximize\n 1e999999999 x\nEnd",
    `{"objective": ${"[".repeat(100_000)}`,
  ])("problem %# is past one", (text) => expect(() => open(text)).toThrow(/limit/));

  test.each(
    [
      npy("100000, 100000"),
      npy("2, 2, 2, 2"),
      "%%MatrixMarket matrix array real general\n100000 100000\n",
      "1,".repeat(20_000_001),
    ].map((content) => ({ content })),
  )("matrix %# is past one", ({ content }) => expect(() => matrixOf(content)).toThrow(/limit/));

  test("an archive is refused by the size that it states, and may not exceed it", () => {
    const gzip = gzipSync(Buffer.alloc(1_000_000), { level: 0 });
    gzip.writeUInt32LE(600_000_000, gzip.length - 4);
    expect(() => open(gzip)).toThrow(/unpacks to more than the limit/);
    const zip = Buffer.from(zipSync({ "A.npy": new Uint8Array(1_000_000) }));
    const size = zip.indexOf("PK\x01\x02") + 24;
    zip.writeUInt32LE(4_000_000_000, size);
    expect(() => open(zip)).toThrow(/past the limit/);
    zip.writeUInt32LE(100, size);
    expect(() => open(zip)).toThrow(/damaged/);
  });

  test("a number at the limit is kept exactly", () => {
    const weight = `1.${"1".repeat(900)}`;
    expect(dataOf(`2 1\n1 2 ${weight}\n`).objective.A.entries[0][2]).toBe(toPlain(Dec.parse(weight).half().neg()));
  });
});
