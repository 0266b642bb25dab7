// Dense SIMD kernels, in AssemblyScript. Matrices are row-major doubles, addresses and strides are in bytes, and the
// caller owns the memory. WebAssembly rounds each operation to nearest, and never fuses or reorders two of them.

const DEPTH = 256; // the length of the inner products in one packed block
const ROWS = 128; // the rows of A in one packed block
const PANEL = 48; // the columns that one step of the Cholesky factorisation eliminates

/** Copies `count` rows of `depth` entries into strips of four rows, interleaved, and padded with zeros. */
function pack(to: usize, from: usize, count: i32, depth: i32, down: usize, across: usize): void {
  for (let i = 0; i < count; i += 4) {
    let p = from + <usize>i * down;
    const left = count - i;
    let k = 0;
    for (; left > 3 && k < depth; k++, p += across, to += 32) {
      v128.store(to, v128.load_lane<f64>(p + down, v128.load64_zero(p), 1));
      v128.store(to, v128.load_lane<f64>(p + 3 * down, v128.load64_zero(p + 2 * down), 1), 16);
    }
    for (; k < depth; k++, p += across, to += 32) {
      store<f64>(to, load<f64>(p));
      store<f64>(to, left > 1 ? load<f64>(p + down) : 0, 8);
      store<f64>(to, left > 2 ? load<f64>(p + 2 * down) : 0, 16);
      store<f64>(to, 0, 24);
    }
  }
}

/** Adds sign·(left, right) to the first `width` entries at c. */
function addRow(c: usize, left: v128, right: v128, sign: v128, width: i32): void {
  left = f64x2.mul(sign, left);
  right = f64x2.mul(sign, right);
  if (width >= 2) v128.store(c, f64x2.add(v128.load(c), left));
  else store<f64>(c, load<f64>(c) + f64x2.extract_lane(left, 0));
  if (width >= 4) v128.store(c, f64x2.add(v128.load(c, 16), right), 16);
  else if (width == 3) store<f64>(c, load<f64>(c, 16) + f64x2.extract_lane(right, 0), 16);
}

/** Adds the product of two strips, times `sign`, to a tile of C. Its eight sums stay in registers. */
function tile(a: usize, b: usize, depth: i32, c: usize, down: usize, height: i32, width: i32, sign: f64): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let s4 = s0;
  let s5 = s0;
  let s6 = s0;
  let s7 = s0;
  const end = a + <usize>depth * 32;
  do {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let x = v128.load64_splat(a);
    s0 = f64x2.add(s0, f64x2.mul(x, left));
    s1 = f64x2.add(s1, f64x2.mul(x, right));
    x = v128.load64_splat(a, 8);
    s2 = f64x2.add(s2, f64x2.mul(x, left));
    s3 = f64x2.add(s3, f64x2.mul(x, right));
    x = v128.load64_splat(a, 16);
    s4 = f64x2.add(s4, f64x2.mul(x, left));
    s5 = f64x2.add(s5, f64x2.mul(x, right));
    x = v128.load64_splat(a, 24);
    s6 = f64x2.add(s6, f64x2.mul(x, left));
    s7 = f64x2.add(s7, f64x2.mul(x, right));
    a += 32;
    b += 32;
  } while (a < end);
  const signs = f64x2.splat(sign);
  inline.always(addRow(c, s0, s1, signs, width));
  if (height > 1) inline.always(addRow(c + down, s2, s3, signs, width));
  if (height > 2) inline.always(addRow(c + 2 * down, s4, s5, signs, width));
  if (height > 3) inline.always(addRow(c + 3 * down, s6, s7, signs, width));
}

/** The bytes of scratch space that `product` and `cholesky` need for a result with n columns. */
export function scratchBytes(n: i32): i32 {
  return (ROWS + n + 4) * DEPTH * 8;
}

/**
 * C += sign·A·Bᵀ, with A of size m × k, B of size n × k, and sign = ±1. A step down or across A or B may be any
 * stride, so either can be transposed. With `lower`, tiles that lie wholly above the diagonal are left out.
 * `zeros` is 1 if B is zero above its diagonal and −1 if below, so that those products are skipped; otherwise 0.
 */
