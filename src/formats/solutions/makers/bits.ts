// Samples as strings with a character for each variable: 0 and 1, or + and −.
import { Dec } from "../../../exact/dec.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import { refuse } from "../../../problem/fields.js";
import { objectiveAt, worstViolation } from "../../../problem/point.js";
import type { Answer } from "../answer.js";
import { type DataFormat, type SolutionText, type TextFormat, wordsIn } from "../format.js";
import type { Given } from "../given.js";
import { setPoint } from "../point.js";
import { lowValue } from "../two-valued.js";

const BITS = /^(?:[01]+|[+-]+)$/;

export const isBits = (word: unknown, { problem }: Answer): word is string =>
  typeof word === "string" && word.length === problem.size && problem.size > 1 && BITS.test(word);

/** Qiskit prints variable 1 last, and measures the spin +1 as 0. */
function valuesOf(word: string, answer: Answer, qiskit: boolean): Dec[] {
  const low = lowValue(answer) ?? (/[+-]/.test(word) ? -1 : 0);
  const high = qiskit && low < 0 ? "0+" : "1+";
  return (qiskit ? [...word].reverse() : [...word]).map((mark) => Dec.from(high.includes(mark) ? 1 : low));
}

/** The best of the feasible samples, or of all if none is feasible. */
function bestOf(samples: readonly Dec[][], { problem }: Answer): Dec[] {
  if (samples.length === 1 || problem.complex) return samples[0];
  const points = samples.map((x) => ({ x, denominator: Dec.ONE }));
  const ranked = points
    .map((point) => ({ point, value: objectiveAt(problem, point)[0] }))
    .sort((a, b) => problem.s * b.value.cmp(a.value));
  return (ranked.find(({ point }) => !worstViolation(problem, point)) ?? ranked[0]).point.x;
}

export function setBits(answer: Answer, words: readonly string[], qiskit = false): void {
  const { size } = answer.problem;
  const wrong = words.find((word) => !BITS.test(word) || word.length !== size);
  if (wrong !== undefined || words.length === 0) {
    const found = wrong && BITS.test(wrong) ? `, found ${wrong.length}` : "";
    refuse("x", `expected a string of ${size} bits, one for each variable${found}`);
  }
  checkLimit("the number of bits", words.length * size, LIMITS.entries);
  if (words.length > 1) answer.warn(`it holds ${words.length} samples; the best one is read`);
  const spins = lowValue(answer) === -1 && /\d/.test(words[0]) ? `, and 0 as the spin ${qiskit ? "+1" : "−1"}` : "";
  answer.warn(
    qiskit
      ? `the last bit is read as the first variable, as Qiskit prints them${spins}`
      : `the first bit is read as the first variable${spins}; for Qiskit's order, give --solution-format qiskit`,
  );
  const samples = [...new Set(words)].map((word) => valuesOf(word, answer, qiskit));
  setPoint(answer, bestOf(samples, answer));
}

/** The lines, without quotes, from the first that is a string of bits. Those before it are a title. */
function samplesIn({ text }: SolutionText): string[] {
  const lines = wordsIn({ text: text.replace(/["']/g, "") }).map(({ cells }) => cells.join(" "));
  return lines.slice(
    Math.max(
      lines.findIndex((line) => /^[-+.\d]/.test(line)),
      0,
    ),
  );
}

function areBits(source: SolutionText, answer: Answer): boolean {
  const word = /^[ \t"']*([01]{2,}|[+-]{2,})[ \t"'\r]*$/m.exec(source.text.slice(0, 2 * LIMITS.n))?.[1];
  if (!word || answer.problem.size === 1) return false;
  const samples = samplesIn(source);
  // Several lines could as well be a column of numbers such as 10 and 11, unless the variables take only two values.
  const alike = samples.every((sample) => BITS.test(sample) && sample.length === word.length);
  return alike && (samples.length === 1 || lowValue(answer) !== undefined);
}

const reader =
  (qiskit: boolean) =>
  (source: SolutionText, answer: Answer): Given => {
    setBits(answer, samplesIn(source), qiskit);
    return answer.done();
  };

export const bits: TextFormat = { names: ["bits"], recognises: areBits, read: reader(false) };
export const qiskit: TextFormat = { names: ["qiskit"], recognises: () => false, read: reader(true) };

/** Qiskit's counts: how often each string was measured. */
export const qiskitCounts: DataFormat = {
  recognises(fields, answer) {
    const keys = Object.keys(fields);
    return keys.length > 0 && keys.every((key) => isBits(key, answer) && !answer.knows(key));
  },
  read(fields, answer) {
    setBits(answer, Object.keys(fields), true);
    return answer.done();
  },
};
