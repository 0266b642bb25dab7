// dimod's COO: lines "i j bias", counted from 0, perhaps under "# vartype=SPIN". Terms that repeat add up.
import { InputError, quote } from "../../../errors.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import { spaced } from "../../text/cells.js";
import { Scanner } from "../../text/scanner.js";
import type { Format, Reading, Source, TwoValued } from "../format.js";
import { offsetAfter, quboProblem, readTerms, type Term } from "./terms.js";

const VARTYPE = /^[ \t"]*#.{0,200}?vartype[ \t]*[:=][ \t]*([\w.-]+)/im;
const OFFSET = /^[ \t]*#[ \t]*offset[ \t]*[:=][ \t]*/im;

function domainOf({ text, domain }: Source): TwoValued {
  const word = VARTYPE.exec(text)?.[1].toLowerCase() ?? domain;
  if (word === "binary" || word === "spin") return word;
  if (word !== undefined) throw new InputError(`its vartype is ${quote(word)}; expected SPIN or BINARY`);
  throw new InputError('it has no line "# vartype=…"; give --domain binary or --domain spin');
}

function read(source: Source): Reading {
  const { text, codecs, sense } = source;
  const domain = domainOf(source);
  const scanner = new Scanner(spaced(text, codecs));
  scanner.skipTitles();
  // A term with a word for a variable must not pass for a title.
  const term = /^[ \t]*[^\s#%]+[ \t]+\S+[ \t]+[-+]?[\d.]+[ \t\r]*$/m.exec(scanner.text.slice(0, scanner.p))?.[0];
  if (term) throw new InputError(`${quote(term.trim())} is no term; variables are whole numbers from 0`);
  const written = readTerms(scanner, Number.MAX_SAFE_INTEGER);
  if (written.length === 0) throw new InputError('it has no term "i j bias"');
  // The numbers are labels. Those that no term has are no variables, as on a chip with broken qubits.
  const numbers = [...new Set(written.flatMap(([i, j]) => [i, j]))].sort((i, j) => i - j);
  const n = numbers.length;
  checkLimit("n", n, LIMITS.n);
  const places = new Map(numbers.map((i, j) => [i, j]));
  const terms = written.map(([i, j, v]) => [places.get(i), places.get(j), v] as Term);
  const labels = numbers[n - 1] === n - 1 ? undefined : numbers.map(String);
  const offset = offsetAfter(OFFSET, new Scanner(text));
  const file = quboProblem({ n, terms, domain, offset, labels }, "dimod's COO format", sense);
  if (source.format === undefined && !coo.names.includes(source.extension) && !VARTYPE.test(text)) {
    file.warnings.push('its lines are read as terms "i j bias"; if they are edges, give --format edges');
  }
  return file;
}

export const coo: Format = { names: ["coo", "dimod"], marked: ({ head }) => VARTYPE.test(head), read };
