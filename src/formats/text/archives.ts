// gzip and zip. fflate inflates; it checks neither sizes nor checksums, so that is done here.
import { Gunzip, Inflate } from "fflate";
import { InputError, quote } from "../../errors.js";
import { checkLimit, LIMITS } from "../../limits.js";

/** Deflate cannot pack tighter than this. */
const MOST_RATIO = 1032;
/** Packed bytes per step. */
const STEP = 16_384;
/** Past this size the output is only counted at first, so that a bomb is refused without being held. */
const TRUSTED_BYTES = 64_000_000;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, c) => {
  for (let bit = 0; bit < 8; bit++) c = c & 1 ? 0xedb88320 ^ (c >>> 1) : c >>> 1;
  return c;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let k = 0; k < bytes.length; k++) crc = CRC_TABLE[(crc ^ bytes[k]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Runs `read`. Whatever else goes wrong in it, such as an offset past the end, means a damaged file. */
export function intact<T>(kind: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the ${kind} data is damaged or cut short; copy or pack the file again`);
  }
}

export function expect(sound: boolean): void {
  if (!sound) throw new Error("damaged");
}

type Open = (take: (chunk: Uint8Array) => void) => Gunzip | Inflate;

function inflate(bytes: Uint8Array, open: Open, checkSize: (size: number) => void): Uint8Array {
  const pass = (take: (chunk: Uint8Array, at: number) => void): number => {
    let size = 0;
    const stream = open((chunk) => {
      checkSize(size + chunk.length);
      take(chunk, size);
      size += chunk.length;
    });
    for (let p = 0; p < bytes.length; p += STEP) stream.push(bytes.subarray(p, p + STEP), p + STEP >= bytes.length);
    return size;
  };
  const kept: [Uint8Array, number][] = [];
  const out = new Uint8Array(pass((chunk, at) => at + chunk.length <= TRUSTED_BYTES && kept.push([chunk, at])));
  if (out.length > TRUSTED_BYTES) pass((chunk, at) => out.set(chunk, at));
  else for (const [chunk, at] of kept) out.set(chunk, at);
  return out;
}

export function checkUnpacked(size: number): void {
  if (size > LIMITS.fileBytes) throw new InputError(`it unpacks to more than the limit of ${LIMITS.fileBytes} bytes`);
}

export function gunzip(bytes: Uint8Array): Uint8Array {
  return intact("gzip", () => {
    // A file is a series of members, each of which ends in its checksum and its size.
    const view = viewOf(bytes);
    // An honest file says so at once if it is too large. What stands at the end of a damaged one is out of proportion.
    const claimed = view.getUint32(bytes.length - 4, true);
    if (claimed > LIMITS.fileBytes && claimed <= MOST_RATIO * bytes.length) {
      throw new InputError(`it unpacks to more than the limit of ${LIMITS.fileBytes} bytes, or is cut short`);
    }
    // Tapes and some writers pad a file with zeros, and its last size may end in zeros too. fflate ignores up to three.
    const padding = bytes.findLastIndex((byte) => byte !== 0) + 1;
    const ends = new Set<number>();
    const open: Open = (take) => Object.assign(new Gunzip(take), { onmember: (offset: number) => ends.add(offset) });
    const out = inflate(bytes.subarray(0, padding + 3), open, checkUnpacked);
    const closes = (end: number, member: Uint8Array): boolean =>
      view.getUint32(end - 4, true) === member.length && view.getUint32(end - 8, true) === crc32(member);
    let start = 0;
    for (const end of ends) expect(closes(end, out.subarray(start, (start += view.getUint32(end - 4, true)))));
    // The file ends within nine zeros, which is how many an empty member has. Past the end, `closes` throws.
    for (let end = padding; !closes(end, out.subarray(start)); end++) expect(end < padding + 9);
    expect(bytes.length >= 20);
    return out;
  });
}

interface Member {
  name: string;
  method: number;
  crc: number;
  size: number;
  packed: Uint8Array;
}

/** The central directory (PKWARE's APPNOTE, 4.3.12). Below our size limit its 32-bit fields are enough. */
function membersOf(bytes: Uint8Array): Member[] {
  const view = viewOf(bytes);
  const [u16, u32] = [(p: number) => view.getUint16(p, true), (p: number) => view.getUint32(p, true)];
  let end = bytes.length - 22;
  while (u32(end) !== 0x06054b50) expect(bytes.length - --end < 66_000);
  let p = u32(end + 16);
  return Array.from({ length: u16(end + 10) }, () => {
    expect(u32(p) === 0x02014b50);
    const name = new TextDecoder().decode(bytes.subarray(p + 46, p + 46 + u16(p + 28)));
    if (u16(p + 8) & 1) throw new InputError(`${quote(name)} is encrypted; save it without a password`);
    const local = u32(p + 42);
    const start = local + 30 + u16(local + 26) + u16(local + 28);
    const packed = bytes.subarray(start, start + u32(p + 20));
    const member = { name, method: u16(p + 10), crc: u32(p + 16), size: u32(p + 24), packed };
    p += 46 + u16(p + 28) + u16(p + 30) + u16(p + 32);
    return member;
  });
}

export function unzip(bytes: Uint8Array): Map<string, Uint8Array> {
  return intact("zip", () => {
    const members = membersOf(bytes);
    const total = members.reduce((sum, { size }) => sum + size, 0);
    checkLimit("the unpacked size in bytes", total, LIMITS.fileBytes);
    expect(members.reduce((sum, { packed }) => sum + packed.length, 0) <= bytes.length);
    const files = new Map<string, Uint8Array>();
    for (const { name, method, crc, size, packed } of members) {
      if (method !== 0 && method !== 8) throw new InputError(`${quote(name)} is packed by a method other than deflate`);
      const open: Open = (take) => new Inflate(take);
      const file = method === 0 ? packed : inflate(packed, open, (found) => expect(found <= size));
      expect(file.length === size && crc32(file) === crc && !files.has(name));
      files.set(name, file);
    }
    return files;
  });
}
