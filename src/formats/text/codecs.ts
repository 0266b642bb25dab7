// The readers that need a library. They are handed in, so that a plain file is read without loading any.
import { InputError } from "../../errors.js";

export interface Codecs {
  gunzip(bytes: Uint8Array): Uint8Array;
  /** The files in a zip archive, by name. */
  unzip(bytes: Uint8Array): Map<string, Uint8Array>;
  /** The cells of one line of CSV that has quotes in it. */
  splitQuoted(line: string, delimiter: string): string[];
}

/** Tells the caller to try again with the codecs of all-codecs.ts. */
export class CodecsNeeded extends Error {
  constructor() {
    super("this file needs the `codecs` option");
  }
}

export function needed(codecs: Codecs | undefined): Codecs {
  if (!codecs) throw new CodecsNeeded();
  return codecs;
}

export type Content = Uint8Array | string;

export interface ReadOptions {
  /** The file's name: a hint to its format. Errors are not prefixed with it. */
  name?: string;
  /** Overrides the detected format. */
  format?: string;
  /** Needed for gzip, zip and CSV with quotes. */
  codecs?: Codecs;
}

/** Whether the content is bytes that begin with `magic`, one byte to a character. */
export function hasMagic(content: Content, magic: string): boolean {
  return typeof content !== "string" && [...magic].every((mark, k) => content[k] === mark.charCodeAt(0));
}

export const isZip = (content: Content): boolean => hasMagic(content, "PK\x03\x04") || hasMagic(content, "PK\x05\x06");
export const isNpy = (content: Content): boolean => hasMagic(content, "\x93NUMPY");
export const isMarket = (text: string): boolean => /^\s*%%?MatrixMarket/i.test(text);

const FOREIGN = { BZh91AY: "bzip2", "\xfd7zXZ": "xz", "\x28\xb5\x2f\xfd": "zstd", "7z\xbc\xaf": "7-Zip" };

/** The content without its gzip wrapper, if it has one. */
export function unpacked(content: Content, codecs: Codecs | undefined): Content {
  for (const [magic, name] of Object.entries(FOREIGN)) {
    if (hasMagic(content, magic)) throw new InputError(`it is packed with ${name}; unpack it, or pack it with gzip`);
  }
  return hasMagic(content, "\x1f\x8b") ? needed(codecs).gunzip(content as Uint8Array) : content;
}
