import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readProblemFile } from "#src/formats/problems/read.js";
import { readSolutionFile } from "#src/formats/solutions/read.js";
import { codecs } from "#src/formats/text/all-codecs.js";
import { toPlain } from "#src/formats/text/json-writer.js";
import { parseProblem } from "#src/problem/problem.js";
import { root } from "../support.js";

export const fixturePath = (name) => join(root, "test/fixtures", name);
export const fixture = (name) => readFileSync(fixturePath(name));
export const fixtureText = (name) => fixture(name).toString();

export function open(content, options = {}) {
  const text = typeof content === "string" || ArrayBuffer.isView(content) ? content : JSON.stringify(content);
  const file = readProblemFile(text, { codecs, ...options });
  return { file, problem: parseProblem(file.data) };
}

export const openFixture = (name) => open(fixture(`problems/${name}`), { name });
export const dataOf = (content, options = {}) => toPlain(open(content, options).file.data);

/** The matrix in a file that a problem names. */
export function matrixOf(content, field = "real") {
  const text = JSON.stringify({ field, objective: { A: { file: "A" } } });
  return toPlain(readProblemFile(text, { codecs, load: () => Buffer.from(content) }).data).objective.A;
}

export function givenOf({ file, problem }, content, name = "answer", format = undefined) {
  const text = typeof content === "string" || ArrayBuffer.isView(content) ? content : JSON.stringify(content);
  return readSolutionFile(text, { name, format, codecs }, file, problem);
}

/** The parts of an answer, as plain numbers. */
export function plainParts(given) {
  const keys = ["x", "y", "X", "V", "t", "value"].filter((key) => given[key]);
  return Object.fromEntries(keys.map((key) => [key, toPlain(given[key].data)]));
}

export const partsOf = (opened, content, name = "answer") => plainParts(givenOf(opened, content, name));

/** A problem with n variables, and m = n constraints. */
export const cube = (n, more = {}) => open({ objective: { A: { size: n, entries: [] } }, box: 1, ...more });
