// Hands a problem file to its format's reader.
import { at } from "../../errors.js";
import { spaced } from "../text/cells.js";
import type { Content, ReadOptions } from "../text/codecs.js";
import { readBoxQp } from "./boxqp.js";
import { type Opened, openProblem } from "./detect.js";
import { readGraph } from "./graph.js";
import { type Load, readJsonProblem } from "./json.js";
import { readLp } from "./lp/read.js";
import { readNpzProblem } from "./npz.js";
import type { ProblemFile } from "./problem-file.js";
import { readSdpa } from "./sdpa/read.js";

export type { ProblemFile } from "./problem-file.js";

type Options = ReadOptions & { load?: Load };

function readFormat(opened: Opened, { load, codecs }: Options): ProblemFile {
  switch (opened.format) {
    case "json":
      return readJsonProblem(opened.text, load, codecs);
    case "sdpa":
      return readSdpa(opened.text);
    case "graph":
      return readGraph(spaced(opened.text, codecs));
    case "boxqp":
      return readBoxQp(spaced(opened.text, codecs));
    case "lp":
      return readLp(opened.text);
    case "npz":
      return readNpzProblem(opened.bytes, codecs);
  }
}

const LEGACY = "it is not UTF-8 and is read as Windows-1252, so names may be garbled; save it as UTF-8";

export function readOpened(opened: Opened, options: Options): ProblemFile {
  // Only JSON and LP hold names. In some code pages a character can also end in a backslash, and so break the syntax.
  if ((opened.format !== "json" && opened.format !== "lp") || !opened.legacy) return readFormat(opened, options);
  const file = at(`(${LEGACY})`, () => readFormat(opened, options));
  return { ...file, warnings: [...file.warnings, LEGACY] };
}

export function readProblemFile(content: Content, options: Options = {}): ProblemFile {
  return readOpened(openProblem(content, options), options);
}
