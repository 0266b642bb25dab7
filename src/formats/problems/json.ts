// A JSON problem file, and the matrix files that it names.
import { at, InputError, quote } from "../../errors.js";
import type { JsonObject } from "../../exact/json.js";
import { checkLimit, LIMITS } from "../../limits.js";
import { isObject, readObject, readText } from "../../problem/fields.js";
import { checkOrder, readSquare } from "../arrays/square.js";
import { unpacked } from "../text/codecs.js";
import { readJson } from "../text/decode.js";
import type { Format, Reading, Source } from "./format.js";

/** A path for a message. If it is long it loses its middle, because its end is the name of the file. */
function quotePath(path: string): string {
  const kept = path.length > 240 ? `${path.slice(0, 39)}…${path.slice(-200)}` : path;
  return `"${(kept.match(/[^]{1,20}/gu) ?? []).map((piece) => quote(piece).slice(1, -1)).join("")}"`;
}

/** Whatever may have a matrix A, with its place. Anything that is out of shape is left for parseProblem to name. */
function ownersOf(data: JsonObject): [owner: unknown, place: string][] {
  const listed = (key: string): [unknown, string][] =>
    Array.isArray(data[key]) ? data[key].map((item, i) => [item, `${key}[${i}].A`]) : [];
  return [[data.objective, "objective.A"], ...listed("constraints"), ...listed("rows")];
}

function insertMatrices(data: JsonObject, { text, load, codecs }: Source): void {
  let bytes = text.length;
  // All are unpacked before any is parsed, because a packed one may make the reading start again.
  const files = ownersOf(data).flatMap(([owner, key]) => {
    if (!isObject(owner) || !isObject(owner.A) || !("file" in owner.A)) return [];
    const path = readText(readObject(owner.A, key, ["file"]).file, `${key}.file`);
    const place = `${key}: ${quotePath(path)}`;
    return at(place, () => {
      if (!load) throw new InputError("no other file can be read here; write the matrix itself");
      const content = unpacked(load(path), codecs);
      checkLimit("the size in bytes of the problem with its matrix files", (bytes += content.length), LIMITS.fileBytes);
      return [{ owner, place, content }];
    });
  });
  for (const { owner, place, content } of files) {
    owner.A = at(place, () => {
      const { A, complex, names } = readSquare(content, codecs);
      if (names && Array.isArray(data.variables)) checkOrder(names, data.variables, "variable");
      if (!complex || data.field === "complex") return A;
      throw new InputError('it holds complex numbers; add "field": "complex" to the problem');
    });
  }
}

/** The data with --sense in place of its own, and with --domain if it has none. */
export function withFlags(data: JsonObject, what: string, { sense, domain }: Source): Reading {
  const turned = sense && sense !== (data.sense ?? "max");
  const narrowed = domain && data.domain === undefined;
  const changes = [...(turned ? [`to be ${sense}imised`] : []), ...(narrowed ? [`over ${domain} variables`] : [])];
  return {
    data: { ...data, ...(turned && { sense }), ...(narrowed && { domain }) },
    reading: [what, ...changes].join(", "),
    warnings: [],
  };
}

export const json: Format = {
  names: ["json"],
  hasNames: true,
  marked: ({ head }) => /^\s*(?:\{\s*(?!\s|[+-]?\d)|\[\s*[[{])/.test(head) || /"objective"\s*:\s*\{/.test(head),
  read(source) {
    const data = readJson(source.content as string);
    if (!isObject(data)) throw new InputError('a problem in JSON is an object with the key "objective"');
    insertMatrices(data as JsonObject, source);
    return withFlags(data as JsonObject, "a problem in JSON", source);
  },
};
