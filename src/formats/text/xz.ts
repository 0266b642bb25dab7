// xz. The library stops after the first stream of a file and sets no limit, so the streams and their sizes are found here.
import { InputError } from "../../errors.js";
import { checkUnpacked, expect, intact, viewOf } from "./archives.js";
import { CodecsNeeded } from "./codecs.js";

/** The length of a stream's header, and of its footer. */
const FRAME = 12;

/** The streams, found from the end through the index that closes each (The .xz File Format, 2.1.2 and 4). */
function streamsOf(bytes: Uint8Array): { streams: Uint8Array[]; size: number } {
  const view = viewOf(bytes);
  const streams: Uint8Array[] = [];
  let [p, size] = [0, 0];
  const integer = (): number => {
    for (let value = 0, unit = 1; ; unit *= 128) {
      const byte = view.getUint8(p++);
      value += (byte & 127) * unit;
      if (byte < 128) return value;
    }
  };
  for (let end = bytes.length; end > 0;) {
    while (view.getUint32(end - 4) === 0) end -= 4;
    expect(view.getUint16(end - 2) === 0x595a);
    p = end - FRAME - 4 * (view.getUint32(end - 8, true) + 1);
    let start = p - FRAME;
    expect(integer() === 0);
    for (let blocks = integer(); blocks > 0; blocks--) {
      start -= 4 * Math.ceil(integer() / 4);
      checkUnpacked((size += integer()));
    }
    expect(start >= 0);
    streams.push(bytes.subarray(start, end));
    end = start;
  }
  return { streams: streams.reverse(), size };
}

/** Undefined if the streams are damaged, or do not have the size that they state. */
async function unpack(streams: readonly Uint8Array[], size: number): Promise<Uint8Array | undefined> {
  const { XzReadableStream } = (await import("xz-decompress")).default;
  const out = new Uint8Array(size);
  let filled = 0;
  for (const stream of streams) {
    const reader = new XzReadableStream(new Blob([stream as Uint8Array<ArrayBuffer>]).stream()).getReader();
    try {
      for (let chunk; (chunk = (await reader.read()).value); filled += chunk.length) out.set(chunk, filled);
    } catch {
      // The library unpacks one stream at a time, so this one must be let go.
      await reader.cancel().catch(() => undefined);
      return undefined;
    }
  }
  return filled === size ? out : undefined;
}

const results = new WeakMap<Uint8Array, Uint8Array | undefined>();

export function unxz(bytes: Uint8Array): Uint8Array {
  if (!results.has(bytes)) {
    const { streams, size } = intact("xz", () => streamsOf(bytes));
    throw new CodecsNeeded(unpack(streams, size).then((out) => void results.set(bytes, out)));
  }
  const out = results.get(bytes);
  if (out) return out;
  // The library does not say which it is.
  const settings = "a SHA-256 check, a filter, or a dictionary over 64 MiB";
  throw new InputError(`the xz data is damaged or cut short, or has ${settings}; pack it again with plain xz`);
}
