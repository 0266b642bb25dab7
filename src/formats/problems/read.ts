// Unpacks and decodes a problem file, and hands it to its format's reader.
import { at, InputError, quote } from "../../errors.js";
import { type Content, isNpy, isZip, unpacked } from "../text/codecs.js";
import { decodeText, nameParts, plainSigns } from "../text/decode.js";
import { withCodecs } from "../text/with-codecs.js";
import { detect } from "./detect.js";
import type { Format, ProblemOptions, Reading, TwoValued } from "./format.js";
import { formatNamed, PROBLEM_FORMATS } from "./formats.js";
import type { ProblemFile } from "./problem-file.js";

export type { ProblemFile } from "./problem-file.js";

/** A format shows within this many characters of the start. */
const HEAD = 1_000_000;
const LEGACY = "it is not UTF-8 and is read as Windows-1252, so names may be garbled; save it as UTF-8";

/** These leave the format open. Most are those of solutions, which --format has always let pass. */
const OPEN = /^\.?(?:auto|csdp|dsdp|sdpa-out|out|sol|gurobi|scip|table|csv|tsv|txt|text|npy)$/i;

function forcedFormat(name = "auto"): Format | undefined {
  const format = formatNamed(name);
  if (format ?? OPEN.test(name)) return format;
  throw new InputError(`unknown format ${quote(name)}; a problem is one of ${PROBLEM_FORMATS.join(", ")}`);
}

function checkDomain({ data, reading, fixedDiagonal }: Reading, domain: TwoValued): void {
  const own = data.domain ?? (fixedDiagonal && Number(data.box) === 1 ? "spin" : "continuous");
  if ([own].flat().every((word) => word === domain)) return;
  const qubo = fixedDiagonal ? ", or give --format biqmac if it is a QUBO" : "";
  throw new InputError(`it is read as ${reading}, whose variables are not all ${domain}; leave out --domain${qubo}`);
}

/** A packed file, or a CSV file with quotes, needs `options.codecs`. */
export function readProblemFile(packed: Content, options: ProblemOptions = {}): ProblemFile {
  const forced = forcedFormat(options.format);
  const plain = unpacked(packed, options.codecs);
  let legacy = false;
  const content = isZip(plain) || isNpy(plain) ? plain : decodeText(plain, () => (legacy = true));
  const text = typeof content === "string" ? plainSigns(content) : "";
  const { extension } = nameParts(options.name);
  const source = { ...options, format: forced && options.format, content, text, head: text.slice(0, HEAD), extension };
  const format = forced ?? detect(source);
  if (text === "" && !format.marked?.(source)) throw new InputError(`it is a NumPy or zip file, not ${options.format}`);
  // In some code pages a character can also end in a backslash, and so break the syntax.
  const garbled = legacy && format.hasNames;
  const file = garbled ? at(`(${LEGACY})`, () => format.read(source)) : format.read(source);
  if (options.domain) checkDomain(file, options.domain);
  return { ...file, format: format.names[0], warnings: garbled ? [...file.warnings, LEGACY] : file.warnings };
}

/** The same for any file. It loads the libraries that the file needs, and no module of Node's. */
export function openProblemFile(bytes: Uint8Array, options: ProblemOptions = {}): Promise<ProblemFile> {
  return withCodecs((codecs) => readProblemFile(bytes, { ...options, codecs }));
}
