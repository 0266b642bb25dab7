import { InputError } from "../../errors.js";
import type { JsonObject } from "../../exact/json.js";
import { isObject } from "../../problem/fields.js";
import { readJson } from "../text/decode.js";
import type { ProblemFile } from "./problem-file.js";

/** A JSON problem as it stands. It is apart from json-problem.ts so that it loads no reader of matrix files. */
export function readPlainJson(text: string): ProblemFile {
  const value = readJson(text);
  if (!isObject(value)) throw new InputError('a problem in JSON is an object with the key "objective"');
  return { data: value as JsonObject, format: "json", warnings: [] };
}
