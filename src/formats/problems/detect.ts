// Unpacks and decodes a problem file, and tells its format.
import { InputError } from "../../errors.js";
import { type Content, isMarket, isNpy, isZip, type ReadOptions, unpacked } from "../text/codecs.js";
import { decodeText, nameParts, plainSigns } from "../text/decode.js";
import { Scanner } from "../text/scanner.js";
import { formatOfExtension, problemFormat } from "./format-names.js";
import type { ProblemFormat } from "./problem-file.js";

type TextFormat = Exclude<ProblemFormat, "npz">;
/** `legacy` text is in some code page, and was read as Windows-1252. */
export type Opened = { format: "npz"; bytes: Uint8Array } | { format: TextFormat; text: string; legacy: boolean };

const ONE_MATRIX = 'it holds one array, not a problem; name it in a JSON problem file as {"file": …}';
/** The head of a file, in which its format shows. */
const HEAD = 1_000_000;

/** The content decides. The extension speaks only where the content leaves a choice. */
function detect(text: string, hinted: ProblemFormat | undefined): ProblemFormat {
  if (/^\s*(?:\{\s*(?!\s|[+-]?\d)|\[\s*[[{])/.test(text)) return "json";
  if (isMarket(text)) throw new InputError(ONE_MATRIX);
  const head = plainSigns(text.slice(0, HEAD));
  if (/"objective"\s*:\s*\{/.test(head)) return "json";
  const scanner = new Scanner(head, ',;(){}="', "*#%\\");
  const hasSense = /^[ \t]*(?:max|min)(?:imi[sz]e|imum)?(?=\s)/im.test(head);
  if (hinted === "lp" ? hasSense : hasSense && /^[ \t]*(?:subject to|s\.?t\.?|bounds|end)\s*$/im.test(text))
    return "lp";
  // The counts of numbers on the first lines: "n m" for a graph, m and then the number of blocks for SDPA.
  const lines: string[][] = [];
  for (; lines.length < 5 && scanner.skipTitles(); scanner.skipLine()) {
    const comment = /^"(?![\d.]+")/.test(head.slice(head.lastIndexOf("\n", scanner.p) + 1, scanner.p + 40));
    if (!comment) lines.push(scanner.peekNumbers(6));
  }
  const [first = [], second = []] = lines;
  if (hinted === "sdpa" && first.length !== 2) return "sdpa";
  if (first.length === 2) return "graph";
  if (first.length === 1 && hinted !== "graph") {
    const entries = lines.some((numbers) => numbers.length === 5);
    return second.length === 1 && (entries || (hinted !== "boxqp" && lines.length > 3)) ? "sdpa" : "boxqp";
  }
  if (hinted ?? hasSense) return hinted ?? "lp";
  const graph = first.length === 3 ? ' (a graph needs "n m" as its first line)' : "";
  throw new InputError(`it is not a problem in JSON, SDPA, graph, BoxQP, LP or .npz form${graph}; try --format`);
}

export function openProblem(content: Content, options: ReadOptions): Opened {
  const forced = problemFormat(options.format);
  const plain = unpacked(content, options.codecs);
  if (isZip(plain) && (forced ?? "npz") === "npz") return { format: "npz", bytes: plain as Uint8Array };
  if (isNpy(plain)) throw new InputError(ONE_MATRIX);
  let legacy = false;
  const text = decodeText(plain, () => (legacy = true));
  const format = forced ?? detect(text, formatOfExtension(nameParts(options.name).extension));
  if (format === "npz") throw new InputError("it is not an .npz file; write it with numpy.savez");
  return { format, text: format === "json" ? text : plainSigns(text), legacy };
}
