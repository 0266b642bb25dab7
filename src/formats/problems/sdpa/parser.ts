// The syntax of SDPA's sparse and dense formats: maximise Tr(F₀Y) subject to Tr(FᵢY) = cᵢ, for a block-diagonal PSD Y.
import { InputError } from "../../../errors.js";
import { type DecArray, DecList } from "../../../exact/array.js";
import type { Dec } from "../../../exact/dec.js";
import { checkLimit, LIMITS } from "../../../limits.js";
import { gather, type Triangle } from "../../arrays/grid.js";
import { failAt, lineAt, Scanner } from "../../text/scanner.js";
import { LEAST_LINE, offsetsOf } from "../problem-file.js";

export interface Sdp {
  /** A negative size is a diagonal block. */
  readonly sizes: readonly number[];
  readonly c: readonly Dec[];
  /** F₀…Fₘ without their zeros. Rows count from 0 through the blocks laid end to end, and row ≤ col. */
  readonly F: readonly Triangle[];
}

/** Undoes a spreadsheet's decimal commas, which show in an entry whose other fields are not set off by commas. */
function withDecimalPoints(text: string): string {
  const commas = text.includes(",") && /^[ \t]*(?:\d+[ \t;]+){4}[+-]?\d+,\d|;[+-]?\d+,\d|\d,\d+;/m.test(text);
  return commas ? text.replace(/(\d),(?=\d)/g, "$1.") : text;
}

function readSizes(scanner: Scanner): number[] {
  const most = LIMITS.n + LIMITS.m;
  scanner.next();
  const count = scanner.integer("the number of blocks", 1, most);
  scanner.skipLine();
  const sizes = Array.from({ length: count }, () => {
    scanner.next();
    return scanner.integer("a block size", -most, most) || scanner.fail("a block has size 0");
  });
  if (scanner.peekNumbers(1).length > 0) scanner.fail(`there are more block sizes than the ${count} promised`);
  scanner.skipLine();
  checkLimit("the sum of the block sizes", offsetsOf(sizes)[count], most);
  return sizes;
}

function readC(scanner: Scanner, m: number): Dec[] {
  const c = new DecList();
  // c may be wrapped over lines, so a short c must not be made up from the first entry.
  for (let width = 0; c.length < m; width ||= c.length) {
    const words = scanner.next() ? scanner.peekNumbers(6) : [];
    const entry = width > 0 && width !== 5 && words.length === 5 && /^\d+ \d+ \d+ \d+ /.test(words.join(" "));
    if (entry || !scanner.more()) scanner.fail(`c has ${c.length} numbers, but m is ${m}; the file may be cut short`);
    while (c.length < m && scanner.more()) scanner.number(c, "an entry of c");
  }
  // Words may follow, as in "= cVECTOR".
  if (/^[-+.]?\d/.test(scanner.peek())) scanner.endLine(`c must have m = ${m} numbers, with decimal points`);
  scanner.skipLine();
  return c.take().toArray();
}

/** The entries in the order of the file. */
interface Entries {
  readonly matrices: Int32Array;
  readonly rows: Int32Array;
  readonly cols: Int32Array;
  readonly lines: Int32Array;
  readonly values: DecArray;
}

function readEntries(scanner: Scanner, m: number, sizes: readonly number[]): Entries {
  const offsets = offsetsOf(sizes);
  const most = Math.min(lineAt(scanner.text, Infinity), Math.ceil(scanner.text.length / LEAST_LINE) + 1);
  const [matrices, rows, cols, lines] = [0, 1, 2, 3].map(() => new Int32Array(most));
  const list = new DecList(most);
  for (let k = 0; scanner.next(); k++) {
    matrices[k] = scanner.integer("a matrix number", 0, m);
    const block = scanner.integer("a block number", 1, sizes.length) - 1;
    const i = scanner.integer("a row", 1, Math.abs(sizes[block]));
    const j = scanner.integer("a column", 1, Math.abs(sizes[block]));
    if (i !== j && sizes[block] < 0) scanner.fail(`block ${block + 1} is diagonal, so it has no entry (${i}, ${j})`);
    scanner.number(list, "a value");
    rows[k] = offsets[block] + Math.min(i, j) - 1;
    cols[k] = offsets[block] + Math.max(i, j) - 1;
    lines[k] = scanner.line;
    scanner.endLine('an entry is "matrix block i j value", with a decimal point');
  }
  return { matrices, rows, cols, lines, values: list.take() };
}

