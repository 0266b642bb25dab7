import { readFileSync } from "node:fs";
import { join } from "node:path";
import { verify } from "#src/api/verify.js";
import { root } from "../support.js";

export const fill = (count, item) => Array.from({ length: count }, (_, k) => item(k));

export const subsets = (items, size) =>
  size === 0 ? [[]] : items.flatMap((item, k) => subsets(items.slice(k + 1), size - 1).map((rest) => [item, ...rest]));

/** A fresh copy of a valid certificate. */
export const kept = (name) => JSON.parse(readFileSync(join(root, "certificates/valid", `${name}.json`), "utf8"));

/** The verdict of one check on the certificate with these fields. */
export const verdict = (name, fields, options) =>
  verify({ format: "quadcert/1", ...fields }, options).checks.find((check) => check.name === name);
