// The readers that need a library. They are handed in, so that a plain file is read without loading any.
import type * as FastXml from "fast-xml-parser";
import { InputError } from "../../errors.js";

export interface Codecs {
  gunzip(bytes: Uint8Array): Uint8Array;
  /** Its library is asynchronous, so it may throw CodecsNeeded until it has the answer. */
  unxz(bytes: Uint8Array): Uint8Array;
  /** The files in a zip archive, by name. */
  unzip(bytes: Uint8Array): Map<string, Uint8Array>;
  /** The cells of one line of CSV that has quotes in it. */
  splitQuoted(line: string, delimiter: string): string[];
  readonly xml: Pick<typeof FastXml, "XMLParser" | "XMLValidator">;
}

/** Tells `withCodecs` to read again: with the codecs of all-codecs.ts, and once `pending` has settled. */
export class CodecsNeeded extends Error {
  constructor(readonly pending?: Promise<void>) {
    super("this file must be read through `withCodecs`");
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
  /** Needed for gzip, xz, zip and CSV with quotes. */
  codecs?: Codecs;
}

/** Whether the content is bytes that begin with `magic`, one byte to a character. */
export function hasMagic(content: Content, magic: string): boolean {
  return typeof content !== "string" && [...magic].every((mark, k) => content[k] === mark.charCodeAt(0));
}

export const isZip = (content: Content): boolean => hasMagic(content, "PK\x03\x04") || hasMagic(content, "PK\x05\x06");
export const isNpy = (content: Content): boolean => hasMagic(content, "\x93NUMPY");
export const isMarket = (text: string): boolean => /^\s*%%?MatrixMarket/i.test(text);

const REPACK = "unpack it, or pack it with gzip or xz";
const RESAVE = "save the matrix as CSV, .npy or Matrix Market";
/** Binary files that people have and quadcert does not read, by how they start. */
const FOREIGN: [start: RegExp, cause: string][] = [
  [/^BZh[1-9]1AY/, `it is packed with bzip2; ${REPACK}`],
  [/^\x28\xb5\x2f\xfd/, `it is packed with zstd; ${REPACK}`],
  [/^7z\xbc\xaf/, `it is packed with 7-Zip; ${REPACK}`],
  [/^[^]{257}ustar[\0 ]/, "it is a tar archive; take the file out of it"],
  [/^MATLAB \d\.\d MAT-file|^Octave-1-[LB]/, 'it is a MATLAB .mat file; save the matrix with writematrix(A, "A.csv")'],
  [/^\x89HDF/, `it is an HDF5 file; ${RESAVE}`],
  [/^PAR1[^ -~]/, `it is a Parquet file; ${RESAVE}`],
  [/^\xd0\xcf.\xe0/, "it is an Excel workbook; save the sheet as CSV"],
  [/^(?:RD[AX]\d\n)?X\n\0/, "it is an R data file; save the matrix with write.csv"],
];

/** The content without its gzip or xz wrapper, if it has one. */
export function unpacked(content: Content, codecs: Codecs | undefined): Content {
  if (typeof content === "string") return content;
  let bytes = content;
  if (hasMagic(content, "\x1f\x8b")) bytes = needed(codecs).gunzip(content);
  else if (hasMagic(content, "\xfd7zXZ")) bytes = needed(codecs).unxz(content);
  const start = String.fromCharCode(...bytes.subarray(0, 263));
  const foreign = FOREIGN.find(([pattern]) => pattern.test(start));
  if (foreign) throw new InputError(foreign[1]);
  return bytes;
}