/** The dense format lists F₀…Fₘ block by block: all the rows of a matrix block, and the diagonal of a diagonal one. */
function readDense(scanner: Scanner, m: number, sizes: readonly number[]): Entries {
  const [matrices, rows, cols, lines] = [0, 1, 2, 3].map((): number[] => []);
  const [values, numbers, offsets] = [new DecList(), new DecList(), offsetsOf(sizes)];
  for (let matrix = 0; matrix <= m; matrix++) {
    sizes.forEach((size, b) => {
      while (numbers.length < (size < 0 ? -size : size * size)) {
        scanner.next();
        scanner.number(numbers, `an entry of the dense matrix ${matrix}`);
      }
      const block = numbers.take();
      for (let k = 0; k < block.length; k++) {
        const [i, j] = size < 0 ? [k, k] : [Math.floor(k / size), k % size];
        if (i > j && !block.same(k, block, j * size + i)) scanner.fail(`the dense matrix ${matrix} is not symmetric`);
        if (i > j || block.isZero(k)) continue;
        matrices.push(matrix);
        rows.push(offsets[b] + i);
        cols.push(offsets[b] + j);
        lines.push(scanner.line);
        values.copy(block, k);
      }
    });
  }
  if (scanner.next()) scanner.fail(`there are more numbers than ${m + 1} dense matrices hold`);
  const packed = (list: number[]): Int32Array => Int32Array.from(list);
  return {
    matrices: packed(matrices),
    rows: packed(rows),
    cols: packed(cols),
    lines: packed(lines),
    values: values.take(),
  };
}

/** A dense matrix opens with two braces. With fewer, it must not pass for a sparse entry. */
function isDense(scanner: Scanner, extension: string): boolean {
  const { p } = scanner;
  if (!scanner.next()) return false;
  const before = scanner.text.slice(p, scanner.p);
  if (/\{\s*\{\s*$/.test(before)) return true;
  return scanner.peekNumbers(6).length !== 5 && (extension === "dat" || /\{\s*$/.test(before));
}

/** The indices of the entries of each of F₀…Fₘ. */
function grouped({ matrices, values }: Entries, m: number): Int32Array[] {
  const starts = new Int32Array(m + 2);
  const order = new Int32Array(values.length);
  for (let k = 0; k < order.length; k++) starts[matrices[k] + 1]++;
  for (let i = 0; i <= m; i++) starts[i + 1] += starts[i];
  const groups = Array.from({ length: m + 1 }, (_, i) => order.subarray(starts[i], starts[i + 1]));
  for (let k = 0; k < order.length; k++) order[starts[matrices[k]]++] = k;
  return groups;
}

function triangleOf({ rows, cols, lines, values }: Entries, group: Int32Array): Triangle {
  const order = (k: number, l: number): number => rows[k] - rows[l] || cols[k] - cols[l];
  const firstUnordered = (): number => group.findIndex((k, place) => place > 0 && order(group[place - 1], k) >= 0);
  if (firstUnordered() > 0) {
    group.sort((k, l) => order(k, l) || k - l);
    const twice = firstUnordered();
    const remedy = "give (i, j) or (j, i), once";
    if (twice > 0) failAt(lines[group[twice]], `it repeats the entry of line ${lines[group[twice - 1]]}; ${remedy}`);
  }
  let count = 0;
  const [row, col] = [new Int32Array(group.length), new Int32Array(group.length)];
  for (const k of group) {
    if (values.isZero(k)) continue;
    row[count] = rows[k];
    col[count] = cols[k];
    group[count++] = k;
  }
  return { row: row.subarray(0, count), col: col.subarray(0, count), value: gather(values, group.subarray(0, count)) };
}

export function parseSdpa(text: string, extension: string): Sdp {
  const scanner = new Scanner(withDecimalPoints(text), ",;(){}=", '"*#%');
  scanner.skipTitles();
  const m = scanner.integer("the number of constraints", 1, LIMITS.m);
  scanner.skipLine();
  const sizes = readSizes(scanner);
  const c = readC(scanner, m);
  const entries = (isDense(scanner, extension) ? readDense : readEntries)(scanner, m, sizes);
  const F = grouped(entries, m).map((group, i) => {
    if (i > 0 && group.length === 0) throw new InputError(`constraint ${i} has no entries; the file may be cut short`);
    return triangleOf(entries, group);
  });
  // No count of entries is written. But a file that has lost its last lines has lost its last slack too.
  const last = offsetsOf(sizes)[sizes.length] - 1;
  if (last > 0 && !entries.cols.includes(last)) {
    throw new InputError(`no entry uses the last row of block ${sizes.length}; the file may be cut short`);
  }
  return { sizes, c, F };
}