// prettier-ignore
export function product(
  m: i32, n: i32, k: i32, sign: f64, lower: bool, zeros: i32,
  a: usize, aDown: usize, aAcross: usize, b: usize, bDown: usize, bAcross: usize,
  c: usize, cDown: usize, scratch: usize,
): void {
  const packedB = scratch + ROWS * DEPTH * 8;
  for (let p = 0; p < k; p += DEPTH) {
    const depth = min(DEPTH, k - p);
    pack(packedB, b + <usize>p * bAcross, n, depth, bDown, bAcross);
    for (let top = 0; top < m; top += ROWS) {
      const bottom = min(top + ROWS, m);
      pack(scratch, a + <usize>top * aDown + <usize>p * aAcross, bottom - top, depth, aDown, aAcross);
      const columns = lower ? min(n, bottom) : n;
      for (let j = 0; j < columns; j += 4) {
        const first = zeros < 0 ? max(0, j - p) : 0;
        const count = (zeros > 0 ? min(depth, j + 4 - p) : depth) - first;
        const strip = packedB + <usize>(j * depth + 4 * first) * 8;
        for (let i = lower ? max(top, j) : top; i < bottom && count > 0; i += 4) {
          const corner = c + <usize>i * cDown + <usize>j * 8;
          tile(scratch + <usize>((i - top) * depth + 4 * first) * 8, strip, count, corner, cDown, m - i, n - j, sign);
        }
      }
    }
  }
}

function dot(a: usize, b: usize, count: i32): f64 {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  for (; count >= 4; count -= 4, a += 32, b += 32) {
    s0 = f64x2.add(s0, f64x2.mul(v128.load(a), v128.load(b)));
    s1 = f64x2.add(s1, f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
  }
  s0 = f64x2.add(s0, s1);
  let sum = f64x2.extract_lane(s0, 0) + f64x2.extract_lane(s0, 1);
  for (; count > 0; count--, a += 8, b += 8) sum += load<f64>(a) * load<f64>(b);
  return sum;
}

/** Solves x·Lᵀ = x in place, for each of `count` rows x of `width` entries. */
function substitute(x: usize, xDown: usize, count: i32, l: usize, lDown: usize, width: i32): void {
  for (let j = 0; j < width; j++, l += lDown) {
    const offset = <usize>j * 8;
    const pivot = load<f64>(l + offset);
    for (let i = 0, row = x; i < count; i++, row += xDown) {
      store<f64>(row + offset, (load<f64>(row + offset) - inline.always(dot(row, l, j))) / pivot);
    }
  }
}

/**
 * Overwrites the lower triangle of the n × n matrix at `a` with its Cholesky factor L. Returns n, or the index of the
 * first pivot that is not a positive finite number; the rows of L up to that one are then complete but for that pivot.
 */
export function cholesky(a: usize, n: i32, scratch: usize): i32 {
  const down = <usize>n * 8;
  for (let p = 0; p < n; p += PANEL) {
    const width = min(PANEL, n - p);
    const left = a + <usize>p * down;
    const corner = left + <usize>p * 8;
    product(n - p, width, p, -1, true, 0, left, down, 8, left, down, 8, corner, down, scratch);
    for (let j = 0; j < width; j++) {
      const row = corner + <usize>j * down;
      substitute(row, down, 1, corner, down, j);
      const pivot = load<f64>(row + <usize>j * 8) - dot(row, row, j);
      if (!(pivot > 0 && pivot < Infinity)) return p + j;
      store<f64>(row + <usize>j * 8, sqrt(pivot));
    }
    for (let i = width; i < n - p; i += 16) {
      substitute(corner + <usize>i * down, down, min(16, n - p - i), corner, down, width);
    }
  }
  return n;
}

/** Solves X·Lᵀ = X in place, with X of size m × n and L lower triangular. */
export function solveRows(x: usize, m: i32, l: usize, n: i32, scratch: usize): void {
  const down = <usize>n * 8;
  for (let p = 0; p < n; p += PANEL) {
    const width = min(PANEL, n - p);
    const left = l + <usize>p * down;
    const block = x + <usize>p * 8;
    product(m, width, p, -1, false, 0, x, down, 8, left, down, 8, block, down, scratch);
    for (let i = 0; i < m; i += 16) {
      substitute(block + <usize>i * down, down, min(16, m - i), left + <usize>p * 8, down, width);
    }
  }
}
