// Tells the format of a solution file, and hands it to that format's reader.
import { refuse } from "../../problem/fields.js";
import type { Problem } from "../../problem/problem.js";
import { marketGrid, readMarket } from "../arrays/matrix-market.js";
import { readNpy, readNpz } from "../arrays/npy.js";
import { type SolutionFormat, solutionFormat } from "../problems/format-names.js";
import type { ProblemFile } from "../problems/problem-file.js";
import { spaced } from "../text/cells.js";
import { type Codecs, type Content, isMarket, isNpy, isZip, type ReadOptions, unpacked } from "../text/codecs.js";
import { decodeText, nameParts, plainSigns, readJson } from "../text/decode.js";
import { Scanner } from "../text/scanner.js";
import { Answer } from "./answer.js";
import { readBareArray, readBareText } from "./bare-array.js";
import { readCsdp } from "./csdp.js";
import type { Given } from "./given.js";
import { isSdpaOutput, readSdpaOutput } from "./sdpa-output.js";
import { isSol, readSol } from "./sol.js";
import { readSolutionData } from "./solution-data.js";

export { mergeGiven } from "./given.js";
export { readSolutionData };

/** The solvers' marks stand within this many characters of the start. */
const HEAD = 100_000;
/** A vector as NumPy and MATLAB print it, without commas. */
const PRINTED_LIST = /^\s*\[([^[\],"]*)\]\s*$/;
const ENTRY = /^[ \t"]*[12](?:[ \t,;"]+\d+){3}[ \t,;"]+[-+.\d][\w.+-]*(?:,\d[\w+-]*)?[ \t,;"\r]*$/;

function readArchive(bytes: Uint8Array, stem: string, answer: Answer, codecs: Codecs | undefined): Given {
  const arrays = readNpz(bytes, ["x", "y", "X", "V", "t", "value", "arr_0"], codecs);
  const { x, y, X, V, t, value, arr_0: bare } = Object.fromEntries(arrays);
  if (bare && arrays.size > 1) refuse("arr_0", "it has no name; give numpy.savez a keyword for each array");
  if (bare) return readBareArray(bare, stem, answer);
  if (x) answer.setPoint(x);
  if (y) answer.setMultipliers(y);
  if (X) answer.setMatrix(X);
  if (V) answer.setFactor(V);
  if (t) answer.setLimits(t);
  if (value && value.re.length > 1) refuse("value", `expected one number, found ${value.re.length}`);
  return answer.done(value?.re.get(0));
}

/** A line of numbers with an entry "1 block i j v" after it, unless the lines make a matrix of five columns. */
function isCsdp(text: string, extension: string, answer: Answer): boolean {
  const scanner = new Scanner(text, ',;"');
  if (!scanner.skipTitles()) return false;
  const width = scanner.peekNumbers(6).length;
  scanner.skipLine();
  // A file that stops after y must not pass for an x.
  if (!scanner.next())
    return ["sol", "csdp", "dsdp"].includes(extension) && /\.\d{18,}e[+-]\d+ +\r?\n?$/.test(text.slice(-50));
  const start = scanner.p;
  scanner.skipLine();
  if (!ENTRY.test(text.slice(start, scanner.p))) return false;
  let lines = 2;
  for (; width === 5 && scanner.next(); scanner.skipLine()) lines++;
  return width !== 5 || lines !== answer.form.n;
}

function detect(text: string, extension: string, answer: Answer): SolutionFormat {
  const head = text.slice(0, HEAD);
  if (isSdpaOutput(head)) return "sdpa-out";
  if (isSol(head)) return "sol";
  return !isMarket(head) && isCsdp(text, extension, answer) ? "csdp" : "table";
}

/** `options.name` is also the source that the answer's parts name. */
export function readSolutionFile(content: Content, options: ReadOptions, file: ProblemFile, problem: Problem): Given {
  const { name: source = "the solution", codecs } = options;
  const { stem, extension } = nameParts(options.name);
  const forced = solutionFormat(options.format);
  const answer = new Answer(problem, file, source);
  const plain = unpacked(content, codecs);
  // JSON and NumPy's files are unmistakable, so --format has a say only among the others.
  if (isZip(plain)) return readArchive(plain as Uint8Array, stem, answer, codecs);
  if (isNpy(plain)) return readBareArray(readNpy(plain as Uint8Array), stem, answer);
  const written = decodeText(plain);
  const list = PRINTED_LIST.exec(written)?.[1];
  if (list === undefined && /^\s*[[{]|"[xyXV]"\s*:/.test(written.slice(0, HEAD)))
    return readSolutionData(readJson(written), problem, source, file, stem);
  const text = plainSigns(list?.replace(/[\s;]+/g, " ") ?? written);
  switch (forced ?? detect(text, extension, answer)) {
    case "csdp":
      return readCsdp(spaced(text, codecs), answer);
    case "sdpa-out":
      return readSdpaOutput(text, answer);
    case "sol":
      return readSol(text, answer, codecs);
    case "table":
      if (isMarket(text)) return readBareArray(marketGrid(readMarket(text)), stem, answer);
      return readBareText(text, stem, answer, codecs);
  }
}
