// A small valid file for each parser, with the way to read it. One character stands for one byte.
import { gzipSync, strFromU8, strToU8, zipSync } from "fflate";
import { sharpness } from "../../src/api/sharpness.js";
import { solve } from "../../src/api/solve.js";
import { verify } from "../../src/api/verify.js";
import { readProblemFile } from "../../src/formats/problems/read.js";
import { readSolutionFile } from "../../src/formats/solutions/read.js";
import { codecs } from "../../src/formats/text/all-codecs.js";
import { decodeText } from "../../src/formats/text/decode.js";
import { parseProblem } from "../../src/problem/problem.js";

export interface Sample {
  readonly text: string;
  read(bytes: Uint8Array): unknown;
}

const SQUARE = '{"variables": ["u", "v"], "objective": {"A": [[1, -1], [-1, 1]]}, "box": 1}';

const LAYOUTS = `{"name": "caf\\u00e9", "sense": "min", "field": "complex", "center": [0, [0.5, 1]],
 "objective": {"A": {"size": 2, "entries": [[0, 1, [1, -2e-1]]]}, "b": [0, "0.5"], "c": 3},
 "constraints": [{"A": {"factors": [[1, 1]]}}, {"A": {"diagonal": [1, 4]}}], "budget": {"G": [[1, 2]], "h": [3]}}`;

const LP = `Maximize
 obj: 0.5 u + [ 2 u ^ 2 + 4 u * v ] / 2
Subject To
 round: - 2 u + [ u ^ 2 + 2.5 v ^ 2 ] <= 3
 above: u + v <= 2.5
 below: u + v >= -0.5
Bounds
 -1 <= u <= 3
 v free
End
`;

const SDPA_OUTPUT = `phase.value = pdOPT
objValDual = +4.0e+00
xVec =
{+2.000e+00,+2.000e+00}
yMat =
{
{ {+1.000e+00,-1.000e+00 },
  {-1.000e+00,+1.000e+00 } }
{+1.0e-09,+1.0e-09}
}
`;

function npy(shape: string, entries: number[]): string {
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${shape}), }\n`;
  const data = strFromU8(new Uint8Array(Float64Array.from(entries).buffer), true);
  return `\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}${data}`;
}

function npz(arrays: Record<string, string>): string {
  const files = Object.entries(arrays).map(([name, text]) => [`${name}.npy`, strToU8(text, true)]);
  return strFromU8(zipSync(Object.fromEntries(files), { level: 0, mtime: new Date(2000, 0) }), true);
}

const problem = (text: string, name: string): Sample => ({
  text,
  read: (bytes) => parseProblem(readProblemFile(bytes, { name, codecs }).data),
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
  const [graph, identity] = ["3 3\n1 2 1.5\n2 3 -2\n1 3 1\n", [1, 0, 0, 1]];
  return {
    "JSON problem": problem(LAYOUTS, "p.json"),
    SDPA: problem("* a\n2 = mDIM\n2\n(2, -2)\n{1, 2.5}\n0 1 1 2 -1\n1 1 1 1 1\n1 2 1 1 1\n2 1 2 2 1\n2 2 2 2 1\n", "p"),
    graph: problem(graph, "p.txt"),
    BoxQP: problem("2\n1.5 -2\n-4 1.5\n1.5 2\n", "p.in"),
    LP: problem(LP, "p.lp"),
    gzip: problem(strFromU8(gzipSync(strToU8(graph), { mtime: 0 }), true), "p.gz"),
    "npz problem": problem(npz({ A: npy("2, 2", identity), constraints: npy("1, 2, 2", identity) }), "p.npz"),
    CSV: matrix('"u";"v"\r\n2,5;-1\r\n-1;1,0D-03\r\n'),
    "Matrix Market": matrix("%%MatrixMarket matrix coordinate real symmetric\n% a\n2 2 2\n1 1 2.5\n2 1 -1\n"),
    npy: matrix(npy("2, 2", identity)),
    "JSON solution": solution('{"x": {"u": 1, "v": -1}, "y": [2, "2"], "X": [[1, -1], [-1, 1]], "value": 4}'),
    "npz solution": solution(npz({ x: npy("2,", [1, -1]), V: npy("2, 1", [1, -1]) })),
    CSDP: solution("2.0 2.0\n1 1 1 1 1.0\n2 1 1 1 1.0\n2 1 1 2 -1.0\n2 1 2 2 1.0\n2 2 2 2 1e-9\n"),
    "SDPA output": solution(SDPA_OUTPUT),
    Gurobi: solution("# Objective value = 4.0e+00\nu 1\nv -1\n"),
    SCIP: solution("solution status: optimal solution found\nobjective value: 4\nu 1 \t(obj:0)\nv -1 \t(obj:0)\n"),
    column: solution("x\n1\n-1\n"),
    certificate: certificate(solve(JSON.parse(SQUARE))),
    "budget certificate": certificate(solve(JSON.parse(LAYOUTS))),
    "sharpness certificate": certificate(sharpness({ n: 2 })),
  };
}
