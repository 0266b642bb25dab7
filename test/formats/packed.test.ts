import { readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { loadProblem } from "#src/cli/files.js";
import { openProblemFile } from "#src/formats/problems/read.js";
import { toPlain } from "#src/formats/text/json-writer.js";
import { expect, test } from "vitest";
import { dataFolder, folderWith } from "../support.js";
import { dataOf, fixture, matrixOf, open } from "./support.js";

const plain = fixture("models/model.lp");
/** Made by `xz`, from model.lp and from unsigned.mtx. */
const [xz, matrix] = ["model.lp.xz", "unsigned.mtx.xz"].map((name) => fixture(`models/${name}`));
const unpacked = async (...parts) => toPlain((await openProblemFile(Buffer.concat(parts))).data);

test.each([1, 2, 3, 4, 9, 512])("gzip may have %d zeros after it", (count) => {
  for (const members of [[plain], [plain.subarray(0, 9), plain.subarray(9)], [plain, ""]]) {
    expect(dataOf(Buffer.concat([...members.map((member) => gzipSync(member)), Buffer.alloc(count)]))).toEqual(
      dataOf(plain),
    );
  }
  expect(() => open(Buffer.concat([gzipSync(plain), Buffer.alloc(count), Buffer.from("x")]))).toThrow(
    /damaged|cut short/,
  );
});

test("xz is unpacked, with its padding and with every stream", async () => {
  expect(await unpacked(xz, Buffer.alloc(8))).toEqual(dataOf(plain));
  await expect(unpacked(xz, Buffer.alloc(4), xz)).rejects.toThrow(/line 9: expected nothing after End/);
});

test("xz that is cut short, or damaged anywhere, is refused", async () => {
  for (let k = 7; k < xz.length; k += 5) {
    await expect(unpacked(xz.subarray(0, k))).rejects.toThrow(/xz data is damaged or cut short/);
    await expect(unpacked(Buffer.from(xz.with(k, xz[k] ^ 4)))).rejects.toThrow(/xz data is damaged or cut short/);
  }
});

test("xz is refused by the size that it states", async () => {
  // An index with one block of 8 bytes, which unpacks to 2³⁰, and the footer that points to it.
  const end = Buffer.from("00010880808080040000000000000000020000000004595a", "hex");
  await expect(unpacked(xz.subarray(0, 20), end)).rejects.toThrow(/unpacks to more than the limit/);
});

test("a problem's matrix files may be packed with xz, those of its rows too", async () => {
  const problem = { objective: { A: { file: "A.xz" } }, rows: [{ A: { file: "B.xz" }, upper: 1 }] };
  const { file } = await loadProblem(folderWith({ "p.json": problem, "A.xz": matrix, "B.xz": matrix })("p.json"));
  const A = matrixOf(fixture("models/unsigned.mtx"));
  expect(toPlain(file.data)).toMatchObject({ objective: { A }, rows: [{ A }] });
});

test.each([
  ["MATLAB 5.0 MAT-file, Platform: GLNXA64\0\0", /MATLAB .mat file; .*writematrix/],
  ["MATLAB 7.3 MAT-file\0", /MATLAB .mat file/],
  ["\x89HDF\r\n", /HDF5/],
  ["BZh41AY&SY", /bzip2/],
  [`${"a.lp".padEnd(257, "\0")}ustar\0`, /tar archive/],
])("%j is named, also inside gzip and as a matrix", (start, message) => {
  const bytes = Buffer.from(start, "latin1");
  for (const read of [open, matrixOf])
    for (const content of [bytes, gzipSync(bytes)]) expect(() => read(content)).toThrow(message);
});

test("a message keeps the end of a long path", async () => {
  const message = /"experiments\/second-round\/with-more-samples\/matrices\/gone.csv": .*no such file/;
  const deep = { objective: { A: { file: `${"folder/".repeat(90)}gone.csv` } } };
  const at = folderWith({ "long.json": fixture("models/long-path.json"), "deep.json": deep });
  await expect(loadProblem(at("long.json"))).rejects.toThrow(message);
  await expect(loadProblem(at("deep.json"))).rejects.toThrow(/….{200}(?<=gone.csv)"/);
});

test.skipIf(!dataFolder)("the public QUBOs and models are read", async () => {
  for (const folder of ["qubo", "models", "qplib"]) {
    for (const name of readdirSync(join(dataFolder, folder)).filter((name) => !name.endsWith(".sol"))) {
      const { file, problem } = await loadProblem(join(dataFolder, folder, name));
      expect([file.warnings, problem.model.domain.length]).toEqual([[], problem.n]);
      if (folder === "qubo") expect(file.data).toMatchObject({ domain: "binary", sense: "min" });
    }
  }
});
