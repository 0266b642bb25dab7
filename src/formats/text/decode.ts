// The one place where bytes become text.
import { InputError } from "../../errors.js";
import { type Json, parseJson } from "../../exact/json.js";
import { checkLimit, LIMITS } from "../../limits.js";
import { type Content, hasMagic } from "./codecs.js";

/** Windows-1252 at 0x80–0x9f, where Node's own decoder is wrong. Elsewhere it agrees with Unicode. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

function fromCodes(length: number, code: (k: number) => number): string {
  const parts: string[] = [];
  for (let start = 0; start < length; start += 8192) {
    const codes = Array.from({ length: Math.min(8192, length - start) }, (_, k) => code(start + k));
    parts.push(String.fromCodePoint(...codes));
  }
  return parts.join("");
}

/** The width and byte order of UTF-16 or UTF-32, from its mark or from the zero bytes of ASCII characters. */
function wideEncoding(bytes: Uint8Array): { width: 2 | 4; little: boolean } | undefined {
  const zeros = Array.from(bytes.subarray(0, 4), (byte) => (byte === 0 ? "0" : "x")).join("");
  if (hasMagic(bytes, "\xff\xfe\0\0") || zeros === "x000") return { width: 4, little: true };
  if (hasMagic(bytes, "\0\0\xfe\xff") || zeros === "000x") return { width: 4, little: false };
  if (hasMagic(bytes, "\xff\xfe") || zeros.startsWith("x0")) return { width: 2, little: true };
  if (hasMagic(bytes, "\xfe\xff") || zeros.startsWith("0x")) return { width: 2, little: false };
  return undefined;
}

function decodeBytes(bytes: Uint8Array, onGuess?: () => void): string {
  const wide = wideEncoding(bytes);
  try {
    if (wide?.width === 4) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      return fromCodes(Math.ceil(bytes.length / 4), (k) => view.getUint32(4 * k, wide.little));
    }
    return new TextDecoder(!wide ? "utf-8" : wide.little ? "utf-16le" : "utf-16be", { fatal: true }).decode(bytes);
  } catch {
    if (wide) throw new InputError(`it starts as UTF-${8 * wide.width} text, but is damaged, cut short or not text`);
    if (hasMagic(bytes, "\xef\xbb\xbf")) return new TextDecoder().decode(bytes);
    // Numbers and keywords are the same in every legacy code page. Only names can come out differently.
    onGuess?.();
    return new TextDecoder("latin1").decode(bytes).replace(/[\x80-\x9f]/g, (c) => WINDOWS_1252[c.charCodeAt(0) - 128]);
  }
}

/** Text with no byte-order mark, in which every line ends in LF or CRLF. `onGuess` hears of a legacy code page. */
export function decodeText(content: Content, onGuess?: () => void): string {
  checkLimit("the size in bytes", content.length, LIMITS.fileBytes);
  let text = typeof content === "string" ? content : decodeBytes(content, onGuess);
  while (text.startsWith("\ufeff")) text = text.slice(1);
  // DOS ends a file with Ctrl-Z.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  if (text.includes("\0")) throw new InputError("it is neither text nor a binary format that quadcert reads");
  if (!/\S/.test(text)) throw new InputError("it is empty");
  return text.includes("\r") ? text.replace(/\r(?!\n)/g, "\n") : text;
}

/** Text whose minus signs and spaces are those of ASCII, wherever a word processor has put its own. */
export function plainSigns(text: string): string {
  // The test costs nothing on a string that is held in one byte a character.
  if (!/[\u0100-\uffff]/.test(text) && !text.includes("\u00a0")) return text;
  return text.replace(/[\u2010-\u2013\u2212\ufe63\uff0d]/g, "-").replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, " ");
}

/** JSON, in which a number may have a Unicode minus or a Fortran exponent. Strings are left as they are. */
export function readJson(text: string): Json {
  try {
    return parseJson(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    let inString = false;
    const mended = text.replace(/\\.|"|[\u00a0\u2010-\u2013\u2212]|(?<=[\d.])[dD](?=[-+\u2212]?\d)/g, (mark) => {
      if (mark === '"') inString = !inString;
      return inString ? mark : /^d$/i.test(mark) ? "e" : plainSigns(mark);
    });
    if (mended === text) throw error;
    return parseJson(mended);
  }
}

/** A file's name without its folders and without .gz or .xz, as its stem and its extension in lower case. */
export function nameParts(name = ""): { stem: string; extension: string } {
  const base = name.slice(Math.max(name.lastIndexOf("/"), name.lastIndexOf("\\")) + 1).replace(/\.[gx]z$/i, "");
  const dot = base.lastIndexOf(".");
  return { stem: dot > 0 ? base.slice(0, dot) : base, extension: dot > 0 ? base.slice(dot + 1).toLowerCase() : "" };
}
