// The samples of dimod and D-Wave's samplers: a SampleSet as JSON, printed or as CSV, and one sample as a Python dict.
import { InputError, quote } from "../../../errors.js";
import { Dec } from "../../../exact/dec.js";
import { isObject, readInteger, readList, readVector, refuse } from "../../../problem/fields.js";
import { rowsOf } from "../../text/cells.js";
import { failAt } from "../../text/scanner.js";
import type { Answer } from "../answer.js";
import {
  type DataFormat,
  type Fields,
  objectiveIn,
  type SolutionText,
  type TextFormat,
  valueOn,
  wordOf,
} from "../format.js";
import type { Given } from "../given.js";
import { type Named, setNamedPoint } from "../point.js";

const ENERGY = { caveat: "a sampler's energy may have an offset, or a sign, that the problem file lacks" };
const HEADING = /^(?:.*[ \t,;"])?energy[ \t,;"]+num_oc.*/m;
/** It opens with a key that JSON would not have. */
const DICT = /^\s*(?:Sample\(sample=)?\{\s*(?:'|-?\d|np\.)/;

/** The place of the sample with the lowest energy, which is the one that dimod calls `first`. */
function lowest(energies: readonly Dec[], answer: Answer): number {
  if (energies.length === 0) throw new InputError("it holds no sample");
  if (energies.length > 1) answer.warn(`it holds ${energies.length} samples; the one with the lowest energy is read`);
  return energies.reduce((best, energy, k) => (energy.cmp(energies[best]) < 0 ? k : best), 0);
}

function arrayIn(array: unknown, place: string): unknown[] {
  if (isObject(array) && array.use_bytes) refuse(place, "it holds bytes; call to_serializable() without use_bytes");
  return readList(isObject(array) ? array.data : array, place);
}

/** A packed sample has 32 variables to a number, from its lowest bit up. */
function unpacked(words: readonly unknown[], count: number, low: number): Dec[] {
  const numbers = readList(words, "sample_data", Math.ceil(count / 32)).map((word) =>
    readInteger(word, "sample_data", 0, 2 ** 32 - 1),
  );
  return Array.from({ length: count }, (_, j) => Dec.from((numbers[j >> 5] >>> (j & 31)) & 1 ? 1 : low));
}

function readSampleSet(fields: Fields, answer: Answer): Given {
  const labels = readList(fields.variable_labels, "variable_labels").map(wordOf);
  const vectors = isObject(fields.vectors) ? fields.vectors : {};
  const energies = readVector(arrayIn(vectors.energy, "vectors.energy"), "vectors.energy").toArray();
  const k = lowest(energies, answer);
  const row = readList(arrayIn(fields.sample_data, "sample_data")[k], `sample_data[${k}]`);
  const packed = fields.sample_packed ?? true;
  const values = packed
    ? unpacked(row, labels.length, fields.variable_type === "SPIN" ? -1 : 0)
    : readList(row, `sample_data[${k}]`, labels.length);
  const entries = labels.map((label, j): Named => [label, values[j]]);
  setNamedPoint(answer, entries);
  return answer.done(energies[k], ENERGY);
}

function readSample({ sample, energy }: Fields, answer: Answer): Given {
  setNamedPoint(answer, Object.entries(sample as Fields));
  return answer.done(objectiveIn(energy, "energy"), ENERGY);
}

function readTable({ text, codecs }: SolutionText, answer: Answer): Given {
  // A printed table ends in a line that sums it up.
  const rows = rowsOf(text.replace(/^[ \t]*\['.*/m, ""), codecs);
  const top = rows.findIndex(({ cells }) => cells.includes("energy"));
  if (top < 0) throw new InputError('expected a heading with the variables and "energy"');
  const heading = rows[top].cells.filter((cell) => cell !== "");
  if (heading.includes("...")) throw new InputError("its print leaves variables out; save to_serializable() as JSON");
  const samples = rows.slice(top + 1).map(({ line, cells }) => {
    // A row may start with its own number.
    if (![0, 1].includes(cells.length - heading.length)) failAt(line, `expected ${heading.length} values`);
    return { line, words: cells.slice(-heading.length) };
  });
  const place = heading.indexOf("energy");
  const energies = samples.map(({ line, words }) => objectiveIn(words[place], `line ${line}`)!);
  const k = lowest(energies, answer);
  const labels = heading.slice(0, place).filter((label) => label !== "chain_break_fraction");
  const entries = labels.map((label, j): Named => [label, valueOn(samples[k].line, samples[k].words[j])]);
  setNamedPoint(answer, entries);
  return answer.done(energies[k], ENERGY);
}

function readDict({ text }: SolutionText, answer: Answer): Given {
  const plain = text.replace(/\bnp\.\w+\(([^()]*)\)/g, "$1");
  const [open, close] = [plain.indexOf("{"), plain.indexOf("}")];
  if (close < 0) throw new InputError("its brace is not closed; the file is cut short");
  if (plain.includes("{", close)) throw new InputError("it holds more than one dict; keep one sample");
  const entries: Named[] = [];
  const item = /\s*(?:'([^']*)'|(-?\d+))\s*:\s*([^\s,}]+)\s*[,}]/y;
  for (item.lastIndex = open + 1; /\S/.test(plain.slice(item.lastIndex, close));) {
    const rest = plain.slice(item.lastIndex, item.lastIndex + 50).trim();
    const [, name, label, word] = item.exec(plain) ?? refuse(quote(rest), "expected a name, a colon and a value");
    entries.push([name ?? label, word]);
  }
  setNamedPoint(answer, entries);
  return answer.done(objectiveIn(/\benergy=([^\s,)]+)/.exec(plain.slice(close))?.[1], "energy"), ENERGY);
}

export const dimod: TextFormat = {
  names: ["dimod"],
  recognises: ({ head }) => DICT.test(head) || (head.includes("num_oc") && HEADING.test(head)),
  read: (source, answer) => (DICT.test(source.head) ? readDict : readTable)(source, answer),
};

export const dimodJson: DataFormat = {
  recognises: ({ sample_data, sample }) => sample_data !== undefined || isObject(sample),
  read: (fields, answer) => (isObject(fields.sample) ? readSample : readSampleSet)(fields, answer),
};
