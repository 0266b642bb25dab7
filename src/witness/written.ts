// A verdict is about a certificate's data, and a user keeps its text. So the text is read back before it is written,
// with the checker's own reader, and must give the very data that was checked.
import { DecArray } from "../exact/array.js";
import { Dec } from "../exact/dec.js";
import { type Json, parseJson } from "../exact/json.js";
import { blocksOf, jsonPieces } from "../formats/text/json-writer.js";

/** A string of this length, such as a leaf's facts, is read by itself. */
const LONG = 200;

/**
 * What a piece of the text holds whole: a row that the writer copies from the text it was read from, a long string, or a
 * block of a table's rows.
 */
type Whole = DecArray | string | Json[];

/** The value with null in place of each whole, and those in the order of the text. */
function frameOf(value: unknown, wholes: Whole[]): unknown {
  const taken = (whole: Whole): null => (wholes.push(whole), null);
  if (value instanceof DecArray) return value.text && value.long.length === 0 ? taken(value) : value;
  if (Array.isArray(value)) return blocksOf(value)?.map(taken) ?? value.map((item) => frameOf(item, wholes));
  if (typeof value !== "object" || !value || value instanceof Dec || ArrayBuffer.isView(value)) return value;
  const framed = (field: unknown): unknown =>
    typeof field === "string" && field.length >= LONG ? taken(field) : frameOf(field, wholes);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, framed(field)]));
}

const isText = (value: unknown): boolean => typeof value === "string" || (Array.isArray(value) && value.every(isText));

/** Only numbers need our reader. The language's own is exact on strings, and faster. */
function holds(piece: string, whole: Whole | undefined): boolean {
  if (Array.isArray(whole)) {
    const rows = piece[0] === "[" && piece.at(-1) === "]" && (whole.length === 1 || piece.includes("\n"));
    return rows && agrees(whole, (isText(whole) ? JSON.parse : parseJson)(`[${piece}]`));
  }
  if (typeof whole !== "string") return piece === whole?.text;
  return piece.length > whole.length && piece[0] === '"' && JSON.parse(piece) === whole;
}

const isList = (value: unknown): boolean =>
  Array.isArray(value) || value instanceof DecArray || ArrayBuffer.isView(value);
const itemsOf = (list: unknown): ArrayLike<unknown> =>
  list instanceof DecArray ? list.toArray() : (list as ArrayLike<unknown>);

/** Whether `read` means what `held` does. A number that a double would lose is written as a string. */
function agrees(held: unknown, read: unknown): boolean {
  if (Number.isSafeInteger(held) && read instanceof Dec && read.e === 0) return Number(read.m) === held;
  if (held instanceof Dec || typeof held === "number") {
    const number = typeof read === "string" ? Dec.parse(read) : read;
    return number instanceof Dec && number.cmp(held instanceof Dec ? held : Dec.from(held)) === 0;
  }
  if (typeof held !== "object" || held === null) return held === read;
  if (typeof read !== "object" || read === null || isList(held) !== isList(read)) return false;
  if (held instanceof DecArray && read instanceof DecArray) {
    let k = 0;
    while (k < held.length && k < read.length && held.same(k, read, k)) k++;
    return k === held.length && k === read.length;
  }
  if (isList(held)) {
    const [ours, theirs] = [itemsOf(held), itemsOf(read)];
    if (ours.length !== theirs.length) return false;
    for (let k = 0; k < ours.length; k++) if (!agrees(ours[k], theirs[k])) return false;
    return true;
  }
  const fields = Object.entries(held).filter(([, field]) => field !== undefined);
  return (
    fields.length === Object.keys(read).length &&
    fields.every(([key, field]) => agrees(field, (read as Record<string, unknown>)[key]))
  );
}

/** Whether the text reads as the certificate. Each whole piece is compared in place, and stands as null in the rest. */
export function readsAs(pieces: readonly string[], certificate: object): boolean {
  const wholes: Whole[] = [];
  const frame = frameOf(certificate, wholes);
  let met = 0;
  try {
    const rest = pieces.map((piece) => (holds(piece, wholes[met]) ? (met++, "null") : piece));
    return met === wholes.length && agrees(frame, parseJson(rest.join("")));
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
