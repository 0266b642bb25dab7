// Tells the format of a solution file, and hands it to that format's reader.
import { InputError, quote } from "../../errors.js";
import { refuse } from "../../problem/fields.js";
import type { Problem } from "../../problem/problem.js";
import { readNpy, readNpz } from "../arrays/npy.js";
import { formatNamed } from "../problems/formats.js";
import type { ProblemFile } from "../problems/problem-file.js";
import { type Codecs, type Content, isMarket, isNpy, isZip, type ReadOptions, unpacked } from "../text/codecs.js";
import { decodeText, nameParts, plainSigns, readJson } from "../text/decode.js";
import { Answer } from "./answer.js";
import { readBareArray } from "./bare-array.js";
import type { TextFormat } from "./format.js";
import type { Given } from "./given.js";
import { bits, qiskit } from "./makers/bits.js";
import { cbc } from "./makers/cbc.js";
import { cplex } from "./makers/cplex-xml.js";
import { csdp } from "./makers/csdp.js";
import { dimod } from "./makers/dimod.js";
import { glpk } from "./makers/glpk.js";
import { gurobi } from "./makers/gurobi.js";
import { highs } from "./makers/highs.js";
import { qplib } from "./makers/qplib.js";
import { scip } from "./makers/scip.js";
import { sdpa } from "./makers/sdpa.js";
import { setPoint, valuesOf } from "./point.js";
import { readSolutionData } from "./solution-data.js";
import { table } from "./table.js";

export { mergeGiven } from "./given.js";
export { readSolutionData };

/** The first that recognises a text reads it. HiGHS comes before SCIP, whose mark its last line has. */
const FORMATS: readonly TextFormat[] = [
  cplex,
  sdpa,
  highs,
  cbc,
  glpk,
  scip,
  gurobi,
  qplib,
  dimod,
  bits,
  qiskit,
  csdp,
  table,
];

/** The solvers' marks stand within this many characters of the start. */
const HEAD = 100_000;
/** A vector as NumPy and MATLAB print it, without commas. */
const PRINTED_LIST = /^\s*\[([^[\],"]*)\]\s*$/;

/** The formats that a name leaves open. The name of a problem's format says nothing about a solution. */
function formatsCalled(name = "auto"): readonly TextFormat[] {
  const word = name.toLowerCase().replace(/^\./, "");
  const called = FORMATS.filter(({ names }) => names.includes(word));
  if (called.length > 0) return called;
  if (word === "auto" || formatNamed(word)) return FORMATS;
  const known = FORMATS.map(({ names }) => names[0]).sort();
  throw new InputError(`unknown format ${quote(name)}; a solution is one of ${known.join(", ")}`);
}

function readArchive(bytes: Uint8Array, stem: string, answer: Answer, codecs: Codecs | undefined): Given {
  const arrays = readNpz(bytes, ["x", "y", "X", "V", "t", "value", "arr_0"], codecs);
  const { x, y, X, V, t, value, arr_0: bare } = Object.fromEntries(arrays);
  if (bare && arrays.size > 1) refuse("arr_0", "it has no name; give numpy.savez a keyword for each array");
  if (bare) return readBareArray(bare, stem, answer);
  if (x) setPoint(answer, valuesOf(x, answer));
  if (y) answer.setMultipliers(y);
  if (X) answer.setMatrix(X);
  if (V) answer.setFactor(V);
  if (t) answer.setLimits(t);
  if (value && value.re.length > 1) refuse("value", `expected one number, found ${value.re.length}`);
  return answer.done(value?.re.get(0));
}

/** `options.name` is also the source that the answer's parts name. */
export function readSolutionFile(content: Content, options: ReadOptions, file: ProblemFile, problem: Problem): Given {
  const { name = "the solution", codecs } = options;
  const { stem, extension } = nameParts(options.name);
  const formats = formatsCalled(options.format);
  const answer = new Answer(problem, file, name);
  const plain = unpacked(content, codecs);
  // JSON and NumPy's files are unmistakable, so --solution-format has a say only among the others.
  if (isZip(plain)) return readArchive(plain as Uint8Array, stem, answer, codecs);
  if (isNpy(plain)) return readBareArray(readNpy(plain as Uint8Array), stem, answer);
  const written = decodeText(plain);
  const list = PRINTED_LIST.exec(written)?.[1];
  const text = plainSigns(list?.replace(/[\s;]+/g, " ") ?? written);
  const source = { text, head: text.slice(0, HEAD), stem, extension, codecs };
  if (/^\s*[[{]|"[xyXV]"\s*:|\{\s*"\w+"\s*:/.test(source.head) && !dimod.recognises(source, answer)) {
    return readSolutionData(readJson(written), problem, name, file, stem);
  }
  const open = formats === FORMATS && isMarket(source.head) ? [table] : formats;
  return (open.find((format) => format.recognises(source, answer)) ?? open.at(-1)!).read(source, answer);
}
