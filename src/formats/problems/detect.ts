// Tells the format of a problem file: by a mark in it, or else by the shape of its first lines and by its name.
import { InputError } from "../../errors.js";
import { Scanner } from "../text/scanner.js";
import type { Format, Source } from "./format.js";
import { formatNamed, FORMATS, PROBLEM_FORMATS } from "./formats.js";

/** Models that people have and quadcert does not read. */
const FOREIGN: [mark: RegExp, name: string][] = [
  [/^[gb]\d+ \d+ \d+ \d+/, "an AMPL .nl file"],
  [/^[ \t]*solve \w+ (?:using|m(?:in|ax)imi[sz]ing) /im, "a GAMS model"],
  [/^\* #variable=/m, "a pseudo-Boolean .opb file"],
  [/^[ \t]*(?:max|min)\w*:[^;]{0,300};/im, "in lp_solve's own LP format"],
  [/^VER\r?$/m, "a conic program in CBF"],
  [/^p[ \t]+w?cnf\b/m, "a formula in DIMACS's CNF format"],
];

/** The numbers with which each of the first lines starts. Titles and comments are left out. */
function firstLines(head: string): string[][] {
  const scanner = new Scanner(head, ',;(){}="', "*#%\\");
  const lines: string[][] = [];
  for (; lines.length < 5 && scanner.skipTitles(); scanner.skipLine()) {
    const comment = /^"(?![\d.]+")/.test(head.slice(head.lastIndexOf("\n", scanner.p) + 1, scanner.p + 40));
    if (!comment) lines.push(scanner.peekNumbers(6));
  }
  return lines;
}

/** With --domain, rows of numbers are a matrix, unless they are terms "i j bias" and too many or too few for one. */
function matrixOrTerms(lines: readonly string[][]): string {
  const terms = lines.every((numbers) => numbers.length === 3 && /^\d+ \d+ /.test(numbers.join(" ")));
  return terms && lines.length > 0 && lines.length !== 3 ? "coo" : "matrix";
}

/** The formats that are rows of numbers: "n m" starts a graph, and m and the number of blocks an SDPA file. */
function byShape({ head, domain }: Source, hint: string | undefined): string | undefined {
  const lines = firstLines(head);
  const [first = [], second = []] = lines;
  const counted = first.length === 2 && second.length === 3;
  // No list of edges or terms has one short line at its top, so that is a header whatever the name says.
  if (hint === "edges" || hint === "coo") return counted ? "graph" : hint;
  if (hint === "biqmac" || hint === "qubo" || hint === "matrix" || (hint === "sdpa" && first.length !== 2)) return hint;
  if (domain && !hint && !counted && (first.length !== 1 || lines.length === 1)) {
    const pairs = first.length === 2 && lines.length > 2 && second.length === 2;
    if (!pairs) return matrixOrTerms(lines);
  }
  if (first.length === 2) return first[0] === "0" && second.length === 2 && lines.length > 2 ? "edges" : "graph";
  if (first.length === 1 && hint !== "graph") {
    const entries = lines.some((numbers) => numbers.length === 5);
    return second.length === 1 && (entries || (hint !== "boxqp" && lines.length > 3)) ? "sdpa" : "boxqp";
  }
  if (hint ?? /^[ \t]*(?:max|min)(?:imi[sz]e|imum)?(?=\s)/im.test(head)) return hint ?? "lp";
  if (first.length < 3) return undefined;
  const matrix = "for xᵀQx with a square matrix Q, give --domain and --sense";
  if (first.length > 3) throw new InputError(`it is a table of numbers, not yet a problem; ${matrix}`);
  throw new InputError(
    'its three columns may mean several things, and a graph needs "n m" as its first line; ' +
      `for a list of edges give --format edges; for dimod's terms, --format coo and --domain; ${matrix}`,
  );
}

export function detect(source: Source): Format {
  const marked = FORMATS.find((format) => format.marked?.(source));
  if (marked) return marked;
  const foreign = FOREIGN.find(([mark]) => mark.test(source.head));
  if (foreign) throw new InputError(`it is ${foreign[1]}, which is not read; write it as CPLEX's LP, MPS or QPLIB`);
  const name = byShape(source, formatNamed(source.extension)?.names[0]);
  if (name) return formatNamed(name) as Format;
  throw new InputError(
    `it is not a problem in a format that shows; try --format, with one of ${PROBLEM_FORMATS.join(", ")}`,
  );
}
