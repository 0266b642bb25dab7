import { DecArray } from "../../exact/array.js";
import { Dec } from "../../exact/dec.js";
import type { Json, JsonObject } from "../../exact/json.js";

/** A double holds any 15 digits, and prints them again. */
const isShort = (text: string): boolean => text.length <= 15 && !text.includes("e");

/** Whether every reader of JSON would keep the value of this number. */
const survives = (text: string): boolean => isShort(text) || String(Number(text)).replace("e+", "e") === text;

/** A JSON number where that is safe, and a string otherwise. */
function plainNumber(value: Dec): number | string {
  const text = value.toString();
  return survives(text) ? Number(text) : text;
}

/** Ordinary data: no Dec, no DecArray and no undefined. */
export function toPlain(value: Json): unknown {
  if (value instanceof Dec) return plainNumber(value);
  if (value instanceof DecArray) return value.toArray().map(plainNumber);
  // JSON has no word for infinity, and would write null.
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map(toPlain);
  if (ArrayBuffer.isView(value)) return Array.from(value as unknown as Float64Array);
  return Object.fromEntries(fieldsOf(value).map(([key, field]) => [key, toPlain(field)]));
}

function fieldsOf(value: JsonObject): [string, Json][] {
  return Object.entries(value).filter((field): field is [string, Json] => field[1] !== undefined);
}

function isScalar(value: Json): boolean {
  return value === null || typeof value !== "object" || value instanceof Dec;
}

/** The same text as JSON.stringify gives for `toPlain`. This is the hot loop of a large sparse problem. */
function scalarText(value: Json): string {
  if (Number.isSafeInteger(value)) return `${value}`;
  const text = value instanceof Dec ? value.toString() : "";
  return text !== "" && isShort(text) ? text : JSON.stringify(toPlain(value) ?? null);
}

function rowText(row: readonly Json[]): string {
  if (row.every((item) => typeof item === "string")) return JSON.stringify(row);
  let text = "[";
  for (let k = 0; k < row.length; k++) text += k === 0 ? scalarText(row[k]) : `,${scalarText(row[k])}`;
  return `${text}]`;
}

/** The rows of a long table that make one piece of the text. */
const BLOCK = 256;

const isPlain = (value: Json): boolean => isScalar(value) || (Array.isArray(value) && value.every(isPlain));

/** A long list of plain lists, such as a sparse matrix, in the blocks that are written as one piece each. */
export function blocksOf(list: readonly Json[]): Json[][] | undefined {
  if (list.length <= BLOCK || !list.every((row) => Array.isArray(row) && isPlain(row))) return undefined;
  return Array.from({ length: Math.ceil(list.length / BLOCK) }, (_, k) => list.slice(k * BLOCK, (k + 1) * BLOCK));
}

function blockText(rows: Json[], indent: string): string {
  const out: string[] = [];
  const next = `,\n${indent}`;
  for (const row of rows) {
    if (out.length > 0) out.push(next);
    write(row, indent, out);
  }
  return out.join("");
}

function write(value: Json, indent: string, out: string[]): void {
  if (value instanceof DecArray && value.text && value.long.length === 0) {
    out.push(value.text);
  } else if (Array.isArray(value) && !value.every(isScalar)) {
    const inner = `${indent} `;
    const blocks = blocksOf(value);
    (blocks ?? value).forEach((item, k) => {
      out.push(k === 0 ? `[\n${inner}` : `,\n${inner}`);
      if (blocks) out.push(blockText(blocks[k], inner));
      else write(item, inner, out);
    });
    out.push("\n", indent, "]");
  } else if (Array.isArray(value)) {
    out.push(rowText(value));
  } else if (typeof value === "string" && !/[^ !#-[\]-~]/.test(value)) {
    // A tree's facts are long, and need no escapes. This way they are not copied.
    out.push(`"${value}"`);
  } else if (isScalar(value) || value instanceof DecArray || ArrayBuffer.isView(value)) {
    out.push(JSON.stringify(toPlain(value)));
  } else {
    const inner = `${indent} `;
    out.push("{");
    fieldsOf(value as JsonObject).forEach(([key, field], k) => {
      out.push(k === 0 ? "\n" : ",\n", inner, JSON.stringify(key), ": ");
      write(field, inner, out);
    });
    out.push("\n", indent, "}");
  }
}

/** The text of `writeJson` in pieces, so that a large file need not be held twice. */
export function jsonPieces(value: Json): string[] {
  const out: string[] = [];
  write(value, "", out);
  out.push("\n");
  return out;
}

/** JSON text that loses no digit, with one row of numbers to a line. */
export function writeJson(value: Json): string {
  return jsonPieces(value).join("");
}
