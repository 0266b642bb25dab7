// NumPy's .npy and .npz, after the description in numpy.lib.format.
import { at, InputError, quote } from "../../errors.js";
import { type DecArray, DecList } from "../../exact/array.js";
import { checkLimit, LIMITS } from "../../limits.js";
import { type Codecs, isNpy, needed } from "../text/codecs.js";
import { gather, type Grid } from "./grid.js";

type Getter = (view: DataView, p: number, little: boolean) => number | bigint;

function float16(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size = exponent === 31 ? NaN : exponent === 0 ? fraction : (1024 + fraction) * (1 << (exponent - 1));
  return (bits >> 15 ? -size : size) / (1 << 24);
}

const GETTERS: Record<string, Getter | undefined> = {
  b1: (view, p) => (view.getUint8(p) ? 1 : 0),
  i1: (view, p) => view.getInt8(p),
  u1: (view, p) => view.getUint8(p),
  i2: (view, p, little) => view.getInt16(p, little),
  u2: (view, p, little) => view.getUint16(p, little),
  i4: (view, p, little) => view.getInt32(p, little),
  u4: (view, p, little) => view.getUint32(p, little),
  i8: (view, p, little) => view.getBigInt64(p, little),
  u8: (view, p, little) => view.getBigUint64(p, little),
  f2: (view, p, little) => float16(view.getUint16(p, little)),
  f4: (view, p, little) => view.getFloat32(p, little),
  f8: (view, p, little) => view.getFloat64(p, little),
};

/** As many numbers as a file of doubles within the size limit holds. */
const MOST_NUMBERS = LIMITS.fileBytes / 8;

function readHeader(
  bytes: Uint8Array,
  view: DataView,
): { type: string; fortran: boolean; shape: number[]; end: number } {
  if (!isNpy(bytes)) throw new InputError("it is not a .npy file; write it with numpy.save");
  if (bytes.length < 12) throw new InputError("it ends inside its header; the file is cut short");
  const [start, length] = bytes[6] === 1 ? [10, view.getUint16(8, true)] : [12, view.getUint32(8, true)];
  const header = new TextDecoder().decode(bytes.subarray(start, start + Math.min(length, 4096)));
  const type = /['"]descr['"]: *(?:['"]([^'"]*)['"]|\[)/.exec(header);
  const order = /['"]fortran_order['"]: *(True|False)/.exec(header);
  const shape = /['"]shape['"]: *\(((?:\d+L?, *)*(?:\d+L?)?)\)/.exec(header);
  if (!type || !order || !shape) throw new InputError("its .npy header is damaged or cut short");
  const sizes = (shape[1].match(/\d+/g) ?? []).map(Number);
  return { type: type[1] ?? "records", fortran: order[1] === "True", shape: sizes, end: start + length };
}

/** For each place in C order, the place of the same entry in Fortran order. */
function fromFortran(shape: readonly number[], count: number): Int32Array {
  let step = 1;
  const strides = shape.map((size) => (step *= size) / size);
  return new Int32Array(count).map((_, k) => {
    let place = 0;
    for (let axis = shape.length - 1; axis >= 0; k = Math.floor(k / shape[axis--])) {
      place += (k % shape[axis]) * strides[axis];
    }
    return place;
  });
}

export function readNpy(bytes: Uint8Array): Grid {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { type, fortran, shape, end } = readHeader(bytes, view);
  const [, order, kind, digits] = /^([<>|=]?)([biufc])(\d+)$/.exec(type) ?? [];
  const size = Number(digits);
  const get = GETTERS[kind === "c" ? `f${size / 2}` : kind + digits];
  if (!get) throw new InputError(`its dtype ${quote(type)} is not read; save a dense array.astype(float) instead`);
  checkLimit("the number of axes", shape.length, 3);
  const count = shape.reduce((product, length) => product * length, 1);
  if (shape.includes(0)) throw new InputError("the array is empty");
  checkLimit("the number of entries", count, MOST_NUMBERS);
  if (bytes.length !== end + count * size) {
    const cause = bytes.length < end + count * size ? "the file is cut short" : "save one array to a file";
    throw new InputError(`its header calls for ${end + count * size} bytes, but it has ${bytes.length}; ${cause}`);
  }
  const places = fortran ? fromFortran(shape, count) : undefined;
  const part = (start: number): DecArray => {
    const list = new DecList(count);
    for (let k = 0; k < count; k++) {
      // A double prints as its shortest round-trip decimal.
      const text = String(get(view, start + k * size, order !== ">"));
      if (list.scan(text, 0) === 0) throw new InputError(`entry ${k} is ${text}, which is not a finite number`);
    }
    return places ? gather(list.take(), places) : list.take();
  };
  return { shape, re: part(end), im: kind === "c" ? part(end + size / 2) : undefined };
}

/** The arrays of an .npz file. It may hold none but `keys`. */
export function readNpz(bytes: Uint8Array, keys: readonly string[], codecs: Codecs | undefined): Map<string, Grid> {
  const arrays = new Map<string, Grid>();
  for (const [name, file] of needed(codecs).unzip(bytes)) {
    if (!name.endsWith(".npy")) {
      throw new InputError(
        `it is a zip file with ${quote(name)} in it, not an .npz; unpack it, or save a sheet as CSV`,
      );
    }
    const key = name.slice(0, -4);
    if (!keys.includes(key)) {
      throw new InputError(`unknown array ${quote(key)}; give numpy.savez the keywords ${keys.join(", ")}`);
    }
    const grid = at(key, () => readNpy(file));
    arrays.set(key, grid);
  }
  return arrays;
}
