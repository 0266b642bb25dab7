// A small valid file for each parser, with the way to read it. One character stands for one byte.
import { gzipSync, strFromU8, strToU8, zipSync } from "fflate";
import { sharpness } from "../../src/api/sharpness.js";
import { solve } from "../../src/api/solve.js";
import { verify } from "../../src/api/verify.js";
import type { ProblemOptions } from "../../src/formats/problems/format.js";
import { openProblemFile, readProblemFile } from "../../src/formats/problems/read.js";
import { readSolutionFile } from "../../src/formats/solutions/read.js";
import { codecs } from "../../src/formats/text/all-codecs.js";
import { decodeText } from "../../src/formats/text/decode.js";
import { parseProblem } from "../../src/problem/problem.js";
import { PROBLEM_TEXTS } from "./problem-texts.js";
import { SOLUTION_TEXTS } from "./solution-texts.js";

export interface Sample {
  readonly text: string;
  /** It may return a promise. */
  read(bytes: Uint8Array): unknown;
}

const SQUARE = '{"variables": ["u", "v"], "objective": {"A": [[1, -1], [-1, 1]]}, "box": 1}';

/** The text of "graph.txt", packed by xz. */
const XZ =
  "/Td6WFoAAAFpIt42AgAhAQwAAACPmEGcAQAYMyAzCjEgMiAxLjUKMiAzIC0yCjEgMyAxCgAAAAA0izeqAAEtGQRHx2SQQpkNAQAAAAABWVo=";

function npy(shape: string, entries: number[]): string {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }\n`;
  const data = strFromU8(new Uint8Array(Float64Array.from(entries).buffer), true);
  return `\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}${data}`;
}

function npz(arrays: Record<string, string>): string {
  const files = Object.entries(arrays).map(([name, text]) => [`${name}.npy`, strToU8(text, true)]);
  return strFromU8(zipSync(Object.fromEntries(files), { level: 0, mtime: new Date(2000, 0) }), true);
}

const problem = (text: string, name: string, options: ProblemOptions = {}): Sample => ({
  text,
  read: (bytes) => parseProblem(readProblemFile(bytes, { ...options, name, codecs }).data),
});

const matrix = (text: string): Sample => ({
  text,
  read: (bytes) =>
    parseProblem(readProblemFile('{"objective": {"A": {"file": "A"}}, "box": 1}', { codecs, load: () => bytes }).data),
});

function solution(text: string): Sample {
  const file = readProblemFile(SQUARE);
  return { text, read: (bytes) => readSolutionFile(bytes, { codecs }, file, parseProblem(file.data)) };
}

const certificate = (result: { certificate: object }): Sample => ({
  text: JSON.stringify(result.certificate),
  read: (bytes) => verify(decodeText(bytes)),
});

export function samples(): Record<string, Sample> {
  const identity = [1, 0, 0, 1];
  const [budget, model] = [PROBLEM_TEXTS["layouts.json"], PROBLEM_TEXTS["model.json"]].map((text) => JSON.parse(text));
  return {
    ...Object.fromEntries(Object.entries(PROBLEM_TEXTS).map(([name, text]) => [name, problem(text, name)])),
    "bare matrix": problem("1,-2\n0,3.5\n", "p.csv", { sense: "min", domain: "binary" }),
    gzip: problem(strFromU8(gzipSync(strToU8(PROBLEM_TEXTS["graph.txt"]), { mtime: 0 }), true), "p.gz"),
    xz: { text: atob(XZ), read: (bytes) => openProblemFile(bytes, { name: "p.xz" }) },
    "npz problem": problem(npz({ A: npy("2, 2", identity), constraints: npy("1, 2, 2", identity) }), "p.npz"),
    CSV: matrix('"u";"v"\r\n2,5;-1\r\n-1;1,0D-03\r\n'),
    "Matrix Market": matrix("%%MatrixMarket matrix coordinate real symmetric\n% a\n2 2 2\n1 1 2.5\n2 1 -1\n"),
    npy: matrix(npy("2, 2", identity)),
    ...Object.fromEntries(Object.entries(SOLUTION_TEXTS).map(([name, text]) => [`${name} solution`, solution(text)])),
    "npz solution": solution(npz({ x: npy("2,", [1, -1]), V: npy("2, 1", [1, -1]) })),
    certificate: certificate(solve(JSON.parse(SQUARE))),
    "budget certificate": certificate(solve(budget)),
    "tree certificate": certificate(solve(model, { optimal: true, jobs: 1 })),
    "sharpness certificate": certificate(sharpness({ n: 2 })),
  };
}
