// A verdict is about a certificate's data, and a user keeps its text. So the text is read back before it is written,
// with the checker's own reader, and must give the very data that was checked.
import { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { type Json, parseJson } from "../exact/json.js";
import { jsonPieces } from "../formats/text/json-writer.js";

/** The texts from which the certificate's rows of numbers were read, in order. The writer copies them. */
function sourcesOf(value: unknown, sources: string[] = []): string[] {
  if (value instanceof DecArray) {
    if (value.text && value.long.length === 0) sources.push(value.text);
  } else if (typeof value === "object" && value && !(value instanceof Dec) && !ArrayBuffer.isView(value)) {
    for (const item of Array.isArray(value) ? value : Object.values(value)) sourcesOf(item, sources);
  }
  return sources;
}

const isList = (value: unknown): boolean =>
  Array.isArray(value) || value instanceof DecArray || ArrayBuffer.isView(value);
const itemsOf = (list: unknown): ArrayLike<unknown> =>
  list instanceof DecArray ? list.toArray() : (list as ArrayLike<unknown>);

/** Whether `read` means what `held` does. A number that a double would lose is written as a string. */
function agrees(held: unknown, read: unknown): boolean {
  if (held instanceof Dec || typeof held === "number") {
    const number = typeof read === "string" ? Dec.parse(read) : read;
    return number instanceof Dec && number.cmp(held instanceof Dec ? held : Dec.from(held)) === 0;
  }
  if (typeof held !== "object" || held === null) return held === read;
  if (held instanceof DecArray && held.text && held.long.length === 0) return read === null;
  if (typeof read !== "object" || read === null || isList(held) !== isList(read)) return false;
  if (held instanceof DecArray && read instanceof DecArray) {
    let k = 0;
    while (k < held.length && k < read.length && held.same(k, read, k)) k++;
    return k === held.length && k === read.length;
  }
  if (isList(held)) {
    const [ours, theirs] = [itemsOf(held), itemsOf(read)];
    return ours.length === theirs.length && Array.from(ours).every((item, k) => agrees(item, theirs[k]));
  }
  const fields = Object.entries(held).filter(([, field]) => field !== undefined);
  return (
    fields.length === Object.keys(read).length &&
    fields.every(([key, field]) => agrees(field, (read as Record<string, unknown>)[key]))
  );
}

/** Whether the text reads as the certificate. A row that is copied from the text it was read from is not read twice. */
export function readsAs(pieces: readonly string[], certificate: object): boolean {
  const sources = sourcesOf(certificate);
  let copied = 0;
  const rest = pieces.map((piece) => (piece === sources[copied] ? (copied++, "null") : piece));
  try {
    return copied === sources.length && agrees(certificate, parseJson(rest.join("")));
  } catch {
    return false;
  }
}

/** The text of a certificate, in pieces. */
export function certificateText(certificate: object): string[] {
  const pieces = jsonPieces(certificate as Json);
  if (!readsAs(pieces, certificate)) throw new Error("the certificate's text does not read back as what was checked");
  return pieces;
}
