// The names that --format takes.
import { InputError, quote } from "../../errors.js";
import type { Format } from "./format.js";
import { formatNamed, PROBLEM_FORMATS } from "./formats.js";

/** --format has always taken these names of solutions, and they say nothing about the problem. */
const IGNORED = "auto csdp dsdp sdpa-out out sol gurobi scip table csv tsv txt text mtx npy".split(" ");

export function problemFormat(name = "auto"): Format | undefined {
  const word = name.toLowerCase().replace(/^\./, "");
  const format = formatNamed(word);
  if (format ?? IGNORED.includes(word)) return format;
  throw new InputError(`unknown format ${quote(name)}; a problem is one of ${PROBLEM_FORMATS.join(", ")}`);
}
